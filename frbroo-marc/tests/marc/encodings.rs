use frbroo_marc::ProblemKind::{self, MisstatedEncoding, UndefinedCharacter};

use frbroo_marc::{Change, Import, Reader, Rulings};
use frbroo_types::browse::*;
use frbroo_types::prelude::*;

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

/// A file of ISO 2709 whose leaders say MARC-8, with a record for each title.
fn file(titles: &[&[u8]]) -> Vec<u8> {
    titles.iter().flat_map(|title| iso(' ', &[("245", &[b"10$a", *title].concat())])).collect()
}

#[test]
fn windows_1252_is_told_from_marc_8_by_the_words_that_each_would_spell() {
    assert_eq!(titles(&read(&case("latin1.mrc")).0), ["Les Misérables"]);
    check(' ', b"K\xf6ln", "Köln", &[MisstatedEncoding]);
    check(' ', b"Espa\xf1a", "España", &[MisstatedEncoding]);
    check(' ', b"L\xe4nder", "Länder", &[MisstatedEncoding]);
    check(' ', b"Espa\xe4na", "España", &[]);
    check(' ', b"Dvo\xe9r\xe2ak", "Dvořák", &[]);
    check(' ', b"Milo\xe9s", "Miloš", &[]);
}

#[test]
fn a_record_that_could_be_either_is_read_as_the_rest_of_its_file() {
    let either = b"Pr\xe9cis";
    let ascii = vec![&b"Emma"[..]; 3000];
    let (records, problems) = read(&file(&[&[&either[..]], &*ascii, &[b"K\xf6ln", b"caf\xe9", b"Espa\xf1a"]].concat()));
    assert_eq!((titles(&records)[0], problems.len()), ("Précis", 4));
    let (records, problems) = read(&file(&[either, b"K\xe8oln", b"caf\xe2e", b"Espa\xe4na"]));
    assert_eq!((titles(&records)[0], problems.len()), ("Prčis", 0));
    let (records, problems) = read(&file(&[either]));
    assert_eq!(titles(&records), ["Prčis"]);
    assert!(problems[0].message().contains("may be in Windows-1252"), "{problems:?}");
    // The first is also MARC-8, for a copyright sign and a thorn.
    assert_eq!(titles(&read(&file(&["är".as_bytes(), "Köln".as_bytes()])).0), ["är", "Köln"]);
}

#[test]
fn a_record_that_is_clearly_in_the_other_encoding_is_not_read_as_its_file() {
    let marc8 = vec![&b"Th\xe2er\xe1ese"[..]; 20];
    let (records, _) = read(&file(&[&[&b"K\xf6ln, Espa\xf1a"[..]], &*marc8].concat()));
    assert_eq!(titles(&records)[..2], ["Köln, España", "Thérèse"]);
    let latin = vec![&b"Th\xe9r\xe8se"[..]; 20];
    let (records, _) = read(&file(&[&[&b"Th\xe2er\xe1ese"[..]], &*latin].concat()));
    assert_eq!(titles(&records)[..2], ["Thérèse", "Thérèse"]);
}

#[test]
fn each_of_two_joined_files_keeps_its_encoding() {
    let marc8 = [&b"Th\xe2er\xe1ese"[..], b"P\xe9rehled"].repeat(300);
    let latin = [&b"K\xf6ln"[..], b"P\xe9rez"].repeat(50);
    let (records, problems) = read(&file(&[&*marc8, &*latin].concat()));
    assert_eq!((titles(&records)[1], titles(&records)[699]), ("Přehled", "Pérez"));
    let is_warned_of = |number| problems.iter().any(|problem| problem.position().number == number);
    assert!((601..=700).all(is_warned_of) && !is_warned_of(2));
}

#[test]
fn a_named_encoding_is_obeyed_in_every_syntax_and_spares_utf_8() {
    let named: [(&str, &[u8], &str); 5] = [
        ("windows-1251", b"\xc2\xee\xe9\xed\xe0 \xe8 \xec\xe8\xf0", "Война и мир"),
        ("KOI8_R", b"\xed\xc9\xd2", "Мир"),
        ("latin-1", b"Pr\xe9cis", "Précis"),
        // The second byte of this character is a backslash.
        ("shift_jis", b"\x95\x5c", "表"),
        ("windows-1251", "Thérèse".as_bytes(), "Thérèse"),
    ];
    for (name, title, text) in named {
        let around = |file: Vec<u8>| file.split(|&byte| byte == b'@').collect::<Vec<_>>().join(title);
        let others = [crate::damage::xml("@"), book("245 10$a@").into()].map(around);
        let json = (name != "shift_jis").then(|| around(crate::damage::json("@")));
        for bytes in others.into_iter().chain(json).chain([file(&[title])]) {
            let records: Vec<_> = Reader::with_encoding(&*bytes, name).unwrap().map(Result::unwrap).collect();
            assert_eq!(titles(&records), [text]);
        }
    }
    // By chance, these bytes are UTF-8 too.
    let bytes = file(&[b"\xc5\xb8"]);
    assert_eq!(titles(&[Reader::with_encoding(&*bytes, "cp1251").unwrap().next().unwrap().unwrap()]), ["Её"]);
    let bytes = case("latin1.mrc");
    let records: Vec<_> = Reader::with_encoding(&*bytes, "MARC-8").unwrap().map(Result::unwrap).collect();
    assert_eq!(titles(&records), ["Les Misřables"]);
    assert!(Import::new().encoding("klingon").unwrap_err().to_string().contains("`klingon` is not a known encoding"));
}

