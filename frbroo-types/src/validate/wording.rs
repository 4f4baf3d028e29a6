//! Puts a cause into words for a cataloguer, and finds what would mend it.

use frbroo_io::printable;
use frbroo_schema::names::{split_iri, with_article};
use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{Index, Kind, Nearest, Term};

use super::{Cause, TermUse};
use crate::error::listed;
use crate::graph::ClassSet;
use crate::{Graph, LiteralKind, PropertyInfo, RangeInfo};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Wording {
    pub message: String,
    pub suggestion: Option<String>,
}

pub(super) fn describe(graph: &Graph, cause: Cause) -> Wording {
    let index = graph.index;
    let (message, suggestion) = match cause {
        Cause::Class { step, sets, at_subject } => wrong_class(graph, step, sets, at_subject),
        Cause::LiteralForEntity(step) => literal_for_entity(index, step),
        Cause::EntityForLiteral(step) => {
            let property = index.property(step);
            (format!("{property} needs {} as its value, but this is an entity", wanted(property.range())), None)
        }
        Cause::Disjoint { set, is_declared } => disjoint(graph, set, is_declared),
        Cause::LiteralKind(step) => {
            let property = index.property(step);
            let is_number = property.range() == RangeInfo::Literal(LiteralKind::Number);
            let example = if is_number {
                "digits alone, such as 3 or 21.5"
            } else {
                "a year or a date, such as 1972 or 1972-02-29"
            };
            let message = format!("{property} needs {0}, and this is not {0}", wanted(property.range()));
            (message, Some(format!("write {example}")))
        }
        Cause::TooMany { step, count } => {
            let property = index.property(step);
            let quantifier = property.per_subject().unwrap_or_default();
            (format!("this entity has {} for {property}, which allows {quantifier}", values(count)), None)
        }
        Cause::UnknownTerm(term) => unknown_term(graph, term),
        Cause::WrongNamespace(term) => wrong_namespace(graph, term),
        Cause::ItemDiffers { step, path } => {
            let (expected, seen) =
                (index.property(step), path[1..].iter().map(|&step| index.property(step).to_string()));
            let (thing, seen) = (index.property(path[0]).range(), seen.collect::<Vec<_>>().join(", then "));
            (
                format!("this {thing} has another value for {seen} than its {} has for {expected}", expected.domain()),
                None,
            )
        }
        Cause::TooFew { step, class, count } => {
            let (class, property) = (index.class(class), index.property(step));
            let quantifier = property.per_subject().unwrap_or_default();
            (format!("this {class} has {} for {property}, and a complete record has {quantifier}", values(count)), None)
        }
    };
    // Labels and names may come from anyone's files.
    let shown = |text: String| printable(&text).into_owned();
    Wording { message: shown(message), suggestion: suggestion.map(shown) }
}

type Words = (String, Option<String>);

fn values(count: usize) -> String {
    match count {
        0 => "no value".to_owned(),
        1 => "one value".to_owned(),
        _ => format!("{count} values"),
    }
}

pub(super) fn wanted(range: RangeInfo) -> String {
    match range {
        RangeInfo::Literal(LiteralKind::Text) | RangeInfo::Anything => range.to_string(),
        _ => with_article(range),
    }
}

fn wrong_class(graph: &Graph, step: Step, sets: [Option<ClassSet>; 2], at_subject: bool) -> Words {
    let index = graph.index;
    let (property, side) = (index.property(step), usize::from(!at_subject));
    let set = sets[side].unwrap_or(ClassSet::ANY_ENTITY);
    let class = Index::class_id(index.property(if at_subject { step } else { step.inverse() }).domain());
    let message = format!(
        "{property} needs {} as its {}, but this is {}",
        with_article(index.class(class)),
        ["subject", "value"][side],
        listed(&graph.class_infos(set)),
    );

    let fits = |set: Option<ClassSet>, end| matches!(end, End::Class(class) if set.is_none_or(|set| graph.classes.has(set, class)));
    if fits(sets[0], index.end(step)) && fits(sets[1], index.start(step)) {
        let inverse = property.inverse().map(|inverse| format!("use {inverse}"));
        return (
            message,
            Some(format!("the ends are swapped: {}", inverse.unwrap_or_else(|| "exchange them".to_owned()))),
        );
    }

    let one_end_fits = fits(sets[0], index.start(step)) || fits(sets[1], index.end(step));
    let other = other_property(graph, step, sets, one_end_fits)
        .map(|other| format!("use {other}, which links these two classes"));
    let can_be_added =
        index.class(class).is_named() && index.clash(graph.classes.row(set), index.is_a.row(class)).is_none();
    let addition = can_be_added.then(|| format!("declare it {} as well", with_article(index.class(class))));
    let is_sibling = index.class(class).parents().any(|parent| graph.classes.has(set, Index::class_id(parent)));
    let remedies: Vec<_> =
        if is_sibling { [addition, other] } else { [other, addition] }.into_iter().flatten().collect();
    (message, (!remedies.is_empty()).then(|| remedies.join("; or ")))
}

