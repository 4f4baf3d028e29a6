//! `frbroo push`

use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs};

use frbroo_sparql::{Error, StoreOptions};
use indicatif::HumanCount;

use crate::failure::Failure;
use crate::shared::{Shared, seconds};
use crate::terminal::{self, counted};
use crate::{diagnostic, ignored, ontology, progress, recognise};

// Other users of a machine can read a command's arguments.
const PASSWORD: &str = "FRBROO_PASSWORD";
const TOKEN: &str = "FRBROO_TOKEN";

#[derive(clap::Args)]
pub struct Args {
    /// RDF files, gzipped or not, or SQLite catalogues; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// The address at which the store takes SPARQL updates
    #[arg(long, value_name = "URL")]
    to: String,

    /// The graph to keep the catalogue in; Virtuoso needs one [default: the store's default graph]
    #[arg(long, value_name = "IRI")]
    graph: Option<String>,

    /// Log in with this name, and the password in FRBROO_PASSWORD; or set FRBROO_TOKEN to a bearer token
    #[arg(long, value_name = "NAME")]
    user: Option<String>,

    /// Send credentials to another machine without TLS
    #[arg(long)]
    allow_plain_http: bool,

    /// Trust the certificates in this PEM file, in place of the public authorities
    #[arg(long, value_name = "FILE")]
    trust: Option<PathBuf>,

    /// The most statements in one request
    #[arg(long, value_name = "NUMBER", default_value = "1000")]
    batch_size: std::num::NonZeroUsize,

    /// Give up on a request after this many seconds
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
}

pub fn run(args: &Args, shared: &Shared) -> Result<(), Failure> {
    // Wrong options are told before a large file is read.
    let options = options(args)?;
    options.clone().open().map_err(Failure::new)?;
    let catalogue =
        recognise::read(&args.files, ontology::load(shared)?, shared, shared.reading.reader()?.graph_names(true))?;
    diagnostic::tell_about_files(&catalogue, shared.verbose);
    let store = options.ontology(catalogue.graph.ontology()).open().map_err(Failure::new)?;

    let mut sent = 0;
    let pushed = progress::during("Pushing", None, |bar| {
        store.push_with_progress(&catalogue.graph, |count| {
            sent = count;
            bar.set_message(format!("Pushed {}", counted(count, "statement")));
        })
    });
    pushed.map_err(|error| {
        let help = match &error {
            Error::Status { status: 401 | 403, .. } => {
                format!("give --user and {PASSWORD}, or {TOKEN}, with the right to update")
            }
            Error::Status { message, .. } if args.graph.is_none() && message.contains("default graph") => {
                "this store has no default graph: give --graph IRI".to_owned()
            }
            _ => format!("{} arrived before this; the same command is safe to repeat", counted(sent, "statement")),
        };
        Failure::new(error).help(help)
    })?;
    let stated = catalogue.graph.quads().count();
    terminal::tell(format!(
        "pushed {}, or {} with what they entail",
        counted(stated, "statement"),
        HumanCount((sent - stated) as u64)
    ));
    Ok(())
}

fn options(args: &Args) -> Result<StoreOptions, Failure> {
    let mut options = StoreOptions::new(&args.to).timeout(args.timeout).batch_size(args.batch_size.get());
    if let Some(graph) = &args.graph {
        options = options.graph(graph);
    }
    if let Some(path) = &args.trust {
        options = options.trust(fs::read(path).map_err(|error| Failure::new(format!("{}: {error}", path.display())))?);
    }
    let [password, token] = [PASSWORD, TOKEN].map(|name| env::var(name).ok().filter(|it| !it.is_empty()));
    warn_of_ignored(args, args.user.is_some() || token.is_some());
    let options = match (&args.user, password, token) {
        (Some(user), ..) if user.contains(':') => {
            return Err(Failure::new(format!("--user takes a name alone: put the password in {PASSWORD}")));
        }
        (Some(user), Some(password), _) => options.basic_auth(user, &password),
        (Some(_), None, _) => return Err(Failure::new(format!("--user needs the password in {PASSWORD}"))),
        (None, _, Some(token)) => options.bearer_auth(&token),
        (None, Some(_), None) => return Err(Failure::new(format!("{PASSWORD} is set, so give --user NAME"))),
        (None, None, None) => options,
    };
    Ok(options.allow_plain_http(args.allow_plain_http))
}

fn warn_of_ignored(args: &Args, has_credentials: bool) {
    let has_tls = args.to.to_ascii_lowercase().starts_with("https:");
    if args.trust.is_some() && !has_tls {
        ignored::warn("--trust", "the address is not https://, so no certificate is checked");
    }
    if args.allow_plain_http && has_tls {
        ignored::warn("--allow-plain-http", "the address is https://");
    } else if args.allow_plain_http && !has_credentials {
        ignored::warn("--allow-plain-http", "there are no credentials to send");
    }
}
