//! The terms of the standard patterns. FRBRoo and LRMoo give them the same ids and other numbers.

use std::ptr;
use std::sync::OnceLock;

use frbroo_schema::Index;
use frbroo_schema::tables::{ClassId, Step};

use crate::store::NodeId;
use crate::{Graph, Ontology};

pub(crate) struct Patterns {
    pub has_type: Step,
    pub identified_by: Step,
    pub has_title: Step,
    pub alternative_form: Step,
    /// Where an appellation has its text, the first that gives any: older data has only labels.
    pub texts: [Step; 3],
    pub has_time_span: Step,
    pub within: Step,
    pub begin: Step,
    pub end: Step,
    pub consists_of: Step,
    pub carried_out_by: Step,
    pub in_the_role_of: Option<Step>,
    pub created_by: Step,
    /// From a work, an expression and a publication to its creation.
    pub creations: [Step; 3],
    /// From the creation of an expression to its work.
    pub realised: Step,
    pub event: ClassId,
    pub kind: ClassId,
    pub appellation: ClassId,
    pub title: ClassId,
    pub identifier: ClassId,
    pub time_span: ClassId,
    pub publishing: ClassId,
}

/// A list that only grows, so that it is read without a lock. It has an entry for each model in use.
struct Known {
    model: &'static Ontology,
    patterns: Option<Patterns>,
    next: OnceLock<Box<Known>>,
}

impl Patterns {
    /// Those of the model that a graph's ontology is or extends, if it has them.
    #[inline]
    pub fn find(graph: &Graph) -> Option<&'static Self> {
        static FIRST: OnceLock<Box<Known>> = OnceLock::new();
        let mut model = graph.index();
        while let Some(base) = model.tables().base {
            model = Index::of(base);
        }
        let (model, mut slot) = (model.ontology, &FIRST);
        loop {
            let known =
                slot.get_or_init(|| Box::new(Known { model, patterns: Self::new(model), next: OnceLock::new() }));
            if ptr::eq(known.model, model) {
                return known.patterns.as_ref();
            }
            slot = &known.next;
        }
    }

    /// For the graph of a handle of either model.
    #[inline]
    #[track_caller]
    pub fn of(graph: &Graph) -> &'static Self {
        Self::find(graph).expect("this handle is from another graph: find the entity here with `Graph::get`")
    }

    #[cold]
    fn new(model: &'static Ontology) -> Option<Self> {
        let step = |id| model.property(id).map(Index::step);
        let class = |id| model.class(id).map(Index::class_id);
        Some(Self {
            has_type: step("P2")?,
            identified_by: step("P1")?,
            has_title: step("P102")?,
            alternative_form: step("P139")?,
            texts: [step("P190")?, step("R33")?, Step::LABEL],
            has_time_span: step("P4")?,
            within: step("P82")?,
            begin: step("P82a")?,
            end: step("P82b")?,
            consists_of: step("P9")?,
            carried_out_by: step("P14")?,
            in_the_role_of: step("P14.1"),
            created_by: step("P94i")?,
            creations: [step("R16i")?, step("R17i")?, step("R24i")?],
            realised: step("R19")?,
            event: class("E5")?,
            kind: class("E55")?,
            appellation: class("E41")?,
            title: class("E35")?,
            identifier: class("E42")?,
            time_span: class("E52")?,
            publishing: class("F30")?,
        })
    }
}

/// What a getter gives, as nodes.
pub(crate) fn follow(graph: &Graph, node: NodeId, step: Step) -> impl Iterator<Item = NodeId> {
    graph.values(node, step).map(|edge| graph.store().far(edge))
}

/// The same, to keep while the graph changes.
pub(super) fn followed(graph: &Graph, node: NodeId, step: Step) -> Vec<NodeId> {
    let mut nodes = Vec::new();
    for value in follow(graph, node, step) {
        nodes.push(value);
    }
    nodes
}

/// Makes a blank node of a class.
pub(super) fn blank(graph: &mut Graph, class: ClassId) -> NodeId {
    let node = graph.fresh_blank();
    graph.state_class(node, class);
    node
}
