//! Prints the records of a file as MARCMaker text, and what is wrong with them on standard error.

use std::io::{self, BufWriter, Write};

fn main() -> io::Result<()> {
    let path = std::env::args_os().nth(1).ok_or_else(|| io::Error::other("give the path of a file of MARC records"))?;
    let mut reader = frbroo_marc::Reader::open(path)?;
    let mut output = BufWriter::new(io::stdout().lock());
    while let Some(outcome) = reader.next() {
        match outcome {
            Ok(record) => writeln!(output, "{record}")?,
            Err(problem) => eprintln!("left out: {problem}"),
        }
        reader.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    }
    output.flush()
}
