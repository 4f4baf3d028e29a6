//! The records of an import, as they are read.

use std::io::{self, Read};
use std::sync::Arc;

use frbroo_types::printable;

use super::doubt::Doubt;
use super::identity::Origin;
use crate::read::{Budget, GzipFault};
use crate::text::Encoding;
use crate::{Position, Problem, ProblemKind, Reader, Record};

/// A file with more damaged records than this, and than sound ones, is taken for something else than MARC.
const MOST_DAMAGED: u64 = 10_000;
/// A field becomes statements, which take more memory than a short field does.
const FIELD_OVERHEAD: usize = 64;

#[derive(Clone)]
pub(super) struct ReadRecord {
    pub record: Record,
    pub origin: Origin,
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Default)]
pub(super) struct Batch {
    pub encoding: Option<Encoding>,
    pub decompressed_size: Option<u64>,
    pub records: Vec<ReadRecord>,
    pub problems: Vec<Problem>,
}

impl Batch {
    /// Adds the records of a file, or none of them if it is refused or cannot be trusted.
    pub fn read(&mut self, name: &str, input: impl Read) -> io::Result<()> {
        let first_record = self.records.len();
        let first_problem = self.problems.len();
        let file = Arc::from(&*printable(name));
        let outcome = self.read_all(&file, input);
        if matches!(outcome, Err(_) | Ok(Some(GzipFault::Damaged))) {
            self.records.truncate(first_record);
            self.problems.truncate(first_problem);
        }
        match outcome? {
            Some(fault @ GzipFault::Damaged) => {
                self.problems.push(Problem::new(ProblemKind::Unreadable, fault.to_string()).in_file(&file));
            }
            Some(GzipFault::Cut) => {
                self.records[first_record..].iter_mut().for_each(|read| read.doubt = Some(Doubt::Unverified));
            }
            Some(GzipFault::Trailing) | None => {}
        }
        Ok(())
    }

    fn read_all(&mut self, file: &Arc<str>, input: impl Read) -> io::Result<Option<GzipFault>> {
        let budget = Budget::new(self.decompressed_size);
        let mut reader = Reader::start(budget.reading(input), self.encoding, Some(&budget))?;
        let mut damaged = 0;
        loop {
            let outcome = reader.next();
            self.problems.extend(reader.warnings().iter().map(|warning| warning.clone().in_file(file)));
            match outcome {
                Some(Ok(record)) => {
                    budget.hold(record.size() + FIELD_OVERHEAD * record.fields().count())?;
                    self.take(record, file, reader.position(), doubt(&reader));
                }
                Some(Err(problem)) => {
                    budget.hold(problem.message().len())?;
                    damaged += u64::from(problem.kind() == ProblemKind::Damaged);
                    if damaged > MOST_DAMAGED && 2 * damaged > reader.position().number {
                        let message = format!(
                            "over {MOST_DAMAGED} of its records are damaged, and fewer are sound, so it was not read on; \
                            the last was {problem}"
                        );
                        return Err(io::Error::new(io::ErrorKind::InvalidData, message));
                    }
                    self.problems.push(problem.in_file(file));
                }
                None => return budget.check().map(|()| reader.gzip_fault()),
            }
        }
    }

    pub fn push(&mut self, record: Record) {
        let number = (self.records.len() + self.problems.len() + 1) as u64;
        self.take(record, &Arc::from(""), Position { number, offset: 0 }, None);
    }

    fn take(&mut self, record: Record, file: &Arc<str>, position: Position, doubt: Option<Doubt>) {
        let origin = Origin { order: self.records.len(), file: file.clone(), position };
        match refusal(&record) {
            Some(problem) => self.problems.push(problem.at(position).in_file(file)),
            None => self.records.push(ReadRecord { record, origin, doubt }),
        }
    }
}

fn doubt(reader: &Reader<'_>) -> Option<Doubt> {
    let has_lost_text = reader.warnings().iter().any(Problem::loses_text);
    reader.may_be_cut().then_some(Doubt::NoLineEnd).or(has_lost_text.then_some(Doubt::LostText))
}

/// Why a record is not imported, if it is not.
fn refusal(record: &Record) -> Option<Problem> {
    let message = match (record.leader().as_bytes()[5], record.kind()) {
        _ if record.is_unimarc() => return Some(Problem::new(ProblemKind::OtherFormat, "it is UNIMARC, not MARC 21")),
        (_, b'z') => "it is an authority record, not a bibliographic one",
        (_, b'w') => "it is a classification record, not a bibliographic one",
        (_, b'q') => "it is a community information record, not a bibliographic one",
        (b'd', _) => "its leader marks it as deleted",
        _ => return None,
    };
    Some(Problem::new(ProblemKind::NotImported, message))
}
