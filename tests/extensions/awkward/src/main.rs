use awkward::rare::prelude::*;
use bib::prelude::*;

/// Private and mostly unused, which must not count as dead code.
mod german {
    bib::include_ontology!("rare-de");
}

fn main() {
    let mut g = Graph::with_ontology(&awkward::rare::ONTOLOGY);
    let (copy, other): (Incunable, Incunable) = (g.create_blank(), g.create_blank());
    let (kind, own_mark, mark): (E55, SelfClass, E37) = (g.create_blank(), g.create_blank(), g.create_blank());
    copy.add_type_(&mut g, kind).add_bound_with(&mut g, other).set_leaves(&mut g, 212);
    copy.add_has_mark(&mut g, own_mark).add_has_mark_2(&mut g, mark);
    assert!(copy.p2_has_type(&g).eq([kind]));
    assert!(other.bound_with(&g).eq([copy]));
    assert!(copy.has_mark(&g).eq([own_mark]) && copy.has_mark_2(&g).eq([mark]));

    let (scan, manuscript): (N3dScan, F4) = (g.create_blank(), g.create_blank());
    scan.add_scan_of(&mut g, copy).add_scan_of(&mut g, manuscript);
    assert!(manuscript.has_scan(&g).eq([scan]) && copy.has_scan(&g).eq([scan]));
    let scanned: Vec<_> = scan.scan_of(&g).map(|either| g.cast::<Incunable>(either)).collect();
    assert_eq!(scanned, [Some(copy), None]);

    let (right, binding): (OptionClass, ReliureBrodee) = (g.create_blank(), g.create_blank());
    copy.add_p104_is_subject_to(&mut g, right).add_p56_bears_feature(&mut g, binding);
    assert_eq!(copy.upcast::<F5>().p46_is_composed_of(&g).count(), 1);

    check_record_json(&g, copy);
    check_qualifier(&mut g, copy, other);
    check_validation_and_shapes();
    assert_eq!(german::ONTOLOGY.class("Incunable").unwrap().label(), "Wiegendruck");
    assert_eq!(german::ONTOLOGY.property("hasMark").unwrap().method_name(), "marked_with");
}

fn check_record_json(g: &Graph, copy: Incunable) {
    let json = serde_json::to_value(bib::Record::new(g, copy)).unwrap();
    assert!(json["@type"][0] == "Incunable" && json["leaves"] == 212 && json["has_mark_2"].is_array(), "{json}");
    let record = bib::Record::read(&awkward::rare::ONTOLOGY, &json).unwrap();
    let mut linked_data = Graph::with_ontology(&awkward::rare::ONTOLOGY);
    bib::Reader::new().read(&mut linked_data, json.to_string().as_bytes()).unwrap();
    assert_eq!([record.graph().len(), linked_data.len()], [g.record(copy).len(); 2]);
    let again: Incunable = record.graph().cast(record.entity()).unwrap();
    assert_eq!(again.bound_with(record.graph()).count(), 1);
    assert!(bib::Record::read(&bib::ONTOLOGY, &json).unwrap_err().mistakes().any(|(path, _)| path == "/leaves"));
}

fn check_qualifier(g: &mut Graph, copy: Incunable, other: Incunable) {
    copy.add_position(g, other, 1).set_position(g, other, 2);
    assert!(copy.position(g, other).eq([Number::from(2)]) && g.validate().is_empty());
    other.remove_bound_with(g, copy);
    assert_eq!(g.all::<Gathering>().count(), 0);
}

fn check_validation_and_shapes() {
    let turtle = "@prefix : <https://example.org/rare-books#> .
        <urn:x:scan> a :3D_Scan ; :leaves 212 .";
    let mut g = Graph::with_ontology(&awkward::rare::ONTOLOGY);
    bib::Reader::new().read(&mut g, turtle.as_bytes()).unwrap();
    let findings = g.validate();
    assert!(matches!(&findings[..], [only] if only.message().contains("incunable")), "{findings:?}");
    assert!(bib::shapes(&awkward::rare::ONTOLOGY, None).to_turtle().contains("leaves"));
}
