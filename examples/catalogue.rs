//! Catalogues three publications from work down to copy, asks about them, and prints Turtle.
//!
//! The answers go to standard error and the Turtle to standard output:
//! `cargo run --example catalogue > catalogue.ttl`.
//!
//! The publications and the British Library's copy are real. The other copies are made up.

use frbroo_types::prelude::*;
use frbroo_types::{Error, Writer};

const HOME: &str = "https://example.org/catalogue/";

fn main() -> Result<(), Error> {
    let mut g = Graph::new();
    let poems = crane(&mut g)?;
    let library_copy = frbr_report(&mut g)?;
    let recent_poems = spender(&mut g)?;
    g.infer();

    eprintln!("Which copies carry {}?", label(&g, poems));
    for edition in poems.r4_carriers_provided_by(&g) {
        for copy in edition.r7i_has_example(&g) {
            eprintln!("    {}, of {}", label(&g, copy), label(&g, edition));
        }
    }

    eprintln!("What does {} carry?", label(&g, library_copy));
    if let Some(content) = library_copy.r6_carries(&g).one()? {
        eprintln!("    {}", label(&g, content));
    }

    eprintln!("Which rights apply to {}?", label(&g, recent_poems));
    for right in recent_poems.clp104_subject_to(&g) {
        for note in right.p3_has_note(&g) {
            eprintln!("    {note}");
        }
        for copy in right.p104i_applies_to(&g) {
            eprintln!("    and so for {}", label(&g, copy));
        }
    }

    for finding in g.validate() {
        eprintln!("{finding}");
    }
    Writer::new().prefix("", HOME).write(&g, std::io::stdout().lock())
}

/// Gives the text of the poems.
fn crane(g: &mut Graph) -> Result<F22, Error> {
    let author = labelled::<F10>(g, "stephen-crane", "Stephen Crane")?;
    let editor = labelled::<F10>(g, "joseph-katz", "Joseph Katz")?;
    let poems = text(g, "crane", "The complete poems of Stephen Crane")?;
    poems.add_creator(g, author);

    let (edition, content) = publication(g, "crane", "the 1972 edition", 1972, poems)?;
    content.add_creator(g, editor);
    edition.add_identifier(g, "ISBN 0-8014-9130-4");
    poems.add_r41_has_representative_manifestation_product_type(g, edition);
    copy(g, "crane", "the reading room's copy", edition, content)?;
    Ok(poems)
}

/// Gives the British Library's copy.
fn frbr_report(g: &mut Graph) -> Result<F5, Error> {
    let report = text(g, "frbr", "Functional requirements for bibliographic records: final report")?;
    let (edition, content) = publication(g, "frbr", "the K. G. Saur edition of 1998", 1998, report)?;
    let publisher = labelled::<F11>(g, "saur", "K. G. Saur")?;
    content.add_creator(g, publisher);

    let library = labelled::<F11>(g, "british-library", "British Library")?;
    let copy = copy(g, "frbr", "the British Library's copy", edition, content)?;
    Ok(copy.add_identifier(g, "DSC 9078.177 vol 19").add_p50_has_current_keeper(g, library))
}

/// Gives the edition.
fn spender(g: &mut Graph) -> Result<F3, Error> {
    let author = labelled::<F10>(g, "stephen-spender", "Stephen Spender")?;
    let poems = text(g, "spender", "Recent poems")?;
    poems.add_creator(g, author);

    let (edition, content) = publication(g, "spender", "the Anvil Press Poetry edition of 1978", 1978, poems)?;
    let publisher = labelled::<F11>(g, "anvil", "Anvil Press Poetry")?;
    content.add_creator(g, publisher);

    let right = g.create::<E30>(format!("{HOME}subscribers-only"))?;
    right.add_p3_has_note(g, Literal::tagged("Available to the subscribers of Anvil Press Poetry only", "en")?);
    edition.add_identifier(g, "ISBN 0856460516").add_clp104_subject_to(g, right);
    copy(g, "spender", "a subscriber's copy", edition, content)?;
    Ok(edition)
}

/// A work, and the text that realises it.
fn text(g: &mut Graph, key: &str, title: &str) -> Result<F22, Error> {
    let work = labelled::<F14>(g, &format!("{key}-work"), title)?;
    let text = labelled::<F22>(g, &format!("{key}-text"), &format!("the text of “{title}”"))?;
    work.add_title(g, Literal::tagged(title, "en")?).set_r9_is_realised_in(g, text);
    Ok(text)
}

/// An edition, and its whole content, of which the text is a part.
fn publication(g: &mut Graph, key: &str, name: &str, year: i32, text: F22) -> Result<(F3, F24), Error> {
    let edition = labelled::<F3>(g, &format!("{key}-edition"), name)?;
    let content = labelled::<F24>(g, &format!("{key}-content"), &format!("the content and layout of {name}"))?;
    g.create_blank::<F30>().add_r24_created(g, content).set_time_span(g, Time::from_year(year));
    edition.set_clr6_should_carry(g, content);
    content.add_p165_incorporates(g, text);
    text.add_r4_carriers_provided_by(g, edition);
    Ok((edition, content))
}

fn copy(g: &mut Graph, key: &str, name: &str, edition: F3, content: F24) -> Result<F5, Error> {
    Ok(labelled::<F5>(g, &format!("{key}-copy"), name)?.set_r7_is_example_of(g, edition).set_r6_carries(g, content))
}

fn labelled<C: NamedClass>(g: &mut Graph, key: &str, label: &str) -> Result<C, Error> {
    Ok(g.create::<C>(format!("{HOME}{key}"))?.add_label(g, label))
}

fn label(g: &Graph, entity: impl Class) -> String {
    entity.label(g).map_or_else(|| g.node(entity).to_string(), |label| label.to_string())
}
