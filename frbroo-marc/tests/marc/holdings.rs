use frbroo_marc::{Import, ProblemKind};
use frbroo_types::browse::*;
use frbroo_types::prelude::*;

use crate::support::*;

/// Each copy's numbers and location.
fn copies(g: &Graph) -> Vec<String> {
    let describe = |copy: F5| {
        format!("{} @ {}", texts(copy.identifiers(g)).join(", "), names(g, copy.p55_has_current_location(g)).concat())
    };
    let mut all: Vec<_> = g.all::<F5>().map(describe).collect();
    all.sort();
    all
}

#[test]
fn a_holdings_record_finds_its_publication_by_a_mended_number() {
    let (_, report) = import(&(book("001 aé1|245 10$aEmma") + &record("x ", "001 h|004 a{u00E9}1|852 \\\\$bStacks")));
    assert_eq!(report.holdings_record_count(), 1);
}

#[test]
fn items_take_their_location_and_a_location_alone_is_a_copy() {
    let (g, _) = import(&book(
        "245 10$aEmma|852 \\\\$81$bStacks$hPR$i1|852 \\\\$82$bAnnex|852 \\\\$bDesk|852 \\\\$bDesk|\
         876 \\\\$82.1$pB|876 \\\\$81.1$pA",
    ));
    assert_eq!(copies(&g), [" @ Desk", " @ Desk", "A, PR 1 @ Stacks", "B @ Annex"]);
}

#[test]
fn a_local_field_makes_copies_only_when_it_is_described() {
    let text = book("245 10$aEmma|852 \\\\$bMAIN|949 \\\\$aPR$b1$iA$lMAIN|949 \\\\$iB$lANNEX");
    let (mut g, report) = import(&text);
    assert!(report.unmapped_fields().eq([("949", 2)]));
    let described = || Import::new().copy_field("949:barcode=i,call-number=ab,location=l".parse().unwrap());
    add_with(described(), &mut g, &text);
    assert_eq!(copies(&g), ["A, PR 1 @ MAIN", "B @ ANNEX"]);
}

#[test]
fn a_copy_without_a_number_follows_its_record_unless_a_cataloguer_has_described_it() {
    let at = |places: &str| book(&format!("001 1|245 10$aEmma|{places}"));
    let (mut g, _) = import(&at("852 \\\\$bDesk|852 \\\\$bStacks|852 \\\\$bStacks$pA"));
    g.all::<F5>().next().unwrap().add_p3_has_note(&mut g, "Signed.");
    add(&mut g, &at("852 \\\\$bAnnex"));
    assert_eq!(copies(&g), [" @ Annex", " @ Desk", "A @ Stacks"]);
}

#[test]
fn a_holdings_record_finds_its_publication_in_any_order_or_import() {
    let (emma, held) =
        (book("001 1|245 10$aEmma"), record("x ", "001 h|004 1|005 20240101000000.0|852 \\\\$bStacks$pA"));
    let (together, _) = import(&(held.clone() + &emma));
    let (mut g, report) = import(&emma);
    assert_eq!(add(&mut g, &held).holdings_record_count(), 1);
    assert_eq!((statements(&g), edition(&g, &report, 0).copies(&g).count()), (statements(&together), 1));

    add(&mut g, &held.replace("Stacks", "Annex").replace("2024", "2025"));
    assert_eq!(copies(&g), ["A @ Annex"]);
    assert_eq!(import(&held).1.problems()[0].kind(), ProblemKind::NotImported);
}
