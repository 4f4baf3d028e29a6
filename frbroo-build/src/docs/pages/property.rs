//! The page of a property, in one direction.

use frbroo_schema::tables::{ENTITY, End, Step};
use frbroo_schema::{Index, PropertyInfo, Quantifier, Term};

use super::{Page, facts, list, spellings, table};
use crate::docs::relations::{MOST_RELATIVES, walk};
use crate::docs::scope::Scope;
use crate::docs::{escape, example, pictures, prose};
use crate::naming::Verb;
use crate::opening::split_opening;

pub(in crate::docs) fn page(scope: Scope<'_>, step: Step) -> String {
    let (term, notes) = (Term::Property(step), &scope.index.property_row(step).notes);
    let mut page = Page::new();
    if !step.is_inverse() {
        page.notes(scope, term, split_opening(notes.description).1, notes);
    }
    page.version(scope, term);
    page.block(&pictures::property(scope, step));
    page.block(&signature(scope, step));
    page.block(&unsound_axioms(scope, step));
    if step.is_inverse() && !notes.description.is_empty() {
        page.block(&format!("# Read the other way, as {}", scope.property(step.forward())));
        page.notes(scope, term, notes.description, notes);
    }
    page.section("Paths", &paths(scope, step));
    page.section("Ancestors", &relatives(scope, step, Direction::Up));
    page.section("Descendants", &relatives(scope, step, Direction::Down));
    page.section("In first-order logic", &axioms(scope, step));
    page.section("IRI", &spellings(scope, term));
    let methods = list(Verb::of(scope.index.property(step)).map(|verb| scope.method(step, verb)));
    let qualified = scope.index.link_class_of(step).map(|link| link.step);
    let class = scope.class(scope.domain(qualified.unwrap_or(step)));
    let usage = qualified.map(|link| format!(" Each takes the value of a link by {} first.", scope.property(link)));
    page.section("In Rust", &format!("These are methods of every {class}: {methods}.{}", usage.unwrap_or_default()));
    page.block(&example::of(&scope, step).unwrap_or_default());
    page.0
}

fn signature(scope: Scope<'_>, step: Step) -> String {
    let (property, relations) = (scope.index.property(step), &scope.relations);
    let inverse = match property.inverse() {
        Some(inverse) => scope.property(Index::step(inverse)),
        None if property.is_symmetric() => "Itself: it holds both ways".to_owned(),
        None => String::new(),
    };
    let parents = relations.step_parents(step).iter().map(|&parent| marked(scope, parent, (step, parent)));
    let children = relations.step_children(step).iter().map(|&child| marked(scope, child, (child, step)));
    let later_range = |(class, version)| {
        format!(
            "{} in {}. Validation gives a note for such a value, and getters skip it",
            scope.class(Index::class_id(class)),
            escape::text(version)
        )
    };
    facts([
        ("Domain → range", ends(scope, step)),
        ("Later range", list(property.later_range().map(later_range))),
        (
            "Qualifies",
            list(
                property
                    .qualifies()
                    .map(|link| format!("{}: {}", scope.property(Index::step(link)), ends(scope, Index::step(link)))),
            ),
        ),
        ("Qualified by", list(relations.qualifiers(step).map(|qualifier| scope.property(qualifier)))),
        ("Inverse", inverse),
        ("How many", quantifiers(scope, step)),
        ("Notation", notation(property)),
        ("Subproperty of", list(parents)),
        ("Superproperty of", list(children)),
        ("In the path of", list(relations.drawn_from(step).iter().map(|&other| scope.property(other)))),
    ])
}

fn ends(scope: Scope<'_>, step: Step) -> String {
    format!("{} → {}", scope.end(scope.index.start(step)), scope.end(scope.index.end(step)))
}

/// A link to a relative, marked if the lower of the two does not in fact imply the higher.
fn marked(scope: Scope<'_>, relative: Step, (low, high): (Step, Step)) -> String {
    scope.property(relative) + if scope.index.implies(low, high) { "" } else { " (**unsound**)" }
}

fn quantifiers(scope: Scope<'_>, step: Step) -> String {
    let property = scope.index.property(step);
    if property.per_subject().or(property.per_object()).is_none() {
        return "Not stated, so any number.".to_owned();
    }
    let sentence = |from: End, how_many: Option<Quantifier>, to: End| {
        let End::Class(from) = from else { return None };
        let (from, how_many) = (scope.title(Term::Class(from)), how_many.unwrap_or_default());
        let of = if how_many == Quantifier::default() { " of" } else { "" };
        let is_singular = how_many.max().unwrap_or(how_many.min()) == 1;
        let what = match (to, is_singular) {
            (End::Class(to), true) => scope.title(Term::Class(to)).to_owned(),
            (End::Class(to), false) => format!("instances of {}", scope.title(Term::Class(to))),
            (_, true) => "value".to_owned(),
            (_, false) => "values".to_owned(),
        };
        Some(format!("{from} is linked to **{how_many}**{of} {what}."))
    };
    let (start, end) = (scope.index.start(step), scope.index.end(step));
    let forward = sentence(start, property.per_subject(), end).unwrap_or_default();
    match sentence(end, property.per_object(), start) {
        Some(backward) => format!("Each {forward}<br>The other way, each {backward}"),
        None => format!("Each {forward}"),
    }
}

