//! Builds the graph that the rows of all edits leave. The view `statements` says the same in SQL.

use frbroo_types::oxrdf::GraphNameRef;
use frbroo_types::{Graph, Ontology};
use hashbrown::HashMap;

use crate::error::Fault;
use crate::rows::{Action, Row};
use crate::terms::Names;

pub(crate) fn graph_of(rows: &[Row], names: Names<'_>, ontology: &'static Ontology) -> Result<Graph, Fault> {
    let with_action = |action| rows.iter().enumerate().filter(move |(_, row)| row.action == action);
    let last_removals: HashMap<_, _> =
        with_action(Action::Remove).map(|(position, row)| (row.triple(), position)).collect();
    let is_kept =
        |&(position, row): &(usize, &Row)| last_removals.get(&row.triple()).is_none_or(|&last| last < position);

    let mut graph = Graph::with_ontology(ontology);
    let mut additions = with_action(Action::Add).filter(is_kept).map(|(_, row)| row).peekable();
    while let Some(&first) = additions.peek() {
        let name: GraphNameRef<'_> = first.to_quad(names)?.graph_name;
        graph.in_graph(name, |g| {
            let mut run = std::iter::from_fn(|| additions.next_if(|row| row.graph == first.graph));
            run.try_for_each(|row| row.to_quad(names).map(|quad| _ = g.insert(quad)))
        })?;
    }
    let prefixes = with_action(Action::Prefix).map(|(_, row)| row.to_prefix(names)).collect::<Result<_, _>>()?;
    graph.apply(&prefixes).map_err(Fault::damaged)?;
    Ok(graph)
}
