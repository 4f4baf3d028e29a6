//! Lets one save at a time compare and write.
//!
//! The protocol has no transactions, and not every store isolates its updates. So a save states a
//! claim and goes on only if it then sees no other: of two that overlap, at least one sees both.

use std::collections::HashMap;
use std::thread::sleep;
use std::time::{Duration, Instant};

use frbroo_types::oxrdf::{BlankNode, NamedNode, Term};

use super::Store;
use super::layout::digest;
use super::terms::write_term;
use crate::Error;

const CLAIMS: &str = "<urn:frbroo:claims>";
const HAS_SAVED: &str = "<urn:frbroo:has-saved>";

/// A claim that stands this long is taken for that of a program that has died. If it has not, its save fails.
const ABANDONED: Duration = Duration::from_secs(20);
const PATIENCE: Duration = Duration::from_secs(60);

pub fn random_name() -> String {
    digest([BlankNode::default().as_str()])
}

/// The claim is withdrawn when this is dropped.
pub struct Turn<'s> {
    store: &'s Store,
    claimant: Term,
}

impl<'s> Turn<'s> {
    pub fn take(store: &'s Store) -> Result<Self, Error> {
        let (start, mut first_seen) = (Instant::now(), HashMap::new());
        let graph = &store.layout.turns;
        let claimants = || store.distinct(["claimant"], &format!("GRAPH {graph} {{ ?claimant {CLAIMS} {graph} }}"));
        while start.elapsed() < PATIENCE {
            let (name, others) = (random_name(), claimants()?);
            if others.is_empty() {
                let turn = Self { store, claimant: NamedNode::new_unchecked(format!("urn:frbroo:save:{name}")).into() };
                store.client.update(&format!("INSERT DATA {{ {} }}", turn.statement(CLAIMS)?))?;
                match &claimants()?[..] {
                    [[only]] if *only == turn.claimant => return Ok(turn),
                    [] => {
                        return Err(store
                            .client
                            .unreadable("an update does not show in queries: are both addresses those of one store?"));
                    }
                    _ => {}
                }
            }
            for [claimant] in others {
                if first_seen.entry(claimant.clone()).or_insert_with(Instant::now).elapsed() > ABANDONED {
                    drop(Self { store, claimant });
                }
            }
            sleep(Duration::from_millis(20 + u64::from_str_radix(&name[..2], 16).unwrap_or_default()));
        }
        Err(Error::Busy)
    }

    /// Deletes and inserts in one request, provided that the claim still stands.
    pub fn update(&self, deleted: &[String], inserted: &[String]) -> Result<(), Error> {
        let (store, receipt, claim) = (self.store, self.statement(HAS_SAVED)?, self.about(CLAIMS)?);
        // Each graph has an operation of its own, and none both deletes and inserts: otherwise Virtuoso silently
        // keeps the literals that have a language or an unknown datatype. It may also keep half of a request,
        // so an insertion that it refuses must fail before anything is deleted.
        let trial = if deleted.is_empty() { &[] } else { inserted };
        let steps = [("INSERT", trial), ("DELETE", deleted), ("INSERT", inserted), ("INSERT", &[receipt])];
        let operations = steps.iter().flat_map(|(verb, blocks)| blocks.iter().map(move |block| (verb, block)));
        let operations: Vec<_> =
            operations.map(|(verb, block)| format!("{verb} {{\n{block} }} WHERE {{ {claim} }}")).collect();
        store.client.update(&operations.join(" ;\n"))?;
        let rows =
            store.rows(&format!("SELECT ?turns WHERE {{ {} }}", self.about(HAS_SAVED)?), store.client.timeout)?;
        if rows.is_empty() { Err(Error::Busy) } else { Ok(()) }
    }

    fn statement(&self, predicate: &str) -> Result<String, Error> {
        Ok(self.about(predicate)?.replace("?turns", &self.store.layout.turns.to_string()))
    }

    fn about(&self, predicate: &str) -> Result<String, Error> {
        Ok(format!(
            "GRAPH {} {{ {} {predicate} ?turns }}",
            self.store.layout.turns,
            write_term(self.claimant.as_ref())?
        ))
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        // If this fails, the next save waits until it takes the claim for abandoned.
        if let (Ok(claim), Ok(receipt)) = (self.statement(CLAIMS), self.statement(HAS_SAVED)) {
            _ = self.store.client.update(&format!("DELETE DATA {{ {claim} {receipt} }}"));
        }
    }
}
