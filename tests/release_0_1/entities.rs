//! Handles, properties as types, the conveniences, and untyped access.

use std::collections::{BTreeSet, HashSet};

use frbroo_types::cataloguing::{Created, Dated, Named, TimeBounds, Titled};
use frbroo_types::crm::properties::P3HasNote;
use frbroo_types::frbroo::properties::{R7IsExampleOf, R7iHasExample};
use frbroo_types::kind::Kind;
use frbroo_types::oxrdf::{NamedNodeRef, Triple, TripleRef};
use frbroo_types::prelude::*;
use frbroo_types::{AtMostOne, Error, Includes, Links, ONTOLOGY, ValueOf};

use crate::from_turtle;

#[test]
fn entities_are_made_found_and_deleted() -> Result<(), Error> {
    let mut g = Graph::with_ontology(&ONTOLOGY);
    assert!(g.is_empty() && Graph::default().is_empty());
    assert_eq!(g.ontology().name(), ONTOLOGY.name());

    let copy: frbroo_types::frbroo::F5Item = g.create("urn:x:copy")?;
    let right: frbroo_types::crm::E30Right = g.create_blank();
    assert_eq!(g.create::<F5>(String::from("urn:x:copy"))?, copy);
    assert_eq!((g.get("urn:x:copy"), g.get::<F3>("urn:x:copy")), (Some(copy), None));
    assert_eq!((g.iri(copy), g.iri(right)), (Some("urn:x:copy"), None));
    assert_eq!(g.get_node(g.node(right)), Some(right));
    assert!(g.all::<E18>().eq([copy.upcast::<E18>()]));
    assert_eq!(g.len(), 2);

    assert!(matches!(g.create::<F5>("no iri"), Err(Error::InvalidIri { iri, .. }) if iri == "no iri"));
    let Err(Error::IriInUse { classes, wanted, .. }) = g.create::<F3>("urn:x:copy") else { panic!() };
    assert_eq!((classes, wanted), (vec![F5::info()], F3::info()));
    assert!(!Graph::new().contains(copy));

    copy.add_p104_is_subject_to(&mut g, right);
    let before = g.clone();
    g.delete(right);
    assert!(g.contains(copy) && !g.contains(right));
    assert_eq!((g.len(), before.len()), (1, 3));
    Ok(())
}

#[test]
#[should_panic]
fn a_deleted_entitys_handle_panics() {
    let mut g = Graph::new();
    let copy: F5 = g.create_blank();
    g.delete(copy);
    copy.add_label(&mut g, "gone");
}

#[test]
fn handles_move_between_classes() -> Result<(), Error> {
    fn make<Above: Includes<C>, C: NamedClass>(g: &mut Graph) -> Above {
        g.create_blank::<C>().upcast()
    }
    fn editions(g: &Graph, expression: impl IsF2Expression) -> usize {
        expression.r4_carriers_provided_by(g).count()
    }
    fn is_shareable<T: Send + Sync + 'static>(_: &T) {}

    let mut g = Graph::new();
    let expression = make::<F2, F22>(&mut g);
    let text: F22 = g.cast(expression).unwrap();
    assert_eq!((g.cast::<F24>(expression), editions(&g, text)), (None, 0));
    assert_eq!(g.classes(text), [F22::info()]);

    let words: E33 = g.classify(text)?;
    let entities: [Entity; 2] = [words.entity(), text.entity()];
    assert!(words.is(text));
    assert_eq!((HashSet::from(entities).len(), BTreeSet::from(entities).len()), (1, 1));

    let Err(error) = g.classify::<F5>(text) else { panic!() };
    is_shareable(&error);
    is_shareable(&g);
    let Error::Disjoint { because: (one, other), .. } = error else { panic!() };
    assert!(one.is_disjoint_with(other));
    Ok(())
}

