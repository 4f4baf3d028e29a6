//! Lays out a reference page: a title, paragraphs and labelled lists.

use std::fmt::{self, Display};

use anstyle::Style;
use frbroo_types::printable;
use textwrap::{Options, WordSeparator, WordSplitter};

use crate::terminal;

const BOLD: Style = Style::new().bold();
const LABEL_WIDTH: usize = 15;

pub struct Page {
    lines: Vec<String>,
    width: usize,
}

impl Page {
    pub fn new(title: impl Display) -> Self {
        let title = format!("{BOLD}{}{BOLD:#}", printable(&title.to_string()));
        Self { lines: vec![title], width: terminal::width().unwrap_or(usize::MAX).min(100) }
    }

    /// Parts what came before from what follows, by one empty line.
    pub fn gap(&mut self) {
        if self.lines.last().is_some_and(|line| !line.is_empty()) {
            self.lines.push(String::new());
        }
    }

    pub fn paragraphs(&mut self, text: Option<&str>) {
        for paragraph in text.iter().flat_map(|text| text.split("\n\n")) {
            self.gap();
            self.lines.extend(wrapped(paragraph, self.width));
        }
        self.gap();
    }

    /// A label with one item to a line. Without items it is left out.
    pub fn list(&mut self, label: &str, items: impl IntoIterator<Item = impl Display>) {
        let lines = items.into_iter().flat_map(|item| wrapped(&item.to_string(), self.width - LABEL_WIDTH));
        let lines = lines.enumerate().map(|(number, line)| match number {
            0 => format!("{BOLD}{label:LABEL_WIDTH$}{BOLD:#}{line}"),
            _ => format!("{:LABEL_WIDTH$}{line}", ""),
        });
        self.lines.extend(lines.collect::<Vec<_>>());
    }
}

/// Never breaks a word, so that an IRI can be copied.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let words: Vec<_> = text.split_whitespace().map(printable).collect();
    let options = Options::new(width)
        .break_words(false)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation);
    textwrap::wrap(&words.join(" "), options).into_iter().map(String::from).collect()
}

impl Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.lines.join("\n").trim_end())
    }
}
