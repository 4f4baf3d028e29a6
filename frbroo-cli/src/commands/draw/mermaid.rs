//! A Mermaid flowchart.

use std::io::{self, Write};

use super::picture::{Arrow, Kind, Node, Picture};

/// A line break, a formula, an icon, and Mermaid's own stand-ins for `&#` and `;`. Writing these by number
/// does not hide them, so an invisible character parts them.
const READ_AFTER_DECODING: [&str; 5] = ["\\n", "$$", ":fa-", "ﬂ°", "¶ß"];
const WORD_JOINER: &str = "#8288;";

pub fn write(out: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    writeln!(out, "flowchart LR")?;
    for (number, Node { kind, lines }) in picture.nodes.iter().enumerate() {
        let label = label(lines);
        match kind {
            Kind::Centre => writeln!(out, "    n{number}[\"{label}\"]\n    style n{number} stroke-width:3px")?,
            Kind::Entity => writeln!(out, "    n{number}[\"{label}\"]")?,
            Kind::Literal | Kind::More => writeln!(out, "    n{number}([\"{label}\"])")?,
        }
    }
    picture.arrows.iter().try_for_each(|Arrow { from, to, lines }| match &lines[..] {
        [_, ..] => writeln!(out, "    n{from} -->|\"{}\"| n{to}", label(lines)),
        [] => writeln!(out, "    n{from} -.- n{to}"),
    })
}

fn label(lines: &[String]) -> String {
    lines.iter().map(|line| escaped(line)).collect::<Vec<_>>().join("<br>")
}

/// Mermaid reads HTML, Markdown, formulas, icons and directives in a label, so all but harmless
/// characters are written by number.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for (at, character) in text.char_indices() {
        let is_harmless = match character {
            // At the start of a line these would make a Markdown list.
            '-' | '.' | ')' => text[..at].contains(char::is_alphabetic),
            // `direction LR` is taken for a statement wherever it stands.
            ' ' => !text[..at].ends_with("direction"),
            ',' | '\'' | '(' | '/' | '?' => true,
            _ => !character.is_ascii_punctuation(),
        };
        if is_harmless {
            escaped.push(character);
        } else {
            escaped += &format!("#{};", u32::from(character));
        }
        if READ_AFTER_DECODING.iter().any(|sequence| text[at..].starts_with(sequence)) {
            escaped += WORD_JOINER;
        }
    }
    escaped
}
