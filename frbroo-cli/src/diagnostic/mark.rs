//! Finds the part of a line that a finding is about.

use std::ops::Range;

use frbroo_types::oxrdf::TermRef;
use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::{Finding, Graph, Rule};

use crate::short_names::prefixed;

/// Where a line has the term at fault, or else another term of the statement.
pub fn find_fault(graph: &Graph, finding: &Finding, text: &str) -> Option<Range<usize>> {
    let statement = finding.statement();
    let is_class = statement.predicate == rdf::TYPE;
    let at_fault = match finding.rule() {
        Rule::UnknownTerm | Rule::WrongNamespace if !is_class => statement.predicate.into(),
        Rule::Domain | Rule::Range | Rule::TooMany | Rule::TooFew => graph.node(finding.entity()).into(),
        _ => statement.object,
    };
    [at_fault, statement.predicate.into(), statement.object].into_iter().find_map(|term| find(graph, term, text))
}

/// Where a line has a term. The parsers give no columns, so only a form that appears once is trusted.
pub fn find(graph: &Graph, term: TermRef<'_>, text: &str) -> Option<Range<usize>> {
    let forms = match term {
        TermRef::NamedNode(node) => vec![Some(node.to_string()), prefixed(graph, node.as_str()), quoted(node.as_str())],
        TermRef::Literal(literal) => vec![quoted(literal.value()), Some(literal.value().to_owned())],
        _ => vec![Some(term.to_string())],
    };
    let continues_name = |c: char| c.is_alphanumeric() || "_-:".contains(c);
    forms.into_iter().flatten().filter(|form| !form.is_empty()).find_map(|form| {
        let places = text.match_indices(&form).map(|(at, _)| at..at + form.len());
        let mut whole = places
            .filter(|at| !text[..at.start].ends_with(continues_name) && !text[at.end..].starts_with(continues_name));
        whole.next().filter(|_| whole.next().is_none())
    })
}

fn quoted(text: &str) -> Option<String> {
    Some(format!("\"{text}\""))
}
