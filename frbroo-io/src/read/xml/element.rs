//! Rewrites a start tag with its entities expanded and its IRIs resolved and checked.

use super::entities::Entities;
use super::{LITERAL_MARK, malformed};
use crate::read::foreign::RDF_NAMESPACE;
use crate::read::problems::Problems;
use crate::read::{Setup, repair};
use crate::{ReadError, ReadErrorKind};
use oxiri::Iri;
use quick_xml::escape::escape;
use quick_xml::events::attributes::Attributes;
use std::collections::BTreeMap;
use std::rc::Rc;

/// quick-xml takes quadratic time in both.
const MOST_ATTRIBUTES_OR_NAMESPACES: usize = 1024;

/// What an element may hold.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum Content {
    #[default]
    Nodes,
    Properties,
    /// Text or one node.
    Value,
    XmlLiteral,
}

/// What an element hands down to its children.
#[derive(Clone, Default)]
pub(super) struct Frame {
    pub content: Content,
    base: Option<Rc<Iri<String>>>,
    namespace_count: usize,
    // The sizes of what oxrdfxml copies for each child.
    subject_size: usize,
    language_size: usize,
    longest_namespace: usize,
    all_namespaces: usize,
}

pub(super) struct Scope<'a> {
    pub setup: Setup<'a>,
    pub entities: Entities,
    pub problems: Problems,
    /// The first declaration of each prefix.
    pub prefixes: BTreeMap<String, String>,
    /// The prefixes in force, innermost last, and whether each is RDF's.
    namespaces: Vec<(String, bool)>,
}

impl<'a> Scope<'a> {
    pub fn new(setup: Setup<'a>) -> Self {
        let entities = Entities::new(setup.options.limits);
        Self { setup, entities, problems: Problems::default(), prefixes: BTreeMap::new(), namespaces: Vec::new() }
    }

    pub fn document_frame(&self) -> Frame {
        Frame { base: self.setup.base.cloned().map(Rc::new), ..Frame::default() }
    }

    /// Fails in strict reading, and lists the problem in lenient reading.
    pub fn tolerate(&mut self, message: &str, line: u64) -> Result<(), ReadError> {
        if !self.setup.options.lenient {
            return Err(malformed(message));
        }
        self.problems.add(Some(line), message);
        Ok(())
    }

    pub fn expand(&mut self, text: &str, output: &mut String, line: u64) -> Result<(), ReadError> {
        self.entities.expand(text, output)?;
        match self.entities.unresolved.take() {
            Some(cause) => self.tolerate(&format!("{cause}; lenient reading keeps it as text"), line),
            None => Ok(()),
        }
    }

    pub fn open(
        &mut self,
        name: &str,
        attributes: &str,
        parent: &Frame,
        line: u64,
        output: &mut String,
    ) -> Result<Frame, ReadError> {
        let mut attributes = self.read_attributes(attributes, line)?;
        let mut frame = parent.clone();
        self.namespaces.truncate(parent.namespace_count);
        if parent.content != Content::XmlLiteral {
            self.declare(&mut attributes, &mut frame, line)?;
            frame.content = match parent.content {
                Content::Properties => Content::Value,
                _ if self.rdf_name(name) == Some("RDF") => Content::Nodes,
                _ => Content::Properties,
            };
            for (key, value) in &mut attributes {
                self.interpret(key, value, parent.content == Content::Properties, &mut frame, line)?;
            }
        }
        let base = frame.base.as_ref().map_or(0, |base| base.len());
        // oxrdfxml copies every namespace into an XML literal's outer elements.
        let namespace =
            if parent.content == Content::XmlLiteral { frame.all_namespaces } else { frame.longest_namespace };
        let inherited = parent.subject_size.max(frame.subject_size) + base + frame.language_size + namespace;
        self.entities.spend(inherited.saturating_mul(attributes.len() + 1))?;

        output.extend(["<", name]);
        for (key, value) in &attributes {
            output.extend([" ", key, "=\"", &escape(value), "\""]);
        }
        output.push('>');
        if frame.content == Content::XmlLiteral && parent.content != Content::XmlLiteral {
            output.push(LITERAL_MARK);
        }
        Ok(frame)
    }

