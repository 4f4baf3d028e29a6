//! A node or property element, with its IRIs resolved and checked, in the plain form that oxrdfxml reads rightly.

use super::mistakes::Mistakes;
use super::namespaces::{Name, Namespaces};
use crate::read::{dots, repair};
use crate::xml_name::{XML_NAMESPACE, is_name};
use crate::{RDF_NAMESPACE, ReadError, blank_label};
use oxiri::Iri;
use oxrdf::vocab::rdf;
use quick_xml::escape::escape;
use std::rc::Rc;

pub(super) const MARKUP_ADVICE: &str =
    "; for markup in a text, give the property rdf:parseType=\"Literal\", or escape each `<` as `&lt;`";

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
    pub base: Option<Rc<Iri<String>>>,
    pub namespace_count: usize,
    pub literal_namespace_count: usize,
    pub subject_size: usize,
    pub language_size: usize,
}

impl Frame {
    /// How much oxrdfxml copies for the element and for each of its attributes.
    pub fn inherited_size(&self, parent: &Self) -> usize {
        let base_size = self.base.as_ref().map_or(0, |base| base.len());
        self.subject_size.max(parent.subject_size) + base_size + self.language_size
    }
}

pub(super) struct Element<'a> {
    name: Name<'a>,
    is_property: bool,
    attributes: Vec<(Name<'a>, String)>,
}

