//! Classes as a nested list.

use std::collections::{BTreeMap, BTreeSet};

use frbroo_schema::tables::ClassId;

use super::list;
use crate::docs::scope::Scope;

/// Deeper classes are listed at this level, or they would leave the page on the right.
const DEEPEST_LEVEL: usize = 24;

/// Each class stands once, under one parent, on one line with its equivalents. The line names its
/// other parents, and those that are not among `classes`.
pub(super) fn class_tree(scope: Scope<'_>, classes: &[ClassId]) -> String {
    let relations = &scope.relations;
    let mut groups: BTreeMap<ClassId, Vec<ClassId>> = BTreeMap::new();
    for &class in classes {
        groups.entry(relations.leader(class)).or_default().push(class);
    }
    let mut below: BTreeMap<Option<ClassId>, Vec<ClassId>> = BTreeMap::new();
    for (&leader, members) in &groups {
        let is_listed =
            |parent: &ClassId| groups.get(&relations.leader(*parent)).is_some_and(|group| group.contains(parent));
        let parent = relations.parents(leader).into_iter().find(is_listed);
        below.entry(parent.map(|parent| relations.leader(parent))).or_default().push(members[0]);
    }
    below.values_mut().for_each(|siblings| siblings.sort_unstable());

    let under = |parent: Option<ClassId>, level: usize| {
        below.get(&parent).into_iter().flatten().rev().map(move |&class| (class, parent, level))
    };
    let (mut lines, mut pending) = (String::new(), under(None, 0).collect::<Vec<_>>());
    while let Some((class, parent, level)) = pending.pop() {
        let leader = relations.leader(class);
        lines += &format!("{}- {}\n", "  ".repeat(level.min(DEEPEST_LEVEL)), line(scope, &groups[&leader], parent));
        pending.extend(under(Some(leader), level + 1));
    }
    if lines.is_empty() { lines } else { format!("<div class=\"onto-tree\">\n\n{lines}\n</div>") }
}

fn line(scope: Scope<'_>, members: &[ClassId], shown_parent: Option<ClassId>) -> String {
    let (relations, class) = (&scope.relations, members[0]);
    let outside = relations.equivalents(class).into_iter().filter(|other| !members.contains(other));
    let names: Vec<_> = members.iter().copied().chain(outside).map(|class| scope.class(class)).collect();

    let mut mentioned: BTreeSet<_> = shown_parent.into_iter().collect();
    let others = relations.parents(class).into_iter().filter(|&parent| mentioned.insert(relations.leader(parent)));
    let others = list(others.map(|parent| scope.class(parent)));
    let also = if shown_parent.is_some() { "also " } else { "" };
    names.join(" = ") + &if others.is_empty() { others } else { format!(" <small>({also}under {others})</small>") }
}
