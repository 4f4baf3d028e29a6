//! One record, fetched from a store.

use std::collections::{HashMap, HashSet};

use frbroo_types::oxrdf::vocab::{rdf, rdfs};
use frbroo_types::oxrdf::{BlankNode, GraphName, NamedNode, Quad, Term, Triple};
use frbroo_types::{Class, Entity, Graph, Ontology, PropertyInfo, printable};

use super::Store;
use super::consequences::Difference;
use super::excerpt::{End, Excerpt, ends, graph_of, is_among};
use super::naming::entailed;
use super::querying::about;
use super::terms::is_typed;
use crate::Error;

const PREFERRED_LABEL: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";

/// A record from a [`Store`], to read, edit and [save](Store::save).
#[derive(Debug)]
pub struct Record {
    pub(super) iri: NamedNode,
    pub(super) graph: Graph,
    /// The graph's statements when it was fetched or last saved.
    pub(super) base: HashSet<Quad>,
    /// What the store had then.
    pub(super) seen: Snapshot,
    /// The text that another tool had changed, by which `base` differs from what was stated.
    pub(super) outside: Difference,
    /// The names that the blank nodes made here have in the store.
    pub(super) blanks: HashMap<BlankNode, BlankNode>,
}

/// A record as the store has it.
#[derive(Debug, Default)]
pub(super) struct Snapshot {
    pub stated: HashSet<Quad>,
    /// The entity and what it owns.
    pub parts: HashSet<Term>,
    /// What queries see of those, but for the links that others make to them. Any other tool's edit shows here.
    pub visible: HashSet<Triple>,
}

impl Record {
    /// The IRI of its entity.
    pub fn iri(&self) -> &str {
        self.iri.as_str()
    }

    /// Its entity, if that is of this class.
    pub fn entity<C: Class>(&self) -> Option<C> {
        self.graph.get(self.iri())
    }

    /// Its statements.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Its statements, to edit.
    pub fn graph_mut(&mut self) -> &mut Graph {
        &mut self.graph
    }
}

impl Store {
    /// Fetches what [`Graph::record`] would give for the entity with this IRI, in the official spelling.
    ///
    /// # Errors
    ///
    /// If a request fails, or no statement that was [pushed](Self::push) has the IRI.
    pub fn fetch(&self, iri: impl AsRef<str>) -> Result<Record, Error> {
        let missing = || Error::NoRecord(printable(iri.as_ref()).into_owned());
        let iri = NamedNode::new(iri.as_ref()).map_err(|_| missing())?;
        let seen = snapshot(&mut Excerpt::new(self), &iri)?.ok_or_else(missing)?;
        let base = self.with_outside_text(&seen);
        let outside = Difference { removed: &seen.stated - &base, added: &base - &seen.stated };
        Ok(Record { outside, graph: graph_of(self.ontology, &base), iri, base, seen, blanks: HashMap::new() })
    }

    /// The stated statements, with the text that another tool has added to the entailed ones or taken from them.
    fn with_outside_text(&self, seen: &Snapshot) -> HashSet<Quad> {
        let is_text = |term: &Term| matches!(term, Term::Literal(literal) if !is_typed(literal));
        let is_gone = |quad: &Quad| {
            is_text(&quad.object) && seen.parts.contains(&ends(quad)[0]) && !seen.visible.contains(&quad.clone().into())
        };
        let stated = graph_of(self.ontology, &seen.stated);
        let explained: HashSet<Triple> = entailed(&stated).map(|quad| quad.into_owned().into()).collect();
        let may_be_inferred = |it: &Triple| {
            let family = |it: PropertyInfo| it.descendants().map(|relative| relative.term).chain([it]);
            self.ontology
                .property(it.predicate.as_str())
                .into_iter()
                .flat_map(family)
                .any(|it| it.follows_from().next().is_some())
        };
        let added =
            seen.visible.iter().filter(|it| is_text(&it.object) && !explained.contains(it) && !may_be_inferred(it));
        let kept = seen.stated.iter().filter(|quad| !is_gone(quad)).cloned();
        kept.chain(added.map(|it| it.clone().in_graph(GraphName::DefaultGraph))).collect()
    }
}

