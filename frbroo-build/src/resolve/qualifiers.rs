//! Reads which properties describe the links of another, and how a node for a link reaches its ends.

use frbroo_schema::tables::{ClassForm, ClassId, End, LinkEnds, Step};
use frbroo_schema::{Kind, Term};

use super::drafts::Blame;
use super::resolver::Resolver;
use crate::source::Node;

const ENDS: [&str; 3] = ["meta:subjectLink", "meta:valueLink", "meta:literalLink"];

impl<'a> Resolver<'a> {
    pub(super) fn read_qualifiers(&mut self) {
        let source = self.source;
        for (term, nodes) in self.described(Kind::Class) {
            let facts = ENDS.map(|name| source.about_any(&nodes, name).first().copied());
            let (Term::Class(class), Some(first)) = (term, facts.iter().flatten().next()) else { continue };
            let blame = self.blame(term, first.place);
            let steps = facts.map(|fact| self.step_named(&fact?.object, &blame));
            if let Err(cause) = self.set_link_ends(class, steps) {
                self.flaw(&blame, cause, "they are ignored");
            }
        }
        for (term, nodes) in self.described(Kind::Property) {
            let Term::Property(step) = term else { continue };
            for fact in source.about_any(&nodes, "meta:qualifies") {
                let blame = self.blame(term, fact.place);
                if let Err(cause) = self.qualify(step, &fact.object, &blame) {
                    self.flaw(&blame, cause, "it is taken as an ordinary property");
                }
            }
        }
    }

    fn set_link_ends(&mut self, class: ClassId, steps: [Option<Step>; 3]) -> Result<(), String> {
        let [Some(subject), Some(value), Some(literal)] = steps else {
            return Err(format!("it needs all of {}", ENDS.join(", ")));
        };
        for (step, takes_entities) in [(subject, true), (value, true), (literal, false)] {
            let leads_to_entities = self.start(step.inverse()).class().is_some();
            if !self.is_within(End::Class(class), self.start(step)) || leads_to_entities != takes_entities {
                return Err(format!("{} cannot lead from it to that end of a link", self.step_name(step)));
            }
        }
        let own =
            self.own_class(class).ok_or("an extension cannot give link properties to a class that is not its own")?;
        own.link_ends = Some(LinkEnds { subject, value, literal });
        Ok(())
    }

    fn has_link_ends(&self, class: ClassId) -> bool {
        match usize::from(class).checked_sub(self.base.classes.len()) {
            Some(number) => self.classes[number].link_ends.is_some(),
            None => self.base.class_row(class).link_ends.is_some(),
        }
    }

    /// Each class of nodes with the property that they stand for, as far as that is known yet.
    fn link_classes_so_far(&self) -> impl Iterator<Item = (ClassId, Step)> {
        let own = self.properties.iter().filter_map(|property| Some((property.domain, property.qualifies?)));
        self.base.link_classes.iter().map(|it| (it.class, it.step)).chain(own)
    }

    fn qualify(&mut self, step: Step, value: &'a Node, blame: &Blame) -> Result<(), String> {
        let qualified = self.step_named(value, blame).ok_or("the property that it qualifies is not known")?;
        let own = self.own_property(step).filter(|_| !step.is_inverse());
        let own = own.ok_or("only the forward direction of a property of this ontology can be a qualifier")?;
        if own.qualifies.is_some() {
            return Err("it qualifies another property already".to_owned());
        }
        let class = own.domain;
        let is_qualifier = qualified.property() == step.property()
            || self.declared(Term::Property(qualified)).map_or_else(
                || qualified.property() < self.base.properties.len() && self.base.link_class_of(qualified).is_some(),
                |declared| !self.source.about_any(&declared.nodes, "meta:qualifies").is_empty(),
            );
        if is_qualifier || value.iri().is_none() || self.start(qualified.inverse()) == End::Anything {
            return Err("what it qualifies must have a name and a range, and be no qualifier itself".to_owned());
        }
        if let Some((_, other)) = self.link_classes_so_far().find(|&(other, of)| {
            of != qualified && self.hierarchy.is_a(class, other) && self.hierarchy.is_a(other, class)
        }) {
            return Err(format!("its domain {} stands for {} already", self.class_name(class), self.step_name(other)));
        }
        self.make_link_class(class, qualified)?;
        if let Some(own) = self.own_property(step) {
            own.qualifies = Some(qualified);
        }
        Ok(())
    }

    /// A class that has no way to the ends of a link is put under the first that has.
    fn make_link_class(&mut self, class: ClassId, qualified: Step) -> Result<(), String> {
        if self.link_classes_so_far().any(|known| known == (class, qualified)) {
            return Ok(());
        }
        let is_an_end = [qualified, qualified.inverse()].iter().any(|&end| self.start(end) == End::Class(class));
        let is_own_and_named = self.own_class(class).is_some_and(|own| own.form == ClassForm::Named);
        if is_an_end
            || !is_own_and_named
            || self.hierarchy.above(class).iter().any(|&it| self.has_link_ends(it) && self.hierarchy.is_a(it, class))
        {
            return Err("its domain must be a class of its own, for the nodes that stand for the links".to_owned());
        }
        if self.hierarchy.above(class).into_iter().any(|above| self.has_link_ends(above)) {
            return Ok(());
        }
        let root = (0..self.own_class_ids().end).find(|&other| self.has_link_ends(other));
        let root = root.ok_or("no class has a meta:subjectLink, by which a node reaches the subject of its link")?;
        if self.hierarchy.clash(class, root).is_some() || self.hierarchy.is_a(root, class) {
            return Err(format!("its domain cannot be put under {}", self.class_name(root)));
        }
        self.link_classes(class, root);
        Ok(())
    }
}
