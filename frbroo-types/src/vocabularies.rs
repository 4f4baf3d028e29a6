//! Values of other vocabularies, such as Dublin Core and SKOS, in one line each.
//!
//! ```
//! use frbroo_types::{prelude::*, vocabularies::OtherValues};
//!
//! let mut g = Graph::new();
//! let author: F10 = g.create("https://example.org/person/1")?;
//! author.add_other(&mut g, "skos:prefLabel", Literal::tagged("Mary Shelley", "en")?)?;
//! author.add_other_iri(&mut g, "owl:sameAs", "http://www.wikidata.org/entity/Q47152")?;
//!
//! assert!(author.other_texts(&g, "skos:prefLabel")?.eq(["Mary Shelley"]));
//! assert!(author.other_iris(&g, "owl:sameAs")?.eq(["http://www.wikidata.org/entity/Q47152"]));
//! # Ok::<(), frbroo_types::Error>(())
//! ```
//!
//! A property is a whole IRI, or a name with a prefix: one that the files read declare, else one of `dc`, `dcterms`,
//! `foaf`, `owl`, `prov`, `rdf`, `rdfs`, `schema` and `skos`. Each method fails on any other prefix, and on a property of the
//! graph's own ontology or `rdf:type`, which have typed methods.
//!
//! The prelude leaves this module out, so that its names cannot collide with those of your own ontology.

use std::borrow::Cow;

use frbroo_schema::tables::Step;
use frbroo_schema::{Kind, Recognition, Term};

use crate::cataloguing::Found;
use crate::graph::recognise;
use crate::kind::{Anything, Kind as _, Operand};
use crate::lists::IntoVec;
use crate::store::{NodeId, StatementId};
use crate::{Class, Error, Graph, Literal, Number, Value, ValueOf};

const PREFIXES: [(&str, &str); 9] = [
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("prov", "http://www.w3.org/ns/prov#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("schema", "http://schema.org/"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
];

/// Gets, adds and removes the values of a property that the ontology does not have.
///
/// # Errors
///
/// Each method fails if the property is not [one of another vocabulary](self), and those that take an IRI if that is
/// not a valid absolute one.
pub trait OtherValues: Class {
    /// Its values, in the order stated.
    #[track_caller]
    fn other_values<'g>(self, graph: &'g Graph, property: &str) -> Result<Found<Value<'g>>, Error> {
        Ok(Found::new(objects(graph, self, property)?.filter_map(|node| Anything::decode(graph, node))))
    }

    /// Those of its values that are literals.
    #[track_caller]
    fn other_texts<'g>(self, graph: &'g Graph, property: &str) -> Result<Found<Literal<'g>>, Error> {
        Ok(Found::new(
            objects(graph, self, property)?.filter_map(|node| graph.terms().literal(node)).map(Literal::from),
        ))
    }

    /// Those of its values that are IRIs.
    #[track_caller]
    fn other_iris<'g>(self, graph: &'g Graph, property: &str) -> Result<Found<&'g str>, Error> {
        Ok(Found::new(objects(graph, self, property)?.filter_map(|node| graph.terms().iri(node))))
    }

    /// Adds text, a number, a time or an entity, once.
    #[track_caller]
    fn add_other(self, graph: &mut Graph, property: &str, value: impl ValueOf<Anything>) -> Result<Self, Error> {
        let (subject, property) = (graph.node_of(self), expand(graph, property)?);
        let object = graph.intern_value(&value.operand());
        graph.state_other(subject, &property, object);
        Ok(self)
    }

    /// Adds a link to an IRI, once.
    #[track_caller]
    fn add_other_iri(self, graph: &mut Graph, property: &str, iri: impl AsRef<str>) -> Result<Self, Error> {
        let (subject, property) = (graph.node_of(self), expand(graph, property)?);
        let object = graph.intern(crate::iri::parse(iri.as_ref())?.into());
        graph.state_other(subject, &property, object);
        Ok(self)
    }

    /// Removes a value. A number or a time is the same value under any datatype.
    #[track_caller]
    fn remove_other(self, graph: &mut Graph, property: &str, value: impl ValueOf<Anything>) -> Result<Self, Error> {
        let value = value.operand();
        let is_it = |graph: &Graph, node| match (&value, graph.terms().literal(node)) {
            (Operand::Entity(entity), _) => graph.node_of(*entity) == node,
            (Operand::Literal(literal), Some(own)) => literal.as_rdf() == own,
            (Operand::Number(number), Some(own)) => Number::from_literal(own).is_some_and(|own| own.is(*number)),
            (Operand::Time(time), Some(own)) => time.as_str() == own.value(),
            (_, None) => false,
        };
        remove(graph, self, property, is_it)
    }

    /// Removes a link to an IRI.
    #[track_caller]
    fn remove_other_iri(self, graph: &mut Graph, property: &str, iri: impl AsRef<str>) -> Result<Self, Error> {
        let iri = crate::iri::parse(iri.as_ref())?;
        remove(graph, self, property, |graph, node| graph.terms().iri(node) == Some(iri.as_str()))
    }
}

