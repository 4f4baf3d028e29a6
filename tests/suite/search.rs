//! The search index.

use frbroo_types::browse::*;
use frbroo_types::prelude::*;
use proptest::prelude::*;

use crate::edits::{apply, edit};
use crate::support::*;

#[test]
fn case_accents_and_punctuation_are_ignored() {
    for (title, finding, missing) in [
        ("L’Éducation sentimentale", "educ L'", "ducation"),
        ("L'E\u{301}ducation", "ÉDU", "edx"),
        ("Die Straße; Œuvres, Søren, Łódź", "strasse oeuv soren lodz", "strasse x"),
        ("ΟΔΎΣΣΕΙΑ, ΛΟΓΟΣ", "οδυσσ λογος", "δυσσ"),
        ("Ri\u{FE20}a\u{FE21}zanʹ ﬁles İstanbul", "riazan files istan", "zan"),
        ("שִׁירִים", "שיר", "ירים"),
        ("किताब", "कि", "कत"),
        ("源氏物語 がく", "物語 が", "平家"),
        ("Odes", "odes", " … "),
    ] {
        let mut g = Graph::new();
        let work = g.create_blank::<F1>().add_title(&mut g, title);
        let index = SearchIndex::new(&g);
        assert!(index.find::<Entity>(&g, finding).eq([work.entity()]), "{title}");
        assert_eq!(index.find::<Entity>(&g, missing).count(), 0, "{title}");
    }
}

#[test]
fn records_are_found_by_whatever_names_them() {
    let g = graph(
        r#":work frbroo:R3 :text . :text crm:P102_has_title "Winterreise" .
        :schubert a frbroo:F10 ; rdfs:label "person 1" ;
            crm:P1_is_identified_by [ rdfs:label "Franz Schubert" ; crm:P139_has_alternative_form [ rdfs:label "Sch." ] ] .
        :winter a crm:E55_Type ; rdfs:label "Winter" .
        :a a frbroo:F3 ; crm:P48_has_preferred_identifier "ISBN 0-8014-9130-4" .
        :b a frbroo:F3 ; crm:P48_has_preferred_identifier "9780801491306" ."#,
    );
    let index = SearchIndex::new(&g);
    for (query, expected) in [
        ("winter", &["winter", "work", "text"][..]),
        ("sch franz", &["schubert"]),
        ("person", &[]),
        ("0801491304", &["a"]),
        ("978-0-8014", &["b"]),
    ] {
        assert_eq!(names(&g, index.find::<Entity>(&g, query)), expected, "{query}");
    }
    assert_eq!(names(&g, index.find::<F1>(&g, "winter")), ["work"]);
}

#[test]
#[should_panic(expected = "this search index is of another graph")]
fn an_index_of_another_graph_panics() {
    let g = graph(":work crm:P102_has_title 'Odes' .");
    SearchIndex::new(&g).find::<F1>(&g.clone(), "odes").count();
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn an_index_that_follows_changes_finds_what_a_new_one_finds(
        start in prop::collection::vec(edit(), 30..60),
        rounds in prop::collection::vec((prop::collection::vec(edit(), 1..4), any::<bool>()), 5..20),
    ) {
        let mut g = Graph::new();
        start.into_iter().for_each(|edit| _ = apply(&mut g, edit));
        let mut index = SearchIndex::new(&g);
        for (edits, is_undone) in rounds {
            // It hears of them only after the last.
            let made = |g: &mut Graph, edit| g.transaction(|g| Ok::<_, ()>((apply(g, edit), g.changes()).1)).unwrap();
            let mut all: Vec<_> = edits.into_iter().map(|edit| made(&mut g, edit)).collect();
            all.iter().for_each(|changes| index.follow(&g, changes));
            if let Some(last) = all.pop().filter(|_| is_undone) {
                g.undo(&last).unwrap();
                index.follow(&g, &last);
            }
            let new = SearchIndex::new(&g);
            for word in ["odes", "poems"] {
                assert_eq!(Vec::from_iter(index.find::<E1>(&g, word)), Vec::from_iter(new.find::<E1>(&g, word)));
            }
        }
    }

    #[test]
    fn an_updated_index_finds_what_a_scan_finds(
        titles in prop::collection::vec("[abc ]{0,8}", 1..90),
        edits in prop::collection::vec((0..100_usize, "[abc ]{0,8}"), 0..10),
        query in "[abc]{1,2}( [abc]{1,2})?",
    ) {
        let mut g = Graph::new();
        let mut works: Vec<_> = titles.iter().map(|title| g.create_blank::<F1>().add_title(&mut g, title)).collect();
        let mut index = SearchIndex::new(&g);
        for (number, title) in edits {
            if number >= works.len() {
                works.push(g.create_blank());
            } else if title.is_empty() {
                g.delete_record(works.remove(number));
                continue;
            }
            let work = works[number.min(works.len() - 1)].set_title(&mut g, title);
            index.update(&g, work);
        }
        let has = |work: F1, test: fn(&str, &str) -> bool| {
            query.split(' ').all(|word| work.title_str(&g).unwrap().split(' ').any(|own| test(own, word)))
        };
        works.retain(|&work| has(work, |own, word| own.starts_with(word)));
        works.sort_by_key(|&work| !has(work, |own, word| own == word));
        assert_eq!(index.find::<F1>(&g, &query).collect::<Vec<_>>(), works);
    }
}
