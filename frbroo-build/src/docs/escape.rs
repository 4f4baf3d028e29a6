//! Keeps an ontology's text as text. All of it passes through here on its way into the docs.

/// Text as one line of Markdown that renders as it reads: in a paragraph, a table or a picture.
pub(super) fn text(text: &str) -> String {
    fragment(&text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// As [`text`], for a part of a line whose spaces are already single.
pub(super) fn fragment(fragment: &str) -> String {
    let fragment = frbroo_io::printable(fragment);
    let mut escaped = String::with_capacity(fragment.len() + 8);
    let mut after_letter = false;
    let mut characters = fragment.chars().peekable();
    while let Some(character) = characters.next() {
        // Some editors show hover text unrendered, so what cannot be markup keeps no backslash.
        let is_inert = match character {
            ',' | ';' | '?' | '(' => true,
            '.' | '-' | ')' => after_letter,
            ':' => characters.peek() == Some(&' '),
            _ => !character.is_ascii_punctuation(),
        };
        if !is_inert {
            escaped.push('\\');
        }
        escaped.push(character);
        after_letter = character.is_alphabetic();
    }
    escaped
}

/// Text in a fixed-width font. Backticks would not do: nothing can be escaped between them.
pub(super) fn code(code: &str) -> String {
    format!("<code>{}</code>", text(code))
}

/// Text of several lines as paragraphs. `render` must escape each line, whose spaces are single.
pub(super) fn paragraphs(prose: &str, render: impl Fn(&str) -> String) -> String {
    let mut markdown = String::new();
    let mut after_blank = false;
    for line in prose.lines() {
        let line = line.split_whitespace().collect::<Vec<_>>().join(" ");
        if line.is_empty() {
            after_blank = true;
            continue;
        }
        markdown += match (markdown.is_empty(), after_blank) {
            (true, _) => "",
            (false, true) => "\n\n",
            // Only a line that was wrapped to fit an editor starts in lower case.
            (false, false) if line.starts_with(char::is_lowercase) => " ",
            (false, false) => "<br>",
        };
        markdown += &render(&line);
        after_blank = false;
    }
    markdown
}

/// A name as a search alias, unless it has a character that rustc may refuse in one.
pub(super) fn search_alias(name: &str) -> Option<&str> {
    let is_accepted = |character: char| character.is_alphanumeric() || " _-.".contains(character);
    Some(name.trim()).filter(|name| !name.is_empty() && name.chars().all(is_accepted))
}

/// Text as a Rust string literal.
pub(super) fn literal(text: &str) -> String {
    format!("{text:?}")
}
