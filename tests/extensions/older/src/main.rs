//! Each function imports the library's prelude and an extension's, and uses the names that both now have.

use older::{loose, namesakes, roles};

fn use_published_terms() {
    use frbroo_types::prelude::*;
    use roles::prelude::*;

    fn value_of(g: &Graph, amount: impl IsE97MonetaryAmount) -> usize {
        amount.p90_has_value(g).count()
    }

    let mut g = Graph::with_ontology(&roles::ONTOLOGY);
    let (event, person, role): (F28, F10, E55) = (g.create_blank(), g.create_blank(), g.create_blank());
    let node: Pc14CarriedOutBy = g.create_blank::<Pc14>();
    node.add_p01_has_domain(&mut g, event).add_p02_has_range(&mut g, person).add_p14_1_in_the_role_of(&mut g, role);
    assert!(event.p01i_is_domain_of(&g).eq([node.upcast::<Pc0TypedCrmProperty>()]));
    assert!(roles::properties::P141InTheRoleOf::get(&g, node).eq([role]));

    let price: E97MonetaryAmount = g.create_blank::<E97>().add_p90_has_value(&mut g, 12);
    assert_eq!((value_of(&g, price), g.classes(price)), (1, vec![E97::info()]));
    assert_eq!(roles::ONTOLOGY.class("E97"), Some(E97MonetaryAmount::info()));

    let claims = [g.create_blank::<E13>().add_p177_assigned_property_of_type(&mut g, role)];
    assert!(claims.iter().flat_map(|claim| claim.p177_assigned_property_of_type(&g)).eq([role]));
    let (name, short): (E41, E41) = (g.create_blank(), g.create_blank());
    short.add_p139i_is_alternative_form_of(&mut g, name);
    assert!(name.p139_has_alternative_form(&g).eq([short]) && g.validate().is_empty());
}

fn use_loose_terms() {
    use frbroo_types::prelude::*;
    use loose::prelude::*;

    fn currencies(g: &Graph, amount: impl IsE97MonetaryAmount) -> Vec<E98> {
        amount.price(g).collect()
    }

    let mut g = Graph::with_ontology(&loose::ONTOLOGY);
    let (purchase, role, euro): (E96, E55, E98Currency) = (g.create_blank(), g.create_blank(), g.create_blank());
    purchase.add_p14_1_in_the_role_of(&mut g, role).set_p177_assigned_property_of_type(&mut g, "cost");
    assert!(purchase.p14_1_in_the_role_of(&g).eq([role]));
    let price = g.create_blank::<E97>().add_price(&mut g, euro);
    g.create_blank::<E52>().add_p191_had_duration(&mut g, "a week");
    assert_eq!((currencies(&g, price), g.validate()), (vec![euro], vec![]));

    let (mut json, mut again) = (Vec::new(), Graph::with_ontology(&loose::ONTOLOGY));
    frbroo_types::Writer::new().syntax(frbroo_types::Syntax::JsonLd).write(&g, &mut json).unwrap();
    frbroo_types::Reader::new().read(&mut again, &json[..]).unwrap();
    assert_eq!((again.all::<E96>().count(), again.all::<E97>().count()), (1, 1));
}

fn use_namesakes() {
    use frbroo_types::prelude::*;
    use namesakes::prelude::*;

    let mut g = Graph::with_ontology(&namesakes::ONTOLOGY);
    let (work, edition, kind): (BrowseWork, F3, Qualifier) = (g.create_blank(), g.create_blank(), g.create_blank());
    work.add_editions(&mut g, edition).add_display_title(&mut g, "Poems").add_date(&mut g, "spring");
    edition.set_copies(&mut g, 500);
    assert!(work.editions(&g).eq([edition]) && edition.copies(&g).count() == 1);
    assert_eq!((work.display_title(&g).count(), work.date(&g).count()), (1, 1));
    let unused = [
        work.contributions(&g).count(),
        work.contributors(&g).count(),
        work.expressions(&g).count(),
        work.manuscripts(&g).count(),
        work.name_str(&g).count(),
        work.title_str(&g).count(),
        edition.publishers(&g).count(),
        edition.works(&g).count(),
    ];
    assert_eq!(unused, [0; 8]);

    work.add_r2_1_has_type(&mut g, kind).add_p3_1_has_type(&mut g, "general");
    assert!(work.r2_1_has_type(&g).eq([kind.upcast()]) && work.p3_1_has_type(&g).count() == 1);

    let (record, listed): (Record, Qualifications) = (g.create_blank(), g.create_blank());
    assert!(record.add_records(&mut g, listed).records(&g).eq([listed]));
    let classes = [
        Change::info(),
        Contribution::info(),
        LaterE55TypeProperties::info(),
        OnlyForMessages::info(),
        Pcr2::info(),
        Loan::info(),
        Grade::info(),
    ];
    assert!(classes.iter().all(|class| class.iri().starts_with("https://example.org/")) && g.validate().is_empty());
}

fn main() {
    use_published_terms();
    use_loose_terms();
    use_namesakes();
}
