//! Collects records, gathers them, and adds them to a graph.

mod batch;
mod doubt;
mod holdings;
mod identity;
mod placing;
mod report;
mod stamp;
mod withhold;

use std::collections::HashMap;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use frbroo_types::oxrdf::{IriParseError, NamedNode};
use frbroo_types::prelude::*;

use self::batch::{Batch, ReadRecord};
use self::identity::{Incoming, identify};
use self::placing::{Member, Placer};
pub use self::report::{Change, Imported, Report};
use self::stamp::Stamp;
use crate::gather::{Evidence, gather};
use crate::key::checksum;
use crate::map::{Mapper, Mint, clean};
use crate::text::Encoding;
use crate::{CopyField, Record, Rulings};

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
    batch: Batch,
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
    ///
    /// That text has the private fields and nonpublic notes too. The report names each record that has some.
    #[must_use]
    pub fn keep_source(self, keeps_source: bool) -> Self {
        Self { keeps_source, ..self }
    }

    /// Names the encoding of the text that is not UTF-8 in the files that are read from now on, as for
    /// [`Reader::with_encoding`](crate::Reader::with_encoding).
    ///
    /// # Errors
    ///
    /// If the name is not known.
    pub fn encoding(mut self, name: &str) -> io::Result<Self> {
        self.batch.encoding = Some(Encoding::named(name)?);
        Ok(self)
    }

    /// How large the gzip files that are read from now on may each become.
    ///
    /// The default is 64 MiB and 256 times the file's size, where a record counts as 1 KiB more than its text, and a
    /// field as 64 bytes more.
    #[must_use]
    pub fn decompressed_size(mut self, bytes: u64) -> Self {
        self.batch.decompressed_size = Some(bytes);
        self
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
    /// As for [`Reader::new`](crate::Reader::new), or if the input is past the
    /// [decompressed size](Self::decompressed_size), or has over 10,000 damaged records and fewer sound ones. None of
    /// its records is then imported. What is wrong with a record is no error, and goes into the [`Report`].
    pub fn read(&mut self, name: &str, input: impl Read) -> io::Result<()> {
        self.batch.read(name, input)
    }

    /// Adds one record, such as one that a program has made or mended.
    pub fn push(&mut self, record: Record) {
        self.batch.push(record);
    }

    /// Gathers the records into works, and states them in a graph that may hold a catalogue already.
    ///
    /// A record that the graph has is left alone, and one that has changed replaces its earlier version, unless
    /// there are signs that it is cut off or garbled.
    pub fn add_to(self, graph: &mut Graph) -> Report {
        self.add_with_progress(graph, |_, _| {})
    }

    /// As [`add_to`](Self::add_to), and says now and then how many steps are done, and of how many.
    pub fn add_with_progress(self, graph: &mut Graph, mut progress: impl FnMut(usize, usize)) -> Report {
        let base = self.base.or_else(|| earlier_base(graph)).unwrap_or_else(|| DEFAULT_BASE.into());
        let options = options_checksum(self.keeps_source, &self.copy_fields);
        let incoming = self.batch.records.into_iter().map(|ReadRecord { record, origin, doubt }| {
            let number = clean(record.for_keys().control("001").unwrap_or_default()).into_owned();
            Incoming { number, stamp: Stamp::of(&record, options), record, origin, doubt }
        });
        let mut incoming: Vec<_> = incoming.collect();
        let mut mapper = Mapper::new(Mint::new(graph, &base), &self.copy_fields);
        let mut problems = self.batch.problems;
        let earlier_options =
            [&self.copy_fields[..], &[]].map(|fields| [true, false].map(|keeps| options_checksum(keeps, fields)));
        problems.extend(withhold::withhold(&mut incoming, &mut mapper.mint, earlier_options.as_flattened()));
        let (holdings, records): (Vec<_>, Vec<_>) = incoming.into_iter().partition(|it| it.record.is_holdings());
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

        let report = Report::new(problems, gathering.unapplied_rulings);
        let mut placer = Placer { mapper, keeps_source: self.keeps_source, options, report, claims: HashMap::new() };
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
        f.debug_struct("Import")
            .field("base", &self.base)
            .field("records", &self.batch.records.len())
            .finish_non_exhaustive()
    }
}

/// Of the options that decide what is made of a record.
fn options_checksum(keeps_source: bool, copy_fields: &[CopyField]) -> u64 {
    let fields: Vec<_> = copy_fields.iter().map(CopyField::spelled).collect();
    checksum(&format!("{keeps_source} {}", fields.join(" ")))
}

fn earlier_base(g: &Graph) -> Option<String> {
    let mut sources = g.all::<E31>().filter(|&source| !Stamp::read(g, source).0.is_empty());
    sources.find_map(|source| Some(g.iri(source)?.rsplit_once("record/")?.0.to_owned()))
}
