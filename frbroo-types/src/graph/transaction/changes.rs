//! What an edit did, apart from any graph.

use std::fmt;

use frbroo_io::printable;
use hashbrown::{HashMap, HashSet};
use oxrdf::{GraphName, NamedOrBlankNode, Quad, Term, Triple};

/// What a [transaction](crate::Graph::transaction) did: to show, to log, or to [undo](crate::Graph::undo).
///
/// It displays as a diff, with one statement a line. Inferred statements are no part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes(Vec<Change>);

/// One step of [`Changes`], for a program that keeps them. They come in the order of these variants.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    pub fn added(&self) -> Vec<Quad> {
        let [old, new] = self.sides();
        without(new, &old)
    }

    /// The statements that were there before and are not now.
    pub fn removed(&self) -> Vec<Quad> {
        let [old, new] = self.sides();
        without(old, &new)
    }

    /// Whether nothing changed, not even the order of statements.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The exact steps, which [`apply`](crate::Graph::apply) repeats. Collect them to make `Changes` again.
    pub fn steps(&self) -> &[Change] {
        &self.0
    }

    pub(super) fn renames(&self) -> impl Iterator<Item = (&NamedOrBlankNode, &NamedOrBlankNode)> {
        self.0
            .iter()
            .filter_map(|step| if let Change::Renamed { from, to, .. } = step { Some((from, to)) } else { None })
    }

    /// The statements that it touched, as they were and as they are.
    fn sides(&self) -> [Vec<Quad>; 2] {
        let names: HashMap<_, _> = self.renames().map(|(from, to)| (from.clone(), to.clone())).collect();
        let (mut old, mut new) = (Vec::new(), Vec::new());
        for step in &self.0 {
            match step {
                Change::Removed { statement, graphs, .. } => {
                    old.extend(graphs.iter().map(|graph| statement.clone().in_graph(graph.clone())));
                }
                Change::Renamed { statements, .. } => {
                    old.extend(statements.iter().cloned());
                    new.extend(statements.iter().map(|quad| renamed(quad.clone(), &names)));
                }
                Change::Added(quad) => new.push(quad.clone()),
                Change::Dropped(_) | Change::Prefix { .. } => {}
            }
        }
        [old, new]
    }
}

fn without(mut quads: Vec<Quad>, others: &[Quad]) -> Vec<Quad> {
    let mut seen: HashSet<_> = others.iter().cloned().collect();
    quads.retain(|quad| seen.insert(quad.clone()));
    quads
}

pub(super) fn renamed(quad: Quad, names: &HashMap<NamedOrBlankNode, NamedOrBlankNode>) -> Quad {
    let name = |old: NamedOrBlankNode| names.get(&old).cloned().unwrap_or(old);
    let object = match quad.object {
        Term::NamedNode(iri) => name(iri.into()).into(),
        Term::BlankNode(blank) => name(blank.into()).into(),
        literal => literal,
    };
    let graph = match quad.graph_name {
        GraphName::NamedNode(iri) => name(iri.into()).into(),
        GraphName::BlankNode(blank) => name(blank.into()).into(),
        default => default,
    };
    Quad { subject: name(quad.subject), predicate: quad.predicate, object, graph_name: graph }
}

impl FromIterator<Change> for Changes {
    fn from_iter<I: IntoIterator<Item = Change>>(steps: I) -> Self {
        Self(steps.into_iter().collect())
    }
}

impl fmt::Display for Changes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (sign, quads) in [('-', self.removed()), ('+', self.added())] {
            quads.iter().try_for_each(|quad| writeln!(f, "{sign} {} .", printable(&quad.to_string())))?;
        }
        Ok(())
    }
}
