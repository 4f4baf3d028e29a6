//! What the command line says beyond the typed options of one command.

use std::env;
use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command};

use crate::ignored;
use crate::shared::Shared;

/// Every file that a command is given, for one that writes to none.
pub fn paths(matches: &ArgMatches) -> Vec<&PathBuf> {
    let Some((_, own)) = matches.subcommand() else { return Vec::new() };
    own.ids().filter_map(|id| own.try_get_many(id.as_str()).ok()?).flatten().collect()
}

/// Of an option that stands on both sides of the command's name, clap keeps only what comes after.
pub fn warn_of_overridden(matches: &ArgMatches) {
    let mut before_name = Shared::augment_args(Command::new("frbroo")).allow_external_subcommands(true);
    let Ok(early) = before_name.try_get_matches_from_mut(env::args_os()) else { return };
    for option in before_name.get_arguments() {
        let id = option.get_id().as_str();
        if !early.try_contains_id(id).is_ok_and(|has| has) || early.value_source(id) != Some(ValueSource::CommandLine) {
            continue;
        }
        let kept: Vec<_> = matches.get_raw(id).into_iter().flatten().collect();
        for lost in early.get_raw(id).into_iter().flatten().filter(|value| !kept.contains(value)) {
            let option = format!("--{} {}", option.get_long().unwrap_or(id), lost.display());
            ignored::warn(option, "the option is given again after the command's name; keep them on one side of it");
        }
    }
}
