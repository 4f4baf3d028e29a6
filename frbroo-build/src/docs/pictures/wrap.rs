//! Breaks labels into lines, which SVG does not do by itself.

/// A generous guess, in tenths of a pixel, for rustdoc's sans-serif font at 13 pixels.
fn width(character: char) -> i32 {
    match character {
        ' ' | 'i' | 'j' | 'l' | '.' | ',' | ':' | '\'' => 38,
        'f' | 'r' | 't' | 'I' | '-' => 52,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 112,
        'A'..='Z' => 86,
        '\0'..='\u{24F}' => 74,
        '\u{250}'..='\u{10FF}' => 90,
        _ => 135,
    }
}

/// At most `most_lines` lines that fit in `pixels`. An ellipsis ends the last if some text is left.
pub(super) fn wrap(text: &str, pixels: i32, most_lines: usize) -> Vec<String> {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let (mut lines, mut rest) = (Vec::new(), text.as_str());
    while !rest.is_empty() && lines.len() < most_lines {
        let Some(overflow) = overflow(rest, pixels * 10) else {
            lines.push(rest.to_owned());
            break;
        };
        if lines.len() + 1 == most_lines {
            let end = self::overflow(rest, pixels * 10 - width('…')).unwrap_or(overflow);
            lines.push(format!("{}…", rest[..end].trim_end()));
            break;
        }
        let between_words = rest[overflow..].starts_with(' ').then_some(overflow);
        let end = between_words.or_else(|| rest[..overflow].rfind([' ', '-']).map(|at| at + 1)).unwrap_or(overflow);
        lines.push(rest[..end].trim_end().to_owned());
        rest = rest[end..].trim_start();
    }
    lines
}

/// Where the first character starts that does not fit.
fn overflow(text: &str, mut room: i32) -> Option<usize> {
    text.char_indices().find_map(|(at, character)| {
        room -= width(character);
        (room < 0).then_some(at)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_between_words() {
        assert_eq!(wrap("F3 Manifestation Product Type", 130, 3), ["F3 Manifestation", "Product Type"]);
    }

    #[test]
    fn what_does_not_fit_is_cut_with_an_ellipsis() {
        assert_eq!(wrap(&"書".repeat(40), 41, 2), ["書書書", "書書…"]);
    }
}
