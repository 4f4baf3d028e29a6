//! The store.

use std::fmt;
use std::sync::atomic::AtomicUsize;

use frbroo_types::Ontology;

use super::http::Client;
use super::layout::Layout;
use super::options::StoreOptions;
use crate::Error;

/// A catalogue in a triple store. The [guide](crate::guide::stores) says how it is kept there.
///
/// It can be shared between threads, and keeps its connections open.
pub struct Store {
    pub(super) client: Client,
    pub(super) layout: Layout,
    pub(super) ontology: &'static Ontology,
    pub(super) batch_size: usize,
    /// The most rows that the store has sent at once. A shorter result was not cut.
    pub(super) most_rows: AtomicUsize,
}

impl Store {
    /// A FRBRoo catalogue in the default graph of the store at this address. [`StoreOptions`] has the rest.
    ///
    /// # Errors
    ///
    /// As for [`StoreOptions::open`].
    pub fn open(address: impl Into<String>) -> Result<Self, Error> {
        StoreOptions::new(address).open()
    }

    pub(super) fn require(&self, wanted: &'static Ontology) -> Result<(), Error> {
        if std::ptr::eq(wanted, self.ontology) {
            return Ok(());
        }
        Err(Error::Ontology { wanted: wanted.name(), found: self.ontology.name() })
    }
}

impl StoreOptions {
    /// Checks the options. It contacts nothing yet.
    ///
    /// # Errors
    ///
    /// [`Error::Setting`] if an address, the graph's name, the credentials or the certificates cannot be used.
    pub fn open(&self) -> Result<Store, Error> {
        Ok(Store {
            client: Client::new(self)?,
            layout: Layout::new(self.graph.as_deref())?,
            ontology: self.ontology,
            batch_size: self.batch_size,
            most_rows: AtomicUsize::new(1),
        })
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Store")
            .field("address", &self.client.address())
            .field("graph", &self.layout.graph)
            .finish_non_exhaustive()
    }
}
