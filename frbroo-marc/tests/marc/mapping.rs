use frbroo_marc::Import;
use frbroo_types::browse::*;
use frbroo_types::prelude::*;

use crate::support::*;

/// Each contributor, with their roles in brackets.
fn credits<'g>(g: &Graph, contributions: impl Iterator<Item = Contribution<'g>>) -> Vec<String> {
    let credit = |it: Contribution<'_>| {
        let roles =
            it.roles.iter().filter_map(|role| if let Value::Entity(role) = role { g.cast::<E55>(*role) } else { None });
        format!("{} [{}]", it.actor.name_str(g).unwrap(), names(g, roles).join(", "))
    };
    contributions.map(credit).collect()
}

#[test]
fn the_samples_can_be_browsed() {
    let (g, report) = import(SAMPLES);
    let (novel, first) = (report.records()[0].work(), edition(&g, &report, 0));
    assert_eq!(novel.display_title(&g, &[]).unwrap(), "Pride and prejudice");
    assert_eq!((novel.editions(&g).count(), novel.expressions(&g).count(), novel.copies(&g).count()), (4, 3, 3));
    assert_eq!(first.title_str(&g), Some("Pride and prejudice : a novel"));
    assert_eq!(names(&g, first.publishers(&g)), ["T. Egerton"]);
    assert_eq!(first.date(&g).and_then(|date| date.end?.year()), Some(1813));
    assert!(first.clp57_should_have_number_of_parts(&g).map(|parts| parts.as_i64()).eq([Some(3)]));
    assert_eq!(texts(first.p70i_is_documented_in(&g).flat_map(|record| record.identifiers(&g))), ["1"]);

    assert_eq!(names(&g, first.p3_1_has_type(&g, "3 volumes ; 18 cm")), ["physical description"]);

    let index = SearchIndex::new(&g);
    assert!(index.find::<F1>(&g, "orgueil").eq([novel]));
    assert!(index.find::<F1>(&g, "война").eq([report.records()[6].work()]));
    assert_eq!(names(&g, index.find::<F10>(&g, "толстой")), ["Tolstoy, Leo, graf, 1828-1910"]);
    assert_eq!(index.find::<F1>(&g, "poems").count(), 2);
    assert_eq!((report.problems(), report.unmapped_fields().count()), (&[][..], 0));
}

#[test]
fn each_contributor_has_a_role_at_the_right_level() {
    let (g, report) = import(SAMPLES);
    let records = report.records();
    let mut all = credits(&g, records[0].work().contributions(&g));
    all[1..].sort();
    let translators = ["Marezoll, Louise, 1792-1867 [translator]", "Perks, Eloïse [translator]"];
    assert_eq!((&*all[0], &all[1..]), ("Austen, Jane, 1775-1817 [author]", &translators.map(String::from)[..]));
    // The first edition has the same text, and no pictures.
    let content = edition(&g, &report, 1).clr6_should_carry(&g).next().unwrap();
    let added = ["Saintsbury, George, 1845-1933 [writer of preface]", "Thomson, Hugh, 1860-1920 [illustrator]"];
    assert_eq!(credits(&g, content.contributions(&g)), added);
    assert_eq!(records[8].expression().contributors(&g).count(), 2);
}

#[test]
fn roles_are_read_from_codes_terms_and_iris() {
    let (g, report) = import(&book(
        "245 00$aFables|700 1\\$aDoré, Gustave,$eillus.,$eengraver.|700 1\\$aThornbury, Walter$eÜbersetzerIn$4trl|\
         700 1\\$aRackham, Arthur$4http://id.loc.gov/vocabulary/relators/ill|700 0\\$aAesop,$efabulist.",
    ));
    let expected = [
        "Doré, Gustave [illustrator, engraver]",
        "Thornbury, Walter [translator]",
        "Rackham, Arthur [illustrator]",
        "Aesop [fabulist]",
    ];
    assert_eq!(credits(&g, report.records()[0].work().contributions(&g)), expected);
}

#[test]
fn a_translation_leads_to_its_original() {
    let (g, report) = import(SAMPLES);
    let text = |at: usize| g.cast::<E33>(report.records()[at].expression()).unwrap();
    assert!(text(2).p73i_is_translation_of(&g).eq([text(0)]) && text(6).p73i_is_translation_of(&g).eq([text(5)]));
    assert_eq!(names(&g, text(2).p72_has_language(&g)), ["French"]);
}

