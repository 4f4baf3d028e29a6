//! Release 0.1 compiles and runs this, without the `newer` module.

mod newer;

mod roles {
    frbroo_types::include_ontology!("roles");
}

mod loose {
    frbroo_types::include_ontology!("loose");
}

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
    newer::compact_json_names_the_extensions_terms(&g);
}

fn main() {
    use_published_terms();
    use_loose_terms();
    newer::roles_work_beside_the_extensions_own();
    newer::a_record_keeps_namesakes_apart();
}
