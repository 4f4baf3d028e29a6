//! The IRI that relative ones resolve against.

use super::repair::percent_encode;
use crate::{ReadError, ReadErrorKind};
use oxiri::Iri;
use std::path::{Component, Path, Prefix};

pub(super) fn choose(given: Option<&str>, path: Option<&Path>) -> Result<Option<Iri<String>>, ReadError> {
    let Some(given) = given else { return Ok(path.and_then(file_iri)) };
    Iri::parse(given.to_owned()).map(Some).map_err(|error| {
        ReadError::new(ReadErrorKind::InvalidOption, &format!("the base <{given}> is not an absolute IRI: {error}"))
    })
}

fn file_iri(path: &Path) -> Option<Iri<String>> {
    let path = std::path::absolute(path).ok()?;
    let mut iri = String::from("file://");
    let mut segments = Vec::new();
    for component in path.components() {
        match component {
            Component::Prefix(prefix) => match prefix.kind() {
                Prefix::Disk(drive) | Prefix::VerbatimDisk(drive) => iri.extend(['/', drive.into(), ':']),
                Prefix::UNC(host, share) | Prefix::VerbatimUNC(host, share) => {
                    iri.push_str(host.to_str()?);
                    segments.push(share);
                }
                _ => return None,
            },
            Component::ParentDir => drop(segments.pop()),
            Component::Normal(segment) => segments.push(segment),
            Component::RootDir | Component::CurDir => {}
        }
    }
    for segment in segments {
        iri.push('/');
        for &byte in segment.as_encoded_bytes() {
            if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
                iri.push(byte.into());
            } else {
                percent_encode(&[byte], &mut iri);
            }
        }
    }
    Iri::parse(iri).ok()
}
