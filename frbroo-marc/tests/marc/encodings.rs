use frbroo_marc::ProblemKind::{self, MisstatedEncoding, UndefinedCharacter};

use crate::support::*;

#[track_caller]
fn check(claimed: char, bytes: &[u8], text: &str, kinds: &[ProblemKind]) {
    let (records, problems) = read(&iso(claimed, &[("245", &[b"10$a", bytes].concat())]));
    assert_eq!(titles(&records), [text]);
    assert_eq!(problems.iter().map(|problem| problem.kind()).collect::<Vec<_>>(), kinds);
}

#[test]
fn marks_follow_their_letter_and_are_composed() {
    check(' ', b"\xa1\xe2od\xe2z", "Łódź", &[]);
    check(' ', b"Vi\xf2\xe3et Vi\xe3\xf2et", "Việt Việt", &[]);
    check(' ', b"\xe2\xb2", "ǿ", &[]);
}

#[test]
fn stacked_marks_are_read_from_the_top_down_unless_they_make_a_letter_as_they_stand() {
    check(' ', b"Ti\xe2\xe3eng Ti\xe3\xe2eng \xe1\xe6a l\xe2\xe8u", "Tiếng Tiếng ằ lǘ", &[]);
    check(' ', b"\xe5\xe8u \xe8\xe5u", "\u{1e7b} \u{1d6}", &[]);
}

#[test]
fn every_script_of_marc_8_is_read() {
    check(' ', b"\x1b(NwOJNA I MIR\x1b(B.", "Война и мир.", &[]);
    check(' ', b"\x1b)N\xed\xc9\xd2\x1b)!E \xe2e", "Мир é", &[]);
    check(' ', b"\x1b(2ylem\x1b(B", "שלום", &[]);
    check(' ', b"\x1b(3cJGH\x1b(B", "كتاب", &[]);
    check(' ', b"\x1b(SAb\x1b(B", "Αβ", &[]);
    check(' ', b"\x1b$1!04!BX\x1b(B", "中文", &[]);
    check(' ', b"H\x1bb2\x1bsO x\x1bp2\x1bs \x1bga\x1bs", "H₂O x² α", &[]);
}

#[test]
fn character_references_are_read_in_marc_8_alone() {
    check(' ', b"5 &#x20AC; e&#x0301; &#xD800; R&D", "5 € é &#xD800; R&D", &[]);
    check('a', b"&#x20AC;", "&#x20AC;", &[]);
}

#[test]
fn a_misstated_encoding_is_read_rightly_and_reported() {
    check(' ', "Thérèse".as_bytes(), "Thérèse", &[MisstatedEncoding]);
    check('a', b"Th\xe2er\xe1ese", "Thérèse", &[MisstatedEncoding]);
    check('a', b"SiO\x1bb2\x1bs", "SiO₂", &[MisstatedEncoding]);
    check('a', b"Gr\xfc\xdfe aus K\xf6ln", "Grüße aus Köln", &[MisstatedEncoding]);
    // These bytes are also valid as UTF-8, so the leader decides.
    check(' ', b"\xc3\xa2stergaard", "©Østergaard", &[]);
}

#[test]
fn bytes_that_stand_for_nothing_are_reported() {
    check(' ', b"\xe2e\xe2a\xe2o \xaf", "éáó \u{fffd}", &[UndefinedCharacter]);
    check(' ', b"\x1b$1!0", "\u{fffd}", &[UndefinedCharacter]);
}
