//! The saved files, and a small catalogue.

use std::path::{Path, PathBuf};

use frbroo_types::prelude::*;

pub type Outcome = Result<(), Box<dyn std::error::Error>>;

pub const TRANSLATOR: &str = "http://id.loc.gov/vocabulary/relators/trl";

pub fn saved_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("saved").join(name)
}

/// Every statement with its graph, in order.
pub fn quads(g: &Graph) -> Vec<String> {
    g.quads().map(|quad| quad.to_string()).collect()
}

pub struct Raven {
    pub work: F1,
    pub text: F22,
    pub creation: F28,
    pub edition: F3,
    pub copy: F5,
    pub poe: F10,
    pub mallarme: F10,
}

pub fn raven(g: &mut Graph) -> Result<Raven, frbroo_types::Error> {
    let poe = g.create::<F10>("urn:x:poe")?.add_name(g, "Edgar Allan Poe");
    let mallarme = g.create::<F10>("urn:x:mallarme")?.add_name(g, "Stéphane Mallarmé");
    let text = g.create::<F22>("urn:x:text")?.add_title(g, Literal::tagged("Le Corbeau", "fr")?);
    let work = g.create::<F1>("urn:x:work")?.add_title(g, Literal::tagged("The Raven", "en")?);
    work.add_creator(g, poe).add_r3_is_realised_in(g, text);
    let translator = g.create::<E55>(TRANSLATOR)?.add_label(g, "translator");
    let creation = g.create_blank::<F28>().set_r17_created(g, text).add_p14_1_in_the_role_of(g, mallarme, translator);

    let content = g.create_blank::<F24>().add_p165_incorporates(g, text);
    g.create_blank::<F30>().add_r24_created(g, content).set_time_span(g, Time::from_year(1875));
    let edition = g.create::<F3>("urn:x:edition")?.set_clr6_should_carry(g, content);
    let copy = g.create::<F5>("urn:x:copy")?.set_r7_is_example_of(g, edition);
    Ok(Raven { work, text, creation, edition, copy, poe, mallarme })
}