/// The quantifiers as the definitions of CIDOC CRM and its extensions print them.
fn notation(property: PropertyInfo) -> String {
    let halves = [property.per_subject(), property.per_object()];
    if halves == [None; 2] {
        return String::new();
    }
    let [per_subject, per_object] = halves.map(|half| format!("{:#}", half.unwrap_or_default()).replace("..", ","));
    format!("`({per_subject}:{per_object})`: the fewest and most values of one subject, then subjects of one value")
}

fn unsound_axioms(scope: Scope<'_>, step: Step) -> String {
    let lower = std::iter::once(&step).chain(scope.relations.step_children(step));
    let axioms = lower.flat_map(|&low| {
        let published = scope.index.property(low).unsound_parents();
        published.map(move |(high, reason)| (low, Index::step(high), reason))
    });
    let explained = axioms.filter(|&(low, high, _)| low == step || high == step).map(|(low, high, reason)| {
        format!(
            "<div class=\"warning\">\n\n{} has been published as a subproperty of {}. That axiom is unsound, \
            so it is shown here and never used for reasoning. {}\n\n</div>",
            scope.property(low),
            scope.property(high),
            prose::render(scope, None, reason)
        )
    });
    explained.collect::<Vec<_>>().join("\n\n")
}

fn paths(scope: Scope<'_>, step: Step) -> String {
    let property = scope.index.property(step);
    let describe = |lead: &str, path: Vec<PropertyInfo>| {
        let steps = path.into_iter().map(Index::step).zip(1..);
        let lines = steps.map(|(step, number)| {
            let [from, to] = [scope.index.start(step), scope.index.end(step)].map(|end| scope.end(end));
            format!("\n{number}. {}, from {from} to {to}", scope.property(step))
        });
        format!("{lead}\n{}", lines.collect::<String>())
    };
    let shortcut = "It is a shortcut: it follows from this path, where the two ends are of its domain and range.";
    let induced = "It is induced from this path, which suggests it and does not prove it: what was seen in \
        single cases is taken to hold for all.";
    let shortcuts = property.follows_from().map(|path| describe(shortcut, path));
    shortcuts.chain(property.induced_from().map(|path| describe(induced, path))).collect::<Vec<_>>().join("\n\n")
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Up,
    Down,
}

fn relatives(scope: Scope<'_>, step: Step, direction: Direction) -> String {
    let (relations, is_up) = (&scope.relations, direction == Direction::Up);
    let next = |step| if is_up { relations.step_parents(step) } else { relations.step_children(step) }.iter().copied();
    let mut found = walk(step, next);
    // The inverse of a property that holds literals has no name and no page.
    found.retain(|&(other, _)| is_up || scope.index.is_named(other));
    let rows = found.iter().take(MOST_RELATIVES).map(|&(other, depth)| {
        [depth.to_string(), marked(scope, other, if is_up { (step, other) } else { (other, step) }), ends(scope, other)]
    });
    let table = table("relatives", ["Depth", "Property", "Domain → range"], rows);
    if found.len() > MOST_RELATIVES { format!("{table}\n\nThese are the nearest {MOST_RELATIVES}.") } else { table }
}

fn axioms(scope: Scope<'_>, step: Step) -> String {
    let (index, property) = (scope.index, scope.index.property(step));
    let predicate = |term: Term, arguments: &str| {
        let names = index.names(term);
        let symbol = [names.id, names.name, names.rust].into_iter().find(|name| !name.trim().is_empty());
        format!("[{}]({})({arguments})", escape::text(symbol.unwrap_or_default()), scope.page(term))
    };
    let holds = |step: Step, from: &str, to: &str| {
        let arguments = if index.is_named(step) { format!("{from},{to}") } else { format!("{to},{from}") };
        predicate(Term::Property(step), &arguments)
    };
    let is_of = |end: End, variable: &str| match end {
        End::Class(ENTITY) | End::Anything => None,
        End::Class(class) => Some(predicate(Term::Class(class), variable)),
        End::Literal(kind) => Some(format!("{kind}({variable})")),
    };
    let (this, domain, range) = (holds(step, "x", "y"), is_of(index.start(step), "x"), is_of(index.end(step), "y"));
    let implies = |consequence: &String| format!("{this} ⇒ {consequence}");

    let mut rows = Vec::new();
    rows.extend(domain.as_ref().map(|domain| ("Domain", implies(domain))));
    rows.extend(range.as_ref().map(|range| ("Range", implies(range))));
    rows.extend(property.inverse().map(|_| ("Inverse", format!("{this} ⇔ {}", holds(step.inverse(), "y", "x")))));
    rows.extend(property.is_symmetric().then(|| ("Symmetry", implies(&holds(step, "y", "x")))));
    for &parent in scope.relations.step_parents(step) {
        let axiom = implies(&holds(parent, "x", "y"));
        rows.push(if index.implies(step, parent) {
            ("Subproperty", axiom)
        } else {
            ("Unsound", format!("<s>{axiom}</s>"))
        });
    }
    for path in property.follows_from() {
        let variable = |position: usize| match position {
            0 => "x".to_owned(),
            _ if position == path.len() => "y".to_owned(),
            _ if path.len() == 2 => "z".to_owned(),
            _ => format!("z<sub>{position}</sub>"),
        };
        let links = (0..).zip(&path).map(|(at, &link)| holds(Index::step(link), &variable(at), &variable(at + 1)));
        let premises: Vec<_> = domain.iter().chain(&range).cloned().chain(links).collect();
        rows.push(("Shortcut", format!("{} ⇒ {this}", premises.join(" ∧ "))));
    }
    facts(rows)
}
