//! Finds a named graph's statements without going through those of all others each time.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use frbroo_types::view::{TermId, View};

use super::memory::Charge;

type Pattern = [Option<TermId>; 3];
type Statement = [TermId; 3];

/// The statements of each pattern that is matched in one graph after another.
#[derive(Default)]
pub struct ByGraph(RefCell<HashMap<Pattern, Asked>>);

enum Asked {
    OnlyIn(TermId),
    Sorted { statements: HashMap<TermId, Rc<[Statement]>>, _charge: Charge },
}

impl ByGraph {
    /// `None` while the pattern has been asked for in no other graph, since sorting would not pay.
    pub fn matching(&self, view: &View<'_>, pattern: Pattern, graph: TermId) -> Option<Rc<[Statement]>> {
        let mut patterns = self.0.borrow_mut();
        let asked = patterns.entry(pattern).or_insert(Asked::OnlyIn(graph));
        if matches!(asked, Asked::OnlyIn(other) if *other != graph) {
            *asked = sorted(view, pattern);
        }
        let Asked::Sorted { statements, .. } = asked else { return None };
        Some(statements.get(&graph).cloned().unwrap_or_default())
    }
}

fn sorted(view: &View<'_>, pattern: Pattern) -> Asked {
    let mut by_graph = HashMap::<_, Vec<_>>::new();
    for statement in view.matching(pattern) {
        for graph in view.graphs_of(statement).into_iter().flatten() {
            by_graph.entry(graph).or_default().push(statement);
        }
    }
    let bytes = by_graph.values().map(|statements| size_of_val(&statements[..])).sum();
    let statements = by_graph.into_iter().map(|(graph, statements)| (graph, statements.into())).collect();
    Asked::Sorted { statements, _charge: Charge::new(bytes) }
}
