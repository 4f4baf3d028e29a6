//! A checked query, and its options.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use frbroo_sparql_check::Checked;
use frbroo_types::kind::Anything;
use frbroo_types::oxrdf::{NamedNode, Term, Variable};
use frbroo_types::{Graph, ONTOLOGY, Ontology, Severity};

use crate::parameter::Argument;
use crate::stack::with_stack;
use crate::{Cancel, Error, Parameter, Problem, rewrite};

/// Parses and checks queries for an ontology, with options.
///
/// ```
/// use frbroo_sparql::Parser;
///
/// let parser = Parser::new(&frbroo_types::ONTOLOGY).prefix("ex", "https://example.org/").lenient(true);
/// let query = parser.parse("ASK { ex:a a frbroo:F5 ; frbroo:R7i ?copy }")?;
/// assert!(query.problems()[0].suggestion().unwrap().contains("frbroo:R7 "));
/// # Ok::<(), frbroo_sparql::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Parser {
    ontology: &'static Ontology,
    prefixes: Vec<(String, String)>,
    is_lenient: bool,
}

impl Parser {
    /// One that knows the ontology's prefixes, and `rdf:`, `rdfs:`, `xsd:`, `owl:` and `skos:`.
    pub fn new(ontology: &'static Ontology) -> Self {
        Self { ontology, prefixes: Vec::new(), is_lenient: false }
    }

    /// Declares another prefix. One of those above, or a `PREFIX` in the text, wins over it.
    pub fn prefix(mut self, name: impl Into<String>, namespace: impl Into<String>) -> Self {
        self.prefixes.push((name.into(), namespace.into()));
        self
    }

    /// Refuses only text that is no query, as for finding mistakes in data. [`Query::problems`] has the rest.
    pub fn lenient(mut self, lenient: bool) -> Self {
        self.is_lenient = lenient;
        self
    }

    /// Parses a query, and makes the checks that [`query!`](crate::query) makes.
    ///
    /// # Errors
    ///
    /// [`Error::Refused`] if the text is no query, has an unknown term, or can match no valid data.
    pub fn parse(&self, text: &str) -> Result<Query, Error> {
        let checked = frbroo_sparql_check::check(text, self.ontology, &self.prefixes);
        let checked = checked.map_err(|problem| Error::Refused(vec![problem]))?;
        let errors: Vec<_> = checked.problems.iter().filter(|it| it.severity() == Severity::Error).cloned().collect();
        if !errors.is_empty() && !self.is_lenient {
            return Err(Error::Refused(errors));
        }
        let official = with_stack(checked.levels, || rewrite::officially(&checked));
        let parsed = Arc::new(Parsed { ontology: self.ontology, checked, official });
        Ok(Query {
            parsed,
            arguments: Vec::new(),
            is_stated: false,
            is_typed: false,
            time_limit: None,
            memory_limit: None,
            cancel: None,
        })
    }
}

/// One for FRBRoo.
impl Default for Parser {
    fn default() -> Self {
        Self::new(&ONTOLOGY)
    }
}

pub(crate) struct Parsed {
    pub ontology: &'static Ontology,
    pub checked: Checked,
    /// The query with every term in its official spelling.
    pub official: spargebra::Query,
}

impl fmt::Debug for Parsed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { ontology, checked, .. } = self;
        with_stack(checked.levels, || {
            f.debug_struct("Parsed").field("ontology", ontology).field("checked", checked).finish_non_exhaustive()
        })
    }
}