#[test]
fn an_old_record_gives_the_original_language_second() {
    let (g, report) = import(&book("041 1\\$aspaeng|245 10$aOrgullo y prejuicio"));
    let text = g.cast::<E33>(report.records()[0].expression()).unwrap();
    assert_eq!(names(&g, text.p72_has_language(&g)), ["Spanish"]);
    assert_eq!(names(&g, text.p73i_is_translation_of(&g).flat_map(|it| it.p72_has_language(&g))), ["English"]);
}

#[test]
fn a_work_that_is_named_is_the_one_that_its_records_make() {
    let omnibus = book(
        "001 10|008 240101s1900    enk           000 0 eng d|245 00$aTwo novels|\
         700 12$aAusten, Jane,$d1775-1817.$tPride and prejudice.|700 12$aAusten, Jane,$d1775-1817.$tEmma.",
    );
    let (g, report) = import(&format!("{SAMPLES}\n{omnibus}"));
    let (novel, study) = (report.records()[0].work(), report.records()[4].work());
    assert!(study.p129_is_about(&g).any(|subject| subject == novel.upcast::<E1>()));
    assert_eq!((novel.editions(&g).count(), novel.expressions(&g).count()), (5, 3));
    let titles: Vec<_> = edition(&g, &report, 9).works(&g).filter_map(|work| work.title_str(&g)).collect();
    assert_eq!(titles, ["Two novels", "Pride and prejudice", "Emma"]);
    let series = g.all::<F18>().next().unwrap();
    assert_eq!(series.title_str(&g), Some("English men of letters"));
    assert!(series.editions(&g).eq([edition(&g, &report, 4)]));
}

#[test]
fn manuscripts_recordings_and_serials_have_their_own_classes() {
    let records = [
        record(
            "tm",
            "001 1|100 1\\$aAusten, Jane.|245 10$aLady Susan,$fca. 1805|300 \\\\$a158 p.|852 \\\\$aMorgan$hMA 1226",
        ),
        record("jm", "001 2|245 00$aSongs of the sea"),
        record("as", "001 3|022 \\\\$a0028-0836|245 00$aNature.|310 \\\\$aWeekly|785 00$tLater$w4"),
        record("as", "001 4|245 00$aLater nature."),
    ];
    let (g, report) = import(&records.concat());
    let [manuscript, album, serial, later] = report.records() else { panic!() };
    assert!(manuscript.work().manuscripts(&g).eq(g.cast::<F4>(manuscript.publication())));
    assert_eq!((g.all::<F4>().count(), texts(manuscript.publication().identifiers(&g))), (1, vec!["MA 1226".into()]));
    assert!(g.cast::<F21>(album.work()).unwrap().r13_is_realised_in(&g).eq(g.cast::<F26>(album.expression())));
    assert_eq!(g.cast::<F18>(serial.work()).unwrap().r11_has_issuing_rule(&g).count(), 1);
    assert_eq!(texts(serial.work().identifiers(&g)), ["0028-0836"]);
    assert!(later.work().r1_is_logical_successor_of(&g).eq([serial.work()]));
}

#[test]
fn the_description_loses_its_separators_and_nothing_else() {
    let (g, report) = import(&book(
        "020 \\\\$a0-14-143951-3 (pbk.) :$z123|245 10$aEmma$h[microform] =$bEmma /$cJane Austen.|\
         260 \\\\$a[S.l. :$bs.n.],$c[189-?]|540 \\\\$aPublic domain.|561 0\\$aA secret.|651 \\0$aEngland$vFiction.",
    ));
    let edition = edition(&g, &report, 0);
    assert_eq!(edition.title_str(&g), Some("Emma = Emma"));
    assert_eq!(texts(edition.identifiers(&g)), ["0141439513"]);
    assert_eq!(texts(edition.p3_has_note(&g)), ["Cancelled or invalid ISBN: 123"]);
    assert_eq!(texts(edition.clp104_subject_to(&g).flat_map(|right| right.p3_has_note(&g))), ["Public domain."]);
    let date = edition.date(&g).unwrap();
    assert_eq!([date.start, date.end].map(|it| it.unwrap().year()), [Some(1890), Some(1899)]);
    assert_eq!(edition.publishers(&g).count(), 0);
    assert_eq!(names(&g, report.records()[0].work().p129_is_about(&g)), ["England", "England--Fiction"]);
    assert!(report.unmapped_fields().eq([("561", 1)]));
}

