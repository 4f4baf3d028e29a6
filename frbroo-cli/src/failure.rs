//! Why a command could not do its work.

use std::fmt;

use annotate_snippets::{Group, Level};
use frbroo_types::printable;

/// What to show on standard error before ending with status 2.
#[derive(Clone)]
pub struct Failure(Vec<Group<'static>>);

impl Failure {
    pub fn new(message: impl fmt::Display) -> Self {
        Self::from(Group::with_title(Level::ERROR.primary_title(shown(message))))
    }

    pub fn help(mut self, help: impl fmt::Display) -> Self {
        let last = self.0.pop();
        self.0.extend(last.map(|group| group.element(Level::HELP.message(shown(help)))));
        self
    }

    /// Several failures as one, if there are any.
    pub fn all(failures: Vec<Self>) -> Option<Self> {
        (!failures.is_empty()).then(|| Self(failures.into_iter().flat_map(|failure| failure.0).collect()))
    }

    pub fn groups(&self) -> &[Group<'static>] {
        &self.0
    }
}

fn shown(text: impl fmt::Display) -> String {
    printable(&text.to_string()).into_owned()
}

impl From<Group<'static>> for Failure {
    fn from(group: Group<'static>) -> Self {
        Self(vec![group])
    }
}
