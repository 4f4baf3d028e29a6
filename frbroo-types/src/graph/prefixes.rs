//! The prefixes of the files read, which are kept for writing.

use super::Graph;
use crate::store::Interner;

/// Prefixes.
impl Graph {
    /// The prefixes that the files read declare, as name and namespace.
    ///
    /// ```
    /// # use frbroo_types::{Graph, Reader};
    /// let mut g = Graph::new();
    /// Reader::new().read(&mut g, "@prefix ex: <https://example.org/> .".as_bytes())?;
    /// assert!(g.prefixes().eq([("ex", "https://example.org/")]));
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    pub fn prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.prefixes.iter().map(|(name, namespace)| (name.as_str(), namespace.as_str()))
    }

    /// The first file to use a prefix's name or namespace decides it.
    pub(crate) fn remember_prefixes(&mut self, mut prefixes: Vec<(String, String)>) {
        self.prefixes.append(&mut prefixes);
        keep_distinct_prefixes(&mut self.prefixes);
    }
}

/// Leaves out each prefix whose name or namespace an earlier one has.
pub(crate) fn keep_distinct_prefixes(prefixes: &mut Vec<(String, String)>) {
    const NAME: u32 = 0;
    const NAMESPACE: u32 = 1;
    let mut seen = Interner::default();
    prefixes.retain(|(name, namespace)| {
        let is_new = seen.find(NAME, name).is_none() && seen.find(NAMESPACE, namespace).is_none();
        if is_new {
            seen.intern(NAME, name);
            seen.intern(NAMESPACE, namespace);
        }
        is_new
    });
}