impl<'a> Element<'a> {
    /// Turns the frame, a copy of the parent's, into the element's own.
    pub fn new(
        name: &'a str,
        attributes: Vec<(&'a str, String)>,
        namespaces: &'a Namespaces,
        frame: &mut Frame,
        mistakes: &mut Mistakes,
    ) -> Result<Self, ReadError> {
        let name = namespaces.element(name)?;
        if name.namespace.is_empty() {
            let advice = if frame.content == Content::Value { MARKUP_ADVICE } else { "" };
            return Err(ReadError::syntax(&format!("<{}> is in no namespace, so it has no IRI{advice}", name.local)));
        }
        let is_property = frame.content == Content::Properties;
        frame.content = match rdf_local(name) {
            _ if is_property => Content::Value,
            Some("RDF") => Content::Nodes,
            _ => Content::Properties,
        };
        let mut element = Self { name, is_property, attributes: Vec::new() };
        let mut rest = Vec::new();
        for (key, value) in attributes {
            match namespaces.attribute(key)? {
                // The meaning of the others depends on these.
                name if name.namespace == XML_NAMESPACE => element.add_xml_attribute(name, value, frame, mistakes)?,
                _ if key.starts_with("xml") || frame.content == Content::Nodes => {}
                name => rest.push((name, value)),
            }
        }
        let has_parse_type = rest.iter().any(|(name, _)| rdf_local(qualified(*name)) == Some("parseType"));
        for (name, value) in rest {
            let name = qualified(name);
            let is_unwelcome = is_property && has_parse_type && !matches!(rdf_local(name), Some("parseType" | "ID"));
            if name.namespace.is_empty() || is_unwelcome {
                let cause = if is_unwelcome { "cannot stand beside rdf:parseType" } else { "is in no namespace" };
                mistakes.tolerate(&format!("the attribute `{}` {cause}; lenient reading ignores it", name.local))?;
            } else {
                element.add_attribute(name, value, frame, mistakes)?;
            }
        }
        element.name_typed_blank();
        Ok(element)
    }

    fn add_xml_attribute(
        &mut self,
        name: Name<'a>,
        mut value: String,
        frame: &mut Frame,
        mistakes: &mut Mistakes,
    ) -> Result<(), ReadError> {
        match name.local {
            "base" => {
                value = resolve(value, frame, mistakes)?;
                frame.base = Some(Rc::new(Iri::parse_unchecked(value.clone())));
            }
            "lang" => {
                if let Some(flaw) = repair::language_flaw(&value).filter(|_| !value.is_empty()) {
                    mistakes.tolerate(&flaw.message())?;
                    value.clear();
                }
                frame.language_size = value.len();
            }
            _ => return Ok(()),
        }
        self.attributes.push((name, value));
        Ok(())
    }

    fn add_attribute(
        &mut self,
        mut name: Name<'a>,
        mut value: String,
        frame: &mut Frame,
        mistakes: &mut Mistakes,
    ) -> Result<(), ReadError> {
        if let Some(local) = rdf_local(name).filter(|local| self.has(local)) {
            return mistakes.tolerate(&format!("the tag has rdf:{local} twice; lenient reading takes the first"));
        }
        if rdf_local(name) == Some("ID") {
            mistakes.claim_id(&value, frame.base.as_deref())?;
        }
        match (rdf_local(name), self.is_property) {
            (Some("about"), false) | (Some("resource" | "datatype"), true) | (Some("type"), _) => {
                value = resolve(value, frame, mistakes)?;
            }
            (Some("ID"), false) if !is_name(&value) => {
                mistakes.tolerate(&format!("rdf:ID=\"{value}\" is not an XML name; lenient reading accepts it"))?;
                (name, value) = (in_rdf("about"), resolve(format!("#{value}"), frame, mistakes)?);
            }
            (Some("nodeID"), _) if !is_name(&value) => {
                mistakes.tolerate(&format!("rdf:nodeID=\"{value}\" is not an XML name; lenient reading accepts it"))?;
                value = blank_label::for_xml(&value).into_owned();
            }
            (Some("parseType"), true) => match value.as_str() {
                "Resource" => frame.content = Content::Properties,
                "Collection" => frame.content = Content::Nodes,
                "Triple" => return Err(ReadError::rdf_12()),
                // RDF/XML reads any other type as a literal, whose markup oxrdfxml gets as text.
                _ => {
                    frame.content = Content::XmlLiteral;
                    (name, value) = (in_rdf("datatype"), rdf::XML_LITERAL.as_str().to_owned());
                }
            },
            (Some(local @ "about"), true) | (Some(local @ ("resource" | "datatype" | "parseType")), false) => {
                let role = if self.is_property { "property" } else { "node" };
                let message = format!("rdf:{local}=\"{value}\" means nothing on a {role} element, and is ignored");
                mistakes.problems.add(Some(mistakes.line), &message);
                return Ok(());
            }
            _ => {}
        }
        if matches!(rdf_local(name), Some("about" | "ID" | "nodeID" | "resource")) {
            frame.subject_size = value.len();
        }
        self.attributes.push((name, value));
        Ok(())
    }

    fn has(&self, rdf_attribute: &str) -> bool {
        self.attributes.iter().any(|(name, _)| name.local == rdf_attribute && name.namespace == RDF_NAMESPACE)
    }

    /// `<ex:p rdf:type="…"/>` has a blank node for its value, and oxrdfxml sees that only if the node has a label.
    fn name_typed_blank(&mut self) {
        if self.is_property && self.has("type") && !self.has("resource") && !self.has("nodeID") {
            self.attributes.push((in_rdf("nodeID"), format!("b{}", oxrdf::BlankNode::default().as_str())));
        }
    }

    /// Writes the start tag, in which each name declares a prefix of its own, and gives the end tag.
    pub fn write(&self, output: &mut String) -> String {
        let (local, namespace) = (self.name.local, escape(self.name.namespace));
        output.extend(["<e:", local, " xmlns:e=\"", &namespace, "\""]);
        for (number, (name, value)) in self.attributes.iter().enumerate() {
            let prefix = if name.namespace == XML_NAMESPACE { "xml".to_owned() } else { format!("a{number}") };
            if name.namespace != XML_NAMESPACE {
                output.extend([" xmlns:", &prefix, "=\"", &escape(name.namespace), "\""]);
            }
            output.extend([" ", &prefix, ":", name.local, "=\"", &escape(value), "\""]);
        }
        output.push('>');
        ["</e:", local, ">"].concat()
    }
}

fn in_rdf(local: &str) -> Name<'_> {
    Name { prefix: "rdf", namespace: RDF_NAMESPACE, local }
}

fn rdf_local(name: Name<'_>) -> Option<&str> {
    (name.namespace == RDF_NAMESPACE).then_some(name.local)
}

/// RDF/XML still allows these attributes without a prefix, as its first version wrote them.
fn qualified(name: Name<'_>) -> Name<'_> {
    let is_old_form =
        name.prefix.is_empty() && matches!(name.local, "about" | "ID" | "resource" | "parseType" | "type");
    if is_old_form { in_rdf(name.local) } else { name }
}

fn resolve(value: String, frame: &Frame, mistakes: &mut Mistakes) -> Result<String, ReadError> {
    let base = frame.base.as_deref();
    if let Some(resolved) = base.and_then(|base| dots::resolve(base, &value).ok()) {
        return Ok(resolved.into_inner());
    }
    let mut flaws = Vec::new();
    let Some(mended) = repair::iri(value, base, &mut flaws) else {
        return Err(ReadError::syntax(&flaws.pop().map(|flaw| flaw.cause).unwrap_or_default()));
    };
    flaws.iter().try_for_each(|flaw| mistakes.tolerate(&flaw.message()))?;
    Ok(mended)
}
