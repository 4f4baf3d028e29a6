//! Brings statements to the sink in order: on a second thread once the input proves large, if one can be had.

use super::batch::Batch;
use super::lines::Block;
use super::problems::Problems;
use super::rdf_names::RdfNames;
use super::{Parsed, Setup, Sink};
use crate::{ReadError, ReadErrorKind, Syntax};
use oxrdf::{NamedOrBlankNode, QuadRef};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, Scope, ScopedJoinHandle};
use std::{mem, panic};

/// The pairs of name and IRI that a document declares.
pub(super) type Prefixes = Vec<(String, String)>;
type Reader<'a> = dyn FnMut(&mut Delivery<'_, '_>) -> Result<Prefixes, ReadError> + 'a;

pub(super) fn deliver(
    syntax: Syntax,
    setup: Setup<'_>,
    sink: &mut Sink<'_>,
    read: &mut Reader<'_>,
) -> Result<Parsed, ReadError> {
    let (mut problems, mut dropped_graph_names) = (Problems::default(), false);
    let mut names = RdfNames::default();
    let mut receive = |batch: &mut Batch| {
        batch.drain(|quad, line| {
            names.check(quad, line);
            sink(quad, line.filter(|_| setup.options.lines));
        });
        problems.append(mem::take(&mut batch.problems));
        dropped_graph_names |= batch.has_graph_names;
    };
    let shared = Shared {
        setup,
        receive: Mutex::new(&mut receive),
        spare: Mutex::default(),
        waiting_blocks: AtomicUsize::new(0),
    };
    let (prefixes, late_graph_name) = thread::scope(|scope| {
        let mut delivery = Delivery {
            scope,
            shared: &shared,
            worker: Worker::NotStarted,
            batch: Batch::default(),
            late_graph_name: None,
        };
        let outcome = read(&mut delivery).map(|prefixes| (prefixes, delivery.late_graph_name.take()));
        // The worker has the earlier text, so its error comes first.
        delivery.finish().and(outcome)
    })?;
    problems.append(names.problems);
    dropped_graph_names |= late_graph_name.is_some();
    Ok(Parsed { syntax, dropped_graph_names, late_graph_name, prefixes, problems: problems.into_list() })
}

struct Shared<'a> {
    setup: Setup<'a>,
    receive: Mutex<&'a mut (dyn FnMut(&mut Batch) + Send)>,
    spare: Mutex<Vec<Batch>>,
    waiting_blocks: AtomicUsize,
}

enum Job {
    Receive(Batch),
    Parse(Block),
}

impl Shared<'_> {
    fn run(&self, job: Job) -> Result<(), ReadError> {
        let (mut batch, outcome) = match job {
            Job::Receive(batch) => (batch, Ok(())),
            Job::Parse(block) => {
                let mut batch = self.empty_batch();
                let outcome = block.parse(self.setup, &mut batch);
                self.waiting_blocks.fetch_sub(1, Relaxed);
                (batch, outcome)
            }
        };
        lock(&self.receive)(&mut batch);
        lock(&self.spare).push(batch);
        outcome
    }

    fn empty_batch(&self) -> Batch {
        lock(&self.spare).pop().unwrap_or_default()
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

enum Worker<'scope> {
    NotStarted,
    Unavailable,
    Running(SyncSender<Job>, ScopedJoinHandle<'scope, Result<(), ReadError>>),
}

pub(super) struct Delivery<'scope, 'env> {
    scope: &'scope Scope<'scope, 'env>,
    shared: &'env Shared<'env>,
    worker: Worker<'scope>,
    batch: Batch,
    pub late_graph_name: Option<(NamedOrBlankNode, usize)>,
}

impl Delivery<'_, '_> {
    /// Takes a valid statement.
    pub fn push(&mut self, quad: QuadRef<'_>, line: Option<u64>) -> Result<(), ReadError> {
        self.batch.push(quad, line)?;
        if self.batch.is_full() { self.flush() } else { Ok(()) }
    }

    pub fn problems(&mut self) -> &mut Problems {
        &mut self.batch.problems
    }

    /// Parses lines on whichever thread has time.
    pub fn parse(&mut self, block: Block) -> Result<(), ReadError> {
        let is_running = matches!(self.worker, Worker::Running(..));
        if is_running && self.shared.waiting_blocks.load(Relaxed) < 2 {
            self.shared.waiting_blocks.fetch_add(1, Relaxed);
            return self.submit(Job::Parse(block));
        }
        block.parse(self.shared.setup, &mut self.batch)?;
        if is_running || self.batch.is_full() { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<(), ReadError> {
        if matches!(self.worker, Worker::NotStarted) {
            let (sender, jobs) = sync_channel(8);
            let shared = self.shared;
            let work = move || jobs.into_iter().try_for_each(|job| shared.run(job));
            self.worker = match thread::Builder::new().spawn_scoped(self.scope, work) {
                Ok(handle) => Worker::Running(sender, handle),
                Err(_) => Worker::Unavailable,
            };
        }
        let batch = mem::replace(&mut self.batch, self.shared.empty_batch());
        self.submit(Job::Receive(batch))
    }

    fn submit(&self, job: Job) -> Result<(), ReadError> {
        match &self.worker {
            // Nobody sees this error: `finish` gives the reason why the worker stopped.
            Worker::Running(sender, _) => {
                sender.send(job).map_err(|_| ReadError::new(ReadErrorKind::Io, "reading stopped"))
            }
            _ => self.shared.run(job),
        }
    }

    fn finish(mut self) -> Result<(), ReadError> {
        let last = mem::take(&mut self.batch);
        let submitted = self.submit(Job::Receive(last));
        let Worker::Running(sender, handle) = self.worker else { return submitted };
        drop(sender);
        handle.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
    }
}
