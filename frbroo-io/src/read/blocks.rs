//! Reads N-Triples and N-Quads, by cutting them into blocks of whole lines.

use super::Setup;
use super::delivery::{Delivery, Prefixes};
use super::lines::{Block, check_tokens};
use super::window::Window;
use crate::ReadError;
use memchr::memrchr2;

pub(super) fn read(
    window: &mut Window<'_>,
    setup: Setup<'_>,
    delivery: &mut Delivery<'_, '_>,
) -> Result<Prefixes, ReadError> {
    let limits = setup.options.limits;
    loop {
        let whole_lines = if window.is_last {
            window.text.len()
        } else {
            memrchr2(b'\n', b'\r', &window.text).map_or(0, |end| end + 1)
        };
        delivery.parse(Block { text: window.text[..whole_lines].to_vec(), start: window.start })?;
        if window.is_last {
            return Ok(Prefixes::new());
        }
        let unfinished = &window.text[whole_lines..];
        // No line has more than five terms and a comment.
        check_tokens(unfinished, limits)
            .and_then(|()| limits.check_token(unfinished.len() / 8).map_err(|error| (error, 0)))
            .map_err(|(error, index)| error.at_position(window.position(whole_lines + index)))?;
        window.slide(whole_lines)?;
    }
}
