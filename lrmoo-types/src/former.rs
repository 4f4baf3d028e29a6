//! The types that keep what LRMoo has no class for. Migration states them, and browsing reads them.

use crate::prelude::*;

pub(crate) const NAMESPACE: &str = "urn:frbroo:type#";

pub(crate) const MANUSCRIPT: &str = "F4_Manifestation_Singleton";
pub(crate) const PUBLICATION_WORK: &str = "F19_Publication_Work";
/// Of a node that a path of LRMoo passes through, and that the catalogue never described.
pub(crate) const SUPPLIED: &str = "supplied";

pub(crate) fn has_type(g: &Graph, entity: impl IsE1CrmEntity, name: &str) -> bool {
    entity.p2_has_type(g).any(|it| g.iri(it).and_then(|iri| iri.strip_prefix(NAMESPACE)) == Some(name))
}
