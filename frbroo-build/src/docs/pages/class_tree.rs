//! Classes as a nested list.

use std::collections::{BTreeSet, HashMap};

use frbroo_schema::order;
use frbroo_schema::tables::ClassId;

use super::list;
use crate::docs::scope::Scope;

/// Deeper classes are listed at this level, or they would leave the page on the right.
const DEEPEST_LEVEL: usize = 24;

/// Each class stands once, under one parent, on one line with its equivalents. The line names its
/// other parents, and those that are not among `classes`.
pub(super) fn class_tree(scope: Scope<'_>, classes: &[ClassId]) -> String {
    let relations = &scope.relations;
    let mut groups: HashMap<ClassId, Vec<ClassId>> = HashMap::new();
    for &class in classes {
        groups.entry(relations.leader(class)).or_default().push(class);
    }
    let (mut roots, mut below) = (Vec::new(), HashMap::new());
    for (&leader, members) in &groups {
        let is_listed =
            |parent: &ClassId| groups.get(&relations.leader(*parent)).is_some_and(|group| group.contains(parent));
        match relations.parents(leader).into_iter().find(is_listed) {
            Some(parent) => below.entry(relations.leader(parent)).or_insert_with(Vec::new).push(members[0]),
            None => roots.push(members[0]),
        }
    }

    let under = |siblings: Vec<ClassId>, parent: Option<ClassId>, level: usize| {
        order::distinct(siblings).into_iter().rev().map(move |class| (class, parent, level))
    };
    let (mut lines, mut pending) = (String::new(), under(roots, None, 0).collect::<Vec<_>>());
    while let Some((class, parent, level)) = pending.pop() {
        let leader = relations.leader(class);
        lines += &format!("{}- {}\n", "  ".repeat(level.min(DEEPEST_LEVEL)), line(scope, &groups[&leader], parent));
        pending.extend(under(below.remove(&leader).unwrap_or_default(), Some(leader), level + 1));
    }
    if lines.is_empty() { lines } else { format!("<div class=\"onto-tree\">\n\n{lines}\n</div>") }
}

fn line(scope: Scope<'_>, members: &[ClassId], shown_parent: Option<ClassId>) -> String {
    let (relations, class) = (&scope.relations, members[0]);
    let outside = relations.equivalents(class).into_iter().filter(|other| !members.contains(other));
    let names: Vec<_> = members.iter().copied().chain(outside).map(|class| scope.class(class)).collect();

    let mut mentioned = BTreeSet::new();
    mentioned.extend(shown_parent);
    let others = relations.parents(class).into_iter().filter(|&parent| mentioned.insert(relations.leader(parent)));
    let others = list(others.map(|parent| scope.class(parent)));
    let also = if shown_parent.is_some() { "also " } else { "" };
    names.join(" = ") + &if others.is_empty() { others } else { format!(" <small>({also}under {others})</small>") }
}
