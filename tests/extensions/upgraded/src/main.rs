//! What a program with an extension for release 0.1 may go on to do.

use frbroo_types::prelude::*;
use frbroo_types::{Reader, Record, Syntax, Writer};
use older::roles::prelude::*;
use older::{loose, roles};

fn roles_work_beside_the_extensions_own() {
    let mut g = Graph::with_ontology(&roles::ONTOLOGY);
    let (event, ann, bob, role): (F28, F10, F10, E55) =
        (g.create_blank(), g.create_blank(), g.create_blank(), g.create_blank());
    event.add_p14_1_in_the_role_of(&mut g, ann, role).add_p14_1_in_the_role_of(&mut g, ann, role);
    assert!(g.all::<Pc14>().flat_map(|node| node.p14_1_in_the_role_of(&g)).eq([role]));

    let node = g.create_blank::<Pc14>().add_p01_has_domain(&mut g, event).add_p02_has_range(&mut g, bob);
    node.add_p14_1_in_the_role_of(&mut g, role);
    assert!(
        event.p14_carried_out_by(&g).eq([ann.upcast(), bob.upcast()]) && event.p14_1_in_the_role_of(&g, bob).eq([role])
    );
    event.remove_p14_carried_out_by(&mut g, bob);
    assert!(!g.contains(node) && g.validate().is_empty());
}

fn compact_json_names_the_extensions_terms() {
    let mut g = Graph::with_ontology(&loose::ONTOLOGY);
    let role = g.create_blank::<E55>();
    let purchase = g.create_blank::<loose::E96Purchase>();
    loose::properties::P141InTheRoleOf::add(&mut g, purchase, role);
    g.create_blank::<loose::E97MonetaryAmount>().add_p90_has_value(&mut g, 12);
    let (mut json, mut again) = (Vec::new(), Graph::with_ontology(&loose::ONTOLOGY));
    Writer::new().syntax(Syntax::JsonLd).compact(true).write(&g, &mut json).unwrap();
    Reader::new().read(&mut again, &json[..]).unwrap();
    assert_eq!((again.len(), again.all::<loose::E96Purchase>().count()), (g.len(), 1));
    assert_eq!(frbroo_types::json_ld_context(&loose::ONTOLOGY, None).matches("\"E96Purchase\"").count(), 1);
}

fn a_record_keeps_namesakes_apart() {
    let mut g = Graph::with_ontology(&loose::ONTOLOGY);
    let purchase = g.create_blank::<loose::E96Purchase>();
    g.classify::<frbroo_types::later::E96Purchase>(purchase).unwrap();
    let json = serde_json::to_value(Record::new(&g, purchase)).unwrap();
    assert_eq!(json["@type"], serde_json::json!(["E96Purchase", "http://www.cidoc-crm.org/cidoc-crm/E96_Purchase"]));
    assert!(Record::read(&loose::ONTOLOGY, &json).unwrap().graph().statements().eq(g.statements()));
}

fn main() {
    roles_work_beside_the_extensions_own();
    compact_json_names_the_extensions_terms();
    a_record_keeps_namesakes_apart();
}
