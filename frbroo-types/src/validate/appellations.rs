//! Makes an entity of a string that stands where a title, a name or an identifier belongs.

use frbroo_schema::tables::{ClassForm, ClassId, End, Step};
use frbroo_schema::{Index, LiteralKind};
use hashbrown::HashSet;

use crate::Graph;
use crate::lists::IntoVec;
use crate::memo::Memo;
use crate::store::{Edge, NodeId, Statement, StatementId};

/// The property for the text of a class's members, if they are names.
pub(super) fn text_property(index: &Index, class: ClassId) -> Option<Step> {
    index.is_a.reached(class).find_map(|above| index.class_row(above).text_property)
}

/// The class of entity that a string given to this property stands for, and the property for its text.
pub(super) fn text_pattern(index: &Index, step: Step) -> Option<(ClassId, Step)> {
    let End::Class(range) = index.end(step) else { return None };
    text_property(index, range).filter(|_| index.class_row(range).form == ClassForm::Named).map(|text| (range, text))
}

/// An appellation of some owner: the edge from the owner, and the statement of one of its texts.
#[derive(Clone, Copy)]
struct Known {
    link: Edge,
    text: StatementId,
}

/// What the owners that were met have already, so that no text gets a second entity.
pub(super) struct Appellations {
    /// By step.
    patterns: Vec<Option<(ClassId, Step)>>,
    /// Properties that some class of names must have for its text, where others have the usual one.
    other_texts: Vec<Step>,
    owners: HashSet<NodeId>,
    by_owner_and_text: Memo<(NodeId, NodeId), Vec<Known>>,
}

impl Appellations {
    pub(super) fn new(index: &'static Index) -> Self {
        let holds_text = |&step: &Step| {
            index.end(step) == End::Literal(LiteralKind::Text)
                && matches!(index.start(step), End::Class(class) if text_property(index, class).is_some())
                && index.property(step).per_subject().is_some_and(|quantifier| quantifier.min() > 0)
        };
        Self {
            patterns: (0..index.step_edges.len() as u16).map(|step| text_pattern(index, Step(step))).into_vec(),
            other_texts: index.steps().filter(holds_text).into_vec(),
            owners: HashSet::new(),
            by_owner_and_text: Memo::new(),
        }
    }

    pub(super) fn pattern(&self, step: Step) -> Option<(ClassId, Step)> {
        self.patterns[usize::from(step.0)]
    }

    /// Whether the owner has the same string under a narrower property, which says best what it is.
    pub(super) fn has_narrower_twin(&self, graph: &Graph, statement: &Statement) -> bool {
        let Statement { ends: [owner, text], step, .. } = *statement;
        let is_narrower = |edge| {
            let other = graph.store().step(edge);
            self.pattern(other).is_some() && graph.index().implies(other, step) && !graph.index().implies(step, other)
        };
        self.pattern(step).is_some() && graph.store().find_between(owner, text, is_narrower).is_some()
    }

    /// States what stands for a string: the link, the class and the text, as far as they are not there.
    pub(super) fn state(
        &mut self,
        graph: &mut Graph,
        string: Statement,
        (class, property): (ClassId, Step),
    ) -> Vec<StatementId> {
        let Statement { ends: [owner, text], predicate, step, .. } = string;
        self.learn(graph, owner);
        let known = self.by_owner_and_text.get((owner, text)).map_or(&[][..], Vec::as_slice);
        let same = known.iter().find(|known| self.is_same(graph, known.link, step, class)).copied();
        let name = same.map(|same| graph.store().far(same.link)).unwrap_or_else(|| graph.fresh_blank());

        // A first declared class would end those that its properties imply.
        let is_implied = same.is_some() && !graph.membership().of(name).is_declared;
        let link = graph.state(owner, predicate, name);
        let sources = if is_implied { Vec::new() } else { graph.class_sources(name) };
        let declared = sources.iter().filter(|_| same.is_some()).find(|source| graph.index().is_a.get(source.1, class));
        let class = declared.map(|source| source.0).or_else(|| (!is_implied).then(|| graph.state_class(name, class)));
        let content = same.map_or_else(|| graph.state_link(name, property, text), |same| same.text);
        self.by_owner_and_text
            .get_or_insert_with((owner, text), Vec::new)
            .push(Known { link: link.edges()[0], text: content });
        class.map_or_else(|| vec![link, content], |class| vec![link, class, content])
    }

    fn learn(&mut self, graph: &Graph, owner: NodeId) {
        if !self.owners.insert(owner) {
            return;
        }
        for link in graph.store().edges(owner, |step| self.patterns[usize::from(step.0)].is_some()) {
            let (name, pattern) = (graph.store().far(link), self.pattern(graph.store().step(link)));
            let Some((_, usual)) = pattern.filter(|&(class, _)| graph.membership().is(name, class)) else { continue };
            // A label is its text only where it has no other, as for those who read it.
            let is_used = |&step: &Step| graph.values(name, step).next().is_some();
            let property = Some(usual).filter(is_used).or_else(|| self.other_texts.iter().copied().find(is_used));
            for text in graph
                .values(name, property.unwrap_or(Step::LABEL))
                .filter(|text| graph.store()[text.statement()].is_stated())
            {
                let known = Known { link, text: text.statement() };
                self.by_owner_and_text.get_or_insert_with((owner, graph.store().far(text)), Vec::new).push(known);
            }
        }
    }

    /// Whether an appellation with the same text is the one that a string under `step` stands for.
    fn is_same(&self, graph: &Graph, link: Edge, step: Step, class: ClassId) -> bool {
        let (index, own) = (graph.index(), graph.store().step(link));
        let (owner, name) = (graph.store().near(link), graph.store().far(link));
        let is_related = |other| index.implies(step, other) || index.implies(other, step);
        if !is_related(own) || graph.membership().is(name, class) {
            return is_related(own);
        }
        // It would have to become a title, say. That must not change an identifier, nor another's name.
        let is_other_sort = |other: Step| {
            let is_sort = |(sort, _)| graph.membership().is(name, sort) && !index.is_a.get(class, sort);
            index.implies(other, own) && self.pattern(other).is_some_and(is_sort)
        };
        let uses = graph.store().edges(name, |step| self.pattern(step.inverse()).is_some());
        let mut users = uses.map(|edge| graph.store().far(edge));
        !index.steps().any(is_other_sort)
            && users.all(|user| user == owner || graph.terms().is_literal(user))
            && index.clash(graph.membership().row(graph.membership().of(name).set), index.is_a.row(class)).is_none()
    }
}
