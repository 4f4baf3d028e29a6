//! The hashes from which IRIs are made. Catalogues hold them, so they never change.

use twox_hash::XxHash3_128;

const ALPHABET: &[u8; 32] = b"abcdefghijklmnopqrstuvwxyz234567";
const LENGTH: usize = 16;

/// The last segment of an IRI: 80 bits of a hash, in base 32.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key([u8; LENGTH]);

impl Key {
    pub fn of(parts: &[&str]) -> Self {
        let bits = XxHash3_128::oneshot(parts.join("\u{1e}").as_bytes());
        Self(std::array::from_fn(|at| ALPHABET[(bits >> (5 * at)) as usize % ALPHABET.len()]))
    }

    /// The key that an IRI ends with.
    pub fn ending(iri: &str) -> Option<Self> {
        let letters: [u8; LENGTH] = iri.rsplit('/').next()?.as_bytes().try_into().ok()?;
        letters.iter().all(|letter| ALPHABET.contains(letter)).then_some(Self(letters))
    }
}

impl AsRef<str> for Key {
    fn as_ref(&self) -> &str {
        str::from_utf8(&self.0).expect("the alphabet is ASCII")
    }
}

pub(crate) fn checksum(text: &str) -> u64 {
    XxHash3_128::oneshot(text.as_bytes()) as u64
}
