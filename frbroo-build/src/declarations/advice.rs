//! What the compiler says to a program that breaks the ontology, and what to write instead.
//!
//! rustc fills in only the offending type, so each note says when it applies.

use std::collections::HashMap;
use std::fmt;

use frbroo_io::printable;
use frbroo_schema::names::with_article;
use frbroo_schema::tables::{ClassId, ENTITY, End, Step};
use frbroo_schema::{Index, LiteralKind, Term, order};

use super::Wording;
use crate::naming::Verb;
use crate::resolve::Model;

/// The parts of a `#[diagnostic::on_unimplemented]`. It displays as a declaration's list.
pub(super) struct Advice {
    /// Whether the message follows the name of the offending type.
    names_type: bool,
    message: String,
    label: String,
    notes: Vec<String>,
}

impl Advice {
    fn is_not(title: &str, label: String, notes: Vec<String>) -> Self {
        Self { names_type: true, message: format!("is not {title}"), label, notes }
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let escaped = |text: &String| printable(text).replace('{', "{{").replace('}', "}}");
        let subject = if self.names_type { "`{Self}` " } else { "" };
        write!(f, "[{:?}", format!("{subject}{}", escaped(&self.message)))?;
        for text in [&self.label].into_iter().chain(&self.notes) {
            write!(f, ", {:?}", escaped(text))?;
        }
        f.write_str("]")
    }
}

pub(super) struct Adviser<'a> {
    model: &'a Model,
    index: &'static Index,
    wording: &'a Wording,
    text_methods: HashMap<ClassId, String>,
    /// For a step, those that say the same of another class of subject.
    counterparts: Vec<Vec<Step>>,
}

impl<'a> Adviser<'a> {
    pub(super) fn new(model: &'a Model, wording: &'a Wording) -> Self {
        let index = model.index;
        Self { model, index, wording, text_methods: wording.text_methods(index), counterparts: counterparts(index) }
    }

    /// For whatever lacks the marker of a class.
    pub(super) fn class(&self, class: ClassId) -> Advice {
        let title = self.full_title(class);
        let notes = self.text_notes(class).into_iter().chain([self.cast_note(class)]).collect();
        Advice::is_not(&title, format!("{title} is needed here"), notes)
    }

    /// For a method that is called on a class outside its domain.
    pub(super) fn subject(&self, step: Step) -> Option<Advice> {
        if let Some(link) = self.index.link_class_of(step) {
            let domain = class_of(self.index.start(link.step))?;
            let notes = vec![self.call_note(step, link.step), self.cast_note(domain)];
            return Some(Advice::is_not(&self.full_title(domain), self.qualified_ends(step, link.step), notes));
        }
        let domain = class_of(self.index.start(step))?;
        let others = self.counterparts(step).filter_map(|other| {
            Some(format!("for {}, write {}", self.title(class_of(self.index.start(other))?), self.methods(other)))
        });
        let notes = others.chain(self.swap_note(step)).chain([self.cast_note(domain)]).collect();
        Some(Advice::is_not(&self.full_title(domain), self.ends(step), notes))
    }

    /// For a value outside the range, unless the advice for its class says it all.
    pub(super) fn value(&self, step: Step) -> Option<Advice> {
        if let (Some(link), Some(range)) = (self.index.link_class_of(step), class_of(self.index.end(step))) {
            let label = format!("{} takes {}", self.index.property(step), self.title(range));
            let (name, mut notes) = (self.type_name(range), self.text_notes(range));
            if notes.is_empty() && self.index.class(range).is_named() {
                notes.push(format!("for a term of a vocabulary, pass `graph.create::<{name}>(iri)?`"));
            }
            notes.extend([self.call_note(step, link.step), self.cast_note(range)]);
            return Some(Advice::is_not(&self.full_title(range), label, notes));
        }
        let range = match self.index.end(step) {
            End::Literal(kind) => return Some(self.literal(step, kind)),
            end => class_of(end)?,
        };
        let others = self.counterparts(step.inverse()).filter(|other| self.index.is_named(other.inverse()));
        let others = others.filter_map(|other| {
            let title = self.title(class_of(self.index.start(other))?);
            Some(format!("if the value is {title}, write {}", self.methods(other.inverse())))
        });
        let swap = self.swap_note(step).filter(|_| self.swapped_subject_can_fit(step));
        let own: Vec<_> = others.chain(swap).collect();
        if own.is_empty() {
            return None;
        }
        let notes = self.text_notes(range).into_iter().chain(own).chain([self.cast_note(range)]).collect();
        Some(Advice::is_not(&self.full_title(range), self.ends(step), notes))
    }

