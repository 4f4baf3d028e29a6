use std::fmt;

/// One published way to write the IRIs of an ontology's terms.
///
/// | | R6 carries | E30 Right |
/// |---|---|---|
/// | `IFLA` | `http://iflastandards.info/ns/fr/frbr/frbroo/R6` | `http://www.cidoc-crm.org/cidoc-crm/E30_Right` |
/// | `FORTH` | `http://iflastandards.info/ns/fr/frbr/frbroo/R6_carries` | the same |
/// | `ERLANGEN` | `http://erlangen-crm.org/efrbroo/R6_carries` | `http://erlangen-crm.org/current/E30_Right` |
///
/// [`Ontology::spellings`](crate::Ontology::spellings) also gives those that your own ontology
/// declares. A term that a spelling does not cover keeps its official IRI.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spelling(pub(crate) &'static str);

impl Spelling {
    /// IFLA's, which is the official one.
    pub const IFLA: Self = Self("ifla");
    /// That of the RDFS encodings by FORTH.
    pub const FORTH: Self = Self("forth");
    /// That of the Erlangen OWL encodings.
    pub const ERLANGEN: Self = Self("erlangen");
    /// The official one, with the names that CIDOC CRM 7 gave to older terms, such as `E22_Human-Made_Object`.
    pub const CRM7: Self = Self("crm7");

    /// The name that the ontology gives it, such as `erlangen`.
    pub const fn name(self) -> &'static str {
        self.0
    }
}

impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}
