//! The checksum of rows. SQLite has none, and would not notice a changed letter.

/// The hasher is many times faster on long input.
const BATCH: usize = 16 << 10;

pub(crate) struct Checksum {
    hasher: crc32fast::Hasher,
    waiting: Vec<u8>,
}

impl Checksum {
    pub fn after(earlier: u32) -> Self {
        Self { hasher: crc32fast::Hasher::new_with_initial(earlier), waiting: Vec::with_capacity(1024) }
    }

    /// NULL counts as 0.
    #[inline]
    pub fn numbers<const N: usize>(&mut self, numbers: [u32; N]) {
        self.waiting.extend_from_slice(numbers.map(|number| u64::from(number).to_le_bytes()).as_flattened());
        if self.waiting.len() > BATCH {
            self.hasher.update(&self.waiting);
            self.waiting.clear();
        }
    }

    /// Its length plus one, or 0 for NULL, and then its bytes.
    #[inline]
    pub fn text(&mut self, text: Option<&str>) {
        self.waiting.extend_from_slice(&text.map_or(0, |text| text.len() as u64 + 1).to_le_bytes());
        self.waiting.extend_from_slice(text.unwrap_or_default().as_bytes());
    }

    pub fn finish(mut self) -> u32 {
        self.hasher.update(&self.waiting);
        self.hasher.finalize()
    }
}