fn named(ontology: &'static Ontology, keep: impl Fn(PropertyInfo) -> bool) -> impl Iterator<Item = &'static str> {
    ontology
        .properties()
        .flat_map(|it| [Some(it), it.inverse()])
        .flatten()
        .filter(move |&it| keep(it))
        .map(PropertyInfo::iri)
}

fn is_owned_by_value(property: PropertyInfo) -> bool {
    property.inverse().is_some_and(PropertyInfo::owns_value)
}

/// Fetches a little more than the record, and nothing that merely uses it. `Graph::record` then decides.
pub(super) fn snapshot(excerpt: &mut Excerpt<'_>, iri: &NamedNode) -> Result<Option<Snapshot>, Error> {
    let (store, root) = (excerpt.store, Term::from(iri.clone()));
    let ontology = store.ontology;
    let has_one_subject = |it: PropertyInfo| it.per_object().is_some_and(|quantifier| quantifier.max() == Some(1));
    let describes_value = is_among(named(ontology, |it| {
        it.is_inverse() || it.is_symmetric() || is_owned_by_value(it) || has_one_subject(it)
    }));
    let (mut parts, mut level) = (HashSet::from([root.clone()]), vec![root.clone()]);
    let mut linked = HashSet::new();
    while !level.is_empty() {
        excerpt.load(level.clone(), End::Subject, "true")?;
        excerpt.load(level.clone(), End::Object, &describes_value)?;
        let mut next = Vec::new();
        for (quad, far, end) in
            level.iter().flat_map(|node| excerpt.around(node)).filter(|it| it.0.predicate != rdf::TYPE)
        {
            let is_part = match (ontology.property(quad.predicate.as_str()), end) {
                (Some(property), End::Subject) => property.owns_value(),
                (Some(property), End::Object) => is_owned_by_value(property),
                (None, _) => far.is_blank_node(),
            };
            if is_part && !far.is_literal() && parts.insert(far.clone()) {
                next.push(far);
            } else {
                linked.insert(far);
            }
        }
        level = next;
    }
    if excerpt.around(&root).next().is_none() {
        // An entity may be known only from what uses it.
        excerpt.load_some(&root)?;
    }

    let naming =
        named(ontology, PropertyInfo::owns_value).chain([rdf::TYPE.as_str(), rdfs::LABEL.as_str(), PREFERRED_LABEL]);
    let (naming, linked) = (is_among(naming), &linked - &parts);
    excerpt.load(linked.clone(), End::Subject, &naming)?;
    excerpt.load(linked.clone(), End::Object, &is_among(named(ontology, is_owned_by_value)))?;
    let is_labelled = |node: &&Term| excerpt.around(node).any(|it| it.0.predicate == rdfs::LABEL);
    let unlabelled = linked.iter().filter(|node| !node.is_literal() && !is_labelled(node));
    let names =
        unlabelled.flat_map(|node| excerpt.around(node)).filter(|it| it.0.predicate != rdf::TYPE).map(|it| it.1);
    let names: Vec<_> = names.filter(|name| !parts.contains(name)).collect();
    excerpt.load(names, End::Subject, &format!("isLiteral(?o) || ?p = {}", rdf::TYPE))?;

    let graph = graph_of(ontology, &excerpt.quads);
    let Some(entity) = graph.get::<Entity>(iri.as_str()) else { return Ok(None) };
    let stated = graph.record(entity).quads().map(|quad| quad.into_owned()).collect();
    let own = format!("FILTER(!({}))", is_among(named(ontology, |it| it.is_inverse() && !it.owns_value())));
    let visible = about(store, &parts.iter().cloned().collect::<Vec<_>>(), &own)?.into_iter().collect();
    Ok(Some(Snapshot { stated, parts, visible }))
}
