//! Numbers for RDF terms, and the terms back from their numbers.

use oxrdf::vocab::{rdf, xsd};
use oxrdf::{BlankNode, BlankNodeRef, LiteralRef, NamedNodeRef, NamedOrBlankNode, NamedOrBlankNodeRef, TermRef};

use super::{Interner, Log, Mark};

/// An IRI, a blank node or a literal, as a subject or an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) u32);

/// An IRI as a predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PredicateId(pub u32);

crate::sort::keys! {
    NodeId: 32 = |node| node.0;
    PredicateId: 32 = |predicate| predicate.0;
}

impl NodeId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

// The tags of nodes. From `QUALIFIED` up they give the number of a language or a datatype.
const IRI: u32 = 0;
const BLANK: u32 = 1;
const PLAIN: u32 = 2;
const QUALIFIED: u32 = 3;

// The tags of qualifiers.
const LANGUAGE: u32 = 0;
const DATATYPE: u32 = 1;

/// How many labels in use a search for a free one may pass, and still be cheap to repeat.
const SHORT_SEARCH: u64 = 64;

#[derive(Clone, Default)]
pub(crate) struct Terms {
    nodes: Interner,
    predicates: Interner,
    qualifiers: Interner,
    last_blank: u64,
    pub log: Log<Entry>,
}

pub(crate) enum Entry {
    Forgot(NodeId),
    /// With the name that it had.
    Renamed(NodeId, NamedOrBlankNode),
}

/// A state to go back to.
pub(crate) struct Checkpoint([usize; 3], u64);

