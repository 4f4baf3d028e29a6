//! An ontology's terms, by every name that they go by.

use std::collections::HashMap;
use std::sync::OnceLock;

use crate::likeness::Names;
use crate::names::{name_key, without_direction_suffix};
use crate::{Kind, Term};

#[derive(Default)]
pub(crate) struct Dictionary {
    pub exact: HashMap<(Kind, &'static str), Term>,
    pub namespaces: HashMap<String, u16>,
    /// `None` where two terms share a key, which then names neither.
    pub loose: HashMap<(Kind, u16, String), Option<Term>>,
    /// Made when the first name is not understood.
    pub names: OnceLock<Names>,
}

impl Dictionary {
    pub fn named(&self, kind: Kind, vocabulary: u16, name: &str) -> Option<Term> {
        let key = name_key(name);
        let modern = without_direction_suffix(&key).filter(|_| kind == Kind::Property);
        let find = |key| self.loose.get(&(kind, vocabulary, key)).copied().flatten();
        find(key).or_else(|| find(modern?))
    }
}
