//! The short texts that are compiled with the code, and that an editor shows on hover.

use frbroo_schema::Term;
use frbroo_schema::tables::{ClassForm, ClassId, End, Step};

use super::escape;
use super::scope::{Reference, Scope};
use crate::naming::Verb;
use crate::opening::split_opening;

/// A title in bold, and the first sentence of a description.
pub(super) fn headed(title: &str, description: &str) -> String {
    // Asterisks would not do: beside punctuation or a space they stay asterisks.
    format!("<b>{title}.</b> {}", escape::text(split_opening(description).0)).trim_end().to_owned()
}

pub(super) fn class(reference: &Reference<'_>, class: ClassId) -> String {
    let row = reference.index.class_row(class);
    let members = |conjunction| {
        let titles: Vec<_> = row.members.iter().map(|&member| reference.title(Term::Class(member))).collect();
        titles.join(conjunction)
    };
    match row.form {
        ClassForm::Union => format!("Whatever is of the class {}.", members(" or ")),
        ClassForm::Intersection => format!("Whatever is of the classes {}.", members(" and ")),
        ClassForm::Named | ClassForm::Top => headed(reference.title(Term::Class(class)), row.notes.description),
    }
}

pub(super) fn alias(scope: Scope<'_>, class: ClassId) -> String {
    let opening = split_opening(scope.index.class_row(class).notes.description).0;
    format!("Short for {}.\n\n{}", scope.class(class), escape::text(opening))
}

pub(super) fn marker(scope: Scope<'_>, class: ClassId) -> String {
    format!("The bound for {} and every class under it.", scope.class(class))
}

pub(super) fn methods_trait(scope: Scope<'_>, class: ClassId) -> String {
    let class_link = scope.class(class);
    if scope.index.is_own(Term::Class(class)) {
        format!("The methods for the properties that start at {class_link}. Every class under it has them too.")
    } else {
        format!("The methods that this ontology adds to {class_link} and every class under it.")
    }
}

pub(super) fn property(reference: &Reference<'_>, step: Step) -> String {
    let title = reference.title(Term::Property(step));
    if step.is_inverse() {
        format!("{} The inverse of {}.", headed(title, ""), reference.title(Term::Property(step.forward())))
    } else {
        headed(title, reference.index.property_row(step).notes.description)
    }
}

/// What a method does, what its property means, and its range and quantifier.
pub(super) fn method(scope: Scope<'_>, step: Step, verb: Verb) -> String {
    let (link, end) = (scope.property(step), scope.index.end(step));
    let action = match verb {
        Verb::Get => format!("The values of {link}."),
        Verb::Add => format!("Adds a value of {link}, unless it is there already."),
        Verb::Remove => format!("Removes a value of {link}, however it was stated."),
        Verb::Set => format!("Makes this the only value of {link}."),
    };
    let mut meaning = escape::text(split_opening(scope.index.property_row(step).notes.description).0);
    if step.is_inverse() {
        meaning = format!("The inverse of {}. {meaning}", scope.title(Term::Property(step.forward())));
    }
    let or_below = if matches!(end, End::Class(_)) { ", or a class under it" } else { "" };
    let how_many = scope.index.property(step).per_subject().unwrap_or_default();
    format!("{action}\n\n{meaning}\n\nRange: {}{or_below}. How many: {how_many}.", scope.end(end))
}

pub(super) fn qualifier_trait(scope: Scope<'_>, step: Step) -> String {
    format!("The methods of {}. The prelude brings them into scope.", scope.property(step))
}

pub(super) fn qualifier_method(scope: Scope<'_>, step: Step, qualified: Step, verb: Verb) -> String {
    let (this, link) = (scope.property(step), format!("its link to `value` by {}", scope.property(qualified)));
    let action = match verb {
        Verb::Get => format!("The values of {this} for {link}."),
        Verb::Add => format!("Adds a value of {this} to {link}, and states that link unless it is stated."),
        Verb::Remove => format!("Removes a value of {this} from {link}. The link stays."),
        Verb::Set => format!("Makes this the only value of {this} for {link}."),
    };
    let meaning = escape::text(split_opening(scope.index.property_row(step).notes.description).0);
    let [value, range] = [qualified, step].map(|step| scope.end(scope.index.end(step)));
    format!("{action}\n\n{meaning}\n\nThe link's value: {value}. Range: {range}.")
}