#[test]
fn properties_serve_as_types() -> Result<(), Error> {
    fn values<P: Property>(g: &Graph, subject: P::Domain) -> Vec<<P::Range as Kind>::Value<'_>> {
        P::get(g, subject).collect()
    }
    fn replace<P: AtMostOne>(g: &mut Graph, subject: P::Domain, value: impl ValueOf<P::Range>) {
        P::set(g, subject, value);
    }

    let mut g = Graph::new();
    let (first, second, copy) = (g.create_blank::<F3>(), g.create_blank::<F3>(), g.create_blank::<F5>());
    R7iHasExample::add(&mut g, first, copy);
    assert_eq!(values::<R7IsExampleOf>(&g, copy), [first]);
    replace::<R7IsExampleOf>(&mut g, copy, second);
    let links: Links<'_, R7IsExampleOf> = copy.r7_is_example_of(&g);
    assert_eq!((links.clone().count(), links.one()?), (1, Some(second)));
    R7iHasExample::remove(&mut g, second, copy);
    assert_eq!(copy.r7_is_example_of(&g).one()?, None);

    P3HasNote::add(&mut g, copy, "Foxed").add_p3_has_note(&mut g, "Foxed").add_p3_has_note(&mut g, "Signed");
    assert!(copy.p3_has_note(&g).eq(["Foxed", "Signed"]));
    assert!(copy.remove_p3_has_note(&mut g, "Foxed").p3_has_note(&g).eq(["Signed"]));
    assert_eq!(R7IsExampleOf::info().inverse(), Some(R7iHasExample::info()));
    Ok(())
}

#[test]
fn the_conveniences_undo_themselves() -> Result<(), Error> {
    let mut g = Graph::new();
    let (work, author) = (g.create_blank::<F1>(), g.create_blank::<F10>());
    author.add_name(&mut g, "Jane Austen").add_identifier(&mut g, "A1").add_label(&mut g, "Austen");
    work.add_title(&mut g, "Emma").add_title(&mut g, "Emma");
    assert_eq!(Named::name(author, &g).unwrap(), "Jane Austen");
    assert_eq!(Titled::title(work, &g).unwrap(), "Emma");
    assert_eq!(author.label(&g).unwrap(), "Austen");
    assert!(author.identifiers(&g).eq(["A1"]) && author.labels(&g).eq(["Austen"]) && work.titles(&g).eq(["Emma"]));

    author.remove_name(&mut g, "Jane Austen").remove_identifier(&mut g, "A1").remove_label(&mut g, "Austen");
    work.remove_title(&mut g, "Emma");
    assert_eq!(g.len(), 2);

    assert!(Created::creators(work.add_creator(&mut g, author), &g).eq([author.upcast::<E39>()]));
    assert_eq!(work.remove_creator(&mut g, author).creators(&g).count(), 0);

    let event: F30 = g.create_blank();
    assert_eq!(Dated::time_span(event, &g)?, None);
    event.set_time_span(&mut g, Time::from_year(1816)).set_time_span(&mut g, Time::from_month(1815, 12)?);
    let TimeBounds { start: begin, end, .. } = event.time_span(&g)?.unwrap();
    assert_eq!((begin.unwrap().day(), end.unwrap().day()), (Some(1), Some(31)));
    let backwards = event.set_time_span_between(&mut g, Time::from_year(1816), Time::from_year(1815));
    assert!(matches!(backwards, Err(Error::InvalidTimeSpan { .. })));
    Ok(())
}

#[test]
fn every_statement_is_within_reach() {
    let mut g = from_turtle(":copy frbroo:R7 :edition .");
    let copy: F5 = g.get("urn:x:copy").unwrap();
    let [subject, predicate, object] = ["urn:x:copy", "urn:x:shelf", "urn:x:attic"].map(NamedNodeRef::new_unchecked);
    let shelved = TripleRef::new(subject, predicate, object);

    assert!(g.insert(shelved) && !g.insert(shelved) && g.is_stated(shelved));
    assert_eq!((g.statements().count(), g.statements_about(copy).count()), (2, 2));
    assert!(g.statements_matching(None, None, Some(object.into())).eq([shelved]));

    let owned: Vec<Triple> = g.statements().map(TripleRef::into_owned).collect();
    let mut other: Graph = owned.into_iter().collect();
    other.extend(g.statements());
    assert!(other.statements().eq(g.statements()));

    assert!(g.remove(shelved) && !g.remove(shelved) && !g.is_stated(shelved));
}
