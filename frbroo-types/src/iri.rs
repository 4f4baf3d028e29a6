//! Checks the IRIs that a program gives.

use oxrdf::NamedNodeRef;

use crate::Error;

#[inline]
pub(crate) fn parse(iri: &str) -> Result<NamedNodeRef<'_>, Error> {
    if frbroo_io::is_plain_iri(iri) {
        return Ok(NamedNodeRef::new_unchecked(iri));
    }
    NamedNodeRef::new(iri).map_err(|cause| Error::InvalidIri { iri: iri.to_owned(), cause: cause.to_string() })
}
