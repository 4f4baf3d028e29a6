//! Collects records, gathers them, and adds them to a graph.

mod holdings;
mod identity;
mod placing;
mod report;
mod stamp;

use std::collections::HashMap;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use frbroo_types::oxrdf::{IriParseError, NamedNode};
use frbroo_types::prelude::*;
use frbroo_types::printable;

use self::identity::{Incoming, Origin, identify};
use self::placing::{Member, Placer};
pub use self::report::{Change, Imported, Report};
use self::stamp::Stamp;
use crate::gather::{Evidence, gather};
use crate::key::checksum;
use crate::map::{Mapper, Mint, clean};
use crate::{CopyField, Position, Problem, ProblemKind, Reader, Record, Rulings};

const DEFAULT_BASE: &str = "https://example.org/";

/// Records on their way into a graph.
///
/// All are read before any is added, since a record's work depends on the others.
///
/// ```
/// use frbroo_marc::Import;
/// use frbroo_types::{browse::*, prelude::*};
///
/// let text = "=LDR  00000nam  2200000 a 4500\n=001  1\n=100  1\\$aAusten, Jane.\n=245  10$aEmma /\n";
/// let mut import = Import::new().base("https://library.example/")?;
/// import.read("emma.mrk", text.as_bytes())?;
///
/// let mut g = Graph::new();
/// let work = import.add_to(&mut g).records()[0].work();
/// assert_eq!(work.title_str(&g), Some("Emma"));
/// assert!(work.contributors(&g).map(|person| person.name_str(&g)).eq([Some("Austen, Jane")]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
pub struct Import {
    base: Option<String>,
    rulings: Rulings,
    copy_fields: Vec<CopyField>,
    keeps_source: bool,
    records: Vec<(Record, Origin)>,
    problems: Vec<Problem>,
}

impl Import {
    /// An import with no records.
    pub fn new() -> Self {
        Self::default()
    }

    /// What the new IRIs start with. A `/` is added unless it ends with `/`, `#` or `:`.
    ///
    /// The default is the base of the graph's earlier imports, or else `https://example.org/`.
    ///
    /// # Errors
    ///
    /// If it is not an absolute IRI.
    pub fn base(mut self, iri: &str) -> Result<Self, IriParseError> {
        let base = if iri.ends_with(['/', '#', ':']) { iri.to_owned() } else { format!("{iri}/") };
        NamedNode::new(format!("{base}work/a"))?;
        self.base = Some(base);
        Ok(self)
    }

    /// Decisions that force or forbid the gathering of records.
    #[must_use]
    pub fn rulings(self, rulings: Rulings) -> Self {
        Self { rulings, ..self }
    }

    /// Also makes copies from this local field. Call it again for another.
    #[must_use]
    pub fn copy_field(mut self, field: CopyField) -> Self {
        self.copy_fields.push(field);
        self
    }

    /// Keeps each record whole, as MARCMaker text in the P190 of its entity.
    #[must_use]
    pub fn keep_source(self, keeps_source: bool) -> Self {
        Self { keeps_source, ..self }
    }

    /// Reads the records of a file.
    ///
    /// # Errors
    ///
    /// If it cannot be opened, or as for [`read`](Self::read).
    pub fn read_path(&mut self, path: impl AsRef<Path>) -> io::Result<()> {
        self.read(&path.as_ref().to_string_lossy(), File::open(&path)?)
    }

    /// Reads records from any source, which the report will call by `name`.
    ///
    /// # Errors
    ///
    /// As for [`Reader::new`]. What is wrong with a record is no error, and goes into the [`Report`].
    pub fn read(&mut self, name: &str, input: impl Read) -> io::Result<()> {
        let (mut reader, file) = (Reader::new(input)?, Arc::from(&*printable(name)));
        while let Some(outcome) = reader.next() {
            self.problems.extend(reader.warnings().iter().map(|warning| warning.clone().in_file(&file)));
            match outcome {
                Ok(record) => self.take(record, &file, reader.position()),
                Err(problem) => self.problems.push(problem.in_file(&file)),
            }
        }
        Ok(())
    }

