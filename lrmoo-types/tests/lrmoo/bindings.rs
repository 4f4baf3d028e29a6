//! The types, the conveniences and the checks, in LRMoo's terms.

use lrmoo_types::browse::*;
use lrmoo_types::prelude::*;
use lrmoo_types::{ONTOLOGY, Rule, Spelling, Writer, new_graph};

use crate::support::{brief, read};

#[test]
fn the_conveniences_write_lrmoos_patterns() {
    let mut g = new_graph();
    let (author, press) = (g.create::<E21>("urn:x:author").unwrap(), g.create::<F11>("urn:x:press").unwrap());
    let (work, text, edition) = (g.create_blank::<F1>(), g.create_blank::<F2>(), g.create_blank::<F3>());
    work.add_title(&mut g, "Émile").add_creator(&mut g, author).add_r3_is_realised_in(&mut g, text);
    edition.add_r4_embodies(&mut g, text).add_identifier(&mut g, "0-8014-9130-4").add_creator(&mut g, press);
    edition.add_creator(&mut g, press);
    let publishing = edition.r24i_was_created_through(&g).one().unwrap().unwrap();
    publishing.set_time_span(&mut g, Time::from_year(1762));
    let (creation, role) = (work.r16i_was_created_by(&g).next().unwrap(), g.create_blank::<E55>());
    creation.add_p14_1_in_the_role_of(&mut g, author, role);

    assert!(g.validate().is_empty());
    assert!(edition.publishers(&g).eq([press.upcast()]) && work.contributors(&g).eq([author.upcast()]));
    assert_eq!(work.contributions(&g).next().unwrap().roles, [Value::Entity(role.entity())]);
    assert_eq!(edition.date(&g).unwrap().start.unwrap().year(), Some(1762));
    assert_eq!(edition.display_title(&g, &[]).unwrap(), "Émile");
    assert!(edition.works(&g).eq([work]) && work.editions(&g).eq([edition]));
    let index = SearchIndex::new(&g);
    assert!(index.find::<F1>(&g, "emi").eq([work]) && index.find::<F3>(&g, "0801491304").eq([edition]));

    assert!(author.works(&g).eq([work]) && press.works(&g).next().is_none() && all_works(&g).eq([work]));
    assert!(edition.set_identifiers_of_type(&mut g, "ISBN", ["1"]).identifiers_of_type(&g, "isbn").eq(["1"]));
    assert!(edition.record_with_content(&g).get::<F11>("urn:x:press").is_some());

    let twin = g.create_blank::<F1>().add_title(&mut g, "Émile");
    g.merge_entities(work, twin).unwrap();
    assert!(work.titles(&g).eq(["Émile"]));
    assert_eq!(work.remove_creator(&mut g, author).creators(&g).count(), 0);
}

#[test]
fn paths_are_followed_and_unsound_parents_are_not() {
    let mut g = read(&ONTOLOGY, ":e a l:F28 ; l:R17 :b ; c:P16 :a . :a a l:F2 . :b a l:F2 . :gig l:R80 :w .");
    g.infer();
    let (a, b) = (g.get::<F2>("urn:x:a").unwrap(), g.get::<F2>("urn:x:b").unwrap());
    assert!(b.r76_is_derivative_of(&g).eq([a]));
    assert_eq!(g.get::<F1>("urn:x:w").unwrap().p130i_features_are_also_found_on(&g).count(), 0);
    assert_eq!(ONTOLOGY.property("R80").unwrap().unsound_parents().next().unwrap().0.id(), "P130");
}

#[test]
fn spellings_from_real_data_are_understood() {
    let mut g = read(
        &ONTOLOGY,
        ":w a <http://www.cidoc-crm.org/lrmoo/F1_Work> ; l:R3_is_realized_in :x .
         :i a <http://erlangen-crm.org/current/E22_Man-Made_Object> . :n a c:E82_Actor_Appellation .",
    );
    assert_eq!(g.get::<F1>("urn:x:w").unwrap().expressions(&g).count(), 1);
    let findings = g.validate();
    assert!(findings.iter().map(|it| it.rule()).eq([Rule::WrongNamespace, Rule::UnknownTerm]), "{findings:#?}");
    assert!(findings[1].suggestion().unwrap().contains("withdrawn in favour of E41"));
    g.repair();
    assert!(brief(&g).contains("w a F1") && !g.to_turtle().contains("org/lrmoo/"));
    let official = Writer::new().spelling(Spelling::IFLA).to_statements(&g);
    assert!(official.iter().any(|it| it.object.to_string().ends_with("cidoc-crm/E22_Human-Made_Object>")));
}

#[test]
fn no_description_names_a_term_that_lrmoo_lacks() {
    let classes = ONTOLOGY.classes().map(|it| [it.description(), it.confused_with()]);
    let properties = ONTOLOGY.properties().map(|it| [it.description(), it.confused_with()]);
    let mut mentions = 0;
    for [description, confused_with] in classes.chain(properties) {
        let text = format!("{} {}", description.unwrap(), confused_with.unwrap_or_default());
        let words: Vec<_> = text.split([' ', ',', ';', '(', ')']).map(|word| word.trim_end_matches('.')).collect();
        for pair in words.windows(2) {
            let number = pair[0].trim_start_matches(['C', 'E', 'F', 'L', 'P', 'R']);
            if number.len() < pair[0].len() && number.starts_with(|first: char| first.is_ascii_digit()) {
                mentions += 1;
                assert!(!ONTOLOGY.find(pair[0]).is_empty() && pair[1] != "Man-Made", "{} in: {text}", pair[0]);
            }
        }
    }
    assert!(mentions > 200);
}
