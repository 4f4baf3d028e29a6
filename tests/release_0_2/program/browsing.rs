//! What a catalogue's pages ask.

use frbroo_types::vocabularies::OtherValues;
use frbroo_types::{Qualifier, Spelling, browse::*, later::*, prelude::*};

use crate::support::{Outcome, Raven, TRANSLATOR, raven};

#[test]
fn a_work_leads_to_its_copies_and_back() -> Outcome {
    let g = &mut Graph::new();
    let Raven { work, text, edition, copy, poe, mallarme, .. } = raven(g)?;
    assert!(all_works(g).eq([work]));
    assert_eq!(work.display_title(g, &["en"]).unwrap().as_str(), "The Raven");
    assert_eq!((text.title_str(g), poe.name_str(g)), (Some("Le Corbeau"), Some("Edgar Allan Poe")));
    assert!(work.expressions(g).eq([text.upcast()]) && work.editions(g).eq([edition]) && work.copies(g).eq([copy]));
    assert!(copy.works(g).eq([work]) && edition.works(g).eq([work]) && mallarme.works(g).eq([work]));
    assert!(work.contributors(g).any(|actor| actor.is(poe)) && work.manuscripts(g).next().is_none());
    assert_eq!(edition.date(g).and_then(|date| date.start?.year()), Some(1875));
    assert!(edition.record_with_content(g).all::<F30>().count() == 1 && edition.publishers(g).next().is_none());

    let Contribution { actor, .. } = text.contributions(g).next().unwrap();
    assert!(actor.is(mallarme));
    assert!(text.contributions(g).flat_map(|part| part.role_names(g, &["en"])).eq(["translator"]));
    Ok(())
}

#[test]
fn a_search_ignores_accents_and_follows_edits() -> Outcome {
    let g = &mut Graph::new();
    let Raven { poe, mallarme, copy, .. } = raven(g)?;
    let mut index = SearchIndex::new(g);
    assert!(index.find::<F10>(g, "STEPH mall").eq([mallarme]));

    poe.set_name(g, "Edgar Poe");
    index.update(g, poe);
    assert_eq!(index.find::<F10>(g, "allan").count(), 0);

    let changes = g.transaction(|g| {
        copy.set_identifiers_of_type(g, "barcode", ["30009"]);
        Ok::<_, String>(g.changes())
    })?;
    index.follow(g, &changes);
    assert!(index.find::<F5>(g, "30009").eq([copy]) && copy.identifiers_of_type(g, "barcode").eq(["30009"]));
    Ok(())
}

#[test]
fn a_role_is_a_node_that_goes_with_its_link() -> Outcome {
    let g = &mut Graph::new();
    let Raven { creation, mallarme, .. } = raven(g)?;
    let translator: E55 = g.get(TRANSLATOR).unwrap();
    assert!(creation.p14_1_in_the_role_of(g, mallarme).eq([translator]));

    let node: Pc14 = frbroo_types::crm::properties::P14_1InTheRoleOf::nodes(g, creation, mallarme).next().unwrap();
    assert!(g.link_of(node).is_some_and(|(subject, property, _)| subject.is(creation) && property.id() == "P14"));
    creation.remove_p14_carried_out_by(g, mallarme);
    assert!(!g.contains(node));
    Ok(())
}

#[test]
fn later_terms_other_vocabularies_and_uncertain_dates_are_typed() -> Outcome {
    let g = &mut Graph::new();
    let (purchase, price) = (g.create_blank::<E96>(), g.create_blank::<E97>());
    purchase.add_p179_had_sales_price(g, price).set_time_span(g, "1605?/161X".parse::<Time>()?);
    assert_eq!(purchase.time_span(g)?.and_then(|span| span.end?.year()), Some(1619));
    assert!(g.is_a(purchase, E8::info()) && g.names_lost_in(Spelling::CRM7).is_empty());

    purchase.add_other(g, "skos:note", "At auction")?.add_other_iri(g, "owl:sameAs", "urn:x:lot")?;
    assert!(purchase.other_texts(g, "skos:note")?.eq(["At auction"]));
    purchase.remove_other(g, "skos:note", "At auction")?;
    assert!(
        purchase.other_values(g, "skos:note")?.count() == 0 && purchase.other_iris(g, "owl:sameAs")?.eq(["urn:x:lot"])
    );
    Ok(())
}
