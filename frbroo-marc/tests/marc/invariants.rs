//! What holds for any bytes. The fuzz target shares this file.

use frbroo_marc::{Import, Reader};
use frbroo_types::{Graph, Severity};
use unicode_normalization::is_nfc;

pub fn check(bytes: &[u8]) {
    let Ok(reader) = Reader::new(bytes) else { return };
    for record in reader.flatten() {
        assert!(record.leader().len() == 24 && record.fields().all(|field| field.tag().len() == 3));
        assert!(record.fields().flat_map(|field| field.subfields()).all(|(_, value)| is_nfc(value)), "{record}");
    }
    let mut import = Import::new().copy_field("sirsi".parse().unwrap());
    import.read("input", bytes).unwrap();
    let mut g = Graph::new();
    import.clone().add_to(&mut g);
    assert_eq!(g.validate().iter().find(|finding| finding.severity() != Severity::Note), None);

    let size = g.len();
    import.clone().add_to(&mut g);
    assert_eq!(g.len(), size, "importing again changed the graph");
    // With another option, each record replaces itself.
    import.keep_source(true).add_to(&mut g);
    assert_eq!(g.validate().iter().find(|finding| finding.severity() != Severity::Note), None);
}
