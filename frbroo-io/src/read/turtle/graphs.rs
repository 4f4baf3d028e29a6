//! Follows the braces of TriG, so that after a mistake lenient reading goes on in the right graph.

use super::tokens::{Kind, Token};
use oxrdf::{BlankNode, GraphName};

/// Stands for a name that was lost in a mistake.
const UNREADABLE: &[u8] = b"!";

#[derive(Default)]
pub(super) struct Graphs {
    /// The name of the open graph as it is written, which is empty for the default graph.
    open: Option<Vec<u8>>,
    /// The tokens since a statement or a line began, as far as they could be a graph's name.
    name: Vec<u8>,
    name_tokens: usize,
    /// Braces that a mistake opened, which close no graph.
    strays: usize,
}

impl Graphs {
    /// Takes each token, and says whether it opens a graph.
    pub fn take(&mut self, token: Token, text: &[u8], starts_line: bool, is_skipping: bool) -> bool {
        let source = token.of(text);
        match token.kind {
            Kind::Punctuation(b'{') => return self.take_brace(&text[token.end..], starts_line, is_skipping),
            Kind::Punctuation(b'}') if self.strays > 0 => self.strays -= 1,
            Kind::Punctuation(b'}') => self.open = None,
            Kind::Punctuation(b'.') => self.strays = 0,
            Kind::Word if source.eq_ignore_ascii_case(b"graph") => {}
            Kind::Punctuation(b']') if self.name == b"[" => {
                self.name.push(b']');
                return false;
            }
            _ => {
                self.name_tokens = if starts_line { 1 } else { self.name_tokens + 1 };
                self.name.clear();
                self.name.extend_from_slice(source);
                return false;
            }
        }
        self.forget_name();
        false
    }

    fn take_brace(&mut self, rest: &[u8], starts_line: bool, is_skipping: bool) -> bool {
        let next = rest.iter().find(|byte| !matches!(byte, b' ' | b'\t'));
        let ends_line = matches!(next, Some(b'\n' | b'\r' | b'#'));
        if !is_skipping || self.name_tokens <= 1 {
            self.open = Some(self.name.clone());
        } else if starts_line || ends_line {
            self.open = Some(if starts_line { Vec::new() } else { UNREADABLE.to_vec() });
        } else {
            self.strays += 1;
            return false;
        }
        self.forget_name();
        true
    }

    fn forget_name(&mut self) {
        self.name.clear();
        self.name_tokens = 0;
    }

    /// Takes the graph of each statement. What the parser made of the braces overrules what they looked like.
    pub fn note(&mut self, graph: &GraphName) {
        match (&mut self.open, graph) {
            (Some(name), GraphName::BlankNode(blank)) if name == b"[]" => *name = blank.to_string().into(),
            (Some(name), GraphName::DefaultGraph) => name.clear(),
            _ => {}
        }
    }

    pub fn open_name(&self) -> Option<&[u8]> {
        self.open.as_deref()
    }

    /// Names the open graph by a new blank node.
    pub fn rename(&mut self) -> &[u8] {
        self.open.insert(BlankNode::default().to_string().into())
    }
}
