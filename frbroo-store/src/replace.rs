//! Makes one graph equal to another.

use frbroo_types::oxrdf::TripleRef;
use frbroo_types::{Change, Error, Graph};
use hashbrown::HashSet;

/// A new statement can only go last. So the longest start of `wanted` that the graph has in that order stays.
pub(crate) fn make_equal(graph: &mut Graph, wanted: &Graph) -> Result<(), Error> {
    let (mut rest, mut unwanted) = (wanted.statements().peekable(), Vec::new());
    for statement in graph.statements() {
        let graphs = |g| Graph::graphs_of(g, statement).collect::<HashSet<_>>();
        if rest.next_if(|&next| next == statement && graphs(graph) == graphs(wanted)).is_none() {
            unwanted.push(statement.into_owned());
        }
    }
    let first_missing = rest.next();
    for statement in &unwanted {
        graph.remove(statement);
    }
    for quad in wanted.quads().skip_while(|&quad| Some(TripleRef::from(quad)) != first_missing) {
        graph.in_graph(quad.graph_name, |g| g.insert(quad));
    }
    let prefix = |(name, namespace): (&str, &str)| Change::Prefix { name: name.into(), namespace: namespace.into() };
    graph.apply(&wanted.prefixes().map(prefix).collect())
}
