use frbroo_marc::{Import, ProblemKind};
use frbroo_types::prelude::*;

use crate::support::*;

const PRIVATE: [&str; 6] = ["361", "541", "542", "561", "583", "590"];
const NONPUBLIC: [&str; 19] = [
    "046", "361", "363", "526", "583", "754", "852", "856", "857", "863", "864", "865", "866", "867", "868", "876",
    "877", "878", "885",
];

/// A publication with these fields, and a holdings record with them too.
fn records(fields: &str) -> String {
    book(&format!("001 1|245 10$aSalt road|{fields}"))
        + &record("x ", &format!("001 2|004 1|852 \\\\$bStacks|{fields}"))
}

fn is_published(fields: &str) -> bool {
    import(&records(fields)).0.to_turtle().contains("HIDDEN")
}

#[test]
fn a_field_that_is_marked_private_is_not_stated() {
    for tag in PRIVATE {
        assert!(!is_published(&format!("{tag} 0\\$aHIDDEN$oHIDDEN$zHIDDEN$3HIDDEN")), "{tag}");
        assert!(!is_published(&format!("{tag} 0\u{a0}$aHIDDEN")), "{tag}");
        assert!(!is_published(&format!("{tag} 0HIDDEN$bx")), "{tag}");
        assert!(is_published(&format!("{tag} 1\\$aHIDDEN")) && is_published(&format!("{tag} \\\\$aHIDDEN")), "{tag}");
    }
    let (g, report) = import(&case("private-note.mrk"));
    assert!(!g.to_turtle().contains("HIDDEN") && report.unmapped_fields().eq([("561", 1), ("590", 1)]));
    assert!(!import(&case("361-private.mrk")).0.to_turtle().contains("Veldt"));
}

#[test]
fn a_field_that_is_private_in_one_script_is_so_in_all() {
    for tag in PRIVATE {
        let field = |mark| format!("{tag} {mark}\\$6880-01$aHIDDEN");
        let twin = |mark| format!("880 {mark}\\$6{tag}-01$aHIDDEN");
        assert!(!is_published(&[field('0'), twin('\\'), twin('\\')].join("|")), "{tag}");
        assert!(!is_published(&[field('\\'), twin('0')].join("|")), "{tag}");
        assert!(!is_published(&format!("880 0\\$6{tag}-00$aHIDDEN")), "{tag}");
        assert!(is_published(&[field('1'), twin('1')].join("|")), "{tag}");
    }
}

#[test]
fn a_nonpublic_note_is_not_stated() {
    for tag in NONPUBLIC {
        let fields = format!("{tag} 1\\$6880-01$aShown$uhttps://example.org/$xHIDDEN|880 1\\$6{tag}-01$aShown$xHIDDEN");
        assert!(!is_published(&fields), "{tag}");
    }
}

#[test]
fn a_kept_source_with_private_text_is_reported() {
    let problems =
        |fields: &str| kinds(add_with(Import::new().keep_source(true), &mut Graph::new(), &records(fields)).problems());
    let private = PRIVATE.map(|tag| format!("{tag} 0\\$aHIDDEN"));
    for fields in NONPUBLIC.map(|tag| format!("{tag} 1\\$aShown$xHIDDEN")).iter().chain(&private) {
        assert_eq!(problems(fields), [ProblemKind::PrivateTextKept; 2], "{fields}");
    }
    assert_eq!(problems("590 1\\$aShown|650 \\0$aEels$xFiction"), []);
}

#[test]
fn importing_again_takes_back_the_private_note_that_release_0_2_stated() {
    let mut g = Graph::new();
    g.read_path(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/private-note-0.2.ttl")).unwrap();
    assert!(g.to_turtle().contains("HIDDEN"));
    // Without its last line end the record is in doubt, but it is still the same one.
    add(&mut g, case("private-note.mrk").trim_ascii_end());
    assert!(!g.to_turtle().contains("HIDDEN"));
    assert_eq!((g.all::<F3>().count(), g.all::<F5>().count()), (1, 1));
}
