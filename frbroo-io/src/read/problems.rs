//! Collects what lenient reading mended or dropped, in bounded memory.

use crate::ReadProblem;

const MOST_LISTED: usize = 100_000;

#[derive(Default)]
pub(super) struct Problems {
    listed: Vec<ReadProblem>,
    unlisted: u64,
}

impl Problems {
    pub fn add(&mut self, line: Option<u64>, message: &str) {
        self.push(ReadProblem::new(line, message));
    }

    pub fn push(&mut self, problem: ReadProblem) {
        if self.listed.len() == MOST_LISTED {
            self.unlisted += 1;
        } else if self.listed.last() != Some(&problem) {
            self.listed.push(problem);
        }
    }

    pub fn append(&mut self, later: Self) {
        later.listed.into_iter().for_each(|problem| self.push(problem));
        self.unlisted += later.unlisted;
    }

    pub fn into_list(mut self) -> Vec<ReadProblem> {
        if self.unlisted > 0 {
            self.listed.push(ReadProblem::new(None, &format!("{} more problems are not listed", self.unlisted)));
        }
        self.listed
    }
}
