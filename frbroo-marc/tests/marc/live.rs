use frbroo_marc::{Change, Import, Report};
use frbroo_types::browse::*;
use frbroo_types::prelude::*;

use crate::support::*;

const EMMA: &str = "001 1|005 20240101000000.0|008 240101s1816    enk           000 0 eng d|100 1\\$aAusten, Jane.|\
    245 10$aEmna|260 \\\\$aLondon :$bMurray,$c1816|300 \\\\$a3 v.|500 \\\\$aA nte.|520 \\\\$aA match.|650 \\0$aCourtship.|852 \\\\$bStacks$pA";

fn changes(report: &Report) -> Vec<Change> {
    report.records().iter().map(|record| record.change()).collect()
}

#[test]
fn importing_again_adds_nothing_and_undoes_no_edit() {
    let (mut g, report) = import(SAMPLES);
    let (novel, first) = (report.records()[0].work(), edition(&g, &report, 0));
    first.set_title(&mut g, "Pride & prejudice");
    g.set_iri(novel, "https://library.example/pride").unwrap();
    let before = statements(&g);
    for text in SAMPLES.split("\n\n").chain([SAMPLES]) {
        assert!(changes(&add(&mut g, text)).iter().all(|&change| change == Change::Unchanged));
    }
    assert_eq!(statements(&g), before);
}

#[test]
fn records_that_come_one_by_one_find_their_works_and_people() {
    let (whole, _) = import(SAMPLES);
    let mut g = Graph::new();
    SAMPLES.split("\n\n").for_each(|text| _ = add(&mut g, text));
    let counts =
        |g: &Graph| [g.all::<F1>().count(), g.all::<F22>().count(), g.all::<F10>().count(), g.all::<F5>().count()];
    assert_eq!(counts(&g), counts(&whole));
}

#[test]
fn a_changed_record_replaces_its_earlier_version() {
    let later =
        [("Emna", "Emma"), ("nte", "note"), ("Stacks", "Annex"), ("Courtship", "Marriage"), ("20240101", "20250101")];
    let later = book(&later.iter().fold(EMMA.to_owned(), |text, (old, new)| text.replace(old, new)));
    let (mut g, report) = import(&book(EMMA));
    let edition = edition(&g, &report, 0).add_p3_has_note(&mut g, "Ours.").add_title(&mut g, "Our title");
    let report = add(&mut g, &later);
    assert_eq!((changes(&report), report.records()[0].publication()), (vec![Change::Updated], edition.upcast()));
    assert_eq!(texts(edition.titles(&g)), ["Our title", "Emma"]);
    assert_eq!(texts(edition.p3_has_note(&g)), ["Ours.", "3 v.", "A note."]);
    assert_eq!(names(&g, edition.copies(&g).flat_map(|copy| copy.p55_has_current_location(&g))), ["Annex"]);
    assert_eq!(g.all::<F1>().map(|work| work.title_str(&g)).collect::<Vec<_>>(), [Some("Emma")]);

    // The older version no longer counts, in one import or in a later one.
    let before = statements(&g);
    assert_eq!(changes(&add(&mut g, &book(EMMA))), [Change::Unchanged]);
    assert_eq!(statements(&g), before);
    assert_eq!(statements(&import(&(book(EMMA) + &later)).0), statements(&import(&later).0));
}

#[test]
fn a_record_that_replaces_itself_leaves_the_same_statements() {
    let (mut g, _) = import(SAMPLES);
    let before = statements(&g);
    add_with(Import::new().keep_source(true), &mut g, SAMPLES);
    add(&mut g, SAMPLES);
    assert_eq!(statements(&g).symmetric_difference(&before).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_new_ruling_moves_records_that_are_in_the_catalogue() {
    let (mut g, report) = import(SAMPLES);
    let novel = report.records()[0].work();
    let ruled = || Import::new().rulings("alone 3\nsame 8 9".parse().unwrap());
    let report = add_with(ruled(), &mut g, SAMPLES);
    let works: Vec<_> = report.records().iter().map(|record| record.work()).collect();
    assert!(works[0] == novel && works[2] != novel && works[7] == works[8]);
    assert_eq!((novel.editions(&g).count(), works[7].editions(&g).count()), (3, 2));
    assert_eq!(report.records()[8].reason(), "ruled the same work");
    assert_eq!(report.matched(&report.records()[8]).unwrap().control_number(), Some("8"));

    let before = statements(&g);
    add_with(ruled(), &mut g, SAMPLES);
    add(&mut g, SAMPLES);
    assert_eq!(statements(&g), before);

    let report = add_with(Import::new().rulings("different 1 2".parse().unwrap()), &mut g, SAMPLES);
    assert!(report.records()[0].work() == novel && report.records()[1].work() != novel);
}

#[test]
fn terms_that_the_catalogue_has_under_other_classes_are_no_obstacle() {
    let mut g = Graph::new();
    g.create::<F5>("http://id.loc.gov/vocabulary/languages/eng").unwrap();
    g.create::<E53>("http://id.loc.gov/vocabulary/relators/aut").unwrap();
    let report = add(&mut g, SAMPLES);
    let text = g.cast::<E33>(report.records()[0].expression()).unwrap();
    assert_eq!(names(&g, text.p72_has_language(&g)), ["English"]);
}
