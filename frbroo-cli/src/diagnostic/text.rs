//! Shows diagnostics as a compiler would, each cause once.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};
use std::path::Path;

use annotate_snippets::{Group, Level};
use frbroo_types::{Finding, Graph, Severity, printable};

use super::mark;
use super::remark::Diagnostic;
use crate::input::{Source, excerpt};
use crate::short_names::{abridged, short};
use crate::terminal::{self, counted, headline};

const CAUSES_PER_RULE: usize = 20;
const PLACES_PER_CAUSE: usize = 5;
const LONGEST_TERM: usize = 120;

/// The first diagnostic of a cause, and what is shown of its repeats.
struct Cause<'a> {
    first: Diagnostic<'a>,
    count: usize,
    places: Vec<String>,
    previous: (Option<&'a Source>, Option<u64>),
}

impl<'a> Cause<'a> {
    fn new(first: Diagnostic<'a>) -> Self {
        Self { previous: (first.source, first.line), first, count: 1, places: Vec::new() }
    }

    fn repeat(&mut self, repeat: &Diagnostic<'a>) {
        self.count += 1;
        if self.places.len() >= PLACES_PER_CAUSE {
            return;
        }
        let (source, line) = std::mem::replace(&mut self.previous, (repeat.source, repeat.line));
        let other_file = repeat.source.filter(|&own| source.is_none_or(|it| !std::ptr::eq(it, own)));
        self.places.extend(match (other_file, repeat.line) {
            (Some(source), Some(line)) => Some(format!("{source}:{line}")),
            (Some(source), None) => Some(source.to_string()),
            (None, own) => own.filter(|_| own != line).map(|line| format!("line {line}")),
        });
        if let Some(last) = self.places.get_mut(PLACES_PER_CAUSE - 1) {
            "…".clone_into(last);
        }
    }

    fn repeats(&self) -> Option<String> {
        let places = if self.places.is_empty() { String::new() } else { format!(": here, {}", self.places.join(", ")) };
        (self.count > 1).then(|| format!("found {}{places}", counted(self.count, "time")))
    }
}

/// Writes the most serious first. Unless `verbose`, repeats are only counted.
pub fn write_text<'a>(
    out: &mut dyn Write,
    diagnostics: impl Iterator<Item = Diagnostic<'a>>,
    verbose: bool,
) -> io::Result<()> {
    let mut left_out = BTreeMap::new();
    let mut causes =
        if verbose { diagnostics.map(Cause::new).collect() } else { first_causes(diagnostics, &mut left_out) };
    causes.sort_by_key(|cause| Reverse(cause.first.severity));

    let lines = source_lines(&causes);
    for cause in &causes {
        let Diagnostic { source, line, .. } = &cause.first;
        let text = source.zip(*line).and_then(|(source, line)| lines.get(&source.path())?.get(&line));
        writeln!(out, "{}\n", terminal::render(&describe(cause, text.map(String::as_str))))?;
    }
    left_out.into_iter().try_for_each(|(rule, count)| {
        let message = format!("{rule} has {}; --verbose lists them", counted(count, "more finding"));
        writeln!(out, "{}\n", headline(Level::NOTE, message))
    })
}

/// The first causes of each rule. The diagnostics of its others are counted in `left_out`.
fn first_causes<'a>(
    diagnostics: impl Iterator<Item = Diagnostic<'a>>,
    left_out: &mut BTreeMap<&'static str, usize>,
) -> Vec<Cause<'a>> {
    let (mut causes, mut by_rule) = (Vec::<Cause<'_>>::new(), BTreeMap::<_, Vec<usize>>::new());
    for diagnostic in diagnostics {
        let positions = by_rule.entry(diagnostic.rule).or_default();
        let is_same =
            |first: &Diagnostic<'_>| first.message == diagnostic.message && first.suggestion == diagnostic.suggestion;
        if let Some(&position) = positions.iter().find(|&&position| is_same(&causes[position].first)) {
            causes[position].repeat(&diagnostic);
        } else if positions.len() < CAUSES_PER_RULE {
            positions.push(causes.len());
            causes.push(Cause::new(diagnostic));
        } else {
            *left_out.entry(diagnostic.rule).or_default() += 1;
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

fn describe<'a>(cause: &'a Cause<'_>, text: Option<&str>) -> Group<'a> {
    let Diagnostic { rule, severity, message, suggestion, source, line, finding, graph } = &cause.first;
    let finding = graph.zip(*finding);
    let level = match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        _ => Level::NOTE,
    };
    let place = source.map(|source| match line.zip(text) {
        Some((line, text)) => excerpt::marked(
            source,
            line,
            text,
            finding.and_then(|(graph, finding)| mark::find_fault(graph, finding, text)),
        ),
        None => excerpt::place(source, *line).into(),
    });
    let notes = [finding.and_then(|(graph, finding)| context(graph, finding, text)), cause.repeats()];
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
    let is_news = entity.is_named_node() && mark::find(graph, entity.into(), text).is_none();
    let role = if entity == statement.subject { "subject" } else { "value" };
    is_news.then(|| format!("the {role} is {}", shown(entity.into())))
}
