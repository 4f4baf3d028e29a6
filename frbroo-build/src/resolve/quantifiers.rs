//! Reads how many values a property has, from annotations, characteristics and restrictions.

use frbroo_schema::tables::{End, Step, quantifier};
use frbroo_schema::{Kind, Term};

use super::drafts::Blame;
use super::resolver::Resolver;
use crate::source::Node;

type Bounds = (u32, Option<u32>);

impl Resolver<'_> {
    pub(super) fn read_quantifiers(&mut self) {
        let source = self.source;
        for (term, nodes) in self.described(Kind::Property) {
            let (Term::Property(step), Some(declared)) = (term, self.declared(term)) else { continue };
            let blame = declared.blame();
            for (step, annotation, characteristic) in [
                (step, "meta:perSubject", "owl:FunctionalProperty"),
                (step.inverse(), "meta:perObject", "owl:InverseFunctionalProperty"),
            ] {
                for fact in source.about_any(&nodes, annotation) {
                    let blame = self.blame(term, fact.place);
                    match parse_bounds(fact.object.text()) {
                        Some(bounds) => self.narrow(step, bounds, &blame),
                        None => self.flaw(
                            &blame,
                            format!("{annotation} must be bounds such as 0..n or 1..1"),
                            "it is ignored",
                        ),
                    }
                }
                if source.has_type(&nodes, characteristic) {
                    self.narrow(step, (0, Some(1)), &blame);
                }
            }
        }
        for (term, nodes) in self.described(Kind::Class) {
            let Term::Class(class) = term else { continue };
            for fact in
                ["rdfs:subClassOf", "owl:equivalentClass"].iter().flat_map(|axiom| source.about_any(&nodes, axiom))
            {
                let parts = source.object(&fact.object, "owl:intersectionOf").and_then(|list| source.list(list));
                for restriction in parts.unwrap_or_else(|| vec![&fact.object]) {
                    self.read_restriction(End::Class(class), restriction, &self.blame(term, fact.place));
                }
            }
        }
    }

    /// A restriction is a quantifier where it covers the property's whole domain and range.
    fn read_restriction(&mut self, class: End, restriction: &Node, blame: &Blame) -> Option<()> {
        let source = self.source;
        let step = self.step_named(source.object(restriction, "owl:onProperty")?, blame)?;
        self.is_within(self.start(step), class).then_some(())?;
        let counts_every_value = source.object(restriction, "owl:onClass").is_none_or(|counted| {
            matches!(self.lookup(counted.text(), Kind::Class), Some(Term::Class(counted)) if self.is_within(self.start(step.inverse()), End::Class(counted)))
        });
        let number = |predicates: &[&'static str]| {
            predicates.iter().find_map(|predicate| source.text(restriction, predicate).trim().parse().ok())
        };
        let exact = number(&["owl:cardinality", "owl:qualifiedCardinality"]);
        let some = source.object(restriction, "owl:someValuesFrom").map(|_| 1);
        let min = exact.or(number(&["owl:minCardinality", "owl:minQualifiedCardinality"])).or(some);
        let max =
            exact.or(number(&["owl:maxCardinality", "owl:maxQualifiedCardinality"])).filter(|_| counts_every_value);
        if min.is_some() || max.is_some() {
            self.narrow(step, (min.unwrap_or(0), max), blame);
        }
        Some(())
    }

    fn narrow(&mut self, step: Step, (min, max): Bounds, blame: &Blame) {
        let Some(property) = self.own_property(step) else { return };
        let slot = &mut property.quantifiers[usize::from(step.is_inverse())];
        let known = slot.unwrap_or_default();
        let (min, max) = (min.max(known.min()), max.into_iter().chain(known.max()).min());
        if max.is_some_and(|max| max < min) {
            self.flaw(
                blame,
                format!("{} must have more values than it may have", self.step_name(step)),
                "this bound is ignored",
            );
        } else {
            *slot = Some(quantifier(min, max));
        }
    }
}

fn parse_bounds(text: &str) -> Option<Bounds> {
    let (min, max) = text.split_once("..")?;
    Some((min.parse().ok()?, if max == "n" { None } else { Some(max.parse().ok()?) }))
}
