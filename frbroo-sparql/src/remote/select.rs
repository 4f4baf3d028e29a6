//! Gets all rows of a SELECT, or an error.
//!
//! A store may cut a result and not say so. Only counting the rows there can tell.

use std::collections::HashSet;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use frbroo_types::oxrdf::Term;
use sparesults::{QueryResultsFormat, QueryResultsParser, QuerySolution, SliceQueryResultsParserOutput};

use super::Store;
use crate::Error;

/// A SELECT in the parts that a query about it needs.
#[derive(Default)]
pub struct Select {
    pub base: String,
    /// From `SELECT` to the last variable.
    pub head: String,
    pub dataset: String,
    /// From `WHERE` on.
    pub body: String,
    pub limit: Option<usize>,
}

impl Store {
    /// `time_left` is asked before each request.
    pub(super) fn select(
        &self,
        select: &Select,
        time_left: impl Fn() -> Result<Duration, Error>,
    ) -> Result<Vec<QuerySolution>, Error> {
        let Select { base, head, dataset, body, limit } = select;
        let rows = self.rows(&format!("{base}{head} {dataset}{body}"), time_left()?)?;
        let received = rows.len();
        if Some(received) != *limit && received >= self.most_rows.fetch_max(received, Relaxed) {
            let count = format!("{base}SELECT (COUNT(*) AS ?total__) {dataset}WHERE {{ {{ {head} {body} }} }}");
            let total = self.rows(&count, time_left()?)?.first().and_then(|row| match row.get("total__")? {
                Term::Literal(total) => total.value().parse().ok(),
                _ => None,
            });
            let total = total.ok_or_else(|| self.client.unreadable("the store did not count the rows of a result"))?;
            if total > received {
                return Err(Error::Truncated { received, total });
            }
        }
        Ok(rows)
    }

    /// The distinct rows of a pattern of ours that binds all these variables, in as many pages as the store needs.
    pub(super) fn distinct<const N: usize>(
        &self,
        variables: [&str; N],
        pattern: &str,
    ) -> Result<Vec<[Term; N]>, Error> {
        let list = variables.map(|name| format!("?{name}")).join(" ");
        let select = Select {
            head: format!("SELECT DISTINCT {list}"),
            body: format!("WHERE {{ {pattern} }}"),
            ..Select::default()
        };
        let terms = |rows: Vec<QuerySolution>| {
            let row = |row: QuerySolution| {
                variables.iter().map(|&name| row.get(name).cloned()).collect::<Option<Vec<_>>>()?.try_into().ok()
            };
            let rows = rows.into_iter().map(row).collect::<Option<Vec<[Term; N]>>>();
            rows.ok_or_else(|| self.client.unreadable("a row of the result lacks a variable"))
        };
        let (received, total) = match self.select(&select, || Ok(self.client.timeout)) {
            Err(Error::Truncated { received, total }) => (received, total),
            whole => return terms(whole?),
        };
        let mut rows = HashSet::new();
        for offset in (0..total).step_by(received) {
            let Select { head, body, .. } = &select;
            let page = format!(
                "SELECT {list} WHERE {{ {{ {head} {body} ORDER BY {list} }} }} OFFSET {offset} LIMIT {received}"
            );
            rows.extend(terms(self.rows(&page, self.client.timeout)?)?);
        }
        if rows.len() < total {
            return Err(Error::Truncated { received: rows.len(), total });
        }
        Ok(rows.into_iter().collect())
    }

    /// Whatever rows the store sends.
    pub(super) fn rows(&self, text: &str, timeout: Duration) -> Result<Vec<QuerySolution>, Error> {
        let reply = self.client.query(text, timeout)?;
        let format = QueryResultsFormat::from_media_type(&reply.media_type);
        let Some(format @ (QueryResultsFormat::Json | QueryResultsFormat::Xml)) = format else {
            let kind = if reply.media_type.is_empty() { "of no type" } else { &reply.media_type };
            return Err(self
                .client
                .unreadable(format!("the answer is {kind}, and no SPARQL result: is this the address for queries?")));
        };
        let unreadable = |error| self.client.unreadable(format!("the result cannot be read: {error}"));
        match QueryResultsParser::from_format(format).for_slice(&reply.body).map_err(unreadable)? {
            SliceQueryResultsParserOutput::Solutions(rows) => rows.collect::<Result<_, _>>().map_err(unreadable),
            SliceQueryResultsParserOutput::Boolean(_) => {
                Err(self.client.unreadable("the result has no rows, but true or false"))
            }
        }
    }
}
