//! Square tables of bits, for the closures of the two hierarchies.

/// Whether a row of bits has this one set.
#[inline]
pub fn bit(row: &[u64], column: usize) -> bool {
    row[column / 64] >> (column % 64) & 1 == 1
}

/// Which nodes of a directed graph reach which.
#[derive(Debug, Default)]
pub struct BitMatrix {
    words_per_row: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    /// The reflexive and transitive closure of `edges`, which may have cycles.
    pub fn closure(edges: &[Vec<u16>]) -> Self {
        let words_per_row = edges.len().div_ceil(64);
        let mut words = vec![0_u64; words_per_row * edges.len()];
        let mut pending = Vec::new();
        for start in 0..edges.len() {
            let row = &mut words[start * words_per_row..][..words_per_row];
            pending.push(start);
            while let Some(node) = pending.pop() {
                if !bit(row, node) {
                    row[node / 64] |= 1 << (node % 64);
                    pending.extend(edges[node].iter().map(|&next| usize::from(next)));
                }
            }
        }
        Self { words_per_row, words }
    }

    /// Whether `from` reaches `to`.
    #[inline]
    pub fn get(&self, from: u16, to: u16) -> bool {
        bit(&self.words, usize::from(from) * self.words_per_row * 64 + usize::from(to))
    }

    /// Everything that `from` reaches, in order.
    pub fn reached(&self, from: u16) -> impl Iterator<Item = u16> {
        let (row, mut words_begun, mut word) = (self.row(from), 0, 0);
        std::iter::from_fn(move || {
            while word == 0 {
                word = *row.get(words_begun)?;
                words_begun += 1;
            }
            let lowest = word.trailing_zeros() as u16;
            word &= word - 1;
            Some((words_begun - 1) as u16 * 64 + lowest)
        })
    }

    /// Everything that `from` reaches, as bits.
    #[inline]
    pub fn row(&self, from: u16) -> &[u64] {
        &self.words[usize::from(from) * self.words_per_row..][..self.words_per_row]
    }
}
