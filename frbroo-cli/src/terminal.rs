//! Standard output and standard error: colour, width and closed pipes.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use annotate_snippets::{Group, Level, Renderer};
use frbroo_types::printable;
use indicatif::HumanCount;

use crate::failure::Failure;

/// Writes data, byte for byte.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    print_to(io::stdout().lock(), write)
}

/// Writes text for a person. Its styles are removed where colour is not wanted.
pub fn print_styled(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    print_to(anstream::stdout().lock(), write)
}

fn print_to(stream: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut stream = BufWriter::with_capacity(64 << 10, stream);
    match write(&mut stream).and_then(|()| stream.flush()) {
        Err(error) if !is_closed_pipe(&error) => Err(Failure::new(format!("standard output: {error}"))),
        _ => Ok(()),
    }
}

/// A reader such as `head` has seen enough, which is no failure.
pub fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn tell_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
    let _ = print_to(anstream::stderr().lock(), write);
}

pub fn tell(message: impl Display) {
    tell_with(|out| writeln!(out, "{message}"));
}

pub fn warn(message: impl Display) {
    tell(headline(Level::WARNING, printable(&message.to_string()).into_owned()));
}

pub fn tell_failure(failure: &Failure) {
    let rendered: Vec<_> = failure.groups().iter().map(render).collect();
    tell(rendered.join("\n\n"));
}

/// One line that starts with `warning:` or `note:`.
pub fn headline(level: Level<'static>, message: String) -> String {
    render(&Group::with_title(level.primary_title(message)))
}

pub fn render(group: &Group<'_>) -> String {
    Renderer::styled().term_width(width().unwrap_or(140)).render(std::slice::from_ref(group))
}

/// The width of standard output, if it is a terminal.
pub fn width() -> Option<usize> {
    terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0).max(60))
}

/// A number with its noun, which must have a regular plural: `1 error`, `1,005 errors`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", HumanCount(count as u64), if count == 1 { "" } else { "s" })
}