    fn read_attributes<'t>(&mut self, source: &'t str, line: u64) -> Result<Vec<(&'t str, String)>, ReadError> {
        let (mut attributes, mut size) = (Vec::new(), 0);
        for attribute in Attributes::new(source, 0) {
            let attribute = attribute.map_err(|error| {
                let error = error.to_string();
                let cause = error.split_once(": ").map_or(&*error, |(_position, cause)| cause);
                malformed(&format!(
                    "the tag's attributes are malformed: {}",
                    cause.split(", previous").next().unwrap_or(cause)
                ))
            })?;
            let key = str::from_utf8(attribute.key.into_inner()).unwrap_or_default();
            if key.contains(['"', '\'']) {
                return Err(malformed(&format!("`{key}` is not an attribute's name")));
            }
            let mut value = String::new();
            self.expand(&String::from_utf8_lossy(&attribute.value).replace(['\t', '\n'], " "), &mut value, line)?;
            size += value.len();
            self.setup.options.limits.check_token(size)?;
            attributes.push((key, value));
            check_count(attributes.len())?;
        }
        Ok(attributes)
    }

    /// Takes in the attributes on which the meaning of the others depends.
    fn declare(&mut self, attributes: &mut [(&str, String)], frame: &mut Frame, line: u64) -> Result<(), ReadError> {
        for (key, value) in attributes {
            if let Some(prefix) = key.strip_prefix("xmlns:").or((*key == "xmlns").then_some("")) {
                self.namespaces.push((prefix.to_owned(), value == RDF_NAMESPACE));
                self.prefixes.entry(prefix.to_owned()).or_insert_with(|| value.clone());
                frame.longest_namespace = frame.longest_namespace.max(value.len());
                frame.all_namespaces += key.len() + value.len();
            } else if *key == "xml:base" {
                self.resolve(value, frame, line)?;
                frame.base = Some(Rc::new(Iri::parse_unchecked(value.clone())));
            } else if *key == "xml:lang" && !value.is_empty() {
                frame.language_size = value.len();
                if let Some(flaw) = repair::language_flaw(value) {
                    self.tolerate(&flaw.message(), line)?;
                    value.clear();
                }
            }
        }
        frame.namespace_count = self.namespaces.len();
        check_count(frame.namespace_count)
    }

    fn interpret(
        &mut self,
        key: &str,
        value: &mut String,
        is_property: bool,
        frame: &mut Frame,
        line: u64,
    ) -> Result<(), ReadError> {
        match (self.rdf_name(key).filter(|_| key.contains(':')), is_property) {
            (Some("about"), false) => {
                self.resolve(value, frame, line)?;
                frame.subject_size = value.len();
            }
            (Some("ID" | "nodeID"), _) => frame.subject_size = value.len(),
            (Some("resource" | "datatype"), true) => {
                self.resolve(value, frame, line)?;
                frame.subject_size = frame.subject_size.max(value.len());
            }
            (Some("parseType"), true) => {
                frame.content = match value.as_str() {
                    "Resource" => Content::Properties,
                    "Collection" => Content::Nodes,
                    // RDF/XML reads an unknown type as a literal, and oxrdfxml drops the statement.
                    _ => {
                        "Literal".clone_into(value);
                        Content::XmlLiteral
                    }
                }
            }
            (Some("about"), true) | (Some("resource" | "datatype" | "parseType"), false) => {
                let role = if is_property { "property" } else { "node" };
                self.problems
                    .add(Some(line), &format!("{key}=\"{value}\" means nothing on a {role} element, and is ignored"));
            }
            _ => {}
        }
        Ok(())
    }

    fn resolve(&mut self, value: &mut String, frame: &Frame, line: u64) -> Result<(), ReadError> {
        let base = frame.base.as_deref();
        let mut flaws = Vec::new();
        let resolved = base.and_then(|base| base.resolve(value).ok()).map(Iri::into_inner);
        let resolved = resolved.or_else(|| repair::iri(std::mem::take(value), base, &mut flaws));
        let message = flaws.pop().map(|flaw| flaw.message());
        *value = resolved.ok_or_else(|| malformed(message.as_deref().unwrap_or_default()))?;
        message.map_or(Ok(()), |message| self.tolerate(&message, line))
    }

    /// The local part of a name that is in RDF's namespace.
    fn rdf_name<'n>(&self, name: &'n str) -> Option<&'n str> {
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        self.namespaces.iter().rfind(|(declared, _)| declared == prefix)?.1.then_some(local)
    }
}

fn check_count(count: usize) -> Result<(), ReadError> {
    if count <= MOST_ATTRIBUTES_OR_NAMESPACES {
        return Ok(());
    }
    let message = format!("an element has more than {MOST_ATTRIBUTES_OR_NAMESPACES} attributes or namespaces");
    Err(ReadError::new(ReadErrorKind::Limit, &message))
}
