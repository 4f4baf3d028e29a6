//! States what each statement becomes.

use frbroo_types::rewrite::{Node, Predicate, Stated};
use hashbrown::{HashMap, HashSet};

use super::catalogue::{Case, Catalogue};
use super::fit::{Fit, choose_row, fit};
use super::model::{MODEL, NewClass, Step};
use super::names::supplied_name;
use super::plan::Plan;
use super::report::Outcome;
use super::rule::{Nodes, Pattern, Way};
use super::table::TABLE;
use crate::oxrdf::vocab::{rdf, rdfs};
use crate::oxrdf::{LiteralRef, NamedNodeRef};
use crate::{Graph, Spelling, former};

const SAME_AS: NamedNodeRef<'_> = NamedNodeRef::new_unchecked("http://www.w3.org/2002/07/owl#sameAs");

pub(super) struct Emitter<'g> {
    catalogue: Catalogue<'g>,
    spelling: Spelling,
    rdf_type: Predicate,
    has_type: Step,
    predicates: Vec<Option<Predicate>>,
    classes: Vec<Option<Node>>,
    types: HashMap<&'static str, Node>,
    supplied: HashSet<Node>,
    /// The merged nodes whose IRI has been made findable.
    found: HashSet<Node>,
}

/// The statement in hand, and what has come of it so far.
struct Work<'p> {
    source: Stated,
    plan: &'p Plan,
    /// Its ends, after merging.
    subject: Node,
    object: Node,
    is_restated: bool,
    has_others: bool,
}

impl<'g> Emitter<'g> {
    pub fn new(mut catalogue: Catalogue<'g>, spelling: Spelling) -> Self {
        Self {
            rdf_type: catalogue.rewrite.predicate(rdf::TYPE),
            has_type: MODEL.step("P2").expect("the CRM has P2"),
            catalogue,
            spelling,
            predicates: vec![None; MODEL.steps.len()],
            classes: vec![None; MODEL.classes.len()],
            types: HashMap::new(),
            supplied: HashSet::new(),
            found: HashSet::new(),
        }
    }

    pub fn finish(self) -> Graph {
        self.catalogue.rewrite.finish()
    }

    pub fn migrate(&mut self, source: Stated, plan: &Plan) -> Outcome {
        let case = self.catalogue.case(source, plan);
        if self.catalogue.facts(case.ends[0]).is_dissolved {
            return Outcome::Rewritten(self.catalogue.texts[&case.ends[0]].1);
        }
        let [subject, object] = [source.subject, source.object].map(|node| self.catalogue.survivor(node));
        let mut work = Work { source, plan, subject, object, is_restated: false, has_others: false };
        let patterns = plan.rule.and_then(|rule| choose_row(&self.catalogue, rule, plan, case));
        // An inverse with a literal for its value can only become another inverse.
        let can_turn = matches!(patterns, Some([Pattern::Link(_, step, _)]) if step.inverse().info().is_some());
        let patterns = patterns.filter(|_| can_turn || !self.catalogue.rewrite.is_literal(case.ends[0]));
        let patterns = patterns.unwrap_or(&[Pattern::Keep]);
        patterns.iter().for_each(|pattern| self.apply(&mut work, pattern, case));

        let mut merging = None;
        for (old, kept) in
            [(source.subject, subject), (source.object, object)].into_iter().filter(|(old, new)| old != new)
        {
            merging = TABLE.rule(if self.catalogue.facts(kept).is_publication { "CLR6" } else { "F14" });
            if self.found.insert(old) && self.catalogue.rewrite.term(old).is_named_node() {
                let same_as = self.catalogue.rewrite.predicate(SAME_AS);
                self.catalogue.rewrite.state(source, kept, same_as, old);
            }
        }
        match plan.rule {
            Some(rule) if matches!(patterns.first(), Some(Pattern::Keep)) => Outcome::Kept(rule),
            Some(rule) if work.has_others || !work.is_restated => Outcome::Rewritten(rule),
            _ => merging.map_or(Outcome::Unchanged, Outcome::Rewritten),
        }
    }

    fn apply(&mut self, work: &mut Work<'_>, pattern: &'static Pattern, case: Case) {
        match pattern {
            Pattern::Keep => self.state(work, work.subject, work.source.predicate, work.object),
            Pattern::Link(subjects, step, objects) => {
                let values = self.resolve(work, objects, case);
                for subject in self.resolve(work, subjects, case) {
                    values.clone().for_each(|object| self.link(work, (subject, subjects), *step, (object, objects)));
                }
            }
            Pattern::Class(nodes, class) => {
                for node in self.resolve(work, nodes, case) {
                    let facts = self.catalogue.facts(node);
                    let is_own = (work.plan.is_type && node == work.subject) || self.supplied.contains(&node);
                    if is_own || (facts.is_declared() && !class.is_in(facts.classes)) {
                        self.classify(work, node, class);
                    }
                }
            }
            Pattern::Type(nodes, name, label) => {
                let (kind, has_type) = (self.former_type(work, name, label), self.predicate(self.has_type));
                self.resolve(work, nodes, case).for_each(|node| self.state(work, node, has_type, kind));
            }
            Pattern::SeeAlso(subjects, objects) => {
                let see_also = self.catalogue.rewrite.predicate(rdfs::SEE_ALSO);
                let pairs = self.resolve(work, subjects, case).zip(self.resolve(work, objects, case));
                pairs.for_each(|(subject, object)| self.state(work, subject, see_also, object));
            }
        }
    }

