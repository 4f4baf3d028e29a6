//! Reads and checks the annotations that validation and repair work from.

use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{Kind, LiteralKind, Term};

use super::drafts::Blame;
use super::resolver::{Resolver, push_new};
use crate::source::Node;

impl<'a> Resolver<'a> {
    pub(super) fn read_annotations(&mut self) {
        let source = self.source;
        for (term, nodes) in
            [Kind::Class, Kind::Property].into_iter().flat_map(|kind| self.described(kind)).collect::<Vec<_>>()
        {
            for name in ["meta:textProperty", "meta:valueProperty", "meta:mayAlsoBe", "meta:notBefore"] {
                for fact in source.about_any(&nodes, name) {
                    let (blame, value) = (self.blame(term, fact.place), &fact.object);
                    let outcome = match (term, name) {
                        (Term::Property(step), "meta:notBefore") => self.not_before(step, value, &blame),
                        (Term::Property(_), _) | (_, "meta:notBefore") => {
                            Err("it is the wrong kind of term".to_owned())
                        }
                        (Term::Class(class), "meta:textProperty") => self.text_property(class, value, &blame),
                        (Term::Class(class), "meta:valueProperty") => self.value_property(class, value, &blame),
                        (Term::Class(class), _) => self.may_also_be(class, value, &blame),
                    };
                    if let Err(cause) = outcome {
                        self.flaw(&blame, cause, format!("{name} is ignored"));
                    }
                }
            }
        }
    }

    /// Repair states a string through this property, so it must fit the class.
    fn text_property(&mut self, class: ClassId, value: &'a Node, blame: &Blame) -> Result<(), String> {
        let Some(step) = self.step_named(value, blame) else { return Ok(()) };
        if !self.can_hold(step, class, LiteralKind::Text) {
            return Err(format!("{} cannot hold its text", self.step_name(step)));
        }
        if let Some(own) = self.own_class(class) {
            own.text_property = Some(step);
        }
        Ok(())
    }

    fn value_property(&mut self, class: ClassId, value: &'a Node, blame: &Blame) -> Result<(), String> {
        let Some(step) = self.step_named(value, blame) else { return Ok(()) };
        if !self.can_hold(step, class, LiteralKind::Number) && !self.can_hold(step, class, LiteralKind::Time) {
            return Err(format!("{} cannot hold its number or time", self.step_name(step)));
        }
        if let Some(own) = self.own_class(class) {
            own.value_property = Some(step);
        }
        Ok(())
    }

    fn can_hold(&self, step: Step, class: ClassId, kind: LiteralKind) -> bool {
        self.is_within(End::Class(class), self.start(step))
            && self.is_within(End::Literal(kind), self.start(step.inverse()))
    }

    fn may_also_be(&mut self, class: ClassId, value: &'a Node, blame: &Blame) -> Result<(), String> {
        let Some(other) = self.class_named(value, blame) else { return Ok(()) };
        if self.hierarchy.clash(class, other).is_some() {
            return Err(format!("it is disjoint with {}", self.class_name(other)));
        }
        push_new(&mut self.own_class(class).ok_or(NOT_OWN)?.may_also_be, other);
        Ok(())
    }

    fn not_before(&mut self, step: Step, value: &'a Node, blame: &Blame) -> Result<(), String> {
        let Some(other) = self.step_named(value, blame) else { return Ok(()) };
        let takes_no_time = |step: &Step| self.start(step.inverse()) != End::Literal(LiteralKind::Time);
        if let Some(step) = [step, other].into_iter().find(takes_no_time) {
            return Err(format!("the values of {} are not times", self.step_name(step)));
        }
        push_new(&mut self.own_property(step).ok_or(NOT_OWN)?.not_before, other);
        Ok(())
    }
}

const NOT_OWN: &str = "an extension cannot annotate a term of the ontology that it extends";
