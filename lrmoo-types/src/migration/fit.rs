//! Chooses the row whose statements LRMoo allows.

use frbroo_types::rewrite::Node;

use super::catalogue::{Case, Catalogue};
use super::model::NewClass;
use super::plan::Plan;
use super::rule::{Nodes, Pattern, Rule, Way};
use super::table::TABLE;

/// How a node comes to stand at one end of a property.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    AsItIs,
    WithClass,
    /// The supplied node of this number takes its place.
    ByStandIn(usize),
    Not,
}

/// A `class` of `None` calls for a literal.
#[inline]
pub(super) fn fit(catalogue: &Catalogue<'_>, node: Node, class: Option<&NewClass>, may_gain_class: bool) -> Fit {
    let facts = catalogue.facts(node);
    let class = match class {
        Some(class) if class.is_in(facts.classes) => return Fit::AsItIs,
        Some(class) if !catalogue.rewrite.is_literal(node) => class,
        None if catalogue.rewrite.is_literal(node) => return Fit::AsItIs,
        _ => return Fit::Not,
    };
    let had_it = catalogue.had(node, class);
    let stand_in = TABLE.supplied.iter().position(|supplied| {
        had_it
            && supplied.stands_in_for.is_some_and(|lost| lost.number == class.number)
            && catalogue.holds(&supplied.row, Case::of([node; 2]))
    });
    match stand_in {
        Some(number) => Fit::ByStandIn(number),
        None if facts.classes & class.disjoint != 0 => Fit::Not,
        None if !facts.is_declared() => Fit::AsItIs,
        None if had_it || may_gain_class => Fit::WithClass,
        None if facts.has_foreign_class => Fit::AsItIs,
        None => Fit::Not,
    }
}

/// The first row that applies and fits. A statement that was wrong already stays as wrong, if one link can say it.
pub(super) fn choose_row(
    catalogue: &Catalogue<'_>,
    rule: &'static Rule,
    plan: &Plan,
    case: Case,
) -> Option<&'static [Pattern]> {
    let mut one_link = None;
    for row in rule.rows.iter().filter(|row| catalogue.holds(row, case)) {
        if plan.is_type || row.results.iter().all(|pattern| allows(catalogue, pattern, plan, case)) {
            return Some(&row.results);
        }
        if let Some(Pattern::Link(subject, _, object)) = row.results.first()
            && matches!((&subject.way, &object.way), (Way::Itself, Way::Itself))
            && (row.results.len() == 1 || !rule.target.contains('+'))
            && rule.action != "path"
        {
            one_link = one_link.or(Some(&row.results[..1]));
        }
    }
    one_link
}

fn allows(catalogue: &Catalogue<'_>, pattern: &Pattern, plan: &Plan, case: Case) -> bool {
    // Nothing is supplied for a statement that made no sense.
    let made_sense = || {
        case.ends.into_iter().zip(plan.ends).all(|(node, end)| match end {
            Some((class, _)) => catalogue.was(node, class) || catalogue.facts(node).has_foreign_class,
            None => catalogue.rewrite.is_literal(node),
        })
    };
    let end_fits = |nodes: &Nodes, class| match nodes.way {
        Way::Itself => fit(catalogue, case.ends[nodes.end], class, nodes.may_gain_class) != Fit::Not,
        Way::Supplied(_) => made_sense(),
        Way::Path(_) | Way::Text | Way::Iri(_) => true,
    };
    match pattern {
        Pattern::Link(subject, step, object) => {
            end_fits(subject, step.start()) && end_fits(object, step.inverse().start())
        }
        Pattern::Class(..) | Pattern::Type(..) | Pattern::SeeAlso(..) => made_sense(),
        Pattern::Keep => true,
    }
}
