//! What a query gives.

use std::fmt;

use frbroo_types::oxrdf::{Triple, Variable};

use crate::{Error, QuerySolution};

type Lazy<'g, T> = Box<dyn Iterator<Item = Result<T, Error>> + 'g>;

/// The result of a [`Query`](crate::Query), by its form.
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
    type Item = Result<QuerySolution, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.rows.next()
    }
}

impl fmt::Debug for Solutions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("variables", &self.variables).finish_non_exhaustive()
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
