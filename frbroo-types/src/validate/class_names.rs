//! Names an entity's classes as the data does: an E21 Person is not reported as its equivalent, F10.

use frbroo_schema::names::{name_key, split_iri, with_article};
use frbroo_schema::tables::{ClassForm, ClassId, Step};
use hashbrown::HashMap;

use crate::lists::{IntoVec, PushAll};
use crate::store::NodeId;
use crate::{Graph, sort};

/// A class, and the IRI that declares it unless it is only implied.
type Source = (ClassId, Option<NodeId>);

/// Numbers the ways in which entities come by their classes. A file has few.
#[derive(Default)]
pub(super) struct Declarations {
    numbers: HashMap<Vec<Source>, u32>,
    /// The last entity asked about, with its number and its sources.
    last: Option<(NodeId, u32)>,
    sources: Vec<Source>,
}

impl Declarations {
    /// Entities with the same number have their classes named alike.
    pub(super) fn number(&mut self, graph: &Graph, entity: NodeId) -> u32 {
        if let Some((_, number)) = self.last.filter(|&(last, _)| last == entity) {
            return number;
        }
        self.sources.clear();
        gather(graph, entity, &mut self.sources);
        let next = self.numbers.len() as u32;
        let number = *self.numbers.entry_ref(self.sources.as_slice()).or_insert(next);
        self.last = Some((entity, number));
        number
    }
}

fn gather(graph: &Graph, entity: NodeId, sources: &mut Vec<Source>) {
    if graph.membership().of(entity).is_declared {
        let types = graph.store().edges_of(entity, Step::TYPE).map(|edge| &graph.store()[edge.statement()]);
        sources.push_all(types.filter_map(|it| Some((graph.meanings().of(it).class()?, Some(it.ends[1])))));
    } else {
        let implied = graph.store().stated_steps(entity).into_iter().map(|step| graph.index().start(step));
        sources.push_all(implied.filter_map(|end| Some((end.class()?, None))));
        sort::by_key(sources, &|&(class, _)| class);
        sources.dedup();
    }
}

/// The name of one of an entity's classes.
pub(super) fn class_name(graph: &Graph, entity: NodeId, class: ClassId) -> String {
    let (index, mut sources) = (graph.index(), Vec::new());
    gather(graph, entity, &mut sources);
    let is_equal = |&(own, _): &Source| {
        index.is_a.get(own, class) && index.is_a.get(class, own) && index.class_row(own).form == ClassForm::Named
    };
    let (class, iri) = sources.into_iter().find(is_equal).unwrap_or((class, None));
    let (names, written) = (index.class_row(class).names, iri.and_then(|iri| graph.terms().iri(iri)));
    let key = name_key(split_iri(written.unwrap_or_default()).1);
    let other_name = names.other_names.iter().find(|name| name_key(name) == key && key != name_key(names.name));
    other_name.map_or_else(|| index.class(class).to_string(), |name| name.replace('_', " "))
}

/// "an F22 Self-Contained Expression and an E33 Linguistic Object".
pub(super) fn class_names(graph: &Graph, entity: NodeId) -> String {
    let classes = graph.membership().most_specific(graph.membership().of(entity).set);
    let names = classes.into_iter().map(|class| with_article(class_name(graph, entity, class))).into_vec();
    if names.is_empty() { "an entity".to_owned() } else { names.join(" and ") }
}
