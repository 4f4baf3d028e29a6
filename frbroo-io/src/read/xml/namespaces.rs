//! The namespaces in force. quick-xml's take quadratic time, and some files declare thousands.

use crate::ReadError;
use crate::xml_name::XML_NAMESPACE;
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Namespaces {
    /// The IRIs of each prefix, innermost last. The default namespace has the empty prefix.
    by_prefix: HashMap<String, Vec<String>>,
    declared: Vec<String>,
}

impl Namespaces {
    pub fn declare(&mut self, prefix: &str, iri: &str) {
        self.by_prefix.entry(prefix.to_owned()).or_default().push(iri.to_owned());
        self.declared.push(prefix.to_owned());
    }

    pub fn count(&self) -> usize {
        self.declared.len()
    }

    /// Undoes all but the first declarations.
    pub fn truncate(&mut self, count: usize) {
        for prefix in self.declared.drain(count.min(self.declared.len())..) {
            self.by_prefix.get_mut(&prefix).and_then(Vec::pop);
        }
    }

    /// The prefix's IRI, which is empty if it has none.
    pub fn get(&self, prefix: &str) -> &str {
        match prefix {
            "xml" => XML_NAMESPACE,
            _ => self.by_prefix.get(prefix).and_then(|iris| iris.last()).map_or("", String::as_str),
        }
    }

    pub fn element<'a>(&'a self, name: &'a str) -> Result<Name<'a>, ReadError> {
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        let namespace = self.get(prefix);
        if namespace.is_empty() && !prefix.is_empty() {
            return Err(ReadError::syntax(&format!("the prefix of `{name}` is not declared")));
        }
        Ok(Name { prefix, namespace, local })
    }

    /// The default namespace does not apply to attributes.
    pub fn attribute<'a>(&'a self, name: &'a str) -> Result<Name<'a>, ReadError> {
        if name.contains(':') { self.element(name) } else { Ok(Name { prefix: "", namespace: "", local: name }) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Name<'a> {
    pub prefix: &'a str,
    pub namespace: &'a str,
    pub local: &'a str,
}

/// The prefix that an attribute declares, if it declares one.
pub(super) fn declared_prefix(attribute: &str) -> Option<&str> {
    attribute.strip_prefix("xmlns:").or((attribute == "xmlns").then_some(""))
}