    /// For a qualifier's method that is given a value outside the range of the qualified property.
    pub(super) fn link_value(&self, qualifier: Step, step: Step) -> Advice {
        let (label, call) = (self.qualified_ends(qualifier, step), self.call_note(qualifier, step));
        match self.index.end(step) {
            End::Literal(kind) => {
                let advice = self.literal(step, kind);
                Advice { label, notes: advice.notes.into_iter().chain([call]).collect(), ..advice }
            }
            end => {
                let range = end.class().unwrap_or(ENTITY);
                // The method that takes text gives back its subject, and the call needs the entity.
                let by_hand = self.text_notes(range).pop().map(|note| note.replacen("or make", "for text, make", 1));
                Advice::is_not(
                    &self.full_title(range),
                    label,
                    by_hand.into_iter().chain([call, self.cast_note(range)]).collect(),
                )
            }
        }
    }

    fn qualified_ends(&self, qualifier: Step, step: Step) -> String {
        let [from, to] = [self.index.start(step), self.index.end(step)].map(|end| self.end_title(end));
        let (qualifier, step) = (self.index.property(qualifier), self.index.property(step));
        format!("{qualifier} qualifies {step}, which goes from {from} to {to}")
    }

    fn call_note(&self, qualifier: Step, step: Step) -> String {
        let [subject, value, last] =
            [self.index.start(step), self.index.end(step), self.index.end(qualifier)].map(|end| self.end_title(end));
        let method = Verb::Add.method(self.index.names(Term::Property(qualifier)).method);
        format!("call `{method}` on {subject}, with the graph, {value}, then {last}")
    }

    /// For the `set_` method that a property with many values does not have.
    pub(super) fn setter(&self, step: Step) -> Advice {
        let (names, module) = (self.index.names(Term::Property(step)), self.model.module_of(Term::Property(step)));
        let path = format!("{module}::properties::{}", names.rust);
        let clear = match self.index.link_class_of(step) {
            Some(_) => Verb::Remove.method(names.method),
            None => format!("{}::clear(graph, subject)", path.trim_start_matches(':')),
        };
        Advice {
            names_type: false,
            message: format!("{} can have many values, so it has no `set_` method", self.index.property(step)),
            label: format!("write `{}`", Verb::Add.method(names.method)),
            notes: vec![format!("to replace its values, first call `{clear}`")],
        }
    }

    fn literal(&self, step: Step, kind: LiteralKind) -> Advice {
        let note = match kind {
            LiteralKind::Text => "pass a `&str`, a `String` or a `Literal`",
            LiteralKind::Number => "pass an integer, a float or a `Number`, such as `3` or `text.parse::<f64>()?`",
            LiteralKind::Time => "pass a `Time`, such as `Time::from_year(1818)` or `\"1818-01-01\".parse::<Time>()?`",
            _ => "pass text, a number, a `bool`, a `Time` or a `Literal`",
        };
        let title = self.end_title(End::Literal(kind));
        Advice::is_not(&title, format!("{} takes {title}", self.index.property(step)), vec![note.to_owned()])
    }

    fn counterparts(&self, step: Step) -> impl Iterator<Item = Step> {
        self.counterparts[usize::from(step.0)].iter().copied().filter(|&other| self.index.is_named(other))
    }

    /// Whether a call with its ends swapped can pass for its subject, and fail only for its value.
    fn swapped_subject_can_fit(&self, step: Step) -> bool {
        let (End::Class(domain), End::Class(range)) = (self.index.start(step), self.index.end(step)) else {
            return false;
        };
        let is_a = |class, other| self.index.is_a.get(class, other);
        !is_a(domain, range) && self.index.class_ids().any(|class| is_a(class, domain) && is_a(class, range))
    }

    fn swap_note(&self, step: Step) -> Option<String> {
        let end = self.index.end(step);
        if !matches!(end, End::Class(_)) || end == self.index.start(step) {
            return None;
        }
        Some(if self.index.is_named(step.inverse()) {
            format!("if the ends are swapped, write the inverse, {}", self.methods(step.inverse()))
        } else {
            "if the ends are swapped, turn the call around: this property has no inverse".to_owned()
        })
    }

