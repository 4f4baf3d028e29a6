//! Lets a reader see far ahead in a stream. What it has seen waits compressed, in a fraction of the memory.

use super::decode::{CHUNK, Decoder, Progress};
use crate::ReadError;
use flate2::{Compress, Compression, Decompress, FlushCompress, FlushDecompress, Status};
use std::collections::VecDeque;

/// Each bad byte ends a piece, so there may be millions of short ones, and the compressor is slow to start.
const SHORTEST_COMPRESSED: usize = 1 << 10;

pub(super) struct Lookahead<'a> {
    decoder: Decoder<'a>,
    seen: VecDeque<Piece>,
}

impl<'a> Lookahead<'a> {
    pub fn new(decoder: Decoder<'a>) -> Self {
        Self { decoder, seen: VecDeque::new() }
    }

    /// As [`Decoder::decode_into`].
    pub fn decode_into(&mut self, text: &mut Vec<u8>) -> Result<Progress, ReadError> {
        let Some(piece) = self.seen.pop_front() else { return self.decoder.decode_into(text) };
        text.extend_from_slice(&piece.text()?);
        Ok(piece.progress)
    }

    /// Shows the coming text for as long as `wants_more`, or until it takes more than `most` bytes to keep.
    #[cfg_attr(not(feature = "all-syntaxes"), expect(dead_code))]
    pub fn peek(&mut self, most: u64, wants_more: &mut dyn FnMut(&[u8]) -> bool) -> Result<(), ReadError> {
        let mut size = 0;
        for piece in &self.seen {
            size += piece.size();
            if !wants_more(&piece.text()?) || matches!(piece.progress, Progress::End) {
                return Ok(());
            }
        }
        let mut compress = Compress::new(Compression::fast(), false);
        while size <= most {
            let (mut text, mut progress) = (Vec::new(), Progress::More);
            while text.len() < CHUNK && matches!(progress, Progress::More) {
                progress = self.decoder.decode_into(&mut text)?;
            }
            let piece = Piece::new(&text, progress, &mut compress)?;
            let is_last = matches!(piece.progress, Progress::End);
            size += piece.size();
            self.seen.push_back(piece);
            if !wants_more(&text) || is_last {
                break;
            }
        }
        Ok(())
    }
}

struct Piece {
    bytes: Vec<u8>,
    length: usize,
    progress: Progress,
}

impl Piece {
    fn new(text: &[u8], progress: Progress, compress: &mut Compress) -> Result<Self, ReadError> {
        let length = text.len();
        if length < SHORTEST_COMPRESSED {
            return Ok(Self { bytes: text.to_vec(), length, progress });
        }
        let (mut compressed, mut status) = (Vec::new(), Status::Ok);
        compress.reset();
        while status != Status::StreamEnd {
            compressed.reserve(CHUNK);
            let rest = &text[compress.total_in() as usize..];
            status = compress
                .compress_vec(rest, &mut compressed, FlushCompress::Finish)
                .map_err(|error| ReadError::from_io(error.into()))?;
        }
        compressed.shrink_to_fit();
        Ok(Self { bytes: compressed, length, progress })
    }

    fn text(&self) -> Result<Vec<u8>, ReadError> {
        if self.length < SHORTEST_COMPRESSED {
            return Ok(self.bytes.clone());
        }
        let mut text = Vec::with_capacity(self.length + 1);
        Decompress::new(false)
            .decompress_vec(&self.bytes, &mut text, FlushDecompress::Finish)
            .map_err(|error| ReadError::from_io(error.into()))?;
        Ok(text)
    }

    fn size(&self) -> u64 {
        let cause = if let Progress::Malformed(cause) = &self.progress { cause.len() } else { 0 };
        (size_of::<Self>() + self.bytes.len() + cause) as u64
    }
}
