//! Lists the works of any catalogue, each with its date, contributors and expressions.
//!
//! `cargo run --example works -- FILE...`

use std::io::{self, Write};
use std::process::ExitCode;

use frbroo_types::cataloguing::TimeBounds;
use frbroo_types::{browse::*, prelude::*};

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: works FILE...");
        return ExitCode::from(2);
    }
    let mut g = Graph::new();
    for path in paths {
        match g.read_path(&path) {
            Ok(report) => eprintln!("{report}"),
            Err(error) => {
                eprintln!("error: {error}");
                return ExitCode::from(2);
            }
        }
    }
    match list(&g, &mut io::stdout().lock()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn list(g: &Graph, out: &mut impl Write) -> io::Result<()> {
    let (mut titled, mut credited) = (0, 0);
    for work in g.all::<F1>() {
        let title = work.display_title(g, &["en"]);
        titled += usize::from(title.is_some());
        credited += usize::from(work.contributors(g).next().is_some());
        writeln!(out, "{}{}", heading(g, work, title), years(work.date(g)))?;
        for Contribution { actor, roles, .. } in work.contributions(g) {
            let roles: String = roles.into_iter().map(|role| format!(", {}", role_name(g, role))).collect();
            writeln!(out, "    by {}{roles}", heading(g, actor, actor.name(g).or_else(|| actor.label(g))))?;
        }
        for expression in work.expressions(g) {
            let title = expression.title(g).or_else(|| expression.label(g));
            writeln!(out, "    {}{}", heading(g, expression, title), years(expression.date(g)))?;
        }
    }
    writeln!(out, "{titled} with a title, {credited} with a contributor")?;
    writeln!(out, "{} works", g.all::<F1>().count())
}

fn heading(g: &Graph, entity: impl Class, text: Option<Literal<'_>>) -> String {
    match text {
        // Quoting keeps control characters in the data away from the terminal.
        Some(text) => format!("{:?} {}", text.as_str(), g.node(entity)),
        None => g.node(entity).to_string(),
    }
}

fn role_name(g: &Graph, role: Value<'_>) -> String {
    match role {
        Value::Entity(role) => heading(g, role, role.label(g)),
        Value::Literal(text) => format!("{:?}", text.as_str()),
    }
}

fn years(date: Option<TimeBounds<'_>>) -> String {
    let Some(TimeBounds { start, end, .. }) = date else { return String::new() };
    match [start, end].map(|bound| bound.and_then(|time| time.year()).map_or("?".to_owned(), |year| year.to_string())) {
        [start, end] if start == end => format!(" ({start})"),
        [start, end] => format!(" ({start} to {end})"),
    }
}