/// A query whose text was known only at run time. It is cheap to clone.
///
/// ```
/// use frbroo_sparql::{Answer, Query};
/// use frbroo_types::prelude::*;
///
/// let mut g = Graph::new();
/// g.create::<F5>("https://example.org/copy/1")?.add_label(&mut g, "Shelf copy");
///
/// let query = Query::parse("ASK { ?thing a crm:E18 ; rdfs:label $label }")?.bind("label", "Shelf copy");
/// assert!(matches!(query.run(&g)?, Answer::Boolean(true)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a query does nothing until it is run"]
pub struct Query {
    pub(crate) parsed: Arc<Parsed>,
    pub(crate) arguments: Vec<(String, Argument)>,
    pub(crate) is_stated: bool,
    /// Whether its rows become handles, which a statement that does not fit would make untrue.
    pub(crate) is_typed: bool,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: Option<usize>,
    pub(crate) cancel: Option<Cancel>,
}

impl Query {
    /// Parses and checks a query about FRBRoo. [`Parser`] has the options.
    ///
    /// # Errors
    ///
    /// As for [`Parser::parse`].
    pub fn parse(text: &str) -> Result<Self, Error> {
        Parser::default().parse(text)
    }

    /// What the checks found, the errors first.
    pub fn problems(&self) -> &[Problem] {
        &self.parsed.checked.problems
    }

    /// Gives a variable a value wherever it stands: a handle, an `oxrdf::NamedNode`, text, a number or a time.
    pub fn bind<Via>(self, name: &str, value: impl Parameter<Anything, Via>) -> Self {
        self.with_argument(name, value.argument())
    }

    pub(crate) fn with_argument(mut self, name: &str, argument: Argument) -> Self {
        let name = name.trim_start_matches(['?', '$']);
        self.arguments.retain(|(other, _)| other != name);
        self.arguments.push((name.to_owned(), argument));
        self
    }

    /// Sees only the statements as stated: no superclass, inverse, parent property or inference.
    pub fn stated(mut self, stated: bool) -> Self {
        self.is_stated = stated;
        self
    }

    /// Ends each run with [`Error::TimedOut`] this long after it starts, if it is not done.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Ends a run on a graph with [`Error::OutOfMemory`] once it holds about this many bytes, or makes a text of an
    /// eighth of that. The default is 512 MiB, and 2 KiB more for each statement of the graph.
    ///
    /// It counts the rows that are being sorted, grouped or joined, and not those that the caller has been given.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.memory_limit = Some(bytes);
        self
    }

    /// Lets this switch end its runs.
    pub fn cancel_with(mut self, cancel: &Cancel) -> Self {
        self.cancel = Some(cancel.clone());
        self
    }

    /// The term of each parameter. Handles are those of `graph`.
    pub(crate) fn values(&self, graph: Option<&Graph>) -> Result<Vec<(Variable, Term)>, Error> {
        let value = |(name, argument): &(String, Argument)| {
            let refused = |reason| Error::Parameter { name: name.clone(), reason };
            let variable = Variable::new_unchecked(name);
            if !self.parsed.checked.parameters.contains_key(&variable) {
                return Err(refused("the query has no such variable, or gives it a value itself"));
            }
            let term = match argument {
                Argument::Term(Term::NamedNode(iri)) => {
                    NamedNode::new(iri.as_str()).map_err(|_| refused("the value is not an IRI"))?.into()
                }
                Argument::Term(term) => term.clone(),
                Argument::Entity(entity) => {
                    let graph = graph.ok_or_else(|| refused("a store knows no handle, so give the entity's IRI"))?;
                    graph.node(*entity).into_owned().into()
                }
            };
            Ok((variable, term))
        };
        self.arguments.iter().map(value).collect()
    }

    /// Refuses an ontology that neither is the query's nor extends it.
    pub(crate) fn require(&self, found: &'static Ontology) -> Result<(), Error> {
        let wanted = self.parsed.ontology;
        let has_class = || wanted.classes().last().is_none_or(|it| found.classes().any(|other| other == it));
        let has_property = || wanted.properties().last().is_none_or(|it| found.properties().any(|other| other == it));
        if std::ptr::eq(wanted, found) || (has_class() && has_property()) {
            return Ok(());
        }
        Err(Error::Ontology { wanted: wanted.name(), found: found.name() })
    }
}

impl FromStr for Query {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}
