//! Shows diagnostics as a compiler would, each cause once.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};
use std::path::Path;

use annotate_snippets::{Group, Level};
use frbroo_types::{Finding, Graph, Severity, printable};

use super::{Diagnostic, excerpt};
use crate::input::Source;
use crate::short_names::{abridged, short};
use crate::terminal::{self, counted, headline};

const CAUSES_PER_RULE: usize = 20;
const PLACES_PER_CAUSE: usize = 5;
const LONGEST_TERM: usize = 120;

/// The first diagnostic of a cause, and its repeats.
struct Cause<'a> {
    first: &'a Diagnostic<'a>,
    repeats: Vec<&'a Diagnostic<'a>>,
}

/// Writes the most serious first. Unless `verbose`, repeats are only counted.
pub fn write_text(out: &mut dyn Write, graph: &Graph, diagnostics: &[Diagnostic<'_>], verbose: bool) -> io::Result<()> {
    let mut causes = causes(diagnostics, verbose);
    causes.sort_by_key(|cause| Reverse(cause.first.severity));

    let (mut shown, mut left_out) = (HashMap::<_, usize>::new(), BTreeMap::<_, usize>::new());
    causes.retain(|Cause { first, repeats }| {
        let count = shown.entry(first.rule).or_default();
        *count += 1;
        let is_shown = verbose || *count <= CAUSES_PER_RULE;
        if !is_shown {
            *left_out.entry(first.rule).or_default() += 1 + repeats.len();
        }
        is_shown
    });

    let lines = source_lines(&causes);
    for cause in &causes {
        let Diagnostic { source, line, .. } = cause.first;
        let text = source.zip(*line).and_then(|(source, line)| lines.get(&source.path())?.get(&line));
        writeln!(out, "{}\n", terminal::render(&describe(graph, cause, text.map(String::as_str))))?;
    }
    left_out.into_iter().try_for_each(|(rule, count)| {
        let message = format!("{rule} has {}; --verbose lists them", counted(count, "more finding"));
        writeln!(out, "{}\n", headline(Level::NOTE, message))
    })
}

fn causes<'a>(diagnostics: &'a [Diagnostic<'a>], apart: bool) -> Vec<Cause<'a>> {
    let (mut causes, mut positions) = (Vec::<Cause<'_>>::new(), HashMap::new());
    for diagnostic in diagnostics {
        let key = (diagnostic.rule, &diagnostic.message, diagnostic.suggestion);
        let position = if apart { causes.len() } else { *positions.entry(key).or_insert(causes.len()) };
        match causes.get_mut(position) {
            Some(cause) => cause.repeats.push(diagnostic),
            None => causes.push(Cause { first: diagnostic, repeats: Vec::new() }),
        }
    }
    causes
}

/// The lines to quote, in one pass over each file.
fn source_lines<'a>(causes: &[Cause<'a>]) -> HashMap<Option<&'a Path>, BTreeMap<u64, String>> {
    let mut wanted: HashMap<_, (&Source, Vec<u64>)> = HashMap::new();
    for (source, line) in causes.iter().filter_map(|cause| cause.first.source.zip(cause.first.line)) {
        wanted.entry(source.path()).or_insert((source, Vec::new())).1.push(line);
    }
    wanted.into_iter().map(|(path, (source, numbers))| (path, source.lines(numbers))).collect()
}

fn describe<'a>(graph: &Graph, cause: &Cause<'a>, text: Option<&str>) -> Group<'a> {
    let Diagnostic { rule, severity, message, suggestion, source, line, finding } = cause.first;
    let level = match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        _ => Level::NOTE,
    };
    let place = source.map(|source| match line.zip(text) {
        Some((line, text)) => {
            excerpt::marked(source, line, text, finding.and_then(|finding| excerpt::find_fault(graph, finding, text)))
        }
        None => excerpt::place(source, *line).into(),
    });
    let notes = [finding.and_then(|finding| context(graph, finding, text)), repeats(cause)];
    let suggestion = suggestion.map(|text| text.replace("; repair does", "; `frbroo convert --repair` does"));
    Group::with_title(level.primary_title(message.as_ref()).id(*rule))
        .elements(place)
        .elements(notes.into_iter().flatten().map(|note| Level::NOTE.message(printable(&note).into_owned())))
        .elements(suggestion.map(|suggestion| Level::HELP.message(suggestion)))
}

/// What the quoted line does not show: the entity at fault, or without a line the whole statement.
fn context(graph: &Graph, finding: &Finding, text: Option<&str>) -> Option<String> {
    let (statement, entity) = (finding.statement(), graph.node(finding.entity()));
    let shown = |term| abridged(&short(graph, term), LONGEST_TERM);
    let terms = || [statement.subject.into(), statement.predicate.into(), statement.object].map(shown).join(" ");
    let Some(text) = text else { return Some(format!("the statement is {}", terms())) };
    let is_news = entity.is_named_node() && excerpt::find(graph, entity.into(), text).is_none();
    let role = if entity == statement.subject { "subject" } else { "value" };
    is_news.then(|| format!("the {role} is {}", shown(entity.into())))
}

fn repeats(cause: &Cause<'_>) -> Option<String> {
    let (mut previous, mut places) = (cause.first, vec!["here".to_owned()]);
    for &repeat in &cause.repeats {
        let other_file = repeat.source.filter(|source| previous.source.is_none_or(|it| it.path() != source.path()));
        places.extend(match (other_file, repeat.line) {
            (Some(source), Some(line)) => Some(format!("{source}:{line}")),
            (Some(source), None) => Some(source.to_string()),
            (None, line) => line.filter(|_| line != previous.line).map(|line| format!("line {line}")),
        });
        if places.len() > PLACES_PER_CAUSE {
            places[PLACES_PER_CAUSE] = "…".to_owned();
            break;
        }
        previous = repeat;
    }
    let places = if places.len() > 1 { format!(": {}", places.join(", ")) } else { String::new() };
    (!cause.repeats.is_empty()).then(|| format!("found {}{places}", counted(cause.repeats.len() + 1, "time")))
}
