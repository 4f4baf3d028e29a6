//! Checks that XML is well formed, and passes it on as plain tags with one run of text between them.
//!
//! oxrdfxml keeps only an element's last run of text, leaves CRLF in literals, and accepts a truncated file.

use super::element::{Content, Frame, MARKUP_ADVICE};
use super::literal;
use super::markup::{self, Markup};
use super::scope::{Scope, check_name};
use crate::read::Setup;
use crate::read::position::Position;
use crate::read::window::Window;
use crate::{Limits, ReadError};
use quick_xml::escape::partial_escape;
use std::rc::Rc;

pub(super) struct Cleaner<'window, 'input> {
    window: &'window mut Window<'input>,
    pub scope: Scope<'window>,
    /// Where the last piece of markup starts.
    pub position: Position,
    /// Where it ends.
    pub next_position: Position,
    limits: Limits,
    next_index: usize,
    document: Frame,
    open: Vec<Open>,
    /// The cleaned start tag of the root, once there has been one.
    root_tag: Option<String>,
    is_in_document_type: bool,
    is_finished: bool,
    text: String,
    /// How much of the current XML literal has been passed on.
    literal_size: usize,
    output: String,
    output_read: usize,
}

#[derive(Default)]
struct Open {
    name: String,
    frame: Frame,
    cleaned_end_tag: String,
}

