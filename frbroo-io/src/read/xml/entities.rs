//! Declares and expands the entities of a document type, within the limits.

use crate::limits::Expansion;
use crate::{Limits, ReadError, ReadErrorKind};
use std::collections::HashMap;

enum Entity {
    External,
    Declared(String),
    /// Being expanded, so a reference to it is circular.
    Open,
    Expanded(String),
}

pub(super) struct Entities {
    by_name: HashMap<String, Entity>,
    limits: Limits,
    expansion: Expansion,
    pub bytes_read: u64,
    /// Why references were left as they stood. The caller decides whether that is an error.
    pub unresolved: Option<String>,
}

impl Entities {
    pub fn new(limits: Limits) -> Self {
        Self { by_name: HashMap::new(), limits, expansion: Expansion::new(limits), bytes_read: 0, unresolved: None }
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.expansion.spend(bytes, self.bytes_read)
    }

    /// Takes any declaration, and keeps those of general entities.
    pub fn declare(&mut self, declaration: &str) -> Result<(), ReadError> {
        let Some(rest) = declaration.strip_prefix("<!ENTITY").map(str::trim_start) else { return Ok(()) };
        let (name, definition) = rest.split_at(rest.find([' ', '\t', '\n', '"', '\'']).unwrap_or(rest.len()));
        let definition = definition.trim_start();
        let entity = match definition.chars().next() {
            _ if name == "%" => return Ok(()),
            Some(quote @ ('"' | '\'')) => {
                Entity::Declared(with_characters(definition.split(quote).nth(1).unwrap_or_default()))
            }
            _ if definition.starts_with("SYSTEM") || definition.starts_with("PUBLIC") => Entity::External,
            _ => return Err(ReadError::syntax(&format!("the entity `{name}` has no value in quotes"))),
        };
        // In XML the first declaration of a name holds.
        self.by_name.entry(name.to_owned()).or_insert(entity);
        Ok(())
    }

    pub fn expand(&mut self, text: &str, output: &mut String) -> Result<(), ReadError> {
        self.expand_at(text, output, 0)
    }

    fn expand_at(&mut self, mut text: &str, output: &mut String, depth: usize) -> Result<(), ReadError> {
        while let Some((before, after)) = text.split_once('&') {
            output.push_str(before);
            let name = reference(after);
            let is_resolved = match name {
                Some(name) => self.resolve(name, output, depth)?,
                None => false,
            };
            if let Some(name) = name.filter(|_| is_resolved) {
                text = &after[name.len() + 1..];
            } else {
                self.unresolved.get_or_insert_with(|| match name {
                    Some(name) => format!("`&{name};` is neither a character nor a declared entity"),
                    None => "a bare `&` must be written `&amp;`".to_owned(),
                });
                output.push('&');
                text = after;
            }
        }
        output.push_str(text);
        self.limits.check_token(output.len())
    }

    fn resolve(&mut self, name: &str, output: &mut String, depth: usize) -> Result<bool, ReadError> {
        if let Some(c) = character(name) {
            output.push(c);
            return Ok(true);
        }
        if let Some(text) = quick_xml::escape::resolve_xml_entity(name) {
            output.push_str(text);
            return Ok(true);
        }
        let Some(entity) = self.by_name.get_mut(name) else { return Ok(false) };
        match entity {
            Entity::Expanded(text) => {
                self.expansion.spend(text.len(), self.bytes_read)?;
                if output.len() + text.len() > self.limits.token_size {
                    let what = format!("entities expand to a text of more than {} bytes", self.limits.token_size);
                    return Err(ReadError::limit(&what, "token size"));
                }
                output.push_str(text);
                Ok(true)
            }
            Entity::Declared(text) if text.contains('<') => Err(ReadError::new(
                ReadErrorKind::Unsupported,
                &format!("the entity `{name}` holds markup, which is not supported"),
            )),
            Entity::Declared(text) => {
                const DEEPEST_SAFE_RECURSION: usize = 256;
                self.limits.nesting(self.limits.nesting.min(DEEPEST_SAFE_RECURSION)).check_nesting(depth + 1)?;
                let (text, mut expanded) = (std::mem::take(text), String::new());
                *entity = Entity::Open;
                self.expand_at(&text, &mut expanded, depth + 1)?;
                self.by_name.insert(name.to_owned(), Entity::Expanded(expanded));
                self.resolve(name, output, depth)
            }
            Entity::Open => Err(ReadError::syntax(&format!("the entity `{name}` refers to itself"))),
            Entity::External => Err(ReadError::new(
                ReadErrorKind::Remote,
                &format!("the entity `{name}` is external, and nothing is ever fetched"),
            )),
        }
    }
}

/// The name that follows an ampersand.
fn reference(text: &str) -> Option<&str> {
    let end = text.find(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && !"#-_.:".contains(c))?;
    text[end..].starts_with(';').then_some(&text[..end])
}

fn character(name: &str) -> Option<char> {
    let number = name.strip_prefix('#')?;
    let code = number.strip_prefix('x').map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16));
    char::from_u32(code.ok()?).filter(|&c| c != '\0')
}

/// XML replaces an entity's character references where it is declared, and its other references where it is used.
fn with_characters(value: &str) -> String {
    let mut parts = value.split('&');
    let mut output = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (c, skipped) =
            reference(part).and_then(|name| Some((character(name)?, name.len() + 1))).unwrap_or(('&', 0));
        output.push(c);
        output.push_str(&part[skipped..]);
    }
    output
}
