//! A record as a graph of its own.

use frbroo_schema::tables::{End, Step};
use hashbrown::HashSet;

use crate::Graph;
use crate::store::{Edge, NodeId, StatementId};

const PREFERRED_LABEL: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";

impl Graph {
    pub(crate) fn record_of(&self, root: NodeId) -> Self {
        let mut record = Self::with_ontology(self.ontology());
        for id in self.record_statements(root) {
            self.graph_names.of(id).for_each(|graph| _ = record.insert_quad(self.quad(id, graph)));
        }
        record.prefixes.clone_from(&self.prefixes);
        record
    }

    fn record_statements(&self, root: NodeId) -> Vec<StatementId> {
        let (mut within, mut pending) = (HashSet::<_>::from([root]), vec![root]);
        let (mut ids, mut linked) = (Vec::new(), HashSet::new());
        while let Some(node) = pending.pop() {
            for edge in self.describing_edges(node, node == root) {
                let (step, far) = (self.statements.step(edge), self.statements.far(edge));
                ids.push(edge.statement());
                if self.terms.is_literal(far) || step == Step::TYPE {
                    continue;
                }
                let is_part = self.index.owns_value(step) && self.fits(&self.statements[edge.statement()]);
                if !(is_part || (step == Step::UNKNOWN && self.terms.iri(far).is_none())) {
                    linked.insert(far);
                } else if within.insert(far) {
                    pending.push(far);
                }
            }
        }
        for &node in linked.difference(&within) {
            ids.extend(self.caption(node).into_iter().map(Edge::statement));
        }
        ids.retain(|&id| self.statements[id].is_stated());
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    fn describing_edges(&self, node: NodeId, is_root: bool) -> Vec<Edge> {
        let has_one_value = |step: Step| {
            step.is_declared() && self.index.property(step).per_subject().is_some_and(|it| it.max() == Some(1))
        };
        let is_wanted = |step: Step| !self.is_use(step) || (is_root && (!step.is_inverse() || has_one_value(step)));
        let mut edges: Vec<_> = self.statements.edges(node, is_wanted).collect();
        if is_root {
            edges.extend(self.statements.at_side(node, 0, None).map(|id| id.edges()[0]));
        }
        edges.retain(|&edge| self.statements[edge.statement()].is_asserted() && !self.leads_to_link_node(edge));
        edges
    }

    /// The classes and labels of a node, or in place of labels the text of its appellations.
    fn caption(&self, node: NodeId) -> Vec<Edge> {
        let types = |node| self.statements.edges(node, |step| step == Step::TYPE);
        let preferred = self.terms.find_predicate(PREFERRED_LABEL).map(|predicate| (predicate, Step::UNKNOWN));
        let preferred = preferred.into_iter().flat_map(|predicate| self.statements.at_side(node, 0, Some(predicate)));
        let mut edges: Vec<_> = self.values(node, Step::LABEL).chain(preferred.map(|id| id.edges()[0])).collect();
        if edges.is_empty() {
            let texts = |link: Edge| {
                let (name, step) = (self.statements.far(link), self.statements.step(link));
                let End::Class(class) = self.index.end(step) else { return None };
                self.index.is_a.reached(class).find_map(|above| self.index.class_row(above).text_property)?;
                let is_text = |&edge: &Edge| self.terms.is_literal(self.statements.far(edge));
                let texts: Vec<_> = self.statements.edges(name, |step| !step.is_inverse()).filter(is_text).collect();
                (!texts.is_empty() || self.terms.is_literal(name))
                    .then(|| [link].into_iter().chain(texts).chain(types(name)))
            };
            let links = self.statements.edges(node, |step| self.index.owns_value(step));
            edges.extend(links.filter_map(texts).flatten());
        }
        edges.extend(types(node));
        edges
    }
}
