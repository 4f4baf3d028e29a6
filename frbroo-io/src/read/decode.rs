//! Finds the input's encoding and turns its bytes into UTF-8.

use super::foreign;
use crate::{ReadError, ReadErrorKind};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::Read;

pub(super) const CHUNK: usize = 64 << 10;

pub(super) struct Decoder<'a> {
    input: Box<dyn Read + 'a>,
    decoder: encoding_rs::Decoder,
    bytes: Vec<u8>,
    decoded: usize,
    is_last_chunk: bool,
}

pub(super) enum Progress {
    More,
    End,
    /// The next bytes are no text, for this reason. They have been passed over.
    Malformed(String),
}

impl<'a> Decoder<'a> {
    pub fn new(input: Box<dyn Read + 'a>, label: Option<&str>) -> Result<Self, ReadError> {
        let mut this =
            Self { input, decoder: UTF_8.new_decoder(), bytes: Vec::new(), decoded: 0, is_last_chunk: false };
        this.read_chunk()?;
        foreign::refuse_binary(&this.bytes)?;
        // A byte-order mark overrides the encoding given here, and is removed.
        this.decoder = choose(&this.bytes, label)?.new_decoder();
        Ok(this)
    }

    fn read_chunk(&mut self) -> Result<(), ReadError> {
        self.bytes.clear();
        self.bytes.reserve(CHUNK);
        self.decoded = 0;
        let count = Read::take(&mut *self.input as &mut dyn Read, CHUNK as u64)
            .read_to_end(&mut self.bytes)
            .map_err(ReadError::from_io)?;
        self.is_last_chunk = count < CHUNK;
        Ok(())
    }

    /// Appends whole characters to the text. It must not be called again after the end.
    pub fn decode_into(&mut self, text: &mut Vec<u8>) -> Result<Progress, ReadError> {
        if self.decoded == self.bytes.len() && !self.is_last_chunk {
            self.read_chunk()?;
        }
        let mut piece = [0; 8 << 10];
        let bytes = &self.bytes[self.decoded..];
        let (result, read, written) =
            self.decoder.decode_to_utf8_without_replacement(bytes, &mut piece, self.is_last_chunk);
        text.try_reserve(written).map_err(|error| ReadError::from_io(error.into()))?;
        text.extend_from_slice(&piece[..written]);
        self.decoded += read;
        Ok(match result {
            DecoderResult::InputEmpty if self.is_last_chunk => Progress::End,
            DecoderResult::InputEmpty | DecoderResult::OutputFull => Progress::More,
            DecoderResult::Malformed(..) => Progress::Malformed(format!(
                "the text is not valid {}; if it is in another encoding, set the encoding option, such as windows-1252",
                self.decoder.encoding().name()
            )),
        })
    }
}

fn choose(head: &[u8], label: Option<&str>) -> Result<&'static Encoding, ReadError> {
    if let Some(label) = label {
        return named(label).ok_or_else(|| {
            let message = format!("`{label}` is not a known encoding; try a name such as windows-1252 or utf-16le");
            ReadError::new(ReadErrorKind::InvalidOption, &message)
        });
    }
    // Every syntax starts with an ASCII character, which shows how wide characters are.
    match head {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, ..] => {
            Err(ReadError::new(ReadErrorKind::Encoding, "the UTF-32 encoding is not supported; save the file as UTF-8"))
        }
        [1..=255, 0, ..] => Ok(UTF_16LE),
        [0, 1..=255, ..] => Ok(UTF_16BE),
        _ => match declared_in_xml(head) {
            None => Ok(UTF_8),
            // The declaration was legible as ASCII, so one that says UTF-16 is left over from a conversion.
            Some(label) => named(label).map(Encoding::output_encoding).ok_or_else(|| {
                let message = format!(
                    "the declared encoding `{label}` is not known; set the encoding option, such as windows-1252"
                );
                ReadError::new(ReadErrorKind::Encoding, &message).at(1, Some(1))
            }),
        },
    }
}

/// Also takes the spellings of Python and Java: `latin-1`, `utf_8`, `UTF16`.
fn named(label: &str) -> Option<&'static Encoding> {
    let dashed = label.to_ascii_lowercase().replace('_', "-");
    [label, &dashed, &dashed.replace('-', ""), &dashed.replace("utf", "utf-")]
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

fn declared_in_xml(head: &[u8]) -> Option<&str> {
    let declaration = head.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    value.split(['"', '\'']).nth(1)
}