    /// Adds one record, such as one that a program has made or mended.
    pub fn push(&mut self, record: Record) {
        let number = (self.records.len() + self.problems.len() + 1) as u64;
        self.take(record, &Arc::from(""), Position { number, offset: 0 });
    }

    fn take(&mut self, record: Record, file: &Arc<str>, position: Position) {
        match refusal(&record) {
            Some(problem) => self.problems.push(problem.at(position).in_file(file)),
            None => self.records.push((record, Origin { order: self.records.len(), file: file.clone(), position })),
        }
    }

    /// Gathers the records into works, and states them in a graph that may hold a catalogue already.
    ///
    /// A record that the graph has is left alone, and one that has changed replaces its earlier version.
    pub fn add_to(self, graph: &mut Graph) -> Report {
        self.add_with_progress(graph, |_, _| {})
    }

    /// As [`add_to`](Self::add_to), and says now and then how many steps are done, and of how many.
    pub fn add_with_progress(self, graph: &mut Graph, mut progress: impl FnMut(usize, usize)) -> Report {
        let base = self.base.or_else(|| earlier_base(graph)).unwrap_or_else(|| DEFAULT_BASE.into());
        let fields: Vec<_> = self.copy_fields.iter().map(CopyField::spelled).collect();
        let options = checksum(&format!("{} {}", self.keeps_source, fields.join(" ")));
        let incoming = self.records.into_iter().map(|(record, origin)| {
            let number = clean(record.control("001").unwrap_or_default()).into_owned();
            Incoming { number, stamp: Stamp::of(&record, options), record, origin }
        });
        let (holdings, records): (Vec<_>, Vec<_>) = incoming.partition(|it| b"uvxy".contains(&it.record.kind()));
        let mut mapper = Mapper::new(Mint::new(graph, &base), &self.copy_fields);
        let publications = identify(records, &mut mapper.mint);

        // Mapping a record takes about three times as long as weighing it.
        let (mut done, total) = (0, 4 * publications.len());
        let mut advance = |steps| {
            done += steps;
            progress(done, total);
        };
        let evidence = publications.iter().map(|it| (it.key, Evidence::of(&it.first().record))).inspect(|_| advance(1));
        let gathering = gather(&evidence.collect::<Vec<_>>(), &self.rulings);
        for publication in publications.iter().filter(|it| !it.is_present() && !it.is_outdated()) {
            publication.records.iter().for_each(|it| mapper.authorities(&it.record));
        }
        let orders: Vec<_> = publications.iter().map(|it| it.first().origin.order).collect();
        let members = publications.into_iter().zip(gathering.placements).map(|(publication, placement)| {
            let present = publication.known.as_ref().and_then(|known| known.form.placement(mapper.mint.g));
            Member { matched: placement.matched.map(|at| orders[at]), publication, placement, present }
        });
        let mut members: Vec<_> = members.collect();
        members.sort_by(|one, other| {
            (&one.placement.work, &one.placement.expression).cmp(&(&other.placement.work, &other.placement.expression))
        });

        let report = Report::new(self.problems, gathering.unapplied_rulings);
        let mut placer = Placer { mapper, keeps_source: self.keeps_source, report, claims: HashMap::new() };
        let is_one_work = |one: &Member, other: &Member| one.placement.work == other.placement.work;
        members.chunk_by(is_one_work).for_each(|work| placer.claim(work));
        for work in members.chunk_by(is_one_work) {
            placer.place(work);
            advance(3 * work.len());
        }
        holdings::attach_all(&mut placer, holdings);
        placer.mapper.follow_links();
        placer.report.records.sort_unstable_by_key(|record| record.origin.order);
        Report { unmapped: placer.mapper.unmapped, ..placer.report }
    }
}

impl fmt::Debug for Import {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Import").field("base", &self.base).field("records", &self.records.len()).finish_non_exhaustive()
    }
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

fn earlier_base(g: &Graph) -> Option<String> {
    let mut sources = g.all::<E31>().filter(|&source| !Stamp::read(g, source).0.is_empty());
    sources.find_map(|source| Some(g.iri(source)?.rsplit_once("record/")?.0.to_owned()))
}
