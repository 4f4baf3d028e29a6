//! The options that several commands have.

use std::path::PathBuf;
use std::time::Duration;

use crate::input::Reading;
use crate::model::Model;

// Every command takes these, so that a script can give one set of options to all.
#[derive(clap::Args)]
pub struct Shared {
    /// List every finding and flaw, where repeats would only be counted
    #[arg(short, long, global = true, display_order = 100)]
    pub verbose: bool,
    #[command(flatten)]
    pub ontology: Choice,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Ontology")]
pub struct Choice {
    /// FRBRoo 2.4 or LRMoo 1.1.1 [default: that of the terms in the data, else frbroo]
    #[arg(long, value_enum, ignore_case = true, global = true, conflicts_with = "standalone")]
    pub model: Option<Model>,

    /// Add the classes and properties of an RDFS or OWL file [repeatable]
    #[arg(long = "ontology", value_name = "FILE", global = true)]
    pub ontologies: Vec<PathBuf>,

    /// Use the --ontology files alone, without either model and its CIDOC CRM
    #[arg(long, global = true)]
    pub standalone: bool,
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|it| !it.is_zero() && it.as_secs() < 1 << 32).ok_or("give a number of seconds above 0")
}
