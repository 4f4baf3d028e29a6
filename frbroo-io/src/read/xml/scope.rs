//! What the document has declared so far, and the reading of start tags in that light.

use super::element::{Content, Element, Frame};
use super::entities::Entities;
use super::literal;
use super::mistakes::Mistakes;
use super::namespaces::{Namespaces, declared_prefix};
use crate::read::Setup;
use crate::{ReadError, ReadErrorKind};
use quick_xml::escape::partial_escape;
use quick_xml::events::attributes::Attributes;
use std::collections::{HashMap, HashSet};

/// oxrdfxml takes quadratic time in them. Declarations of namespaces do not count.
const MOST_ATTRIBUTES: usize = 1024;

pub(super) struct Scope<'a> {
    pub entities: Entities,
    pub mistakes: Mistakes,
    /// The first declaration of each prefix.
    pub prefixes: HashMap<String, String>,
    setup: Setup<'a>,
    namespaces: Namespaces,
    /// Those that the current XML literal declares.
    literal_namespaces: Namespaces,
}

impl<'a> Scope<'a> {
    pub fn new(setup: Setup<'a>) -> Self {
        Self {
            entities: Entities::new(setup.options.limits),
            mistakes: Mistakes::new(setup.options.lenient),
            prefixes: HashMap::new(),
            setup,
            namespaces: Namespaces::default(),
            literal_namespaces: Namespaces::default(),
        }
    }

    pub fn expand(&mut self, text: &str, output: &mut String) -> Result<(), ReadError> {
        self.entities.expand(text, output)?;
        match self.entities.unresolved.take() {
            Some(cause) => self.mistakes.tolerate(&format!("{cause}; lenient reading keeps it as text")),
            None => Ok(()),
        }
    }

    /// Writes what oxrdfxml gets for a start tag. Gives the element's frame, and what it gets for the end tag.
    pub fn open(
        &mut self,
        name: &str,
        attributes: &str,
        parent: &Frame,
        output: &mut String,
    ) -> Result<(Frame, String), ReadError> {
        self.namespaces.truncate(parent.namespace_count);
        self.literal_namespaces.truncate(parent.literal_namespace_count);
        let attributes = self.read_attributes(attributes, parent)?;
        let mut frame = Frame { namespace_count: self.namespaces.count(), ..parent.clone() };
        let mut namespace_size = self.namespaces.element(name)?.namespace.len();
        for (key, _) in &attributes {
            namespace_size += self.namespaces.attribute(key)?.namespace.len();
        }
        self.entities.spend(namespace_size)?;
        self.setup.options.limits.check_token(namespace_size)?;

        if parent.content == Content::XmlLiteral {
            let tag = literal::start_tag(name, &attributes, &self.namespaces, &mut self.literal_namespaces)?;
            frame.literal_namespace_count = self.literal_namespaces.count();
            output.push_str(&partial_escape(tag));
            return Ok((frame, partial_escape(format!("</{name}>")).into_owned()));
        }
        let count = attributes.len();
        let element = Element::new(name, attributes, &self.namespaces, &mut frame, &mut self.mistakes)?;
        self.entities.spend(frame.inherited_size(parent).saturating_mul(count + 1))?;
        Ok((frame, element.write(output)))
    }

    /// Takes in the namespaces that are declared, and gives the other attributes with their entities expanded.
    fn read_attributes<'t>(&mut self, source: &'t str, parent: &Frame) -> Result<Vec<(&'t str, String)>, ReadError> {
        let (mut attributes, mut keys, mut size) = (Vec::new(), HashSet::new(), 0);
        for attribute in Attributes::new(source, 0).with_checks(false) {
            let attribute = attribute.map_err(|error| {
                let error = error.to_string();
                let cause = error.split_once(": ").map_or(&*error, |(_position, cause)| cause);
                ReadError::syntax(&format!("the tag's attributes are malformed: {cause}"))
            })?;
            let key = str::from_utf8(attribute.key.into_inner()).unwrap_or_default();
            check_name(key, "an attribute")?;
            if !keys.insert(key) {
                self.mistakes.tolerate(&format!("the tag has `{key}` twice; lenient reading takes the first"))?;
                continue;
            }
            let mut value = String::new();
            self.expand(&String::from_utf8_lossy(&attribute.value).replace(['\t', '\n'], " "), &mut value)?;
            size += value.len();
            self.setup.options.limits.check_token(size)?;
            if let Some(prefix) = declared_prefix(key) {
                self.namespaces.declare(prefix, &value);
                if parent.content != Content::XmlLiteral {
                    self.prefixes.entry(prefix.to_owned()).or_insert(value);
                }
            } else if attributes.len() < MOST_ATTRIBUTES {
                attributes.push((key, value));
            } else {
                let message = format!("an element has more than {MOST_ATTRIBUTES} attributes");
                return Err(ReadError::new(ReadErrorKind::Limit, &message));
            }
        }
        Ok(attributes)
    }
}

/// Refuses only what would break a tag. Any other oddity ends up in an IRI, which is checked.
pub(super) fn check_name(name: &str, owner: &str) -> Result<(), ReadError> {
    if name.is_empty() || name.contains(['"', '\'', '&', '=']) || name.ends_with(['/', ':']) {
        return Err(ReadError::syntax(&format!("`{name}` is not {owner}'s name")));
    }
    Ok(())
}