impl<'window, 'input> Cleaner<'window, 'input> {
    pub fn new(window: &'window mut Window<'input>, setup: Setup<'window>) -> Self {
        Self {
            position: window.start,
            next_position: window.start,
            next_index: 0,
            window,
            limits: setup.options.limits,
            document: Frame { base: setup.base.cloned().map(Rc::new), ..Frame::default() },
            scope: Scope::new(setup),
            literal_size: 0,
            open: Vec::new(),
            root_tag: None,
            is_in_document_type: false,
            is_finished: false,
            text: String::new(),
            output: String::new(),
            output_read: 0,
        }
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ReadError> {
        if self.output_read == self.output.len() {
            self.output.clear();
            self.output_read = 0;
            while self.output.is_empty() && !self.is_finished {
                self.step()?;
            }
            self.literal_size =
                if self.content() == Content::XmlLiteral { self.literal_size + self.output.len() } else { 0 };
            self.limits.check_token(self.literal_size)?;
        }
        let rest = &self.output.as_bytes()[self.output_read..];
        let count = rest.len().min(buffer.len());
        buffer[..count].copy_from_slice(&rest[..count]);
        self.output_read += count;
        Ok(count)
    }

    fn step(&mut self) -> Result<(), ReadError> {
        let Some((kind, source)) = self.next_markup()? else {
            self.is_finished = true;
            return match self.open.last() {
                Some(Open { name, .. }) => {
                    Err(ReadError::syntax(&format!("the input ends inside the element <{name}>")))
                }
                None if self.next_index < self.window.text.len() => {
                    Err(ReadError::syntax("the input ends inside markup"))
                }
                None if self.root_tag.is_none() => Err(ReadError::syntax("the input has no root element")),
                None => Ok(()),
            };
        };
        match kind {
            Markup::Aside => Ok(()),
            Markup::Declaration if self.root_tag.is_none() => {
                self.is_in_document_type |= source.ends_with('[');
                self.scope.entities.declare(&source)
            }
            Markup::Text if self.is_in_document_type => {
                self.is_in_document_type = !source.contains(']');
                Ok(())
            }
            Markup::Text => {
                self.refuse_stray_text(&source)?;
                self.scope.expand(&source, &mut self.text)
            }
            Markup::CData if source.starts_with("<![CDATA[") => {
                let text = &source["<![CDATA[".len()..source.len() - "]]>".len()];
                self.refuse_stray_text(text)?;
                self.text.push_str(text);
                self.limits.check_token(self.text.len())
            }
            Markup::StartTag => self.start_tag(&source),
            Markup::EndTag => self.end_tag(&source),
            Markup::Broken if source.len() == 1 => Err(ReadError::syntax("a `<` in text must be written `&lt;`")),
            Markup::Broken => {
                Err(ReadError::syntax("the tag has an unclosed quote, no `>`, or a `<` that must be written `&lt;`"))
            }
            Markup::Declaration | Markup::CData => {
                Err(ReadError::syntax("`<!` starts neither a comment nor CDATA here"))
            }
        }
    }

    /// The next piece, with LF for every line end.
    fn next_markup(&mut self) -> Result<Option<(Markup, String)>, ReadError> {
        self.position = self.next_position;
        self.scope.mistakes.line = self.position.line;
        loop {
            let rest = &self.window.text[self.next_index..];
            let found = markup::first(rest, self.window.is_last);
            self.limits.check_token(found.map_or(rest.len(), |(_, length)| length))?;
            if let Some((kind, length)) = found {
                self.next_index += length;
                self.next_position = self.position.after(&rest[..length]);
                self.scope.entities.bytes_read = self.window.bytes_read();
                let source = String::from_utf8_lossy(&rest[..length]);
                let has_cr = source.contains('\r');
                return Ok(Some((
                    kind,
                    if has_cr { source.replace("\r\n", "\n").replace('\r', "\n") } else { source.into_owned() },
                )));
            }
            if self.window.is_last {
                return Ok(None);
            }
            self.window.slide(std::mem::take(&mut self.next_index))?;
        }
    }

    fn content(&self) -> Content {
        self.open.last().map_or(Content::Nodes, |open| open.frame.content)
    }

    fn refuse_stray_text(&self, text: &str) -> Result<(), ReadError> {
        let words = text.trim_ascii_start();
        if words.is_empty() || matches!(self.content(), Content::Value | Content::XmlLiteral) {
            return Ok(());
        }
        let position = self.position.after(&text.as_bytes()[..text.len() - words.len()]);
        let start = String::from_iter(words.trim_ascii_end().chars().take(40));
        let is_in_value = matches!(&self.open[..], [.., property, _] if property.frame.content == Content::Value);
        let advice = if is_in_value { MARKUP_ADVICE } else { "" };
        Err(ReadError::syntax(&format!("the text `{start}` is outside any property{advice}")).at_position(position))
    }

    fn flush_text(&mut self) {
        match self.content() {
            Content::Value => self.output.push_str(&partial_escape(&self.text)),
            Content::XmlLiteral => self.output.push_str(&partial_escape(literal::text(&self.text))),
            Content::Nodes | Content::Properties => {}
        }
        self.text.clear();
    }

    fn start_tag(&mut self, source: &str) -> Result<(), ReadError> {
        let (name, attributes, is_empty) = split_start_tag(source);
        check_name(name, "an element")?;
        self.limits.check_nesting(self.open.len() + 1)?;
        let follows_text = self.content() == Content::Value && !self.text.trim_ascii().is_empty();
        self.flush_text();
        let parent = self.open.last().map_or(&self.document, |open| &open.frame);
        let opened = if follows_text {
            Err(ReadError::syntax(&format!("<{name}> is in the middle of a text{MARKUP_ADVICE}")))
        } else {
            self.scope.open(name, attributes, parent, &mut self.output)
        };
        let (opened, outcome) = match opened {
            Ok(opened) => (opened, Ok(())),
            // The element is open all the same, so that lenient reading finds its end.
            Err(error) => (Default::default(), Err(error)),
        };
        if self.open.is_empty() {
            self.root_tag = outcome.is_ok().then(|| self.output.clone());
        }
        let (frame, cleaned_end_tag) = opened;
        if is_empty {
            self.output.push_str(&cleaned_end_tag);
        } else {
            self.open.push(Open { name: name.to_owned(), frame, cleaned_end_tag });
        }
        outcome
    }

    fn end_tag(&mut self, source: &str) -> Result<(), ReadError> {
        let name = end_tag_name(source);
        self.flush_text();
        let outcome = match self.open.last() {
            Some(open) if open.name == name => {
                self.output.push_str(&open.cleaned_end_tag);
                Ok(())
            }
            Some(open) => Err(ReadError::syntax(&format!("</{name}> does not close <{}>", open.name))),
            None => Err(ReadError::syntax(&format!("</{name}> closes nothing"))),
        };
        self.close(name);
        outcome
    }

    fn close(&mut self, name: &str) {
        if let Some(depth) = self.open.iter().rposition(|open| open.name == name) {
            self.open.truncate(depth);
        }
    }

    pub fn can_recover(&self) -> bool {
        self.root_tag.is_some()
    }

    /// Passes over the rest of the root's current child, makes ready for a new parser, and gives the line reached.
    pub fn skip_description(&mut self) -> Result<u64, ReadError> {
        // A root that is not rdf:RDF is itself the one description.
        let kept = usize::from(self.open.first().is_some_and(|root| root.frame.content == Content::Nodes));
        while self.open.len() > kept && !self.is_finished {
            match self.next_markup().map_err(|error| error.or_at(self.position))? {
                Some((Markup::StartTag, source)) => {
                    if let (name, _, false) = split_start_tag(&source) {
                        self.open.push(Open { name: name.to_owned(), ..Open::default() });
                        self.limits.check_nesting(self.open.len()).map_err(|error| error.at_position(self.position))?;
                    }
                }
                Some((Markup::EndTag, source)) => self.close(end_tag_name(&source)),
                Some(_) => {}
                None => self.is_finished = true,
            }
        }
        self.text.clear();
        self.output_read = 0;
        self.output = self.root_tag.clone().filter(|_| !self.open.is_empty() && !self.is_finished).unwrap_or_default();
        self.scope.entities.spend(self.output.len())?;
        Ok(self.position.line)
    }
}

/// The name, the attributes, and whether the tag closes itself.
fn split_start_tag(source: &str) -> (&str, &str, bool) {
    let inside = &source[1..source.len() - 1];
    let (inside, is_empty) = inside.strip_suffix('/').map_or((inside, false), |inside| (inside, true));
    let (name, attributes) = inside.split_once([' ', '\t', '\n']).unwrap_or((inside, ""));
    (name, attributes, is_empty)
}

fn end_tag_name(source: &str) -> &str {
    source[2..source.len() - 1].trim_ascii_end()
}
