//! Puts faults and advice into words for a cataloguer, once for each cause.

use std::sync::Arc;

use frbroo_io::printable;
use frbroo_schema::names::with_article;
use frbroo_schema::tables::{End, Step};
use frbroo_schema::{Index, Nearest};
use hashbrown::{HashMap, HashSet};

use super::advice::{Advice, Advices, Adviser};
use super::class_names::{Declarations, class_name, class_names};
use super::fault::{Cause, Fault};
use super::terms;
use crate::error::listed;
use crate::lists::IntoVec;
use crate::memo::Memo;
use crate::store::TermUse;
use crate::{Graph, LiteralKind, RangeInfo};

#[derive(PartialEq, Eq)]
pub(super) struct Wording<'a> {
    pub message: &'a str,
    pub suggestion: Option<&'a str>,
}

/// The messages end to end, and each suggestion once: many misspellings may have the same one.
#[derive(Default)]
pub(super) struct Wordings {
    text: String,
    /// Where each message ends, and its suggestion.
    rows: Vec<(usize, Option<Arc<str>>)>,
    suggestions: HashSet<Arc<str>>,
}

impl Wordings {
    pub(super) fn get(&self, number: u32) -> Wording<'_> {
        let start = (number as usize).checked_sub(1).map_or(0, |before| self.rows[before].0);
        let (end, suggestion) = &self.rows[number as usize];
        Wording { message: &self.text[start..*end], suggestion: suggestion.as_deref() }
    }

    /// `write` gives the message to its argument, and returns the suggestion.
    fn add(&mut self, write: impl FnOnce(&mut String) -> Option<String>) -> u32 {
        let start = self.text.len();
        let suggestion = write(&mut self.text);
        // Labels and names may come from anyone's files.
        if !self.text[start..].bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            let message = self.text.split_off(start);
            self.text.push_str(&printable(&message));
        }
        let shared = |text: String| Arc::clone(self.suggestions.get_or_insert_with(&*printable(&text), |it| it.into()));
        self.rows.push((self.text.len(), suggestion.map(shared)));
        self.rows.len() as u32 - 1
    }
}

/// The words for all faults, and the number of each one's.
pub(super) fn describe(graph: &Graph, faults: &[Fault]) -> (Vec<u32>, Wordings) {
    let (mut adviser, mut declarations) = (Adviser::new(graph), Declarations::default());
    let (mut wordings, mut by_cause) = (Wordings::default(), HashMap::new());
    // A term has three wordings: the nearest one does not fit, or it does, or it does and repair may not agree.
    let mut by_term: Memo<TermUse, (Option<Nearest>, [Option<u32>; 3])> = Memo::new();
    let number = |fault: &Fault| {
        let statement = &graph.store()[fault.statement];
        if matches!(fault.cause, Cause::UnknownTerm | Cause::WrongNamespace) {
            let (nearest, numbers) =
                by_term.get_or_insert_with(statement.term_use(), || (terms::nearest(graph, statement), [None; 3]));
            let is_unsure = nearest.is_some() && terms::has_misspelt_end(graph, statement);
            let nearest = nearest.map(|nearest| match nearest {
                Nearest::Clear(term) | Nearest::Inverse(term) if is_unsure => Nearest::Likely(term),
                other => other,
            });
            let fits = nearest.is_some_and(|nearest| adviser.can_substitute(fault.statement, nearest));
            return *numbers[usize::from(fits) + usize::from(fits && is_unsure)].get_or_insert_with(|| {
                wordings.add(|text| match fault.cause {
                    Cause::UnknownTerm => terms::unknown(text, graph, statement, nearest, fits),
                    _ => terms::misplaced(text, graph, statement),
                })
            });
        }
        let names_classes = matches!(
            fault.cause,
            Cause::Class { .. } | Cause::LinkEnd { .. } | Cause::LaterRange(_) | Cause::Disjoint | Cause::TooFew { .. }
        );
        let (classes, advice) =
            (names_classes.then(|| declarations.number(graph, fault.entity)), adviser.advise(fault));
        *by_cause.entry((fault.cause, classes, advice)).or_insert_with(|| {
            wordings.add(|text| {
                text.push_str(&message(graph, fault)?);
                suggestion(graph.index(), advice)
            })
        })
    };
    (faults.iter().map(number).collect(), wordings)
}