    fn resolve(
        &mut self,
        work: &mut Work<'_>,
        nodes: &Nodes,
        case: Case,
    ) -> impl Iterator<Item = Node> + Clone + use<> {
        let start = case.ends[nodes.end];
        let (one, many) = match &nodes.way {
            Way::Itself => (Some(start), Vec::new()),
            Way::Path(path) => (None, self.catalogue.follow(start, path)),
            Way::Text => (None, self.catalogue.texts[&start].0.clone()),
            Way::Supplied(number) => (Some(self.supply(work, *number, start, case.ends[1])), Vec::new()),
            Way::Iri(property) => (
                Some(self.catalogue.rewrite.node(NamedNodeRef::new_unchecked(property.iri_in(self.spelling)))),
                Vec::new(),
            ),
        };
        one.into_iter().chain(many)
    }

    fn supply(&mut self, work: &mut Work<'_>, number: usize, owner: Node, object: Node) -> Node {
        let kind = &TABLE.supplied[number];
        if let Some(existing) = kind.existing.and_then(|property| self.catalogue.values(owner, property).next()) {
            return existing;
        }
        let rewrite = &mut self.catalogue.rewrite;
        let name = supplied_name(rewrite.term(owner), kind.name, rewrite.term(object));
        let node = rewrite.node(name.as_ref());
        if self.supplied.insert(node) {
            let case = Case::of([owner, node]);
            kind.row.results.iter().for_each(|pattern| self.apply(work, pattern, case));
        }
        node
    }

    fn former_type(&mut self, work: &mut Work<'_>, name: &'static str, label: &str) -> Node {
        if let Some(&node) = self.types.get(name) {
            return node;
        }
        let rewrite = &mut self.catalogue.rewrite;
        let node = rewrite.node(NamedNodeRef::new_unchecked(&[former::NAMESPACE, name].concat()));
        let text = rewrite.node(LiteralRef::new_language_tagged_literal_unchecked(label, "en"));
        let has_label = rewrite.predicate(rdfs::LABEL);
        self.types.insert(name, node);
        self.classify(work, node, MODEL.class("E55").expect("the CRM has E55"));
        self.state(work, node, has_label, text);
        node
    }

    fn link(&mut self, work: &mut Work<'_>, subject: (Node, &Nodes), step: Step, object: (Node, &Nodes)) {
        let ends = [(subject, step.start()), (object, step.inverse().start())];
        let fits = ends.map(|((node, nodes), class)| fit(&self.catalogue, node, class, nodes.may_gain_class));
        let is_inferred = [subject, object].iter().any(|(_, nodes)| matches!(nodes.way, Way::Path(_)));
        if is_inferred && fits.contains(&Fit::Not) {
            return;
        }
        let [subject, object] = [0, 1].map(|end| match (fits[end], ends[end]) {
            (Fit::ByStandIn(number), ((node, _), _)) => self.supply(work, number, node, node),
            (Fit::WithClass, ((node, _), Some(class))) => {
                let narrower = TABLE.narrower.iter().find(|[needed, _]| needed.number == class.number);
                let narrower = narrower.map(|it| it[1]).filter(|narrower| self.catalogue.had(node, narrower));
                self.classify(work, node, narrower.unwrap_or(class));
                node
            }
            (_, ((node, _), _)) => node,
        });
        // A link is stated from the end that stated it, so that the order of that end's values is kept.
        let is_from_object = object == work.subject && !is_inferred && (subject != object || work.plan.is_inverse);
        let is_turned = is_from_object || self.catalogue.rewrite.is_literal(subject);
        let is_turned = is_turned && step.inverse().info().is_some() && !self.catalogue.rewrite.is_literal(object);
        let (subject, step, object) =
            if is_turned { (object, step.inverse(), subject) } else { (subject, step, object) };
        let predicate = if work.plan.step == Some(step) { work.source.predicate } else { self.predicate(step) };
        self.state(work, subject, predicate, object);
    }

    fn classify(&mut self, work: &mut Work<'_>, node: Node, class: &NewClass) {
        let is_as_spelled = work.plan.class.is_some_and(|own| own.number == class.number);
        let iri = || NamedNodeRef::new_unchecked(class.info.iri_in(self.spelling));
        let known = &mut self.classes[class.number];
        let class =
            if is_as_spelled { work.object } else { *known.get_or_insert_with(|| self.catalogue.rewrite.node(iri())) };
        self.state(work, node, self.rdf_type, class);
    }

    fn predicate(&mut self, step: Step) -> Predicate {
        *self.predicates[step.0].get_or_insert_with(|| {
            let iri = step.info().expect("a step that is stated has a name").iri_in(self.spelling);
            self.catalogue.rewrite.predicate(NamedNodeRef::new_unchecked(iri))
        })
    }

    #[inline]
    fn state(&mut self, work: &mut Work<'_>, subject: Node, predicate: Predicate, object: Node) {
        let is_itself = (subject, predicate, object) == (work.subject, work.source.predicate, work.object);
        work.is_restated |= is_itself;
        work.has_others |= !is_itself;
        self.catalogue.rewrite.state(work.source, subject, predicate, object);
    }
}
