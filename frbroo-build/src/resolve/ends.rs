//! Settles each property's domain and range.

use frbroo_schema::tables::{ENTITY, End, Step};
use frbroo_schema::{LiteralKind, Term, order};

use super::drafts::Blame;
use super::hierarchy::heights;
use super::properties::Axiom;
use super::resolver::Resolver;
use crate::source::{Fact, Node};

impl<'a> Resolver<'a> {
    pub(super) fn settle_ends(&mut self, axioms: &[Axiom]) {
        let count = self.base.properties.len() + self.properties.len();
        let mut parents = vec![Vec::new(); count];
        for axiom in axioms {
            parents[axiom.child.property()].push(if axiom.child.is_inverse() {
                axiom.parent.inverse()
            } else {
                axiom.parent
            });
        }
        let heights =
            heights(count, axioms.iter().map(|axiom| (axiom.child.property() as u16, axiom.parent.property() as u16)));
        let mut waiting: Vec<_> = (0..self.properties.len()).map(|number| (number, self.stated_ends(number))).collect();
        // Parents first, and among equivalent properties those that state their ends.
        order::sort_by_key(&mut waiting, |(number, ends)| {
            (heights[self.own_step(*number).property()], ends.iter().filter(|end| end.is_none()).count())
        });
        for (number, stated) in waiting {
            self.settle(number, stated, &parents[self.own_step(number).property()]);
        }
        self.check_restated_ends();
        self.place_unnamed_classes();
    }

    /// The domain and range that the property or its inverse states.
    fn stated_ends(&mut self, number: usize) -> [Option<End>; 2] {
        let (forward, inverse) = (self.properties[number].forward.clone(), self.properties[number].inverse.clone());
        let mut ends = [("rdfs:domain", "rdfs:range"), ("rdfs:range", "rdfs:domain")].map(|(side, mirrored)| {
            let own = self.stated_end(&forward.nodes, side, &forward.name);
            let mirror = inverse.as_ref().and_then(|inverse| self.stated_end(&inverse.nodes, mirrored, &inverse.name));
            if let (Some((own, _)), Some((mirror, blame))) = (&own, &mirror)
                && !self.is_same(*own, *mirror)
            {
                let cause = format!(
                    "inverses disagree: its {} is {}, but the {} of {} is {}",
                    &mirrored[5..],
                    self.end_name(*mirror),
                    &side[5..],
                    forward.name,
                    self.end_name(*own)
                );
                self.flaw(blame, cause, format!("{} is used", self.end_name(*own)));
            }
            own.or(mirror).map(|(end, _)| end)
        });
        for fact in self.source.about_any(&forward.nodes, "meta:literalKind") {
            let kinds = [LiteralKind::Text, LiteralKind::Number, LiteralKind::Time];
            match kinds.into_iter().find(|kind| kind.to_string() == fact.object.text()) {
                Some(kind) => ends[1] = Some(End::Literal(kind)),
                None => self.flaw(
                    &Blame { place: fact.place, ..forward.blame() },
                    "meta:literalKind must be text, number or time",
                    "it is ignored",
                ),
            }
        }
        ends
    }

    fn stated_end(&mut self, nodes: &[&'a Node], side: &'static str, name: &str) -> Option<(End, Blame)> {
        let facts = self.source.about_any(nodes, side);
        let blame = Blame { place: facts.first()?.place, term: name.to_owned() };
        let holds_data = side == "rdfs:range" && self.source.has_type(nodes, "owl:DatatypeProperty");
        let read = |fact: &&'a Fact| {
            self.expression(&fact.object, holds_data, &Blame { place: fact.place, ..blame.clone() }, 0)
        };
        let ends: Vec<_> = facts.iter().filter_map(read).collect();
        Some((self.all_of(&ends, &blame)?, blame))
    }