#[test]
fn a_name_for_one_librarys_copy_has_no_share_in_the_edition() {
    let (g, report) = import(&book(
        "245 10$aEmma|710 2\\$aJohn Murray,$ebookseller.|710 2\\$aMaggs Bros.,$ebookseller.$5NjP|\
         700 1\\$aThomson, Hugh,$eillustrator.$5NjP",
    ));
    assert_eq!(names(&g, edition(&g, &report, 0).publishers(&g)), ["John Murray"]);
    assert_eq!(report.records()[0].work().contributors(&g).count(), 0);
    assert_eq!(edition(&g, &report, 0).p16i_was_used_for(&g).flat_map(|it| it.p14_carried_out_by(&g)).count(), 2);
}

#[test]
fn a_bookseller_whom_only_the_provenance_names_published_nothing() {
    let (g, report) = import(&book(
        "245 10$aEmma|260 \\\\$bJ. Murray|561 \\\\$aFrom Murray's own shelves; sold by Maggs Bros. in 1930.|\
         700 1\\$aMurray, John,$ebookseller.|710 2\\$aMaggs Bros. (Firm),$ebookseller.",
    ));
    assert_eq!(names(&g, edition(&g, &report, 0).publishers(&g)), ["J. Murray", "Murray, John"]);
}

#[test]
fn within_a_work_a_name_without_dates_is_the_one_with_them() {
    let by = |number: u8, name: &str, title: &str| book(&format!("001 {number}|100 1\\$a{name}|245 10$a{title}"));
    let (bare, dated) = (by(1, "Austen, Jane.$4aut", "Emma"), by(2, "Austen, Jane,$d1775-1817.", "Emma"));
    let (g, report) = import(&format!("{bare}{dated}"));
    assert_eq!(names(&g, report.records()[0].work().contributors(&g)), ["Austen, Jane, 1775-1817"]);
    assert_eq!((g.all::<F10>().count(), statements(&g)), (1, statements(&import(&format!("{dated}{bare}")).0)));

    let (mut g, _) = import(&dated);
    let report = add(&mut g, &format!("{bare}{}", by(3, "Austen, Jane.", "Plumbing today")));
    let creators = |at: usize| names(&g, report.records()[at].work().contributors(&g));
    assert_eq!([creators(0), creators(1)], [["Austen, Jane, 1775-1817"], ["Austen, Jane"]]);

    let (g, _) = import(&book("100 1\\$aDumas, Alexandre,$d1802-1870.|245 10$aLetters|700 1\\$aDumas, Alexandre."));
    assert_eq!(g.all::<F10>().count(), 2);
    let (g, _) = import(&book("100 1\\$aAusten, Jane.|245 10$aEmma|700 1\\$aAusten, Jane,$d1775-1817."));
    assert_eq!(g.all::<F10>().count(), 1);
}

#[test]
fn headings_are_shared_by_identifier_or_else_by_their_words() {
    let by = |title: &str, name: &str| book(&format!("001 {title}|100 1\\$a{name}|245 10$a{title}"));
    let records = [
        by("a", "Brontë, Charlotte,"),
        by("b", "BRONTE, Charlotte.$0(DLC)n  79054114"),
        by("c", "Bell, Currer$0https://id.loc.gov/authorities/names/n79054114"),
        by("d", "Dumas, Alexandre$0(DE-588)1"),
        by("e", "Dumas, Alexandre$0(DE-588)2"),
    ];
    let (g, report) = import(&records.concat());
    let authors: Vec<_> = report.records().iter().flat_map(|it| it.work().contributors(&g)).collect();
    assert!(authors[0] == authors[1] && authors[1] == authors[2] && authors[3] != authors[4]);
    assert_eq!(g.all::<F10>().count(), 3);
}

#[test]
fn what_is_not_mapped_is_counted_and_can_be_kept() {
    let text =
        book("001 1|245 10$aEmma$9x|590 \\\\$aCosts {dollar}5|991 \\\\$aA${00}B|991 \\\\$aB|880 \\\\$6991-00$aC");
    let mut g = Graph::new();
    let report = add_with(Import::new().keep_source(true), &mut g, &text);
    assert!(report.unmapped_fields().eq([("880", 1), ("991", 2)]) && report.unmapped_subfields().eq([("245", '9', 1)]));
    let kept = report.records()[0].source().p190_has_symbolic_content(&g).next().unwrap();
    assert!(!kept.as_str().contains('\0'));
    assert_eq!(read(kept.as_str().as_bytes()).0, read(text.as_bytes()).0);
}