    fn cast_note(&self, class: ClassId) -> String {
        let name = self.type_name(class);
        format!(
            "to use an `Entity` or a wider class as one, write `graph.cast::<{name}>(entity)`, which gives an `Option`"
        )
    }

    /// How to turn a string into one of a class of names.
    fn text_notes(&self, class: ClassId) -> Vec<String> {
        let index = self.index;
        let takes_text =
            |other: &_| self.text_methods.contains_key(other) || index.class_row(*other).text_property.is_some();
        let mut lineage: Vec<_> = index.is_a.reached(class).filter(takes_text).collect();
        order::sort_by_key(&mut lineage, |&other| std::cmp::Reverse(index.is_a.reached(other).count()));
        let by_method = lineage.iter().find_map(|other| Some((*other, self.text_methods.get(other)?)));
        let by_method = by_method.map(|(made, method)| {
            format!("for text, write `{method}(graph, text)`, which makes {} and links it", self.title(made))
        });
        let text_property = lineage.iter().find_map(|&other| index.class_row(other).text_property);
        let by_hand = text_property.filter(|_| index.class(class).is_named()).map(|step| {
            let start = if by_method.is_some() { "or make" } else { "for text, make" };
            let (name, method) = (self.type_name(class), index.names(Term::Property(step)).method);
            format!("{start} one with `graph.create_blank::<{name}>().{}(graph, text)`", Verb::Add.method(method))
        });
        by_method.into_iter().chain(by_hand).collect()
    }

    fn methods(&self, step: Step) -> String {
        let getter = self.index.names(Term::Property(step)).method;
        format!("`{}` (or `{getter}` to read)", Verb::Add.method(getter))
    }

    fn ends(&self, step: Step) -> String {
        let [from, to] = [self.index.start(step), self.index.end(step)].map(|end| self.end_title(end));
        format!("{} goes from {from} to {to}", self.index.property(step))
    }

    fn end_title(&self, end: End) -> String {
        match end {
            End::Class(class) => self.title(class),
            End::Anything => "anything".to_owned(),
            End::Literal(kind) => match (self.wording.literal_name(kind), kind) {
                (Some(name), _) => with_article(name),
                (None, LiteralKind::Text) => "text".to_owned(),
                (None, LiteralKind::Number | LiteralKind::Time) => with_article(kind),
                (None, _) => "a literal".to_owned(),
            },
        }
    }

    fn title(&self, class: ClassId) -> String {
        with_article(self.index.class(class))
    }

    /// With the classes that are equivalent to it.
    fn full_title(&self, class: ClassId) -> String {
        let others = self.index.equivalents(class).into_iter().filter(|&other| other != class);
        let others: Vec<_> = others.map(|other| self.index.class(other).to_string()).collect();
        let also = if others.is_empty() { String::new() } else { format!(" (the same as {})", others.join(", ")) };
        self.title(class) + &also
    }

    fn type_name(&self, class: ClassId) -> &str {
        self.model.aliases.get(&class).map_or(self.index.class_row(class).names.rust, String::as_str)
    }
}

/// The class at an end, unless every entity is of it.
fn class_of(end: End) -> Option<ClassId> {
    if let End::Class(class) = end { Some(class).filter(|&class| class != ENTITY) } else { None }
}

/// A property that is drawn from one link and then another property with the same range says of one
/// class what that says of the other: what a copy has, its edition should have.
fn counterparts(index: &Index) -> Vec<Vec<Step>> {
    let mut counterparts = vec![Vec::new(); index.step_edges.len()];
    let mut add = |step: Step, other: Step| {
        let is_needed = match (index.start(other), index.start(step)) {
            (End::Class(class), End::Class(domain)) => !index.is_a.get(class, domain),
            _ => false,
        };
        let known = &mut counterparts[usize::from(step.0)];
        if is_needed && index.end(step) == index.end(other) && !known.contains(&other) {
            known.push(other);
        }
    };
    let second_of_two = |path: &&[Step]| if let [_, second] = **path { Some(second) } else { None };
    for (number, row) in index.properties.iter().enumerate() {
        let drawn = Step::of(number);
        for seen in row.induced_from.iter().filter_map(second_of_two) {
            add(seen, drawn);
            add(drawn, seen);
        }
        for seen in row.follows_from.iter().filter_map(second_of_two) {
            add(seen, drawn);
        }
    }
    counterparts
}
