//! CLR6, R6, R4, R41 and CLP104, in the ontology and in behaviour.

use frbroo_types::prelude::*;
use frbroo_types::{Error, ONTOLOGY, PropertyInfo, Relative};

fn property(id: &str) -> PropertyInfo {
    ONTOLOGY.property(id).unwrap()
}

fn relatives(relatives: impl Iterator<Item = Relative<PropertyInfo>>) -> Vec<(&'static str, u32, bool)> {
    relatives.map(|relative| (relative.term.id(), relative.depth, relative.sound)).collect()
}

#[test]
fn labels_ends_and_quantifiers() {
    let describe = |id| {
        let (forward, inverse) = (property(id), property(id).inverse().unwrap());
        assert_eq!(inverse.range().to_string(), forward.domain().to_string());
        assert_eq!(forward.iri(), format!("http://iflastandards.info/ns/fr/frbr/frbroo/{id}"));
        let [subject, object] = [forward, inverse].map(|it| it.per_subject().unwrap());
        format!(
            "{forward} ({}): {} -> {}, {subject:#} {object:#}",
            inverse.label(),
            forward.domain().id(),
            inverse.domain().id()
        )
    };
    assert_eq!(describe("CLR6"), "CLR6 should carry (should be carried by): F3 -> F24, 1..1 0..n");
    assert_eq!(describe("R6"), "R6 carries (is carried by): F54 -> F24, 1..1 0..n");
    assert_eq!(describe("R4"), "R4 carriers provided by (comprises carriers of): F2 -> F3, 1..n 0..n");
    assert_eq!(describe("CLP104"), "CLP104 subject to (applies to): F3 -> E30, 0..n 1..1");
    assert!(describe("R41").ends_with("): F2 -> F3, 0..n 0..n"));
    assert_eq!(property("R41").label(), "has representative manifestation product type");
    assert_eq!(property("R41i").label(), "is representative manifestation product type for");
}

#[test]
fn ancestors_have_their_depth_and_soundness() {
    assert_eq!(relatives(property("R6").ancestors()), [("P128", 1, true), ("P130", 2, true)]);
    assert_eq!(relatives(property("R4").ancestors()), [("P128", 1, false), ("P130", 2, false)]);
    assert_eq!(relatives(property("R41").ancestors()), [("R4", 1, true), ("P128", 2, false), ("P130", 3, false)]);
    assert!(property("R4").children().eq([property("R41")]));
    assert_eq!(property("R4").parents().count(), 0);
    assert_eq!(property("CLR6").ancestors().count() + property("CLP104").ancestors().count(), 0);
}

#[test]
fn a_copy_carries_one_content_and_so_under_both_parents() -> Result<(), Error> {
    let mut g = Graph::new();
    let (copy, content, other) = (g.create_blank::<F5>(), g.create_blank::<F24>(), g.create_blank::<F24>());
    assert_eq!(copy.r6_carries(&g).one()?, None);
    copy.add_r6_carries(&mut g, content);
    assert_eq!(copy.r6_carries(&g).one()?, Some(content));
    assert!(content.r6i_is_carried_by(&g).eq([copy.upcast()]));
    assert!(copy.p128_carries(&g).eq([content.upcast()]));
    assert!(copy.p130_shows_features_of(&g).eq([content.upcast()]));

    other.add_r6i_is_carried_by(&mut g, copy);
    assert!(matches!(copy.r6_carries(&g).one(), Err(Error::SeveralValues { count: 2, .. })));
    copy.set_r6_carries(&mut g, content);
    assert_eq!(copy.r6_carries(&g).one()?, Some(content));
    assert_eq!(other.r6i_is_carried_by(&g).count(), 0);
    Ok(())
}

#[test]
fn r41_is_r4_and_neither_makes_a_physical_thing() {
    let mut g = Graph::new();
    let (text, edition) = (g.create_blank::<F22>(), g.create_blank::<F3>());
    text.add_r41_has_representative_manifestation_product_type(&mut g, edition);
    assert!(text.r4_carriers_provided_by(&g).eq([edition]));
    text.add_r4_carriers_provided_by(&mut g, edition);
    assert!(edition.r4i_comprises_carriers_of(&g).eq([text.upcast()]));
    g.infer();
    assert_eq!(text.p130_shows_features_of(&g).count(), 0);
    assert_eq!(g.all::<E18>().count(), 0);

    edition.remove_r4i_comprises_carriers_of(&mut g, text);
    assert_eq!(text.r41_has_representative_manifestation_product_type(&g).count(), 0);
}

#[test]
fn an_edition_has_one_content_and_a_right_one_edition() -> Result<(), Error> {
    let mut g = Graph::new();
    let (edition, reprint, content) = (g.create_blank::<F3>(), g.create_blank::<F3>(), g.create_blank::<F24>());
    let (right, other_right) = (g.create_blank::<E30>(), g.create_blank::<E30>());
    edition
        .set_clr6_should_carry(&mut g, content)
        .add_clp104_subject_to(&mut g, right)
        .add_clp104_subject_to(&mut g, other_right);
    assert!(content.clr6i_should_be_carried_by(&g).eq([edition]));
    assert!(edition.clp104_subject_to(&g).eq([right, other_right]));
    right.set_clp104i_applies_to(&mut g, reprint);
    assert_eq!(right.clp104i_applies_to(&g).one()?, Some(reprint));
    assert!(edition.clp104_subject_to(&g).eq([other_right]));
    Ok(())
}
