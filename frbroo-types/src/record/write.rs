//! Turns a record into JSON.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use frbroo_schema::Term;
use frbroo_schema::tables::Step;
use hashbrown::{HashMap, HashSet};
use oxrdf::vocab::xsd;
use oxrdf::{LiteralRef, NamedOrBlankNodeRef};

use super::json::{Entries, Json, Value, entry, link};
use super::layout::{Layout, share_a_getter};
use super::names::{Name, apparent_prefix};
use super::scalars::bare;
use crate::Graph;
use crate::store::{Edge, NodeId};

/// An IRI, and whether it is read from the object's side.
type Form<'g> = (&'g str, bool);

struct Writer<'g> {
    graph: &'g Graph,
    layout: Layout<'g>,
    names: HashMap<(Term, Form<'g>), Name>,
    apparent_prefixes: BTreeSet<&'static str>,
}

pub(super) fn write(graph: &Graph, root: NodeId) -> Json {
    let layout = Layout::new(graph, root);
    let names = choose_names(graph, &layout);
    let mut writer = Writer { graph, layout, names, apparent_prefixes: BTreeSet::new() };
    let mut entries = writer.describe(root);
    let included = std::mem::take(&mut writer.layout.included);
    if !included.is_empty() {
        let nodes = included.into_iter().map(|node| Value::Object(writer.describe(node)).into());
        entries.push(entry("@included", Value::Array(nodes.collect())));
    }
    entries.insert(0, entry("@context", Value::Object(writer.context())));
    Value::Object(entries).into()
}

/// The term that an edge has, seen from its near end, and how it is written.
fn term_and_form(graph: &Graph, edge: Edge) -> Option<(Term, Form<'_>)> {
    let (statement, step) = (&graph.store()[edge.statement()], graph.store().step(edge));
    let term = match step {
        Step::TYPE => Term::Class(graph.meanings().of(statement).class()?),
        _ if step == Step::LABEL || (step.is_declared() && graph.index().is_named(step)) => Term::Property(step),
        _ => return None,
    };
    Some((term, (graph.term_iri(statement)?, !edge.is_from_subject())))
}

/// Each name goes to the commonest form of its term.
fn choose_names<'g>(graph: &'g Graph, layout: &Layout<'_>) -> HashMap<(Term, Form<'g>), Name> {
    let mut uses = HashMap::new();
    for edge in graph.store().iter().flat_map(|(id, _)| id.edges()).filter(|&edge| layout.is_written(edge)) {
        term_and_form(graph, edge).into_iter().for_each(|used| *uses.entry(used).or_insert(0_usize) += 1);
    }
    let mut uses: Vec<_> = uses.into_iter().collect();
    uses.retain(|&((term, _), _)| term == Term::Property(Step::LABEL) || !graph.index().has_lost_name(term));
    uses.sort_unstable_by_key(|&((_, (iri, is_reversed)), count)| (Reverse(count), is_reversed, iri));
    // JSON-LD would take a name that is also a scheme, such as `urn`, for a definition in terms of itself.
    let halves = uses.iter().filter_map(|((_, (iri, _)), _)| iri.split_once(':'));
    let mut taken: HashSet<_> = halves.filter(|(_, rest)| !rest.starts_with("//")).map(|(scheme, _)| scheme).collect();
    let named = uses.iter().map(|&((term, form), _)| ((term, form), Name::new(graph.index(), term, form.0, form.1)));
    named.filter(|(_, name)| taken.insert(name.definition.name)).collect()
}

impl<'g> Writer<'g> {
    fn context(&self) -> Entries {
        let mut definitions: BTreeMap<_, _> = self.apparent_prefixes.iter().map(|&it| (it, Value::Null)).collect();
        definitions.extend(self.names.values().map(|name| (name.definition.name, Value::Object(name.entries()))));
        let definitions = definitions.into_iter().map(|(name, definition)| entry(name, definition));
        std::iter::once(entry("@version", Value::Float(1.1))).chain(definitions).collect()
    }

    fn name(&self, edge: Edge) -> Option<&Name> {
        self.names.get(&term_and_form(self.graph, edge)?)
    }

