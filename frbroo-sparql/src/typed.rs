//! What `query!` gives: a query whose result has Rust types.

use std::marker::PhantomData;
use std::sync::OnceLock;
use std::time::Duration;

use frbroo_types::oxrdf::{NamedNode, NamedOrBlankNode, Term, TermRef};
use frbroo_types::view::View;
use frbroo_types::{Class, Entity, Graph, Literal, Number, Ontology, Time, Value, printable};
use spareval::QuerySolution;

use crate::{Answer, Cancel, Error, Parameter, Parser, Query};

/// A query that was checked when the program was compiled. [`query!`](crate::query) makes it.
///
/// `T` is a `Vec` of rows for SELECT, `bool` for ASK, and a [`Graph`] for CONSTRUCT and DESCRIBE.
#[derive(Debug)]
#[must_use = "a query does nothing until it is run"]
pub struct TypedQuery<T> {
    pub(crate) query: Query,
    outcome: PhantomData<fn() -> T>,
}

impl<T> Clone for TypedQuery<T> {
    fn clone(&self) -> Self {
        Self::of(self.query.clone())
    }
}

impl<T> TypedQuery<T> {
    fn of(query: Query) -> Self {
        Self { query, outcome: PhantomData }
    }

    #[doc(hidden)]
    pub fn __bind<K, Via>(self, name: &str, value: impl Parameter<K, Via>) -> Self {
        Self::of(self.query.with_argument(name, value.argument()))
    }

    /// As [`Query::stated`].
    pub fn stated(self, stated: bool) -> Self {
        Self::of(self.query.stated(stated))
    }

    /// As [`Query::time_limit`].
    pub fn time_limit(self, limit: Duration) -> Self {
        Self::of(self.query.time_limit(limit))
    }

    /// As [`Query::memory_limit`].
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self::of(self.query.memory_limit(bytes))
    }

    /// As [`Query::cancel_with`].
    pub fn cancel_with(self, cancel: &Cancel) -> Self {
        Self::of(self.query.cancel_with(cancel))
    }
}

impl<T: Outcome> TypedQuery<T> {
    /// Runs it on a graph. As typed getters do, it skips the statements that do not fit their property.
    ///
    /// # Errors
    ///
    /// As for [`Query::run`].
    ///
    /// # Panics
    ///
    /// If a bound handle is not one of this graph.
    pub fn run(&self, graph: &Graph) -> Result<T, Error> {
        T::read(self.query.run(graph)?, &Reading { graph, view: self.query.view(graph), skips_misfits: false })
    }
}

/// The text of one use of `query!`, which is parsed once.
#[derive(Debug)]
pub struct Text(&'static str, OnceLock<Query>);

impl Text {
    #[doc(hidden)]
    pub const fn new(text: &'static str) -> Self {
        Self(text, OnceLock::new())
    }

    #[doc(hidden)]
    pub fn query<T>(&self, ontology: &'static Ontology) -> TypedQuery<T> {
        let parse = || Parser::new(ontology).lenient(true).parse(self.0).expect("it was parsed when it was compiled");
        TypedQuery::of(Query { is_typed: true, ..self.1.get_or_init(parse).clone() })
    }
}

/// Where the terms of an answer find their handles.
#[derive(Debug)]
pub struct Reading<'g> {
    pub(crate) graph: &'g Graph,
    pub(crate) view: View<'g>,
    /// Whether the answer may rest on statements that do not fit.
    pub(crate) skips_misfits: bool,
}

/// The result of a [`TypedQuery`]: a `Vec` of rows, a `bool` or a [`Graph`]. It cannot be implemented elsewhere.
pub trait Outcome: Sized {
    #[doc(hidden)]
    fn read(answer: Answer<'_>, reading: &Reading<'_>) -> Result<Self, Error>;
}

impl Outcome for bool {
    fn read(answer: Answer<'_>, _: &Reading<'_>) -> Result<Self, Error> {
        Ok(matches!(answer, Answer::Boolean(true)))
    }
}

impl Outcome for Graph {
    fn read(answer: Answer<'_>, reading: &Reading<'_>) -> Result<Self, Error> {
        let mut graph = Self::with_ontology(reading.graph.ontology());
        if let Answer::Statements(statements) = answer {
            for statement in statements {
                graph.insert(&statement?);
            }
        }
        Ok(graph)
    }
}

impl<R: Row> Outcome for Vec<R> {
    fn read(answer: Answer<'_>, reading: &Reading<'_>) -> Result<Self, Error> {
        let (Answer::Solutions(solutions), mut rows) = (answer, Self::new()) else { return Ok(Self::new()) };
        for solution in solutions {
            let solution = solution?.0;
            match R::read(&Cells { solution: &solution, reading }) {
                Some(row) => rows.push(row),
                None if reading.skips_misfits => {}
                None => {
                    let cells: Vec<_> =
                        solution.iter().map(|(variable, term)| format!("{variable} = {term}")).collect();
                    let cells = cells.join(", ");
                    return Err(Error::Unsupported(format!("a solution does not fit its row: {}", printable(&cells))));
                }
            }
        }
        Ok(rows)
    }
}

/// The struct that `query!` declares.
pub trait Row: Sized {
    #[doc(hidden)]
    fn read(cells: &Cells<'_>) -> Option<Self>;
}

/// A solution, to be read by position. Each method gives `None` for a variable that is unbound or something else.
#[derive(Debug)]
pub struct Cells<'a> {
    solution: &'a QuerySolution,
    reading: &'a Reading<'a>,
}

#[doc(hidden)]
impl Cells<'_> {
    pub fn term(&self, position: usize) -> Option<Term> {
        self.solution.get(position).cloned()
    }

    pub fn entity<C: Class>(&self, position: usize) -> Option<C> {
        let (Reading { graph, view, .. }, term) = (self.reading, self.solution.get(position)?.as_ref());
        let direct = if let TermRef::NamedNode(iri) = term { graph.get_node(iri) } else { None };
        direct.or_else(|| graph.cast(view.entity(view.find(term)?)?))
    }

    pub fn iri(&self, position: usize) -> Option<NamedNode> {
        self.term(position)?.try_into().ok()
    }

    pub fn resource(&self, position: usize) -> Option<NamedOrBlankNode> {
        self.term(position)?.try_into().ok()
    }

    fn borrowed(&self, position: usize) -> Option<Literal<'_>> {
        if let Term::Literal(literal) = self.solution.get(position)? { Some(literal.as_ref().into()) } else { None }
    }

    pub fn literal(&self, position: usize) -> Option<Literal<'static>> {
        self.borrowed(position).map(Literal::into_owned)
    }

    pub fn number(&self, position: usize) -> Option<Number> {
        self.borrowed(position)?.to_number()
    }

    pub fn time(&self, position: usize) -> Option<Time<'static>> {
        self.literal(position)?.to_time()
    }

    pub fn boolean(&self, position: usize) -> Option<bool> {
        // Virtuoso gives 1 and 0.
        self.borrowed(position)?.to_bool().or_else(|| Some(self.number(position)?.as_i64()? != 0))
    }

    pub fn value(&self, position: usize) -> Option<Value<'static>> {
        self.literal(position).map(Value::Literal).or_else(|| self.entity::<Entity>(position).map(Value::Entity))
    }
}
