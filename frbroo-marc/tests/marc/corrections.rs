//! Damage never takes the place of a sound record.

use frbroo_marc::ProblemKind::{Damaged, Unreadable};
use frbroo_marc::{Change, Import};
use frbroo_types::prelude::*;

use crate::support::*;

/// Imports the second file after the first, and says whether the catalogue has stayed as it was.
fn is_unchanged(whole: &[u8], damaged: &[u8]) -> bool {
    let (mut g, _) = import(whole);
    let before = statements(&g);
    let mut import = Import::new();
    let _ = import.read("damaged", damaged);
    import.add_to(&mut g);
    statements(&g) == before
}

#[test]
fn no_changed_byte_of_a_gzip_file_changes_the_catalogue() {
    let whole = case("whole.mrk");
    let packed = gzip(&whole);
    for at in 0..packed.len() {
        let mut damaged = packed.clone();
        damaged[at] ^= 1 << (at % 8);
        assert!(is_unchanged(&whole, &damaged), "byte {at}");
    }
}

#[test]
fn a_wrong_checksum_far_into_a_file_leaves_out_all_of_that_file_alone() {
    let long: String = (0..3000).map(|number| book(&format!("001 n{number}|245 10$aTitle {number}"))).collect();
    let mut packed = gzip(long.as_bytes());
    let checksum = packed.len() - 8;
    packed[checksum] ^= 1;
    for damaged in [gzip(&packed), packed] {
        let mut import = Import::new();
        import.read("sound", &*case("whole.mrk")).unwrap();
        import.read("damaged", &*damaged).unwrap();
        let report = import.add_to(&mut Graph::new());
        assert_eq!((report.records().len(), kinds(report.problems())), (3, vec![Unreadable]));
        assert!(report.problems()[0].message().contains("gzip data is damaged"));
    }
}

#[test]
fn what_follows_sound_gzip_data_casts_no_doubt_on_it() {
    let corrected = String::from_utf8(case("whole.mrk")).unwrap().replace("First", "1st") + "\n";
    let (first, second) = corrected.as_bytes().split_at(100);
    for (after, problems) in [(&[0; 512][..], vec![]), (b"a stray line of text", vec![Unreadable])] {
        let (mut g, _) = import(&case("whole.mrk"));
        let report = add(&mut g, &[&gzip(first), &gzip(second), after].concat());
        assert_eq!((report.records()[0].change(), kinds(report.problems())), (Change::Updated, problems));
    }
}

#[test]
fn a_gzip_file_that_is_cut_anywhere_changes_nothing() {
    let whole = case("whole.mrk");
    assert!(is_unchanged(&whole, &case("cut.mrk.gz")));
    let packed = gzip(&whole);
    for length in 0..packed.len() {
        assert!(is_unchanged(&whole, &packed[..length]), "{length} bytes");
    }
    let (_, report) = import(&case("cut.mrk.gz"));
    assert_eq!((report.records().len(), kinds(report.problems())), (2, vec![Damaged, Unreadable]));
}

#[test]
fn marcmaker_text_that_is_cut_within_a_line_replaces_nothing() {
    let whole = String::from_utf8(case("whole.mrk")).unwrap();
    let numbered = whole.find("=001  3").unwrap() + "=001  3".len();
    for length in (numbered..whole.trim_end().len()).filter(|&length| whole.as_bytes()[length - 1] != b'\n') {
        assert!(is_unchanged(whole.as_bytes(), &whole.as_bytes()[..length]), "{length} bytes");
    }
    let cut = whole.trim_end().trim_end_matches(" note.");
    let (mut g, _) = import(&whole);
    let report = add(&mut g, cut);
    assert!(matches!(report.problems(), [it] if it.kind() == Damaged && it.message().contains("no line end")));
    assert_eq!(add(&mut g, whole.trim_end()).problems(), []);
    assert_eq!(add(&mut g, &format!("{cut}\n")).records()[2].change(), Change::Updated);
}

#[test]
fn a_cut_record_gives_way_to_its_whole_version_in_the_same_import() {
    let whole = case("whole.mrk");
    let mut both = Import::new();
    both.read("cut", &whole[..whole.len() - 8]).unwrap();
    let mut g = Graph::new();
    add_with(both, &mut g, &whole);
    assert_eq!(statements(&g), statements(&import(&whole).0));
}

#[test]
fn a_cut_record_replaces_nothing_though_another_file_is_joined_to_it() {
    let (first, second) = (book("001 1|245 10$aEmma|500 \\\\$aA long note"), book("001 2|245 10$aPersuasion"));
    assert!(is_unchanged(
        [&*first, &second].concat().as_bytes(),
        [&first[..first.len() - 6], &second].concat().as_bytes()
    ));
}

#[test]
fn a_doubtful_reading_replaces_no_sound_one() {
    let record = |claimed, name: &[u8]| {
        iso(claimed, &[("001", b"1"), ("245", b"10$aEmma"), ("260", b"  $c1816"), ("500", &[b"  $a", name].concat())])
    };
    assert!(is_unchanged(&record('a', "Pérez".as_bytes()), &record(' ', b"P\xe9rez")));
}

#[test]
fn a_cut_holdings_record_or_one_without_a_number_replaces_nothing() {
    let holdings = book("001 1|245 10$aEmma") + &record("x ", "001 h|004 1|852 \\\\$bStacks$p30001");
    for whole in [holdings, book("245 10$aEmma|500 \\\\$aA long note")] {
        assert!(is_unchanged(whole.as_bytes(), &whole.as_bytes()[..whole.len() - 4]), "{whole}");
    }
}

#[test]
fn a_record_that_has_lost_text_replaces_only_an_older_version() {
    let version = |changed: &[u8], note: &[u8]| {
        iso(
            'a',
            &[("001", b"1"), ("005", changed), ("245", b"10$aEmma"), ("500", &["  $aé ".as_bytes(), note].concat())],
        )
    };
    let whole = version(b"20240101000000.0", b"A long note");
    let mut shortened = whole.clone();
    shortened.drain(whole.len() - 8..whole.len() - 4);
    assert!(is_unchanged(&whole, &shortened));
    assert!(is_unchanged(&whole, &version(b"20240101000000.0", b"A l\xffng note")));
    assert!(!is_unchanged(&whole, &version(b"20250101000000.0", b"A l\xffng note")));
}

#[test]
fn a_doubtful_record_still_follows_new_options() {
    let text = book("001 1|245 10$aEmma|952 \\\\$p30001");
    let (mut g, _) = import(text.trim_end());
    let report = add_with(Import::new().copy_field("koha".parse().unwrap()), &mut g, text.trim_end());
    assert_eq!((report.problems().len(), g.all::<F5>().count()), (0, 1));
}
