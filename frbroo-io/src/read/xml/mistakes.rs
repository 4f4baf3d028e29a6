//! Mistakes in RDF/XML that lenient reading can mend.

use crate::ReadError;
use crate::read::problems::Problems;
use oxiri::Iri;
use std::collections::{HashMap, HashSet};

pub(super) struct Mistakes {
    is_lenient: bool,
    pub line: u64,
    pub problems: Problems,
    /// Each `rdf:ID` so far, by the base IRI that it is a fragment of.
    ids: HashMap<String, HashSet<Box<str>>>,
}

impl Mistakes {
    pub fn new(is_lenient: bool) -> Self {
        Self { is_lenient, line: 1, problems: Problems::default(), ids: HashMap::new() }
    }

    /// Fails in strict reading, and lists the problem in lenient reading.
    pub fn tolerate(&mut self, message: &str) -> Result<(), ReadError> {
        if !self.is_lenient {
            return Err(ReadError::syntax(message));
        }
        self.problems.add(Some(self.line), message);
        Ok(())
    }

    pub fn claim_id(&mut self, id: &str, base: Option<&Iri<String>>) -> Result<(), ReadError> {
        let document = base.and_then(|base| base.split('#').next()).unwrap_or_default();
        if self.ids.entry(document.to_owned()).or_default().insert(id.into()) {
            return Ok(());
        }
        self.tolerate(&format!(
            "rdf:ID=\"{id}\" is used a second time; to say more of one resource, write rdf:about=\"#{id}\"; \
             lenient reading takes both for one resource"
        ))
    }
}
