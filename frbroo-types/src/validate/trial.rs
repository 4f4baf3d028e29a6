//! Tells whether a change would bring a finding of its own, without making it.

use frbroo_schema::LiteralKind;
use frbroo_schema::tables::{ClassId, End, Step};

use super::datatypes::Datatype;
use super::ends::is_wrong_kind;
use super::link_nodes::steps_from_end;
use super::order::{self, Order};
use crate::Graph;
use crate::graph::Membership;
use crate::store::{NodeId, Statement, StatementId};

pub(super) struct Trial<'g> {
    graph: &'g Graph,
    order: Order,
}

/// A statement that is not there yet. An end that is `None` is a new entity of the class wanted.
pub(super) type Link = (Option<NodeId>, Step, Option<NodeId>);

impl<'g> Trial<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        Self { graph, order: Order::new(graph.index()) }
    }

    /// Whether a link, stated in place of `old`, would break no rule.
    pub(super) fn accepts(&self, old: StatementId, link: Link) -> bool {
        let (graph, (subject, step, object)) = (self.graph, link);
        let is_in_order = |value| {
            let is_time = graph.index().end(step) == End::Literal(LiteralKind::Time);
            !(is_time && order::time(graph, value).is_some_and(|time| time.is_backwards()))
                && subject.is_none_or(|subject| self.order.allows(graph, subject, step, value))
        };
        // A literal of the wrong kind is not reported as ill-formed too, until it is of the right one.
        let Statement { ends: [_, value], step: old_step, .. } = graph.store()[old];
        let hides_fault = object == Some(value)
            && is_wrong_kind(graph, old_step, value)
            && graph.terms().literal(value).and_then(Datatype::broken_by).is_some();
        ends_agree(graph, link)
            && self.keeps_nodes_sound(link)
            && !hides_fault
            && self.has_room(old, link)
            && self.has_room(old, (object, step.inverse(), subject))
            && object.is_none_or(is_in_order)
    }

    /// Whether the nodes at a link's ends would stand for sound links.
    fn keeps_nodes_sound(&self, (subject, step, object): Link) -> bool {
        let graph = self.graph;
        let is_sound = |node: Option<NodeId>, step, far: Option<NodeId>| {
            let Some(node) = node else { return true };
            let ends = steps_from_end(graph, graph.membership().link_classes(node), step);
            let gained = graph.index().start(step).class().filter(|_| !graph.membership().of(node).is_declared);
            ends.iter().all(|&(_, from_end)| far.is_none_or(|far| may_stand(graph, far, graph.index().start(from_end))))
                && gained.is_none_or(|class| self.has_ends_for(node, class))
        };
        is_sound(subject, step, object) && is_sound(object, step.inverse(), subject)
    }

    /// Whether a node has the ends that it would need as a member of this class.
    fn has_ends_for(&self, node: NodeId, class: ClassId) -> bool {
        let (graph, index) = (self.graph, self.graph.index());
        let has = |end, wanted| {
            graph.end_edges(node, end).next().is_some()
                && graph.end_edges(node, end).all(|edge| may_stand(graph, graph.store().far(edge), wanted))
        };
        let classes = index.link_classes_in(index.is_a.row(class));
        classes.iter().all(|link| has(link.subject, index.start(link.step)) && has(link.value, index.end(link.step)))
    }

    /// Whether the quantifier allows the near end this value too.
    fn has_room(&self, old: StatementId, (near, step, far): Link) -> bool {
        let graph = self.graph;
        let max = graph.index().property(step).per_subject().and_then(|quantifier| quantifier.max());
        let Some((near, max)) = near.filter(|&near| !graph.terms().is_literal(near)).zip(max) else { return true };
        let mut others = Vec::new();
        for edge in graph.store().edges(near, |own| graph.is_same_step(own, step)) {
            let (id, value) = (edge.statement(), graph.store().far(edge));
            if id != old && graph.store()[id].is_stated() && Some(value) != far && !others.contains(&value) {
                others.push(value);
            }
            if others.len() >= max as usize {
                break;
            }
        }
        others.len() < max as usize
    }

    /// Whether an entity's statements would all fit, were this class declared in place of an unknown one.
    pub(super) fn accepts_class(&self, entity: NodeId, class: ClassId) -> bool {
        let (graph, member) = (self.graph, self.graph.membership().of(entity));
        let fits = |step| match graph.index().start(step) {
            End::Class(wanted) => {
                graph.index().is_a.get(class, wanted)
                    || (member.is_declared && graph.membership().has(member.set, wanted))
            }
            End::Literal(_) | End::Anything => true,
        };
        let mut nodes = graph.store().edges(entity, |step| graph.index().leads_to_end(step.inverse()));
        let link_fits = |edge| {
            let classes = graph.membership().link_classes(graph.store().far(edge));
            steps_from_end(graph, classes, graph.store().step(edge).inverse()).iter().all(|&(_, step)| fits(step))
        };
        !(member.is_declared && clashes(graph, member, class))
            && self.has_ends_for(entity, class)
            && nodes.all(link_fits)
            && graph.store().stated_steps(entity).into_iter().all(fits)
    }
}

/// Whether both ends of a link are, or can be, what its property calls for.
pub(super) fn ends_agree(graph: &Graph, (subject, step, object): Link) -> bool {
    let (start, end) = (graph.index().start(step), graph.index().end(step));
    let excludes_itself = matches!((start, end), (End::Class(a), End::Class(b))
        if subject.is_some() && subject == object && graph.index().class(a).is_disjoint_with(graph.index().class(b)));
    let agrees = |node: Option<NodeId>, end| node.is_none_or(|node| may_stand(graph, node, end));
    agrees(subject, start) && agrees(object, end) && !excludes_itself
}

fn may_stand(graph: &Graph, node: NodeId, end: End) -> bool {
    match end {
        End::Class(class) if !graph.terms().is_literal(node) => {
            let member = graph.membership().of(node);
            let is_open = !member.is_declared || member.has_unknown_class;
            graph.membership().has(member.set, class) || (is_open && !clashes(graph, member, class))
        }
        _ => graph.fits_end(node, end),
    }
}

fn clashes(graph: &Graph, member: Membership, class: ClassId) -> bool {
    graph.index().clash(graph.membership().row(member.set), graph.index().is_a.row(class)).is_some()
}