#[test]
fn another_script_without_its_encoding_named_is_reported() {
    let (_, problems) = read(&file(&[b"\xf1\xf2\xe8\xf5\xe8"]));
    assert!(problems[0].message().contains("such as Windows-1251"), "{problems:?}");
}

#[test]
fn sierras_numbers_are_read_in_every_syntax() {
    let other_script = |name| {
        let (records, problems) = read(&case(name));
        assert_eq!(problems, []);
        records[0].field("880").unwrap().subfield('a').unwrap().to_owned()
    };
    assert_eq!(other_script("sierra-braced-unicode.mrk"), "\u{1230}\u{120b}\u{121d}");
    assert_eq!(other_script("sierra-braced-unicode-marc8.mrc"), "\u{631}\u{623}\u{633}");
    let title = "e{u0301} {uD840}{uDC00} {u20000} {u001F}";
    for bytes in [
        crate::damage::binary(title),
        crate::damage::xml(title),
        crate::damage::json(title),
        book(&format!("245 10$a{title}")).into(),
    ] {
        assert_eq!(titles(&read(&bytes).0), ["é \u{20000} \u{20000} {u001F}"]);
    }
}

#[test]
fn text_that_was_encoded_twice_is_mended_where_that_is_certain() {
    let again = |text: &str| encoding_rs::WINDOWS_1252.decode(text.as_bytes()).0.into_owned();
    for text in ["Les Misérables", "Émile", "Œuvres", "à la", "l’eau", "Łódź", "Война", "中文", "ESPAÑA", "£5"]
    {
        let as_latin_1: String = text.bytes().map(char::from).collect();
        for garbled in [again(text), again(&again(text)), as_latin_1] {
            check('a', garbled.as_bytes(), text, &[MisstatedEncoding]);
            assert_eq!(titles(&read(&crate::damage::xml(&garbled)).0), [text]);
            assert_eq!(titles(&read(book(&format!("245 10$a{garbled}")).as_bytes()).0), [text]);
        }
    }
    for doubtful in ["ThÃ©rèse", "AMANHÃ…", "A IRMÃ—romance", "IRMÃ’S", "Â–Z"] {
        check('a', doubtful.as_bytes(), doubtful, &[MisstatedEncoding]);
    }
    for sound in [
        "CAFÉ…",
        "Úžas",
        "„Gruß“",
        "«\u{a0}été\u{a0}»",
        "SÃO PAULO",
        "“IRMÃ”",
        "NESCAFÉ®",
        "Å–Z",
        "3×¾ in.",
        "Å’s diary",
        "Gruß•",
        "JOSÉ©",
        "PROHLÍŽÍŠ",
        "ZVÝŠÍŠ",
    ] {
        check('a', sound.as_bytes(), sound, &[]);
    }
}

#[test]
fn a_wide_character_in_008_shifts_no_position() {
    let by_bytes = book("008 240101s2001    xx é               eng d|245 10$aSalt road");
    for bytes in [case("fixed-field-bytes.mrk"), by_bytes.into()] {
        let (g, report) = import(&bytes);
        let text: E33 = g.cast(report.records()[0].expression()).unwrap();
        assert_eq!(names(&g, text.p72_has_language(&g)), ["English"]);
    }
}

#[test]
fn a_wide_indicator_is_a_blank_and_no_part_of_the_text() {
    for bytes in [case("multibyte-indicator.mrc"), book("650 é0$aEels").into(), book("650 \u{a0}0$aEels").into()] {
        let (records, problems) = read(&bytes);
        assert_eq!(records[0].field("650").unwrap().to_string(), "=650  \\0$aEels");
        assert_eq!(kinds(&problems), [ProblemKind::Repaired]);
    }
}

#[test]
fn reading_a_record_better_corrects_it_and_moves_neither_its_publication_nor_its_copy() {
    // With no 001 and no barcode, both IRIs are made from text.
    let bytes = iso(' ', &[("245", b"10$aPr\xe9cis"), ("260", b"  $bL\xe9ger"), ("852", b"  $bR\xe9serve")]);
    let (mut g, first) = import(&bytes);
    let copies: Vec<F5> = g.all().collect();
    let named = || Import::new().encoding("windows-1252").unwrap();
    let second = add_with(named(), &mut g, &bytes);
    assert_eq!((second.records()[0].change(), edition(&g, &second, 0)), (Change::Updated, edition(&g, &first, 0)));
    assert_eq!(edition(&g, &second, 0).title_str(&g), Some("Précis"));
    assert!(g.all::<F5>().eq(copies.iter().copied()));
    assert_eq!(names(&g, copies[0].p55_has_current_location(&g)), ["Réserve"]);
    let mut fresh = Graph::new();
    add_with(named(), &mut fresh, &bytes);
    assert!(fresh.get::<F5>(g.iri(copies[0]).unwrap()).is_some());
}

#[test]
fn rulings_may_be_in_utf_16_or_windows_1252() {
    let text = "same é1 2\r\nalone 3";
    let marked = format!("\u{feff}{text}");
    let files: [Vec<u8>; 5] = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        b"same \xe91 2\r\nalone 3".into(),
        marked.into(),
    ];
    for bytes in files {
        assert_eq!(Rulings::from_bytes(&bytes).unwrap(), text.parse().unwrap());
    }
}