impl<T: Class> OtherValues for T {}

impl Graph {
    fn state_other(&mut self, subject: NodeId, property: &str, object: NodeId) {
        let predicate = self.intern_predicate(property);
        self.state(subject, predicate, object);
    }
}

#[track_caller]
fn statements(graph: &Graph, subject: impl Class, property: &str) -> Result<Vec<StatementId>, Error> {
    let (subject, predicate) = (graph.node_of(subject), graph.terms().find_predicate(&expand(graph, property)?));
    let predicate = predicate.and_then(|predicate| Some((predicate, graph.meanings().step_of(predicate)?)));
    Ok(predicate.map(|predicate| graph.store().at_side(subject, 0, Some(predicate)).into_vec()).unwrap_or_default())
}

#[track_caller]
fn objects<'g, C: Class>(
    graph: &'g Graph,
    subject: C,
    property: &str,
) -> Result<impl Iterator<Item = NodeId> + use<'g, C>, Error> {
    Ok(statements(graph, subject, property)?.into_iter().map(|id| graph.store()[id].ends[1]))
}

#[track_caller]
fn remove<C: Class>(
    graph: &mut Graph,
    subject: C,
    property: &str,
    is_it: impl Fn(&Graph, NodeId) -> bool,
) -> Result<C, Error> {
    let mut ids = statements(graph, subject, property)?;
    ids.retain(|&id| is_it(graph, graph.store()[id].ends[1]));
    graph.discard(ids);
    graph.tidy();
    Ok(subject)
}

/// A mistyped prefix would make a valid IRI, so a whole one must look like one.
fn expand<'a>(graph: &Graph, property: &'a str) -> Result<Cow<'a, str>, Error> {
    let refuse = |cause: String| Error::NotAnotherVocabulary { property: property.to_owned(), cause };
    let (prefix, name) = property.split_once(':').ok_or_else(|| refuse("it has no prefix".to_owned()))?;
    let namespace = graph.prefixes().chain(PREFIXES).find(|&(known, _)| known == prefix);
    let iri = match namespace {
        _ if name.starts_with("//") => Cow::from(property),
        Some((_, namespace)) => format!("{namespace}{name}").into(),
        None if ["urn", "tag", "info"].contains(&prefix) => property.into(),
        None => return Err(refuse(format!("the prefix {prefix:?} is not known; give the whole IRI"))),
    };
    crate::iri::parse(&iri)?;
    match recognise(graph.index(), &iri, Kind::Property) {
        Recognition::Foreign | Recognition::Known(Term::Property(Step::LABEL)) => Ok(iri),
        Recognition::Known(Term::Property(Step::TYPE)) => Err(refuse("use `classify` and `classes`".to_owned())),
        _ => Err(refuse("it is in a namespace of the ontology; use its typed methods".to_owned())),
    }
}
