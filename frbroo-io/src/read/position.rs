//! Counts lines and columns. A line ends with LF, CRLF or CR.

use memchr::{memchr, memchr_iter, memrchr2};

#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub line: u64,
    pub column: u64,
    after_cr: bool,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1, after_cr: false };

    /// The position after some UTF-8 text that starts here.
    pub fn after(mut self, text: &[u8]) -> Self {
        let Some(&last) = text.last() else { return self };
        let mut last_line = text;
        if let Some(end) = memrchr2(b'\n', b'\r', text) {
            let mut ends = memchr_iter(b'\n', text).count() - usize::from(self.after_cr && text[0] == b'\n');
            if memchr(b'\r', text).is_some() {
                ends += memchr_iter(b'\r', text).filter(|at| text.get(at + 1) != Some(&b'\n')).count();
            }
            (self.line, self.column) = (self.line + ends as u64, 1);
            last_line = &text[end + 1..];
        }
        self.column += last_line.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u64;
        self.after_cr = last == b'\r';
        self
    }
}

impl crate::ReadError {
    pub(super) fn at_position(self, position: Position) -> Self {
        self.at(position.line, Some(position.column))
    }

    pub(super) fn or_at(self, position: Position) -> Self {
        if self.line().is_some() { self } else { self.at_position(position) }
    }
}
