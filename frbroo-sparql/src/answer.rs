//! What a query gives.

use std::fmt;
use std::ops::Index;

use frbroo_types::oxrdf::{Term, Triple, Variable};
use spareval::QuerySolution;

use crate::Error;

type Lazy<'g, T> = Box<dyn Iterator<Item = Result<T, Error>> + 'g>;

/// The result of a [`Query`](crate::Query), by its form. It is not `Send`: read it on the thread that ran the query.
#[derive(Debug)]
pub enum Answer<'g> {
    /// That of SELECT.
    Solutions(Solutions<'g>),
    /// That of ASK.
    Boolean(bool),
    /// That of CONSTRUCT or DESCRIBE.
    Statements(Statements<'g>),
}

/// The solutions of a SELECT, found as they are asked for. Nothing follows an error.
pub struct Solutions<'g> {
    pub(crate) variables: Vec<Variable>,
    pub(crate) rows: Lazy<'g, QuerySolution>,
}

impl Solutions<'_> {
    /// The selected variables, in order.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<Solution, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.rows.next()?.map(Solution))
    }
}

impl fmt::Debug for Solutions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("variables", &self.variables).finish_non_exhaustive()
    }
}

/// One solution of a SELECT. A variable is named without its `?`, as in `solution["work"]`.
#[derive(PartialEq, Eq)]
pub struct Solution(pub(crate) QuerySolution);

impl Solution {
    /// The value of a variable, unless it is unbound or was not selected.
    pub fn get(&self, variable: &str) -> Option<&Term> {
        self.0.get(variable)
    }

    /// The value of each of the [selected variables](Solutions::variables), in order.
    pub fn values(&self) -> &[Option<Term>] {
        self.0.values()
    }

    /// Each variable that is bound, with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&Variable, &Term)> {
        self.0.iter()
    }
}

impl Index<&str> for Solution {
    type Output = Term;

    /// # Panics
    ///
    /// Where [`get`](Self::get) gives `None`.
    #[track_caller]
    fn index(&self, variable: &str) -> &Term {
        let Some(term) = self.get(variable) else { panic!("?{variable} has no value in this solution") };
        term
    }
}

impl Clone for Solution {
    fn clone(&self) -> Self {
        Self((self.0.variables().to_vec(), self.values().to_vec()).into())
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The statements of a CONSTRUCT or DESCRIBE, found as they are asked for. Nothing follows an error.
pub struct Statements<'g>(pub(crate) Lazy<'g, Triple>);

impl Iterator for Statements<'_> {
    type Item = Result<Triple, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl fmt::Debug for Statements<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Statements").finish_non_exhaustive()
    }
}
