//! A record as a graph of its own.

use frbroo_schema::tables::{End, Step};
use hashbrown::HashSet;

use crate::store::{Edge, NodeId, StatementId};
use crate::{Graph, sort};

const PREFERRED_LABEL: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";

impl Graph {
    pub(crate) fn record_of(&self, roots: &[NodeId]) -> Self {
        let (mut record, mut ids) = (Self::with_ontology(self.ontology()), Vec::new());
        for &root in roots {
            self.add_record(root, &mut ids);
        }
        sort::distinct(&mut ids);
        for id in ids {
            if self.statements[id].is_stated() {
                for graph in self.graph_names.of(id) {
                    record.insert_quad(self.quad(id, graph));
                }
            }
        }
        record.prefixes = self.prefixes.clone();
        record
    }

    fn add_record(&self, root: NodeId, ids: &mut Vec<StatementId>) {
        let (mut within, mut pending, mut linked) = (HashSet::new(), vec![root], Vec::new());
        within.insert(root);
        while let Some(node) = pending.pop() {
            for edge in self.describing_edges(node, node == root) {
                let (step, far) = (self.statements.step(edge), self.statements.far(edge));
                let statement = &self.statements[edge.statement()];
                if !statement.is_asserted() || self.leads_to_link_node(edge) {
                    continue;
                }
                ids.push(edge.statement());
                if self.terms.is_literal(far) || step == Step::TYPE {
                    continue;
                }
                let is_part = self.index.owns_value(step) && self.fits(statement);
                if !(is_part || (step == Step::UNKNOWN && self.terms.iri(far).is_none())) {
                    linked.push(far);
                } else if within.insert(far) {
                    pending.push(far);
                }
            }
        }
        for node in linked {
            if within.insert(node) {
                self.add_caption(node, ids);
            }
        }
    }

    fn describing_edges(&self, node: NodeId, is_root: bool) -> Vec<Edge> {
        let has_one_value = |step: Step| {
            step.is_declared() && self.index.property(step).per_subject().is_some_and(|it| it.max() == Some(1))
        };
        let is_wanted = |step: Step| !self.is_use(step) || (is_root && (!step.is_inverse() || has_one_value(step)));
        let mut edges = Vec::new();
        for edge in self.edges_where(node, &is_wanted) {
            edges.push(edge);
        }
        if is_root {
            for id in self.statements.at_side(node, 0, None) {
                edges.push(id.edges()[0]);
            }
        }
        edges
    }

    /// The classes and labels of a node, or in place of labels the text of its appellations.
    fn add_caption(&self, node: NodeId, ids: &mut Vec<StatementId>) {
        let start = ids.len();
        for label in self.values(node, Step::LABEL) {
            ids.push(label.statement());
        }
        if let Some(preferred) = self.terms.find_predicate(PREFERRED_LABEL) {
            for id in self.statements.at_side(node, 0, Some((preferred, Step::UNKNOWN))) {
                ids.push(id);
            }
        }
        if ids.len() == start {
            for link in self.edges_where(node, &|step| self.index.owns_value(step) && self.leads_to_text(step)) {
                self.add_appellation(link, ids);
            }
        }
        self.add_classes(node, ids);
    }

    fn leads_to_text(&self, step: Step) -> bool {
        let End::Class(class) = self.index.end(step) else { return false };
        self.index.is_a.reached(class).any(|above| self.index.class_row(above).text_property.is_some())
    }

    fn add_appellation(&self, link: Edge, ids: &mut Vec<StatementId>) {
        let (name, start) = (self.statements.far(link), ids.len());
        for edge in self.edges_where(name, &|step| !step.is_inverse()) {
            if self.terms.is_literal(self.statements.far(edge)) {
                ids.push(edge.statement());
            }
        }
        if ids.len() > start || self.terms.is_literal(name) {
            ids.push(link.statement());
            self.add_classes(name, ids);
        }
    }

    fn add_classes(&self, node: NodeId, ids: &mut Vec<StatementId>) {
        for class in self.edges_where(node, &|step| step == Step::TYPE) {
            ids.push(class.statement());
        }
    }
}
