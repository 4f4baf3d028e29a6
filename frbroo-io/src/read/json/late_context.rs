//! Looks through the rest of an object, from inside one of its arrays, for a `@context` that would apply to that array.

const KEY: &[u8] = b"@context";
/// The length of the key with each letter as an escape.
const LONGEST_KEY: usize = KEY.len() * r"\u0040".len();

pub(super) struct Search {
    /// 1 among the object's own members.
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
    /// The start of the last string among those members.
    string: Vec<u8>,
    /// Any key with a `\u` escape passes for it too.
    pub is_found: bool,
}

impl Search {
    pub fn new() -> Self {
        Self { depth: 2, is_in_string: false, is_escaped: false, string: Vec::new(), is_found: false }
    }

    /// Takes the next part of the text, and says whether the answer is still open.
    pub fn take(&mut self, text: &[u8]) -> bool {
        for &byte in text {
            if self.is_in_string {
                self.is_in_string = self.is_escaped || byte != b'"';
                self.is_escaped = !self.is_escaped && byte == b'\\';
                if self.depth == 1 && self.is_in_string && self.string.len() < LONGEST_KEY {
                    self.string.push(byte);
                }
                continue;
            }
            match byte {
                b'"' => {
                    self.is_in_string = true;
                    self.string.clear();
                }
                b'[' | b'{' => self.depth += 1,
                b']' | b'}' => self.depth -= 1,
                b':' => self.is_found = self.string == KEY || memchr::memmem::find(&self.string, br"\u00").is_some(),
                _ => {}
            }
            if self.is_found || self.depth == 0 {
                return false;
            }
        }
        true
    }
}
