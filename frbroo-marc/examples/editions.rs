//! Imports a file of MARC records, and lists the texts, translations and editions of one work.
//!
//! `cargo run -p frbroo-marc --example editions -- frbroo-marc/samples/records.mrk "Pride and prejudice"`

use std::error::Error;

use frbroo_marc::Import;
use frbroo_types::browse::*;
use frbroo_types::prelude::*;
use frbroo_types::printable;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [path, title] = &arguments[..] else { return Err("give a file of MARC records and a title".into()) };
    let (mut import, mut g) = (Import::new(), Graph::new());
    import.read_path(path)?;
    import.add_to(&mut g);

    let index = SearchIndex::new(&g);
    let work =
        index.find::<F1>(&g, title).max_by_key(|work| work.editions(&g).count()).ok_or("no work has that title")?;
    let authors = work.r16i_was_initiated_by(&g).flat_map(|conception| conception.p14_carried_out_by(&g));
    println!("{}, by {}", printable(work.title_str(&g).unwrap_or_default()), names(&g, authors.take(1)));

    for expression in work.r3_is_realised_in(&g) {
        let text = g.cast::<E33>(expression);
        let languages = names(&g, text.into_iter().flat_map(|text| text.p72_has_language(&g)));
        let kind = match text.and_then(|text| text.p73i_is_translation_of(&g).next()) {
            Some(_) => "translation",
            None if g.cast::<F26>(expression).is_some() => "recording",
            None => "text",
        };
        let makers = expression.r17i_was_created_by(&g).flat_map(|creation| creation.p14_carried_out_by(&g));
        println!("{}", format!("{languages} {kind}  {}", names(&g, makers)).trim());

        for edition in expression.r4_carriers_provided_by(&g) {
            let events = edition.clr6_should_carry(&g).flat_map(|content| content.r24i_was_created_through(&g));
            let publishers = names(&g, events.flat_map(|event| event.p14_carried_out_by(&g)));
            let year = edition.date(&g).and_then(|date| date.start?.year()).map_or("    ".into(), |it| it.to_string());
            println!("    {year}  {}  ({publishers})", printable(edition.title_str(&g).unwrap_or_default()));
        }
    }
    Ok(())
}

fn names(g: &Graph, entities: impl Iterator<Item = impl IsE1CrmEntity>) -> String {
    printable(&entities.filter_map(|entity| entity.name_str(g)).collect::<Vec<_>>().join("; ")).into()
}
