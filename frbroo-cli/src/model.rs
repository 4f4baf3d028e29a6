//! The two models that the command knows.

use std::fmt;

use frbroo_types::{ClassInfo, Ontology};

// A doc comment on a variant would make clap spread every command's help over twice the lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Model {
    Frbroo,
    Lrmoo,
}

impl Model {
    /// The one that an ontology is or extends.
    pub fn of(ontology: &'static Ontology) -> Option<Self> {
        let first = ontology.classes().next();
        [Self::Frbroo, Self::Lrmoo].into_iter().find(|model| model.ontology().classes().next() == first)
    }

    pub fn ontology(self) -> &'static Ontology {
        match self {
            Self::Frbroo => &frbroo_types::ONTOLOGY,
            Self::Lrmoo => &lrmoo_types::ONTOLOGY,
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::Frbroo => Self::Lrmoo,
            Self::Lrmoo => Self::Frbroo,
        }
    }

    /// Whether an ontology that was loaded on the other model refers to classes of this one, and does not define them.
    pub fn is_missed_by(self, ontology: &'static Ontology) -> bool {
        let is_stub = |class: ClassInfo| class.parents().next().is_none() && class.description().is_none();
        let is_ours = |class: ClassInfo| self.ontology().class(class.iri()).is_some_and(|it| it.id().starts_with('F'));
        ontology.classes().any(|class| is_stub(class) && is_ours(class))
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Frbroo => "FRBRoo 2.4",
            Self::Lrmoo => "LRMoo 1.1.1",
        })
    }
}
