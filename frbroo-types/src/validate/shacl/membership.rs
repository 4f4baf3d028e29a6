//! Shapes that hold for the members of a class, with no reasoner to ask.

use frbroo_schema::Term as OntologyTerm;
use frbroo_schema::tables::{ClassForm, ClassId, ENTITY, End, Step};
use oxrdf::vocab::rdf;
use oxrdf::{NamedNode, Term};

use super::builder::{Builder, Parameter, count};
use crate::graph::VACUOUS_CLASSES;
use crate::lists::{IntoVec, PushAll};

impl Builder {
    fn one_of_the_classes_under(&mut self, class: ClassId) -> Term {
        self.shared(format!("under.{}", self.short_name(OntologyTerm::Class(class))), &|this| {
            let index = this.index;
            let is_under = |&other: &ClassId| index.is_listed(other) && index.is_a.get(other, class);
            let classes =
                index.class_ids().filter(is_under).map(|other| this.iri(OntologyTerm::Class(other))).into_vec();
            vec![("in", this.list(classes))]
        })
    }

    fn declares_one_under(&mut self, class: ClassId) -> Term {
        self.shared(format!("declares.{}", self.short_name(OntologyTerm::Class(class))), &|this| {
            let classes = this.one_of_the_classes_under(class);
            let parameters =
                [("path", rdf::TYPE.into()), ("qualifiedValueShape", classes), ("qualifiedMinCount", count(1))];
            vec![("property", this.blank(&parameters))]
        })
    }

    /// The ways to be declared a member: by a subclass, or by every part of an intersection.
    fn declarations(&mut self, class: ClassId) -> Vec<Term> {
        let index = self.index;
        let mut ways = vec![self.declares_one_under(class)];
        for other in index.class_ids().filter(|&other| index.is_a.get(other, class)) {
            let row = index.class_row(other);
            if row.form == ClassForm::Intersection && !row.members.iter().any(|&part| index.is_a.get(part, class)) {
                let parts = row.members.iter().map(|&part| self.declares_one_under(part)).into_vec();
                ways.push(self.combined("and", parts));
            }
        }
        ways
    }

    /// Holds for a member of the class, and for whatever has no class or one that is not known.
    pub(super) fn may_be(&mut self, class: ClassId) -> Term {
        self.shared(format!("may-be.{}", self.short_name(OntologyTerm::Class(class))), &|this| {
            let unknown = this.shared("class-unknown".to_owned(), &|this| {
                let vacuous =
                    this.combined("in", VACUOUS_CLASSES.map(|iri| NamedNode::new_unchecked(iri).into()).into());
                let known = this.one_of_the_classes_under(ENTITY);
                let understood = this.list(vec![known, vacuous]);
                let both = vec![
                    this.declares_one_under(ENTITY),
                    this.blank(&[("path", rdf::TYPE.into()), ("or", understood)]),
                ];
                vec![("not", this.combined("and", both))]
            });
            let mut ways = this.declarations(class);
            ways.push(unknown);
            vec![("or", this.list(ways))]
        })
    }

    /// Holds for what has no declared class and meets a constraint. It is one shape, since pySHACL follows only 15 deep.
    pub(super) fn undeclared_with(&mut self, constraint: Parameter) -> Term {
        let declared = self.declares_one_under(ENTITY);
        self.blank(&[("not", declared), constraint])
    }

    /// The targets that find what has a class from its properties, and the ways to have it by those or by declaration.
    pub(super) fn members_by_statements(&mut self, class: ClassId) -> (Vec<Parameter>, Vec<Term>) {
        let index = self.index;
        let implies_it = |&step: &Step| matches!(index.start(step), End::Class(start) if index.is_a.get(start, class));
        let steps = index.steps().filter(implies_it).into_vec();
        let (mut targets, mut ways) = (Vec::new(), self.declarations(class));
        if !steps.is_empty() {
            let (users, path) = self.edges(&steps);
            let uses_one = self.blank(&[("path", path), ("minCount", count(1))]);
            targets.push_all(users);
            ways.push(self.undeclared_with(("property", uses_one)));
        }
        (targets, ways)
    }
}
