//! Gives every merge to one record as its reason, so that none goes unexplained.

/// Why a record is in its work: the rule, and the record that it met under it.
pub(super) type Reason = (&'static str, usize);

/// The merges of a work form a tree. Each record takes the one that leads towards the work's `root`, which takes its
/// first. A record that was merged with nothing has none.
pub(super) fn explain(
    count: usize,
    merges: &[(usize, usize, &'static str)],
    roots: impl Iterator<Item = usize>,
) -> Vec<Option<Reason>> {
    let mut edges: Vec<(usize, Reason)> =
        merges.iter().flat_map(|&(one, other, rule)| [(one, (rule, other)), (other, (rule, one))]).collect();
    edges.sort_by_key(|&(from, _)| from);
    let edges_from = |member: usize| {
        edges[edges.partition_point(|edge| edge.0 < member)..].iter().take_while(move |it| it.0 == member)
    };

    let mut reasons = vec![None; count];
    let mut waiting = Vec::new();
    for root in roots {
        reasons[root] = edges_from(root).next().map(|&(_, reason)| reason);
        waiting.push(root);
    }
    while let Some(member) = waiting.pop() {
        for &(_, (rule, next)) in edges_from(member) {
            if reasons[next].is_none() {
                reasons[next] = Some((rule, member));
                waiting.push(next);
            }
        }
    }
    reasons
}
