//! Generates bindings for random ontologies. `RANDOM_SEEDS=100..200` tries others.

#[path = "../../../frbroo-build/tests/generator/random_turtle.rs"]
mod random_turtle;

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=RANDOM_SEEDS");
    let seeds = env::var("RANDOM_SEEDS").unwrap_or_else(|_| "0..16".to_owned());
    let (first, end) = seeds.split_once("..").ok_or("RANDOM_SEEDS must be a range")?;
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    let (mut modules, mut ontologies) = (String::new(), String::new());
    for seed in first.parse::<u64>()?..end.parse()? {
        let mut random = fastrand::Rng::with_seed(seed);
        let axioms: Vec<_> = (0..random.usize(20..120)).map(|_| random.u32(..).to_le_bytes()).collect();
        let name = format!("seed{seed}");
        let file = out_dir.join(&name).with_extension("ttl");
        let turtle = random_turtle::PREFIXES.to_owned() + &random_turtle::ontology(&axioms);
        // Cargo watches the file, and would run this again after each write.
        if fs::read_to_string(&file).ok().as_ref() != Some(&turtle) {
            fs::write(&file, turtle)?;
        }
        let config = frbroo_build::Config::new(&name).file(file);
        let config = if seed % 4 == 3 { config.standalone() } else { config };
        let (_, flaws) = config.clone().load()?;
        flaws.iter().fold(config, |config, flaw| config.allow(flaw.term())).deny_warnings().compile()?;
        writeln!(modules, "mod {name} {{ frbroo_types::include_ontology!({name:?}); }}")?;
        write!(ontologies, "&{name}::ONTOLOGY, ")?;
    }
    let list = format!("static ONTOLOGIES: &[&Ontology] = &[{ontologies}];");
    Ok(fs::write(out_dir.join("all.rs"), modules + &list)?)
}
