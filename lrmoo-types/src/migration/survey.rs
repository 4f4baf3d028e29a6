//! Settles which nodes merge and which classes each will have, before any statement is rewritten.

use frbroo_types::prelude::{Class, E47, E50, F3, F14, F24};
use frbroo_types::rewrite::{Node, Stated};
use hashbrown::{HashMap, HashSet};

use super::catalogue::{Case, Catalogue};
use super::model::Classes;
use super::plan::{Plan, Plans};
use super::rule::{Pattern, Rule};
use super::table::{TABLE, old_property};
use crate::ClassInfo;
use crate::oxrdf::vocab::rdfs;

pub(super) fn survey(catalogue: &mut Catalogue<'_>, plans: &Plans) {
    for (statement, plan) in catalogue.rewrite.statements().zip(plans.iter()).filter(|(_, plan)| plan.is_type) {
        let facts = catalogue.facts_mut(statement.subject);
        facts.has_foreign_class |= plan.is_foreign_class;
        facts.has_old_class |= plan.rule.is_some() && !plan.is_foreign_class;
        facts.has_new_class |= plan.rule.is_none() && plan.class.is_some();
    }
    if is_chosen(catalogue, "CLR6", "drop") {
        fuse_publications(catalogue, plans);
    }
    if is_chosen(catalogue, "F14", "drop") {
        drop_individual_works(catalogue, plans);
    }
    for (link, option, class) in [("P78", "P170i", E50::info()), ("P87", "P168", E47::info())] {
        if let Some(rule) = TABLE.rule(link).filter(|_| is_chosen(catalogue, link, option)) {
            dissolve(catalogue, plans, rule, class);
        }
    }
    for (statement, plan) in catalogue.rewrite.statements().zip(plans.iter()) {
        classify(catalogue, statement, plan);
    }
}

fn is_chosen(catalogue: &Catalogue<'_>, term: &str, option: &str) -> bool {
    TABLE.option(term, option).is_some_and(|(choice, option)| catalogue.chosen[choice] == option)
}

/// The nodes of a class, in order of first mention. It need not be stated of them.
fn all(catalogue: &Catalogue<'_>, plans: &Plans, class: ClassInfo) -> Vec<Node> {
    let statements = catalogue.rewrite.statements().zip(plans.iter());
    let ends = statements.flat_map(|(it, plan)| [Some(it.subject), (!plan.is_type).then_some(it.object)]).flatten();
    let mut seen = HashSet::new();
    ends.filter(|&node| catalogue.rewrite.is_a(node, class) && seen.insert(node) && catalogue.was(node, class))
        .collect()
}

fn only(mut nodes: impl Iterator<Item = Node>) -> Option<Node> {
    nodes.next().filter(|&first| nodes.all(|other| other == first))
}

fn merge(catalogue: &mut Catalogue<'_>, kept: Node, absorbed: Node) {
    let other = catalogue.facts(absorbed);
    let facts = catalogue.facts_mut(kept);
    facts.has_absorbed = true;
    facts.has_old_class |= other.has_old_class;
    facts.has_new_class |= other.has_new_class;
    facts.has_foreign_class |= other.has_foreign_class;
    catalogue.facts_mut(absorbed).survivor = Some(kept);
    catalogue.absorbed.entry(kept).or_default().push(absorbed);
}

/// An F24 becomes a manifestation if no F3 carries it, or if one does and carries no other.
fn fuse_publications(catalogue: &mut Catalogue<'_>, plans: &Plans) {
    let (carries, carried_by) = (old_property("CLR6"), old_property("CLR6i"));
    for content in all(catalogue, plans, F24::info()) {
        let rewrite = &catalogue.rewrite;
        if rewrite.values(content, carried_by).next().is_none() || rewrite.is_a(content, F3::info()) {
            catalogue.facts_mut(content).is_publication = true;
        } else if let Some(edition) = only(rewrite.values(content, carried_by))
            && only(rewrite.values(edition, carries)).is_some()
            && !rewrite.is_a(edition, F24::info())
        {
            let has_only_iri = rewrite.term(edition).is_blank_node() && rewrite.term(content).is_named_node();
            let (kept, absorbed) = if has_only_iri { (content, edition) } else { (edition, content) };
            merge(catalogue, kept, absorbed);
            catalogue.facts_mut(kept).is_publication = true;
        }
    }
}