/// The property most likely meant, of those that fit both ends: one with a word of
/// the label in common, else one made for the very class of an end.
fn other_property(graph: &Graph, step: Step, sets: [Option<ClassSet>; 2], one_end_fits: bool) -> Option<PropertyInfo> {
    let index = graph.index;
    let depth = |set: Option<ClassSet>, end| match end {
        End::Class(class) if graph.classes.has(set?, class) => Some(specificity(index, class)),
        _ => None,
    };
    let stems = |step| {
        let words = index.property(step).label().split(' ').filter(|word| word.len() > 3);
        words.map(|word| word.chars().take(4).collect::<String>()).collect::<Vec<_>>()
    };
    // With both ends wrong, a shared word is chance.
    let own = if one_end_fits { stems(step) } else { Vec::new() };
    let classes = sets.map(|set| set.map(|set| graph.class_infos(set)).unwrap_or_default());
    let is_own_class = |side: usize, end| matches!(end, End::Class(end) if classes[side].iter().any(|&own| index.class(end).is_a(own)));
    let score = |other: Step| {
        let depth = depth(sets[0], index.start(other))? + depth(sets[1], index.end(other))?;
        let is_alike = stems(other).iter().any(|stem| own.contains(stem));
        // Something as general as "shows features of" fits almost any pair, and helps nobody.
        let is_specific = is_own_class(0, index.start(other)) || is_own_class(1, index.end(other));
        (is_alike || is_specific).then_some((is_alike, depth, std::cmp::Reverse(other)))
    };
    let best = index.steps().filter(|&other| index.is_named(other)).filter_map(score).max()?;
    Some(index.property(best.2.0))
}

fn specificity(index: &Index, class: ClassId) -> u32 {
    index.is_a.row(class).iter().map(|word| word.count_ones()).sum()
}

fn literal_for_entity(index: &'static Index, step: Step) -> Words {
    let property = index.property(step);
    let entity = wanted(property.range());
    let suggestion = match super::repair::text_pattern(index, step) {
        Some((_, text)) => format!("make {entity} with this text as its {}; repair does that", index.property(text)),
        None => format!("give the IRI of {entity}, and put the text in its label"),
    };
    (format!("{property} needs {entity} as its value, but this is a literal"), Some(suggestion))
}

fn disjoint(graph: &Graph, set: ClassSet, is_declared: bool) -> Words {
    let how = if is_declared { "this entity is declared" } else { "the properties used on this entity make it" };
    let mut message = format!("{how} {}", listed(&graph.class_infos(set)));
    if let Some(pair) = graph.classes.clash(set) {
        message +=
            &format!(", but nothing is both {}", listed(&[pair.0, pair.1].map(|class| graph.index.class(class))));
    }
    (message, Some("if two things are meant, give each an IRI of its own".to_owned()))
}

impl TermUse {
    pub(super) fn iri_and_kind(self, graph: &Graph) -> (&str, Kind) {
        match self {
            Self::Class(node) => (graph.terms.iri(node).unwrap_or_default(), Kind::Class),
            Self::Predicate(predicate) => (graph.terms.predicate(predicate).as_str(), Kind::Property),
        }
    }
}

fn vocabulary_label(index: &Index, iri: &str) -> String {
    let namespace = split_iri(iri).0;
    let label = index.vocabulary(namespace).map(|number| index.vocabularies[usize::from(number)].label);
    label.filter(|label| !label.is_empty()).map_or_else(|| format!("<{namespace}>"), str::to_owned)
}

fn unknown_term(graph: &Graph, term: TermUse) -> Words {
    let (index, (iri, kind)) = (graph.index, term.iri_and_kind(graph));
    let (sort, other_kind) = if kind == Kind::Class { ("class", Kind::Property) } else { ("property", Kind::Class) };
    let message = format!("{} has no {sort} {}", vocabulary_label(index, iri), split_iri(iri).1);
    let with_iri = |term: Term| format!("{} <{}>", index.term(term), graph.meanings.usual_iri(term));
    let suggestion = match (index.recognise(iri, other_kind).term(), index.nearest(iri, kind)) {
        (Some(term), _) => Some(format!("{} cannot be used as a {sort}", index.term(term))),
        (_, Some(Nearest::Clear(term))) => Some(format!("write {}; repair does that", with_iri(term))),
        (_, Some(Nearest::Likely(term))) => Some(format!("the nearest term is {}", with_iri(term))),
        (_, Some(Nearest::Replacement(term))) => Some(format!("it was withdrawn in favour of {}", with_iri(term))),
        (None, None) => None,
    };
    (message, suggestion)
}

fn wrong_namespace(graph: &Graph, term: TermUse) -> Words {
    let (index, (iri, kind)) = (graph.index, term.iri_and_kind(graph));
    let Some(term) = index.recognise(iri, kind).term() else {
        return unknown_term(graph, term);
    };
    let right = graph.meanings.usual_iri(term);
    let (own, used) = (vocabulary_label(index, right), vocabulary_label(index, iri));
    let message =
        format!("{} is a term of {own}, but stands in the namespace of {used}; it was understood", index.term(term));
    (message, Some(format!("write <{right}>; repair does that")))
}