    fn iri(&mut self, iri: &'g str) -> &'g str {
        self.apparent_prefixes.extend(apparent_prefix(iri));
        iri
    }

    fn id(&mut self, node: NodeId) -> Json {
        match self.graph.terms().resource(node) {
            NamedOrBlankNodeRef::NamedNode(iri) => self.iri(iri.as_str()).into(),
            NamedOrBlankNodeRef::BlankNode(blank) => Value::Text(blank.to_string()).into(),
        }
    }

    fn describe(&mut self, node: NodeId) -> Entries {
        let (graph, mut entries, mut reversed) = (self.graph, Vec::new(), Vec::new());
        let groups = self.groups(node);
        let is_numbered = self.has_alternating_values(&groups);
        let is_class =
            |&edge: &Edge| graph.store().step(edge) == Step::TYPE && !graph.terms().is_literal(graph.store().far(edge));
        let (classes, groups): (Vec<_>, Vec<_>) = groups.into_iter().partition(|group| group.iter().all(is_class));
        for group in classes {
            entries.push(entry("@type", Value::Array(group.into_iter().map(|edge| self.class(edge)).collect())));
        }
        if graph.terms().iri(node).is_some() || self.layout.is_referred_to(node) {
            entries.push(entry("@id", self.id(node)));
        }
        for group in groups {
            let statement = &graph.store()[group[0].statement()];
            let name = self.name(group[0]).filter(|_| statement.step != Step::TYPE).map(|name| &name.definition);
            let (key, is_link, is_set) = name.map_or((None, false, true), |it| (Some(it.name), it.is_link, it.is_set));
            let is_numbered = is_numbered && group[0].is_from_subject() && statement.step.is_declared();
            let mut values: Vec<_> = group.iter().map(|&edge| self.value(edge, is_link, is_numbered)).collect();
            let values = if is_set || values.len() > 1 { Value::Array(values).into() } else { values.remove(0) };
            let place = if key.is_some() || group[0].is_from_subject() { &mut entries } else { &mut reversed };
            place.push(entry(
                key.unwrap_or_else(|| self.iri(graph.terms().predicate(statement.predicate).as_str())),
                values,
            ));
        }
        entries.extend((!reversed.is_empty()).then(|| entry("@reverse", Value::Object(reversed))));
        entries
    }

    /// A node's edges by key, in the order of each key's first.
    fn groups(&self, node: NodeId) -> Vec<Vec<Edge>> {
        let (statements, mut positions, mut groups) = (self.graph.store(), HashMap::new(), Vec::<Vec<Edge>>::new());
        for edge in statements.edges(node, |_| true).filter(|&edge| self.layout.is_written(edge)) {
            let key = (statements[edge.statement()].predicate, edge.is_from_subject());
            let position = *positions.entry(key).or_insert(groups.len());
            groups.resize_with(groups.len().max(position + 1), Vec::new);
            groups[position].push(edge);
        }
        groups
    }

    /// Whether reading key after key would change the order of some getter's values.
    fn has_alternating_values(&self, groups: &[Vec<Edge>]) -> bool {
        let mut last_by_step = BTreeMap::new();
        groups.iter().filter(|group| group[0].is_from_subject()).any(|group| {
            let step = self.graph.store().step(group[0]);
            let overlaps =
                |(&other, &last): (&Step, &Edge)| last > group[0] && share_a_getter(self.graph.index(), step, other);
            let alternates = step.is_declared() && last_by_step.iter().any(overlaps);
            last_by_step.insert(step, group[group.len() - 1]);
            alternates
        })
    }

    fn class(&mut self, edge: Edge) -> Json {
        let name = self.name(edge).map(|name| name.definition.name.into());
        let value = name.unwrap_or_else(|| self.id(self.graph.store().far(edge))).value;
        Json { value, link: Some(link(&self.graph.store()[edge.statement()])) }
    }

    fn value(&mut self, edge: Edge, is_link: bool, is_numbered: bool) -> Json {
        let (graph, far) = (self.graph, self.graph.store().far(edge));
        let (link, literal) = (Some(link(&graph.store()[edge.statement()])), graph.terms().literal(far));
        if let Some(value) = literal.filter(|_| !is_link && !is_numbered).and_then(bare) {
            return Json { value, link };
        }
        let mut entries = match literal {
            Some(literal) => self.literal(literal),
            None if self.layout.nests(edge) => self.describe(far),
            None => vec![entry("@id", self.id(far))],
        };
        entries.extend(is_numbered.then(|| entry("@index", Value::Text(edge.statement().0.to_string()))));
        Json { value: Value::Object(entries), link }
    }

    fn literal(&mut self, literal: LiteralRef<'g>) -> Entries {
        let mut entries = vec![entry("@value", literal.value())];
        if let Some(language) = literal.language() {
            entries.push(entry("@language", language));
        } else if literal.datatype() != xsd::STRING {
            entries.insert(0, entry("@type", self.iri(literal.datatype().as_str())));
        }
        entries
    }
}