    fn settle(&mut self, number: usize, [mut domain, mut range]: [Option<End>; 2], parents: &[Step]) {
        let property = &self.properties[number];
        let (nodes, blame) = (property.forward.nodes.clone(), property.forward.blame());
        let two_way = property.inverse.is_some() || property.symmetric;
        if property.symmetric {
            (domain, range) = (domain.or(range), range.or(domain));
        }
        let inherited = |this: &mut Self, turn: fn(Step) -> Step| {
            let ends: Vec<_> =
                parents.iter().map(|&parent| this.start(turn(parent))).filter(|&end| end != End::Anything).collect();
            this.all_of(&ends, &blame)
        };
        let domain = match domain.or_else(|| inherited(self, |step| step)) {
            Some(End::Class(class)) => class,
            Some(End::Literal(_)) => {
                self.flaw(&blame, "its domain is a datatype, and a literal cannot be a subject", "any entity may be");
                ENTITY
            }
            Some(End::Anything) | None => ENTITY,
        };

        let [links, holds_data] =
            ["owl:ObjectProperty", "owl:DatatypeProperty"].map(|class| self.source.has_type(&nodes, class));
        let range = match range.or_else(|| inherited(self, Step::inverse)).unwrap_or(End::Anything) {
            End::Anything if holds_data && !links => End::Literal(LiteralKind::Any),
            End::Anything if (links && !holds_data) || two_way => End::Class(ENTITY),
            end => end,
        };
        let is_literal = matches!(range, End::Literal(_));
        let remedy = format!("its range is {}", self.end_name(range));
        if links && holds_data {
            self.flaw(&blame, "it is declared as both an object property and a datatype property", remedy);
        } else if (links && is_literal) || (holds_data && !is_literal) {
            let declared =
                if links { "an object property but holds literals" } else { "a datatype property but holds entities" };
            self.flaw(&blame, format!("it is declared as {declared}"), remedy);
        }
        if self.properties[number].symmetric && !self.is_same(End::Class(domain), range) {
            self.flaw(&blame, "it is symmetric, but its domain and range differ", "it is not taken as symmetric");
            self.properties[number].symmetric = false;
        }
        if let Some(inverse) = self.properties[number].inverse.take_if(|_| is_literal) {
            self.flaw(
                &inverse.blame(),
                format!("it is the inverse of {}, which holds literals", blame.term),
                "it is left out",
            );
        }
        (self.properties[number].domain, self.properties[number].range) = (domain, range);
    }

    fn check_restated_ends(&mut self) {
        for (term, node) in self.restated.clone() {
            let Term::Property(step) = term else { continue };
            for (side, known) in [("rdfs:domain", self.base.start(step)), ("rdfs:range", self.base.end(step))] {
                let Some((stated, blame)) = self.stated_end(&[node], side, &self.name(term)) else { continue };
                if !self.is_within(known, stated)
                    || !(self.is_within(stated, known) || matches!(stated, End::Literal(_)))
                {
                    let cause = format!(
                        "its {} is given as {}, and an extension cannot change it",
                        &side[5..],
                        self.end_name(stated)
                    );
                    self.flaw(&blame, cause, format!("it stays {}", self.end_name(known)));
                }
            }
        }
    }

    /// What stands where a step starts.
    pub(super) fn start(&self, step: Step) -> End {
        match step.property().checked_sub(self.base.properties.len()) {
            Some(number) if step.is_inverse() => self.properties[number].range,
            Some(number) => End::Class(self.properties[number].domain),
            None => self.base.start(step),
        }
    }

    pub(super) fn is_within(&self, narrow: End, wide: End) -> bool {
        match (narrow, wide) {
            (End::Class(narrow), End::Class(wide)) => self.hierarchy.is_a(narrow, wide),
            // Every literal has a text, so a getter for text can give any of them.
            (_, End::Anything) | (End::Literal(_), End::Literal(LiteralKind::Any)) => true,
            (End::Literal(narrow), End::Literal(wide)) => narrow == wide || wide == LiteralKind::Text,
            _ => false,
        }
    }

    fn is_same(&self, a: End, b: End) -> bool {
        self.is_within(a, b) && self.is_within(b, a)
    }

    pub(super) fn end_name(&self, end: End) -> String {
        match end {
            End::Class(ENTITY) => "any entity".to_owned(),
            End::Class(class) => self.class_name(class),
            End::Literal(kind) => kind.to_string(),
            End::Anything => "anything".to_owned(),
        }
    }
}
