//! The bounds that keep a small or hostile file from taking all memory or time.

use crate::ReadError;

/// Bounds on what reading accepts. The defaults are far above what real catalogues need.
///
/// Input past a limit is refused with [`ReadErrorKind::Limit`](crate::ReadErrorKind::Limit), by lenient reading too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Limits {
    pub(crate) nesting: usize,
    pub(crate) entity_expansion: u64,
    pub(crate) token_size: usize,
    pub(crate) decompressed_size: u64,
    pub(crate) held_size: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 128,
            entity_expansion: 64 << 20,
            token_size: 16 << 20,
            decompressed_size: 4 << 30,
            held_size: 512 << 20,
        }
    }
}

impl Limits {
    /// The default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// How deep brackets, XML elements, XML entities and JSON values may nest. The default is 128.
    pub fn nesting(mut self, levels: usize) -> Self {
        self.nesting = levels;
        self
    }

    /// How much text XML entities, prefixes, base IRIs and contexts may add. The default is 64 MiB.
    ///
    /// The allowance comes on top of 100 bytes for each byte read, so that a large file needs no larger limit.
    pub fn entity_expansion(mut self, bytes: u64) -> Self {
        self.entity_expansion = bytes;
        self
    }

    /// How long one IRI, literal, comment or XML tag may be. The default is 16 MiB.
    pub fn token_size(mut self, bytes: usize) -> Self {
        self.token_size = bytes;
        self
    }

    /// How large gzip input may become. The default is 4 GiB.
    pub fn decompressed_size(mut self, bytes: u64) -> Self {
        self.decompressed_size = bytes;
        self
    }

    /// About how much memory JSON-LD may take before it can be read on. The default is 512 MiB.
    ///
    /// A graph whose context or name comes after it is held as text. A node is held until it ends, and counts
    /// 64 bytes more for each key and value.
    pub fn held_size(mut self, bytes: u64) -> Self {
        self.held_size = bytes;
        self
    }
}

impl Limits {
    #[inline]
    pub(crate) fn check_token(&self, size: usize) -> Result<(), ReadError> {
        if size <= self.token_size {
            return Ok(());
        }
        Err(ReadError::limit(&format!("a token is longer than {} bytes", self.token_size), "token size"))
    }

    #[cfg(feature = "all-syntaxes")]
    pub(crate) fn check_held(&self, size: u64) -> Result<(), ReadError> {
        if size <= self.held_size {
            return Ok(());
        }
        let what = format!(
            "this JSON-LD takes more than {} bytes to hold, and only a @graph after its @context and @id is streamed",
            self.held_size
        );
        Err(ReadError::limit(&what, "held size"))
    }

    pub(crate) fn check_nesting(&self, depth: usize) -> Result<(), ReadError> {
        if depth <= self.nesting {
            return Ok(());
        }
        Err(ReadError::limit(&format!("the input nests more than {} levels deep", self.nesting), "nesting"))
    }
}

/// Counts the text that abbreviations stand for.
pub(crate) struct Expansion {
    allowance: u64,
    spent: u64,
}

impl Expansion {
    const FREE_PER_BYTE_READ: u64 = 100;

    pub fn new(limits: Limits) -> Self {
        Self { allowance: limits.entity_expansion, spent: 0 }
    }

    #[inline]
    pub fn spend(&mut self, bytes: usize, bytes_read: u64) -> Result<(), ReadError> {
        self.spent = self.spent.saturating_add(bytes as u64);
        if self.spent.saturating_sub(bytes_read * Self::FREE_PER_BYTE_READ) <= self.allowance {
            return Ok(());
        }
        let what = format!("entities, prefixes or other abbreviations add more than {} bytes", self.allowance);
        Err(ReadError::limit(&what, "entity expansion"))
    }
}
