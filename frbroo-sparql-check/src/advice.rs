//! Finds the needs that do not go together, and says what to write instead.

use std::rc::Rc;

use frbroo_types::{ClassInfo, LiteralKind, RangeInfo};

use crate::Problem;
use crate::facts::{Facts, Key, Link, Need, Sort};
use crate::vocabulary::Vocabulary;

/// The facts of a pattern, within those that the patterns around it have settled.
pub struct Scene<'a> {
    pub vocabulary: &'a Vocabulary,
    pub own: &'a Facts,
    pub context: &'a Facts,
}

impl Scene<'_> {
    fn needs(&self, key: &Key) -> impl Iterator<Item = &Need> {
        self.context.certain_needs(key).iter().chain(self.own.certain_needs(key))
    }

    /// For each term, the last of its own needs that is at odds with an earlier one, and that one.
    fn pairs(&self, at_odds: impl Fn(Sort, Sort) -> bool) -> Vec<(&Key, &Need, &Need)> {
        let pair = |key| {
            let mut own = self.own.certain_needs(key).iter().rev();
            own.find_map(|one| Some((key, one, self.needs(key).find(|other| at_odds(one.sort, other.sort))?)))
        };
        self.own.0.iter().filter_map(|(key, _)| pair(key)).collect()
    }

    /// Why no valid data can match, with one problem for each pattern at fault.
    pub fn errors(&self) -> Vec<Problem> {
        self.problems(Sort::excludes, |key, culprit, other, _| {
            let (pattern, term) = (&culprit.source.text, self.vocabulary.term(key));
            let suggestion = self.suggestion(key, culprit);
            let cause = if Rc::ptr_eq(&culprit.source, &other.source) || other.source.text == term {
                let rest = if other.source.text == term { "is" } else { "must also be" };
                format!("{}, but {term} {rest} {}", self.demand(key, culprit, "it"), words(other.sort))
            } else {
                format!(
                    "{}, but `{}` makes it {}",
                    self.demand(key, culprit, &term),
                    other.source.text,
                    words(other.sort)
                )
            };
            let both = matches!((culprit.sort, other.sort), (Sort::Class(_), Sort::Class(_)));
            let why = if both { ", and nothing is both" } else { "" };
            Some(Problem::error(format!("no valid data can match `{pattern}`: {cause}{why}"), suggestion))
        })
    }

    /// Patterns that only an entity of two unrelated classes can match, where swapping the ends needs none.
    pub fn doubts(&self) -> Vec<Problem> {
        self.problems(
            |one, other| self.are_unrelated(one, other),
            |key, culprit, other, is_swapped| {
                let demand = self.demand(key, culprit, &self.vocabulary.term(key));
                let message = format!(
                    "only an entity of two unrelated classes can match `{}`: {demand}, and `{}` makes it {}",
                    culprit.source.text,
                    other.source.text,
                    words(other.sort)
                );
                is_swapped.then(|| Problem::warning(message, self.suggestion(key, culprit)))
            },
        )
    }

    fn problems(
        &self,
        at_odds: impl Fn(Sort, Sort) -> bool,
        word: impl Fn(&Key, &Need, &Need, bool) -> Option<Problem>,
    ) -> Vec<Problem> {
        let (mut blamed, mut problems) = (Vec::new(), Vec::new());
        for (key, one, other) in self.pairs(at_odds) {
            let blame = |need: &Need| {
                (self.is_swapped(need), need.source.link.is_some(), need.source.text != self.vocabulary.term(key))
            };
            let (culprit, other) = if blame(other) > blame(one) { (other, one) } else { (one, other) };
            if !blamed.contains(&&culprit.source.text) {
                blamed.push(&culprit.source.text);
                problems.extend(word(key, culprit, other, self.is_swapped(culprit)));
            }
        }
        problems
    }

    fn are_unrelated(&self, one: Sort, other: Sort) -> bool {
        let (Sort::Class(one), Sort::Class(other)) = (one, other) else { return one.excludes(other) };
        let is_both = |class: ClassInfo| class.is_a(one) && class.is_a(other);
        !is_both(one) && !is_both(other) && !self.vocabulary.ontology.classes().any(is_both)
    }

    fn other_sorts<'s>(&'s self, key: &'s Key, need: &'s Need) -> impl Iterator<Item = Sort> {
        self.needs(key).filter(|other| !Rc::ptr_eq(&other.source, &need.source)).map(|other| other.sort)
    }

    /// Whether the pattern suits all the others once its ends are swapped.
    fn is_swapped(&self, need: &Need) -> bool {
        need.source.link.as_ref().is_some_and(|Link { subject, property, object, .. }| {
            let suits = |key, sort| self.other_sorts(key, need).all(|other| !self.are_unrelated(sort, other));
            let is_iri_for_literal =
                Sort::of_range(property.range()).is_literal() && matches!(object, Key::NamedNode(_));
            subject != object
                && !is_iri_for_literal
                && suits(subject, Sort::of_range(property.range()))
                && suits(object, Sort::Class(property.domain()))
        })
    }

    fn demand(&self, key: &Key, need: &Need, term: &str) -> String {
        match &need.source.link {
            Some(link) => {
                let is_subject = *key == link.subject && need.sort == Sort::Class(link.property.domain());
                let (end, sort) = (if is_subject { "subject" } else { "value" }, words(need.sort));
                let who = if term == "it" { String::new() } else { format!(", {term},") };
                format!("the {end} of {}{who} is {sort}", link.property)
            }
            None => format!("it needs {} to be {}", self.vocabulary.term(key), words(need.sort)),
        }
    }

    fn suggestion(&self, key: &Key, need: &Need) -> Option<String> {
        let link = need.source.link.as_ref().filter(|link| link.subject != link.object)?;
        let [subject, object] = [&link.subject, &link.object].map(|end| self.vocabulary.term(end));
        let with = |property| {
            format!("`{subject} {} {object}` ({property})", self.vocabulary.spelled_like(property, &link.written))
        };
        let written = self.vocabulary.iri(link.written.as_str());
        if self.is_swapped(need) {
            let fixed = link.property.inverse().map_or_else(|| format!("`{object} {written} {subject}`"), with);
            return Some(format!("the ends are swapped: write {fixed}"));
        }
        if *key == link.object && self.other_sorts(key, need).any(Sort::is_literal) && need.sort.is_resource() {
            return Some(format!(
                "give the entity's IRI, or match its label: `{subject} {written} [ rdfs:label {object} ]`"
            ));
        }
        let class_of = |end, default| {
            let classes = self
                .other_sorts(end, need)
                .filter_map(|it| if let Sort::Class(class) = it { Some(class) } else { None });
            classes.reduce(|one, other| if other.is_a(one) { other } else { one }).or(default)
        };
        let range = if let RangeInfo::Class(class) = link.property.range() { Some(class) } else { None };
        let (from, to) = (class_of(&link.subject, Some(link.property.domain()))?, class_of(&link.object, range)?);
        let fitting: Vec<_> = from.properties_to(to).into_iter().take(2).map(with).collect();
        (!fitting.is_empty()).then(|| format!("from {from} to {to} there is {}", fitting.join(", or ")))
    }
}

pub fn words(sort: Sort) -> String {
    match sort {
        Sort::Class(class) if class.label() != "entity" => format!("of the class {class}"),
        Sort::Class(_) | Sort::Entity | Sort::Resource => "an entity".to_owned(),
        Sort::Iri => "an IRI".to_owned(),
        Sort::Literal(LiteralKind::Number) => "a number".to_owned(),
        Sort::Literal(LiteralKind::Time) => "a time".to_owned(),
        Sort::Literal(_) | Sort::Boolean => "a literal".to_owned(),
        Sort::Value | Sort::Unknown => "anything".to_owned(),
    }
}
