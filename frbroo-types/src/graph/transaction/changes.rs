//! What an edit did, apart from any graph.

use std::fmt;

use frbroo_io::printable;
use hashbrown::{HashMap, HashSet};
use oxrdf::{GraphName, GraphNameRef, NamedOrBlankNode, NamedOrBlankNodeRef, Quad, QuadRef, Term, TermRef, Triple};

/// What a [transaction](crate::Graph::transaction) did: to show, to log, or to [undo](crate::Graph::undo).
///
/// It displays as a diff, with one statement a line. Inferred statements are no part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Changes(pub(super) Vec<Change>);

/// One step of [`Changes`], for a program that keeps them. They come in the order of these variants.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// A statement went, from every graph that it was in.
    Removed {
        /// The statement.
        statement: Triple,
        /// Those graphs.
        graphs: Vec<GraphName>,
        /// The object of the next statement of its subject and predicate that stayed. Undoing puts it before that.
        before: Option<Term>,
    },
    /// An entity was deleted, or left with no statement but as another's `owl:sameAs`.
    Dropped(NamedOrBlankNode),
    /// An entity got another name, and its statements kept their places. All of these happen at once.
    Renamed {
        /// The old name.
        from: NamedOrBlankNode,
        /// The new one.
        to: NamedOrBlankNode,
        /// The statements that now read otherwise, as they were. Only [`Changes::added`] and
        /// [`Changes::removed`] need them.
        statements: Vec<Quad>,
    },
    /// A statement was added after all others or, if it was there, entered a further graph.
    Added(Quad),
    /// An entity that the additions gave a class had statements before. Undoing takes any other for one that they made.
    Classified(NamedOrBlankNode),
    /// A prefix was read from a file.
    Prefix {
        /// Its name.
        name: String,
        /// Its namespace.
        namespace: String,
    },
}

impl Changes {
    /// The statements that are there now and were not before. A renamed entity's count under both names.
    #[must_use]
    pub fn added(&self) -> Vec<Quad> {
        let [old, new] = self.sides();
        without(&new, &old)
    }

    /// The statements that were there before and are not now.
    #[must_use]
    pub fn removed(&self) -> Vec<Quad> {
        let [old, new] = self.sides();
        without(&old, &new)
    }

    /// Whether nothing changed, not even the order of statements.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The exact steps, which [`apply`](crate::Graph::apply) repeats. Collect them to make `Changes` again.
    pub fn steps(&self) -> &[Change] {
        &self.0
    }

    /// The new name for each old one.
    pub(super) fn renames(&self) -> Names<'_> {
        let mut names = Names::new();
        for step in &self.0 {
            if let Change::Renamed { from, to, .. } = step {
                names.insert(from.as_ref(), to.as_ref());
            }
        }
        names
    }

    /// The statements that it touched, as they were and as they are.
    fn sides(&self) -> [Vec<QuadRef<'_>>; 2] {
        let (names, mut old, mut new) = (self.renames(), Vec::new(), Vec::new());
        for step in &self.0 {
            match step {
                Change::Removed { statement, graphs, .. } => {
                    for graph in graphs {
                        old.push(statement.as_ref().in_graph(graph.as_ref()));
                    }
                }
                Change::Renamed { statements, .. } => {
                    for quad in statements {
                        old.push(quad.as_ref());
                        new.push(renamed(quad.as_ref(), &names));
                    }
                }
                Change::Added(quad) => new.push(quad.as_ref()),
                Change::Dropped(_) | Change::Classified(_) | Change::Prefix { .. } => {}
            }
        }
        [old, new]
    }
}

pub(super) type Names<'a> = HashMap<NamedOrBlankNodeRef<'a>, NamedOrBlankNodeRef<'a>>;

fn without(quads: &[QuadRef<'_>], others: &[QuadRef<'_>]) -> Vec<Quad> {
    let (mut seen, mut rest) = (HashSet::new(), Vec::new());
    for &other in others {
        seen.insert(other);
    }
    for &quad in quads {
        if seen.insert(quad) {
            rest.push(quad.into_owned());
        }
    }
    rest
}

pub(super) fn renamed<'a>(quad: QuadRef<'a>, names: &Names<'a>) -> QuadRef<'a> {
    let name = |old: NamedOrBlankNodeRef<'a>| *names.get(&old).unwrap_or(&old);
    let object = match quad.object {
        TermRef::NamedNode(iri) => name(iri.into()).into(),
        TermRef::BlankNode(blank) => name(blank.into()).into(),
        literal => literal,
    };
    let graph_name = match quad.graph_name {
        GraphNameRef::NamedNode(iri) => name(iri.into()).into(),
        GraphNameRef::BlankNode(blank) => name(blank.into()).into(),
        default => default,
    };
    QuadRef { subject: name(quad.subject), predicate: quad.predicate, object, graph_name }
}

impl FromIterator<Change> for Changes {
    fn from_iter<I: IntoIterator<Item = Change>>(steps: I) -> Self {
        Self(steps.into_iter().collect())
    }
}

impl fmt::Display for Changes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (sign, quads) in &[('-', self.removed()), ('+', self.added())] {
            for quad in quads {
                writeln!(f, "{sign} {} .", printable(&quad.to_string()))?;
            }
        }
        Ok(())
    }
}
