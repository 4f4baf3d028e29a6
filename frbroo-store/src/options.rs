//! Opening a catalogue.

use std::path::Path;
use std::sync::Mutex;
use std::time::Duration;

use frbroo_types::{Graph, ONTOLOGY, Ontology};

use crate::catalogue::Catalogue;
use crate::error::{Fault, FileError};
use crate::file::{File, Purpose};
use crate::known::Known;

/// The most that SQLite takes, which is over three weeks.
const LONGEST_TIMEOUT: Duration = Duration::from_millis(i32::MAX as u64);

impl Catalogue {
    /// Loads a catalogue of FRBRoo, or creates one where the file is missing or empty. [`Options`] has the rest.
    ///
    /// # Errors
    ///
    /// If the file is not a catalogue, has a newer format, is damaged or cannot be read. It is then left as it was.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FileError> {
        Options::new().open(path)
    }
}

/// Opens a catalogue with options, or only reads it.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("library.sqlite");
/// # use frbroo_types::ONTOLOGY;
/// use std::time::Duration;
///
/// let options = frbroo_store::Options::new().ontology(&ONTOLOGY).busy_timeout(Duration::from_secs(60));
/// let catalogue = options.open(&path)?;
/// assert!(options.read(&path)?.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    ontology: &'static Ontology,
    busy_timeout: Duration,
}

impl Options {
    /// Those of [`Catalogue::open`].
    pub fn new() -> Self {
        Self { ontology: &ONTOLOGY, busy_timeout: Duration::from_secs(5) }
    }

    /// Sets the ontology of the graph, as [`Graph::with_ontology`] does. Any ontology opens any catalogue.
    pub fn ontology(mut self, ontology: &'static Ontology) -> Self {
        self.ontology = ontology;
        self
    }

    /// Sets how long an edit waits for another writer, where the default is five seconds.
    pub fn busy_timeout(mut self, timeout: Duration) -> Self {
        self.busy_timeout = timeout.min(LONGEST_TIMEOUT);
        self
    }

    /// Loads a catalogue, or creates one where the file is missing or empty.
    ///
    /// # Errors
    ///
    /// As for [`Catalogue::open`].
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Catalogue, FileError> {
        let path = path.as_ref();
        let (file, known, graph) = self.load(path, Purpose::Editing).map_err(|fault| fault.at(path))?;
        Ok(Catalogue { path: path.to_owned(), file: Mutex::new(file), graph, known })
    }

    /// The statements that a catalogue has now. It creates none, and keeps nothing open.
    ///
    /// # Errors
    ///
    /// As for [`Catalogue::open`], and if the file is missing or empty.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Graph, FileError> {
        let path = path.as_ref();
        self.load(path, Purpose::Reading).map(|(.., graph)| graph).map_err(|fault| fault.at(path))
    }

    fn load(&self, path: &Path, purpose: Purpose) -> Result<(File, Known, Graph), Fault> {
        let mut file = File::connect(path, purpose, self.busy_timeout)?;
        let (known, graph) = file.read(|file| Known::load(&file.sql, self.ontology))?;
        file.accept()?;
        Ok((file, known, graph))
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