/// The tag and text of a term, or for a literal the language or datatype that decides its tag.
enum Key<'a> {
    Tagged(u32, &'a str),
    Qualified((u32, &'a str), &'a str),
}

/// RDF 1.2 terms have no key. They exist only where another crate turns them on in `oxrdf`.
#[inline]
fn key(term: TermRef<'_>) -> Option<Key<'_>> {
    Some(match term {
        TermRef::NamedNode(iri) => Key::Tagged(IRI, iri.as_str()),
        TermRef::BlankNode(blank) => Key::Tagged(BLANK, blank.as_str()),
        TermRef::Literal(literal) => match (literal.language(), literal.datatype()) {
            (Some(language), rdf::LANG_STRING) => Key::Qualified((LANGUAGE, language), literal.value()),
            (Some(_), _) => return None,
            (None, xsd::STRING | rdf::LANG_STRING) => Key::Tagged(PLAIN, literal.value()),
            (None, datatype) => Key::Qualified((DATATYPE, datatype.as_str()), literal.value()),
        },
        #[allow(unreachable_patterns)]
        _ => return None,
    })
}

impl Terms {
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn predicate_count(&self) -> usize {
        self.predicates.len()
    }

    #[inline]
    #[track_caller]
    pub fn intern(&mut self, term: TermRef<'_>) -> NodeId {
        NodeId(match key(term).expect("a graph holds RDF 1.1: no triple terms and no text directions") {
            Key::Tagged(tag, text) => self.nodes.intern(tag, text),
            Key::Qualified((kind, qualifier), text) => {
                self.nodes.intern(QUALIFIED + self.qualifiers.intern(kind, qualifier), text)
            }
        })
    }

    pub fn find(&self, term: TermRef<'_>) -> Option<NodeId> {
        let id = match key(term)? {
            Key::Tagged(tag, text) => self.nodes.find(tag, text),
            Key::Qualified((kind, qualifier), text) => {
                self.nodes.find(QUALIFIED + self.qualifiers.find(kind, qualifier)?, text)
            }
        };
        id.map(NodeId)
    }

    /// The literals with this text, in any language and of any datatype.
    pub fn literals_with(&self, text: &str) -> impl Iterator<Item = NodeId> {
        (PLAIN..QUALIFIED + self.qualifiers.len() as u32).filter_map(move |tag| self.nodes.find(tag, text)).map(NodeId)
    }

    /// A blank node with a label that no other has.
    pub fn fresh_blank(&mut self) -> NodeId {
        loop {
            self.last_blank += 1;
            if let Some(node) = self.unused_blank(&format!("b{}", self.last_blank)) {
                return node;
            }
        }
    }

    /// The blank node with this label, unless there is one already.
    pub fn unused_blank(&mut self, label: &str) -> Option<NodeId> {
        let before = self.nodes.len();
        let id = self.nodes.intern(BLANK, label);
        (self.nodes.len() > before).then_some(NodeId(id))
    }

    pub fn forget(&mut self, node: NodeId) {
        self.nodes.forget(node.0);
        self.log.record(|| Entry::Forgot(node));
    }

    /// A label that no blank node has, for a node to bear between two names.
    pub fn unused_label(&self, node: NodeId) -> BlankNode {
        let labels = (0_u64..).map(|number| format!("renaming-{}-{number}", node.0));
        BlankNode::new_unchecked(
            labels.into_iter().find(|label| self.nodes.find(BLANK, label).is_none()).unwrap_or_default(),
        )
    }

    /// Gives a node a name that no other has.
    pub fn rename(&mut self, node: NodeId, name: NamedOrBlankNodeRef<'_>) {
        let old = self.resource(node).into_owned();
        self.log.record(|| Entry::Renamed(node, old));
        self.nodes.forget(node.0);
        self.replace(node, name);
        self.nodes.remember(node.0);
    }

    fn replace(&mut self, node: NodeId, name: NamedOrBlankNodeRef<'_>) {
        match name {
            NamedOrBlankNodeRef::NamedNode(iri) => self.nodes.replace(node.0, IRI, iri.as_str()),
            NamedOrBlankNodeRef::BlankNode(blank) => self.nodes.replace(node.0, BLANK, blank.as_str()),
        }
    }

    pub fn last_blank(&self) -> u64 {
        self.last_blank
    }

    /// Each renamed node with the name that it had, in order.
    pub fn renames_since(&self, mark: Mark) -> impl DoubleEndedIterator<Item = (NodeId, &NamedOrBlankNode)> {
        self.log.since(mark).iter().filter_map(|entry| match entry {
            Entry::Renamed(node, name) => Some((*node, name)),
            Entry::Forgot(_) => None,
        })
    }

    /// Gives the older nodes their names again, and retires the entities from `first_new` on.
    pub fn undo(&mut self, mark: Mark, first_new: NodeId, last_blank: u64, mut renamed: impl FnMut(NodeId)) {
        for node in (first_new.0..self.nodes.len() as u32).map(NodeId) {
            if !self.is_literal(node) {
                self.nodes.forget(node.0);
            }
        }
        while let Some(entry) = self.log.pop(mark) {
            match entry {
                Entry::Forgot(node) if node < first_new => self.nodes.remember(node.0),
                Entry::Renamed(node, name) if node < first_new => {
                    self.nodes.forget(node.0);
                    self.replace(node, name.as_ref());
                    self.nodes.remember(node.0);
                    renamed(node);
                }
                _ => {}
            }
        }
        // After a long search past labels that were read, going back would make each failed edit search again.
        if self.last_blank - last_blank <= (self.nodes.len() - first_new.index()) as u64 + SHORT_SEARCH {
            self.last_blank = last_blank;
        }
    }

    #[inline]
    pub fn term(&self, node: NodeId) -> TermRef<'_> {
        match self.nodes.get(node.0) {
            (IRI | BLANK, _) => self.resource(node).into(),
            (PLAIN, text) => LiteralRef::new_simple_literal(text).into(),
            (tag, text) => match self.qualifiers.get(tag - QUALIFIED) {
                (LANGUAGE, language) => LiteralRef::new_language_tagged_literal_unchecked(text, language).into(),
                (_, datatype) => LiteralRef::new_typed_literal(text, NamedNodeRef::new_unchecked(datatype)).into(),
            },
        }
    }

    /// The term of a node that is no literal.
    #[inline]
    pub fn resource(&self, node: NodeId) -> NamedOrBlankNodeRef<'_> {
        match self.nodes.get(node.0) {
            (BLANK, label) => BlankNodeRef::new_unchecked(label).into(),
            (_, iri) => NamedNodeRef::new_unchecked(iri).into(),
        }
    }

    pub fn iri(&self, node: NodeId) -> Option<&str> {
        let (tag, text) = self.nodes.get(node.0);
        (tag == IRI).then_some(text)
    }

    #[inline]
    pub fn literal(&self, node: NodeId) -> Option<LiteralRef<'_>> {
        if let TermRef::Literal(literal) = self.term(node) { Some(literal) } else { None }
    }

    #[inline]
    pub fn is_literal(&self, node: NodeId) -> bool {
        self.nodes.tag(node.0) >= PLAIN
    }

    #[inline]
    pub fn intern_predicate(&mut self, iri: &str) -> PredicateId {
        PredicateId(self.predicates.intern(IRI, iri))
    }

    pub fn find_predicate(&self, iri: &str) -> Option<PredicateId> {
        self.predicates.find(IRI, iri).map(PredicateId)
    }

    #[inline]
    pub fn predicate(&self, predicate: PredicateId) -> NamedNodeRef<'_> {
        NamedNodeRef::new_unchecked(self.predicates.get(predicate.0).1)
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint([self.nodes.len(), self.predicates.len(), self.qualifiers.len()], self.last_blank)
    }

    pub fn restore(&mut self, Checkpoint([nodes, predicates, qualifiers], last_blank): Checkpoint) {
        self.nodes.truncate(nodes);
        self.predicates.truncate(predicates);
        self.qualifiers.truncate(qualifiers);
        self.last_blank = last_blank;
    }
}