/// An F14 with one expression goes into the one other work that has that expression, or has the F14 as a member.
fn drop_individual_works(catalogue: &mut Catalogue<'_>, plans: &Plans) {
    let [realised_in, realises, member_of] = ["R3", "R3i", "R10i"].map(old_property);
    for work in all(catalogue, plans, F14::info()) {
        let rewrite = &catalogue.rewrite;
        let cover = only(rewrite.values(work, realised_in)).and_then(|expression| {
            let others = rewrite.values(expression, realises).chain(rewrite.values(work, member_of));
            only(others.filter(|&other| other != work)).filter(|&other| !rewrite.is_a(other, F14::info()))
        });
        let is_free = |node| catalogue.facts(node).survivor.is_none() && !catalogue.facts(node).is_publication;
        if let Some(cover) = cover.filter(|&cover| is_free(cover) && is_free(work)) {
            merge(catalogue, cover, work);
        }
    }
}

/// An appellation becomes its text if it has nothing but that, its classes and these links to it.
fn dissolve(catalogue: &mut Catalogue<'_>, plans: &Plans, link: &'static Rule, class: ClassInfo) {
    let mut found: HashMap<_, _> =
        all(catalogue, plans, class).into_iter().map(|it| (it, (Vec::new(), false))).collect();
    for (statement, plan) in catalogue.rewrite.statements().zip(plans.iter()) {
        let Case { ends: [subject, object], .. } = catalogue.case(statement, plan);
        let is_text = plan.rule.is_some_and(|rule| ["P190", "R33"].contains(&rule.term))
            || catalogue.rewrite.predicate_iri(statement.predicate) == rdfs::LABEL;
        if is_text && catalogue.rewrite.is_literal(object) {
            found.entry(subject).and_modify(|(texts, _)| texts.push(object));
        } else if !plan.is_type || plan.is_foreign_class {
            found.remove(&subject);
        }
        if plan.rule == Some(link) && plan.ends[0].is_some_and(|(domain, _)| catalogue.was(subject, domain)) {
            found.entry(object).and_modify(|(_, is_linked)| *is_linked = true);
        } else {
            found.remove(&object);
        }
    }
    for (node, (texts, _)) in found.into_iter().filter(|(_, (texts, is_linked))| *is_linked && !texts.is_empty()) {
        catalogue.facts_mut(node).is_dissolved = true;
        catalogue.texts.insert(node, (texts, link));
    }
}

fn classify(catalogue: &mut Catalogue<'_>, statement: Stated, plan: &Plan) {
    let case = catalogue.case(statement, plan);
    if plan.is_type {
        let as_spelled = plan.class.map_or(0, |class| class.with_ancestors);
        let classes = plan.rule.map_or(as_spelled, |rule| classes_by(catalogue, rule, case));
        catalogue.facts_mut(case.ends[0]).classes |= classes;
        return;
    }
    for (node, end) in case.ends.into_iter().zip(plan.ends) {
        if let Some((_, Some(rule))) = end
            && !catalogue.facts(node).is_declared()
            && !catalogue.rewrite.is_literal(node)
        {
            let classes = classes_by(catalogue, rule, Case::of([node; 2]));
            catalogue.facts_mut(node).classes |= classes;
        }
    }
}

fn classes_by(catalogue: &Catalogue<'_>, rule: &Rule, case: Case) -> Classes {
    let patterns = rule.rows.iter().find(|row| catalogue.holds(row, case)).into_iter().flat_map(|row| &row.results);
    patterns
        .fold(0, |set, pattern| if let Pattern::Class(_, class) = pattern { set | class.with_ancestors } else { set })
}
