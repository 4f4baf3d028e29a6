use frbroo_marc::Import;
use frbroo_types::prelude::*;

use crate::support::*;

fn iris(text: &str) -> Vec<String> {
    let (g, report) = import(text);
    report.records().iter().map(|record| g.iri(record.publication()).unwrap().into()).collect()
}

/// Catalogues hold these, so a later release must arrive at them too.
#[test]
fn iris_never_change() {
    let (g, report) = import(SAMPLES);
    let first = &report.records()[0];
    let author = first.work().r16i_was_initiated_by(&g).flat_map(|it| it.p14_carried_out_by(&g)).next().unwrap();
    let entities: [E1; 3] = [first.publication().upcast(), first.work().upcast(), author.upcast()];
    assert_eq!(
        entities.map(|entity| g.iri(entity).unwrap()),
        ["edition/ifqo3dxba7ps56ao", "work/47uctacsbgdyydrg", "person/jm5rcto2jik3vayi"]
            .map(|it| format!("https://example.org/{it}"))
    );
}

#[test]
fn the_order_of_records_changes_nothing() {
    let awkward = ["245 10$aEmma", "245 10$aPersuasion", "001 1|245 10$aSanditon", "001 a <b>|245 10$aLady Susan"];
    let text = format!("{SAMPLES}\n{}", awkward.map(book).concat());
    let reversed: Vec<_> = text.split("\n\n").collect::<Vec<_>>().into_iter().rev().collect();
    let (g, report) = import(&text);
    assert_eq!((g.all::<F3>().count(), report.records().len()), (13, 13));
    assert_eq!(g.to_turtle(), import(&reversed.join("\n\n")).0.to_turtle());
}

#[test]
fn a_correction_keeps_the_iri_and_a_repeated_number_does_not_share_it() {
    assert_eq!(iris(&book("001 1|245 10$aEmna")), iris(&book("001 1|245 10$aEmma")));
    assert_ne!(iris(&book("001 1|003 A|245 10$aEmma")), iris(&book("001 1|003 B|245 10$aEmma")));
    let [emma, other] = ["001 1|245 10$aEmma", "001 1|245 10$aPersuasion"].map(book);
    let found = iris(&[&*emma, &other, &emma].concat());
    assert!(found[0] != found[1] && found[0] == found[2]);

    let (mut g, _) = import(&emma);
    add(&mut g, &other);
    let size = g.len();
    add(&mut g, &(emma + &other));
    assert_eq!((g.all::<F3>().count(), g.len()), (2, size));
}

#[test]
fn the_base_is_checked_and_remembered() {
    assert!(Import::new().base("library").is_err() && Import::new().base("https://a b/").is_err());
    let mut g = Graph::new();
    add_with(Import::new().base("https://library.example/id").unwrap(), &mut g, SAMPLES);
    let report = add(&mut g, &book("001 10|245 10$aEmma"));
    assert!(g.iri(report.records()[0].work()).unwrap().starts_with("https://library.example/id/work/"));
}
