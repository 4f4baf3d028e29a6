//! What resolving gives.

use std::collections::HashMap;

use frbroo_schema::tables::{ClassId, Step};
use frbroo_schema::{Index, Term};

use crate::naming;

/// A checked ontology, with what only the generator needs to know of it.
pub(crate) struct Model {
    pub index: &'static Index,
    /// The short Rust names of the ontology's own classes.
    pub aliases: HashMap<ClassId, String>,
    /// The description of each of the ontology's own vocabularies that has one.
    pub descriptions: HashMap<u16, String>,
    /// The lists of `meta:overview`.
    pub overview: Vec<Vec<Step>>,
}

impl Model {
    /// The module of a term's type, below that of its ontology; empty for the top.
    pub(crate) fn module_of(&self, term: Term) -> &'static str {
        let number = usize::from(self.index.names(term).vocabulary);
        let is_own_vocabulary = number + self.index.tables().vocabularies.len() >= self.index.vocabularies.len();
        let vocabulary = self.index.vocabularies.get(number).filter(|_| is_own_vocabulary == self.index.is_own(term));
        vocabulary.map_or("", |vocabulary| vocabulary.module)
    }

    /// The name of the trait that holds the methods of a step.
    pub(crate) fn trait_of(&self, step: Step) -> String {
        let (index, term) = (self.index, Term::Property(step));
        if index.link_class_of(step).is_some() {
            return naming::qualifier_methods(index.names(term).rust);
        }
        let class = Index::class_id(index.property(step).domain());
        let name = if index.is_own(term) {
            self.methods_trait(class)
        } else {
            naming::own_methods(index.class_row(class).names.rust)
        };
        if index.is_opt_in(term) && !index.is_opt_in(Term::Class(class)) { naming::later_methods(&name) } else { name }
    }

    /// The name of the trait that holds this ontology's methods for a class.
    pub(crate) fn methods_trait(&self, class: ClassId) -> String {
        let name = self.index.class_row(class).names.rust;
        if self.index.is_own(Term::Class(class)) {
            naming::own_methods(name)
        } else {
            naming::added_methods(self.index.ontology.name(), name)
        }
    }
}
