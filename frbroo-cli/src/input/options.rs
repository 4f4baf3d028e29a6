//! The options for reading data.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::{fmt, fs};

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, Command, ValueEnum};
use frbroo_types::{Limits, Reader, Syntax};

use crate::failure::Failure;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading data")]
pub struct Reading {
    /// Mend or skip what is malformed, with a warning for each case
    #[arg(long, global = true)]
    lenient: bool,

    /// What relative IRIs resolve against [default: the file's location]
    #[arg(long, value_name = "IRI", global = true)]
    base: Option<String>,

    /// The syntax to read [default: told from the extension and the content]
    #[arg(long, value_parser = SyntaxParser, global = true)]
    syntax: Option<Syntax>,

    /// The encoding of files that are not UTF-8 and do not say so, such as windows-1252
    #[arg(long, value_name = "NAME", global = true)]
    pub encoding: Option<String>,

    /// A local copy of a remote JSON-LD context; nothing is ever fetched [repeatable]
    #[arg(long = "context", value_name = "IRI=FILE", value_parser = context, global = true)]
    contexts: Vec<(String, PathBuf)>,

    /// Change a limit: nesting=128, token-size=16M, entity-expansion=64M, decompressed-size=4G or held-size=512M [repeatable]
    #[arg(long = "limit", value_name = "NAME=SIZE", value_parser = limit, global = true)]
    limits: Vec<(Limit, u64)>,
}

impl Reading {
    pub fn reader(&self) -> Result<Reader, Failure> {
        let limits = self.limits.iter().fold(Limits::new(), |limits, &(limit, size)| limit.set(limits, size));
        let mut reader = Reader::new().lenient(self.lenient).limits(limits);
        reader = self.base.iter().fold(reader, Reader::base);
        reader = self.syntax.into_iter().fold(reader, Reader::syntax);
        reader = self.encoding.iter().fold(reader, Reader::encoding);
        for (iri, path) in &self.contexts {
            let document = fs::read(path).map_err(|error| Failure::new(format!("{}: {error}", path.display())))?;
            reader = reader.context(iri, document);
        }
        Ok(reader)
    }

    /// The size that `--limit` gives a limit, if it gives one. The last counts.
    pub fn limit(&self, limit: Limit) -> Option<u64> {
        self.limits.iter().rfind(|(given, _)| *given == limit).map(|&(_, size)| size)
    }

    pub fn context_files(&self) -> impl Iterator<Item = &PathBuf> {
        self.contexts.iter().map(|(_, path)| path)
    }

    /// The options that the user gave, each once.
    pub fn given(&self) -> Vec<ReadingOption> {
        let options = [
            (ReadingOption::Lenient, self.lenient),
            (ReadingOption::Base, self.base.is_some()),
            (ReadingOption::Syntax, self.syntax.is_some()),
            (ReadingOption::Encoding, self.encoding.is_some()),
            (ReadingOption::Context, !self.contexts.is_empty()),
        ];
        let limits = Limit::value_variants().iter().map(|&it| (ReadingOption::Limit(it), self.limit(it).is_some()));
        options.into_iter().chain(limits).filter(|(_, is_given)| *is_given).map(|(option, _)| option).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ReadingOption {
    Lenient,
    Base,
    Syntax,
    Encoding,
    Context,
    Limit(Limit),
}

impl fmt::Display for ReadingOption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lenient => f.write_str("--lenient"),
            Self::Base => f.write_str("--base"),
            Self::Syntax => f.write_str("--syntax"),
            Self::Encoding => f.write_str("--encoding"),
            Self::Context => f.write_str("--context"),
            Self::Limit(limit) => write!(f, "--limit {}", limit.to_possible_value().unwrap_or_default().get_name()),
        }
    }
}

/// An IRI is more likely than a path to hold an `=` of its own.
fn context(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (iri, path) = text.rsplit_once('=').ok_or("write the context's IRI, then `=`, then the file")?;
    Ok((iri.to_owned(), path.into()))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Limit {
    Nesting,
    TokenSize,
    EntityExpansion,
    DecompressedSize,
    HeldSize,
}

impl Limit {
    fn set(self, limits: Limits, size: u64) -> Limits {
        let in_memory = usize::try_from(size).unwrap_or(usize::MAX);
        match self {
            Self::Nesting => limits.nesting(in_memory),
            Self::TokenSize => limits.token_size(in_memory),
            Self::EntityExpansion => limits.entity_expansion(size),
            Self::DecompressedSize => limits.decompressed_size(size),
            Self::HeldSize => limits.held_size(size),
        }
    }
}

fn limit(text: &str) -> Result<(Limit, u64), &'static str> {
    let (name, size) = text.split_once('=').ok_or("write a name, then `=`, then a size, as in token-size=64M")?;
    let limit = Limit::from_str(name, true)
        .map_err(|_| "the limits are nesting, token-size, entity-expansion, decompressed-size and held-size")?;
    let size = size.to_ascii_uppercase();
    let in_unit = |(unit, power)| Some((size.strip_suffix(unit)?, 1024_u64.pow(power)));
    let (digits, unit) = ["K", "M", "G"].into_iter().zip(1..).find_map(in_unit).unwrap_or((&size, 1));
    let size = digits.parse().ok().and_then(|count| unit.checked_mul(count));
    Ok((limit, size.ok_or("a size is a whole number, with K, M or G after it if you like")?))
}

/// Takes every name and extension that the library does, and offers one name for each syntax.
#[derive(Clone)]
pub struct SyntaxParser;

impl TypedValueParser for SyntaxParser {
    type Value = Syntax;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, value: &OsStr) -> Result<Syntax, clap::Error> {
        StringValueParser::new().try_map(|name| name.parse::<Syntax>()).parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let names = ["turtle", "n-triples", "n-quads", "trig", "rdf-xml", "json-ld"];
        Some(Box::new(names.into_iter().map(PossibleValue::new)))
    }
}
