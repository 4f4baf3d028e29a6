//! `frbroo explain`

mod entry;
mod links;
mod page;
mod successor;

use frbroo_types::{ClassInfo, Ontology, TermInfo};

use crate::failure::Failure;
use crate::model::Model;
use crate::shared::Shared;
use crate::{ignored, ontology, terminal};

const NEAR_MATCHES: usize = 6;

#[derive(clap::Args)]
pub struct Args {
    /// An id, name, label or IRI: F5, F5_Item, Item or frbroo:F5
    term: String,

    /// A second class, for the properties that can link the first to it
    #[arg(value_name = "OTHER")]
    other: Option<String>,
}

pub fn run(args: &Args, shared: &Shared) -> Result<(), Failure> {
    ignored::warn_without_data(shared);
    let knows_all =
        |ontology| [Some(&args.term), args.other.as_ref()].into_iter().flatten().all(|it| terms(ontology, it).is_ok());
    let ontology = ontology::load(shared)?;
    let other = Model::of(ontology).filter(|_| !knows_all(ontology)).map(|model| model.other().ontology());
    let ontology = other.filter(|&other| knows_all(other)).unwrap_or(ontology);
    let page = |term| {
        let mut page = entry::of(ontology, term);
        successor::add(&mut page, ontology, term);
        page
    };
    let pages = match &args.other {
        Some(other) => vec![links::between(ontology, class(ontology, &args.term)?, class(ontology, other)?)],
        None => terms(ontology, &args.term)?.into_iter().map(page).collect(),
    };
    let pages: Vec<_> = pages.iter().map(ToString::to_string).collect();
    terminal::print_styled(|out| out.write_all(pages.join("\n").as_bytes()))
}

fn terms(ontology: &'static Ontology, text: &str) -> Result<Vec<TermInfo>, Failure> {
    let name = text.trim().trim_start_matches('<').trim_end_matches('>');
    let found = ontology.find(name);
    if !found.is_empty() {
        return Ok(found);
    }
    let failure = Failure::new(format!("the ontology has no class or property `{text}`"));
    Err(ontology.similar(name).iter().take(NEAR_MATCHES).fold(failure, |it, term| it.help(format!("perhaps {term}"))))
}

fn class(ontology: &'static Ontology, text: &str) -> Result<ClassInfo, Failure> {
    let as_class = |term| if let TermInfo::Class(class) = term { Some(class) } else { None };
    let classes: Vec<_> = terms(ontology, text)?.into_iter().filter_map(as_class).collect();
    match classes[..] {
        [class] => Ok(class),
        [] => Err(Failure::new(format!("`{text}` is a property, and two terms must both be classes"))
            .help("put a label of several words in quotes")),
        _ => {
            let failure = Failure::new(format!("`{text}` names several classes"));
            Err(classes.iter().fold(failure, |it, class| it.help(format!("for {class}, write {}", class.iri()))))
        }
    }
}
