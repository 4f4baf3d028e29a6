//! Pairs properties with their inverses, and reads the axioms that relate them.

use std::collections::HashMap;

use frbroo_schema::names::split_iri;
use frbroo_schema::tables::Step;
use frbroo_schema::{Kind, Term, order};

use super::bridges::Bridges;
use super::drafts::{Blame, Declared, Property};
use super::resolver::{Resolver, push_new};

/// A statement of `child` is also one of `parent`.
pub(super) struct Axiom {
    pub child: Step,
    pub parent: Step,
    pub blame: Blame,
}

impl<'a> Resolver<'a> {
    /// Numbers the properties, making one of each pair of inverses.
    pub(super) fn pair_inverses(&mut self, terms: Vec<Declared<'a>>) {
        let positions: HashMap<_, _> =
            terms.iter().enumerate().map(|(at, term)| (term.key(Kind::Property), at)).collect();
        let mut stated = Vec::new();
        for (at, term) in terms.iter().enumerate() {
            for fact in self.source.about_any(&term.nodes, "owl:inverseOf") {
                let (namespace, local) = split_iri(fact.object.text());
                let key =
                    self.known_vocabulary(namespace).map(|vocabulary| (Kind::Property, vocabulary, local.to_owned()));
                stated.extend(key.and_then(|key| positions.get(&key)).map(|&other| (other, at)));
            }
        }
        // RDFS cannot state inverses, so its encodings mark them by id alone: R6 and R6i.
        let by_id: HashMap<_, _> =
            terms.iter().enumerate().map(|(at, term)| ((term.vocabulary, term.id()), at)).collect();
        let by_convention =
            |at: usize| Some((*by_id.get(&(terms[at].vocabulary, terms[at].id().strip_suffix('i')?))?, at));
        let conventional: Vec<_> = (0..terms.len()).filter_map(by_convention).collect();

        let is_marked_inverse = |at: usize| terms[at].id().ends_with('i');
        let oriented =
            stated.iter().map(|&(a, b)| if is_marked_inverse(a) && !is_marked_inverse(b) { (b, a) } else { (a, b) });
        let mut pairs: Vec<_> = oriented.collect();
        order::sort_by_key(&mut pairs, |&(forward, inverse)| {
            (by_convention(inverse) != Some((forward, inverse)), forward, inverse)
        });

        let mut inverse_of = vec![None; terms.len()];
        let mut paired = vec![false; terms.len()];
        for (forward, inverse) in pairs.into_iter().chain(conventional) {
            if forward != inverse && !paired[forward] && !paired[inverse] {
                (paired[forward], paired[inverse]) = (true, true);
                inverse_of[forward] = Some(inverse);
            }
        }
        for (at, term) in terms.iter().enumerate().filter(|&(at, _)| !paired[at] || inverse_of[at].is_some()) {
            let step = self.own_step(self.properties.len());
            let inverse = inverse_of[at].map(|other| terms[other].clone());
            self.own.insert(term.key(Kind::Property), Term::Property(step));
            self.own
                .extend(inverse.iter().map(|inverse| (inverse.key(Kind::Property), Term::Property(step.inverse()))));
            self.properties.push(Property::new(term.clone(), inverse));
        }
    }

    /// All implications between properties, and symmetry, which is one too.
    pub(super) fn property_axioms(&mut self) -> Vec<Axiom> {
        let source = self.source;
        let mut axioms = Vec::new();
        for (term, nodes) in self.described(Kind::Property) {
            let Term::Property(step) = term else { continue };
            let mut symmetric = source.has_type(&nodes, "owl:SymmetricProperty");
            for predicate in ["rdfs:subPropertyOf", "owl:equivalentProperty", "owl:inverseOf"] {
                for fact in source.about_any(&nodes, predicate) {
                    let blame = self.blame(term, fact.place);
                    let Some(other) = self.step_named(&fact.object, &blame) else { continue };
                    let other = if predicate == "owl:inverseOf" { other.inverse() } else { other };
                    symmetric |= other == step.inverse();
                    if other.property() != step.property() {
                        if predicate != "rdfs:subPropertyOf" {
                            axioms.push(Axiom { child: other, parent: step, blame: blame.clone() });
                        }
                        axioms.push(Axiom { child: step, parent: other, blame });
                    }
                }
            }
            for fact in source.about_any(&nodes, "meta:unsoundParent") {
                let blame = self.blame(term, fact.place);
                if let Some(parent) =
                    source.object(&fact.object, "meta:property").and_then(|node| self.step_named(node, &blame))
                {
                    self.mark_unsound(step, parent, self.prose(&[&fact.object], &["meta:reason"]));
                }
            }
            if let Some(own) = self.own_property(step) {
                own.symmetric |= symmetric;
            }
        }
        axioms
    }

    pub(super) fn relate_properties(&mut self, axioms: Vec<Axiom>) {
        let mut bridges = Bridges::new(self.base, self.properties.len());
        for (number, _) in self.properties.iter().enumerate().filter(|(_, property)| property.symmetric) {
            bridges.link(self.own_step(number), self.own_step(number).inverse());
        }
        for Axiom { child, parent, blame } in axioms {
            let inherited = [child, parent].iter().all(|step| step.property() < self.base.properties.len());
            if inherited {
                if !self.base.implies(child, parent) {
                    let cause = format!(
                        "an extension cannot put {} under {}, since neither is its own",
                        self.step_name(child),
                        self.step_name(parent)
                    );
                    self.flaw(&blame, cause, "the axiom is ignored");
                }
            } else if let Some(excess) = self.excess(child, parent) {
                let (child_name, parent_name) = (self.step_name(child), self.step_name(parent));
                let subject = if child_name == blame.term { "it" } else { &child_name };
                let cause = |subject| format!("{subject} is wider than its parent {parent_name}: {excess}");
                self.flaw(&blame, cause(subject), "the axiom is not used for reasoning");
                self.mark_unsound(child, parent, cause(&child_name) + ".");
            } else if let Err((low, high)) = bridges.try_link(child, parent) {
                let (low, high) = (self.step_name(low), self.step_name(high));
                let cause = format!(
                    "it would put {low} under {high}, and an extension cannot rearrange the properties that it extends"
                );
                self.flaw(&blame, cause, "the axiom is ignored");
            } else if let Some(own) = self.own_property(child) {
                push_new(&mut own.parents, seen_from(child, parent));
            } else if let Some(own) = self.own_property(parent) {
                push_new(&mut own.adopted, seen_from(parent, child));
            }
        }
    }

    /// How a sub-property's ends go beyond those of its parent.
    fn excess(&self, child: Step, parent: Step) -> Option<String> {
        [("domain", child, parent), ("range", child.inverse(), parent.inverse())].into_iter().find_map(
            |(side, child, parent)| {
                let (narrow, wide) = (self.start(child), self.start(parent));
                (!self.is_within(narrow, wide))
                    .then(|| format!("its {side} {} is not within {}", self.end_name(narrow), self.end_name(wide)))
            },
        )
    }

    fn mark_unsound(&mut self, child: Step, parent: Step, reason: String) {
        let parent = seen_from(child, parent);
        if let Some(own) = self.own_property(child)
            && own.unsound_parents.iter().all(|(other, _)| *other != parent)
        {
            own.unsound_parents.push((parent, reason));
        }
    }
}

/// Rows describe the forward direction, so what is said of an inverse is turned round.
fn seen_from(step: Step, other: Step) -> Step {
    if step.is_inverse() { other.inverse() } else { other }
}
