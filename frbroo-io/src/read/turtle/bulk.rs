//! Strict reading without lines: oxttl gets a window at a time, which is fastest.

use super::guard::{Guard, REMEDY};
use super::parser::{Mistake, Parser};
use super::tokens::next_start;
use crate::ReadError;
use crate::read::delivery::Delivery;
use crate::read::window::Window;

pub(super) fn read(
    window: &mut Window<'_>,
    parser: &mut Parser,
    guard: &mut Guard<'_>,
    delivery: &mut Delivery<'_, '_>,
) -> Result<(), ReadError> {
    let mut fed = 0;
    loop {
        // Runs to the end of the window, or to a token that cannot be fed as it is.
        let mut scanned = fed;
        let stop = loop {
            match guard.next_token(window, scanned) {
                Ok(Some(token)) => {
                    if let Some(refusal) = guard.refusal(token, &window.text) {
                        break Err(refusal.with_remedy(REMEDY).at_position(window.position(token.start)));
                    }
                    if parser.rewrites(token, &window.text) {
                        break Ok(Some(token));
                    }
                    scanned = token.end;
                }
                other => break other,
            }
        };
        parser.feed(&window.text[fed..scanned], fed);
        parser.separate();
        drain(window, parser, guard, delivery, scanned)?;
        if let Some(token) = stop? {
            parser.feed_token(token, &window.text);
            fed = token.end;
            drain(window, parser, guard, delivery, fed)?;
        } else if window.is_last {
            parser.end(scanned);
            return drain(window, parser, guard, delivery, scanned);
        } else {
            window.slide(next_start(&window.text, scanned))?;
            fed = 0;
        }
    }
}

fn drain(
    window: &Window<'_>,
    parser: &mut Parser,
    guard: &mut Guard<'_>,
    delivery: &mut Delivery<'_, '_>,
    fed: usize,
) -> Result<(), ReadError> {
    let place = |Mistake(index, error)| error.with_remedy(REMEDY).at_position(window.position(index));
    while let Some(quad) = parser.next_statement(&window.text).map_err(place)? {
        guard
            .count(&quad, window)
            .and_then(|()| delivery.push(quad.as_ref(), None))
            .map_err(|error| error.at_position(window.position(fed)))?;
    }
    Ok(())
}
