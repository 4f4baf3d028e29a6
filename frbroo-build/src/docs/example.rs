//! The Rust example on a property's page, which runs as a doctest.

use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{LiteralKind, Term};

use super::scope::Reference;
use crate::cargo::Library;
use crate::naming::{self, Verb};

/// Only the library's main vocabulary has examples: a user's tests must not grow by ours, and the
/// paths in them would depend on where the bindings are included.
pub(super) fn of(reference: &Reference<'_>, step: Step) -> Option<String> {
    let index = reference.index;
    if !reference.is_library || reference.model.module_of(Term::Property(step)) != index.ontology.name() {
        return None;
    }
    let method = |step| index.names(Term::Property(step)).method;
    let variable = |class| variable(index.class_row(class).names.label);
    let create = |variable: &str, class: ClassId, number: u8| {
        let name = reference.model.aliases.get(&class).map_or(index.class_row(class).names.rust, String::as_str);
        format!("let {variable} = g.create::<{name}>(\"https://example.org/{number}\")?;")
    };

    let (domain, end, getter) = (reference.domain(step), index.end(step), method(step));
    let subject = variable(domain);
    let library = Library::named(index.ontology.name())?;
    let start = format!("use {}::prelude::*;\n\nlet mut g = {};", library.module, library.new_graph);
    let mut lines = vec![start, create(&subject, domain, 1)];
    let (value, read_back) = match end {
        End::Class(range) => {
            let value = if variable(range) == subject {
                format!("other_{}", subject.trim_end_matches('_'))
            } else {
                variable(range)
            };
            lines.push(create(&value, range, 2));
            (value.clone(), value)
        }
        End::Literal(LiteralKind::Number) => ("2".to_owned(), "Number::from(2)".to_owned()),
        End::Literal(LiteralKind::Time) => ("Time::from_year(1972)".to_owned(), "Time::from_year(1972)".to_owned()),
        End::Literal(_) => ("\"some text\"".to_owned(), "Literal::from(\"some text\")".to_owned()),
        End::Anything => return None,
    };

    if Verb::of(index.property(step)).any(|verb| verb == Verb::Set) {
        lines.push(format!("\n{subject}.{}(&mut g, {value});", Verb::Set.method(getter)));
        lines.push(format!("assert_eq!({subject}.{getter}(&g).one()?, Some({read_back}));"));
    } else {
        lines.push(format!("\n{subject}.{}(&mut g, {value});", Verb::Add.method(getter)));
        lines.push(format!("assert!({subject}.{getter}(&g).eq([{read_back}]));"));
    }
    if index.is_named(step.inverse()) {
        lines.push("\n// The inverse holds without being stated.".to_owned());
        lines.push(format!("assert!({value}.{}(&g).eq([{subject}]));", method(step.inverse())));
    }
    let mut parents = reference.relations.step_parents(step).iter();
    if let Some(&parent) = parents.find(|&&parent| index.is_named(parent) && index.implies(step, parent)) {
        lines.push("\n// The superproperty sees the same statement.".to_owned());
        lines.push(format!("assert_eq!({subject}.{}(&g).count(), 1);", method(parent)));
    }
    Some(format!("```\n{}\n# Ok::<(), {}::Error>(())\n```", lines.join("\n"), library.module))
}

/// The last word of a label, or the last two where one would be a keyword: `carrier`, `product_type`.
fn variable(label: &str) -> String {
    let words: Vec<_> = label.split(' ').collect();
    let [one, two] = [1, 2].map(|count| naming::module(&words[words.len().saturating_sub(count)..].join(" ")));
    if one.ends_with('_') { two } else { one }
}