fn message(graph: &Graph, &Fault { entity, cause, .. }: &Fault) -> Option<String> {
    let index = graph.index();
    let needs = |step: Step| format!("{} needs {}", index.property(step), wanted(index.property(step).range()));
    Some(match cause {
        Cause::Class { step, at_subject } => {
            let (side, outward) = if at_subject { ("subject", step) } else { ("value", step.inverse()) };
            let (property, class) = (index.property(step), with_article(index.class(index.start(outward).class()?)));
            let qualified = property.qualifies().filter(|_| at_subject);
            let remark = qualified.map(|link| format!("; it is stated of a node that stands for one link by {link}"));
            format!(
                "{property} needs {class} as its {side}, but this is {}{}",
                class_names(graph, entity),
                remark.unwrap_or_default()
            )
        }
        Cause::LinkEnd { class, step, at_subject } => {
            let (side, outward) = if at_subject { ("subject", step) } else { ("value", step.inverse()) };
            let (node, wanted) =
                (with_article(index.class(class)), with_article(index.class(index.start(outward).class()?)));
            let (link, classes) = (index.property(step), class_names(graph, entity));
            format!("{node} stands for {link}, which needs {wanted} as its {side}, but this is {classes}")
        }
        Cause::MissingEnd { class, step, lacks } => {
            let (ends, link) =
                (index.link_classes.iter().find(|it| (it.class, it.step) == (class, step))?, index.property(step));
            let end = |end, range| format!("{} as its {}", wanted(range), index.property(end));
            let (subject, value) = (end(ends.subject, RangeInfo::Class(link.domain())), end(ends.value, link.range()));
            let missing = match lacks {
                [true, true] => format!("{subject} and {value}"),
                [true, false] => subject,
                [false, _] => value,
            };
            format!("this {} gives no {link}, since it lacks {missing}", index.class(class))
        }
        Cause::LaterRange(step) => {
            let ((wider, version), classes) = (index.property(step).later_range()?, class_names(graph, entity));
            format!(
                "{} as its value, and this is {classes}; that is valid in {version}, where the range is {wider}, but typed getters skip it",
                needs(step)
            )
        }
        Cause::LiteralForEntity(step) => format!("{} as its value, but this is a literal", needs(step)),
        Cause::EntityForLiteral(step) => format!("{} as its value, but this is an entity", needs(step)),
        Cause::Disjoint => {
            let member = graph.membership().of(entity);
            let how = if member.is_declared {
                "this entity is declared"
            } else {
                "the properties used on this entity make it"
            };
            let (one, other) = graph.membership().clash(member.set)?;
            let pair = [index.class(one), index.class(other)];
            format!("{how} {}, but nothing is both {}", class_names(graph, entity), listed(&pair))
        }
        Cause::LiteralKind(step) => {
            format!("{}, and this is not {}", needs(step), wanted(index.property(step).range()))
        }
        Cause::IllFormed(datatype) => format!("this literal is not a well-formed xsd:{}", datatype.name()),
        Cause::Backwards { end, begin } => {
            let (end, begin) = (index.property(end), index.property(begin));
            format!("this {} ends before it begins: its {end} is earlier than its {begin}", end.domain())
        }
        Cause::BackwardsInterval(step) => format!("the interval in {} ends before it begins", index.property(step)),
        Cause::TooMany { step, count } => {
            let (property, values) = (index.property(step), values(count));
            format!("this entity has {values} for {property}, which allows {}", property.per_subject()?)
        }
        Cause::ItemDiffers { step, .. } if !index.property_row(step).difference_message.is_empty() => {
            index.property_row(step).difference_message.to_owned()
        }
        Cause::ItemDiffers { step, path } => {
            let path = index.property_row(step).induced_from[path as usize];
            let seen = path[1..].iter().map(|&step| index.property(step).to_string()).into_vec();
            let (thing, seen, expected) = (index.property(path[0]).range(), seen.join(", then "), index.property(step));
            format!(
                "this {thing} differs from its {}: {seen} gives a value that {expected} does not",
                expected.domain()
            )
        }
        Cause::TooFew { step, count } => {
            let (property, values) = (index.property(step), values(count));
            let class = class_name(graph, entity, index.start(step).class()?);
            format!("this {class} has {values} for {property}, and a complete record has {}", property.per_subject()?)
        }
        Cause::UnknownTerm | Cause::WrongNamespace => return None,
    })
}

fn suggestion(index: &'static Index, [first, second]: Advices) -> Option<String> {
    let first = advice(index, first?);
    Some(match second {
        Some(Advice::Swap(step)) => format!("{first}; or if the ends are swapped, {}", swap(index, step)),
        Some(second) => format!("{first}; or {}", advice(index, second)),
        None => first,
    })
}

fn advice(index: &'static Index, advice: Advice) -> String {
    let (one, property) = (|class| with_article(index.class(class)), |step| index.property(step));
    match advice {
        Advice::Swap(step) => format!("the ends are swapped: {}", swap(index, step)),
        Advice::Declare(class) => format!("declare it {} as well", one(class)),
        Advice::UseBetween(step) => format!("use {}, which links these two classes", property(step)),
        Advice::UseFor(step) => format!("use {}, which fits this class", property(step)),
        Advice::UseAsText(step) => format!("use {}, if this is its text", property(step)),
        Advice::MoveToPart(link) => {
            format!("state this of the {} that it has by {}", property(link).range(), property(link))
        }
        Advice::MoveToNewPart(link) => {
            format!("link it to a separate {} by {}, and state this of that", property(link).range(), property(link))
        }
        Advice::InsertNamed(class, link) => {
            format!("put {} in its place, and give that this name by {}", one(class), property(link))
        }
        Advice::WrapText(class, text) => {
            format!("make {} with this text as its {}; repair does that", one(class), property(text))
        }
        Advice::WrapValue(class, holder) => format!("make {} with this value as its {}", one(class), property(holder)),
        Advice::GiveIri(class) => format!("give the IRI of {}, and put the text in its label", one(class)),
        Advice::Rewrite(step) if index.end(step) == End::Literal(LiteralKind::Number) => {
            "write digits alone, such as 3 or 21.5".to_owned()
        }
        Advice::Rewrite(_) => "write a year or a date, such as 1972 or 1972-02-29".to_owned(),
        Advice::Retype(datatype) => format!("give it the datatype xsd:{}", datatype.name()),
        Advice::Split => "if two things are meant, give each an IRI of its own".to_owned(),
    }
}

fn swap(index: &'static Index, step: Step) -> String {
    index.property(step).inverse().map_or_else(|| "exchange them".to_owned(), |inverse| format!("use {inverse}"))
}

fn values(count: u32) -> String {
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
