//! Resolves a relative IRI as RFC 3986 does where `.` and `..` are involved.
//!
//! oxiri leaves those segments in the part of a path that comes from the base, and in a reference that names its host.

use oxiri::{Iri, IriParseError, IriRef};

pub(super) fn resolve(base: &Iri<String>, reference: &str) -> Result<Iri<String>, IriParseError> {
    let resolved = base.resolve(reference)?;
    Ok(correction(base.as_ref(), reference).and_then(|iri| Iri::parse(iri).ok()).unwrap_or(resolved))
}

/// The resolved IRI, unchecked, where oxiri would give another.
pub(super) fn correction(base: Iri<&str>, reference: &str) -> Option<String> {
    if let Some(rest) = reference.strip_prefix("//") {
        let (authority, path) = rest.split_at(rest.find(['/', '?', '#'])?);
        let is_dotted = has_dot_segment(IriRef::parse_unchecked(reference).path());
        return is_dotted.then(|| without_dots(base, Some(authority), path))?;
    }
    let folder = &base.path()[..=base.path().rfind('/')?];
    let is_dotted = is_relative_path(reference) && has_dot_segment(folder);
    is_dotted.then(|| without_dots(base, None, &[folder, reference].concat()))?
}

/// The path may have a query and a fragment after it. The authority is that of the base, unless another is given.
fn without_dots(base: Iri<&str>, authority: Option<&str>, path: &str) -> Option<String> {
    // A base that JSON-LD or lenient reading has let through may be no absolute IRI.
    let base = Iri::parse(base.as_str()).ok()?;
    let scheme = base.scheme();
    let root = match authority.or(base.authority()) {
        Some(authority) => format!("{scheme}://{authority}"),
        None => format!("{scheme}:"),
    };
    // With one more dot in front, no path can be taken for a host or a scheme.
    let dot = if path.starts_with('/') { "/." } else { "./" };
    Some(Iri::parse(root).ok()?.resolve_unchecked(&[dot, path].concat()).into_inner())
}

pub(super) fn has_dot_segment(path: &str) -> bool {
    path.split('/').any(|segment| matches!(segment, "." | ".."))
}

/// Only such a reference is appended to the base's path. An empty one, `?a` and `#a` leave that path as it is.
fn is_relative_path(reference: &str) -> bool {
    let end = reference.find([':', '/', '?', '#']).unwrap_or(reference.len());
    end > 0 && !reference[end..].starts_with(':')
}
