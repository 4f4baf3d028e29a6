use frbroo_marc::ProblemKind;

use crate::support::*;

#[test]
fn every_name_reads_as_its_bytes_do_in_iso_2709() {
    let rows: Vec<_> = include_str!("../../data/mnemonics.txt").lines().filter(|line| !line.starts_with('#')).collect();
    assert!(rows.len() > 400);
    for (name, digits) in rows.iter().map(|row| row.split_once(' ').unwrap()) {
        let by_code: String = digits.split(' ').map(|byte| format!("{{{byte}}}")).collect();
        let by_code = by_code.replace("{1F}", "$");
        let [named, coded] =
            [format!("{{{name}}}"), by_code].map(|it| read(book(&format!("245 10$ax{it}ay")).as_bytes()));
        assert_eq!(named, coded, "{name}");
    }
    let (records, problems) = read(&case("mnemonics.mrk"));
    assert_eq!((titles(&records), problems), (vec!["Salt & kelp -- \"Masʼalah\" 1/2."], vec![]));
    let text = book("245 10$a{Lstrok}{oacute}d{zacute} {gbreve} x{sup2} {szlig} {esc}{cyril}mIR{esc}{latin}");
    assert_eq!(titles(&read(text.as_bytes()).0), ["Łódź ğ x² ß Мир"]);
}

#[test]
fn an_unknown_name_is_kept_and_reported() {
    let (records, problems) = read(book("245 10$a{snowman} {a, b}").as_bytes());
    assert_eq!((titles(&records), kinds(&problems)), (vec!["{snowman} {a, b}"], vec![ProblemKind::Repaired]));
    assert!(problems[0].message().contains("{snowman}"));
}

#[test]
fn names_may_stand_in_windows_1252() {
    let (records, _) = read(b"=LDR  00000nam  2200000 a 4500\n=245  10$aK\xf6ln caf{eacute}\n");
    assert_eq!(titles(&records), ["Köln café"]);
}

#[test]
fn comments_are_skipped_wherever_they_stand() {
    let (records, problems) = read(&case("comment.mrk"));
    assert_eq!((titles(&records), problems), (vec!["The salt orchard"], vec![]));
    let commented_out: String = book("245 10$aX").lines().map(|line| format!("#{line}\n")).collect();
    let text = format!("# An export\n\n{}# Next\n{commented_out}{}  # The end", book("245 10$aA"), book("245 10$aB"));
    for text in [text.replace('\n', "\r\n"), text.replace('\n', "\r"), text] {
        let (records, problems) = read(text.as_bytes());
        assert_eq!((titles(&records), problems), (vec!["A", "B"], vec![]));
    }
}

#[test]
fn a_field_that_is_commented_out_goes_with_all_its_lines() {
    for unused in [
        "#541  0\\$aHIDDEN",
        "#=541  0\\$aA long\nHIDDEN note",
        "# =541  0\\$aHIDDEN",
        "#590 0\\$aHIDDEN",
        "## 590  0\\$aA long\nHIDDEN note",
    ] {
        let (records, problems) = read(book(&format!("245 10$aA\n{unused}")).as_bytes());
        assert_eq!((records, problems), read(book("245 10$aA").as_bytes()));
    }
    assert_eq!(read(book("245 10$aA\n =541  0\\$aB").as_bytes()), read(book("245 10$aA|541 0\\$aB").as_bytes()));
}

#[test]
fn a_wrapped_line_that_looks_like_a_comment_is_kept_or_reported() {
    assert_eq!(
        titles(&read(book("245 10$aThe making of\n#MeToo :$ba history").as_bytes()).0),
        ["The making of #MeToo :"]
    );
    assert!(read(book("245 10$aThe making of\n#MeToo").as_bytes()).1[0].message().contains("taken for a comment"));
    for (line, title) in
        [("#5", "A B #5"), ("#MeToo", "A B"), ("#Donor paid $500", "A B"), ("#2024-05-01 checked", "A B")]
    {
        let (records, problems) = read(book(&format!("245 10$aA\nB\n{line}")).as_bytes());
        assert_eq!((titles(&records), kinds(&problems)), (vec![title], vec![ProblemKind::Repaired]));
    }
    let text = format!("#2024 export\n{}", book("245 10$aA\n# was: =LDR  00000nam a2200000 i 4500|500 \\\\$aB"));
    assert_eq!(read(text.as_bytes()), read(book("245 10$aA|500 \\\\$aB").as_bytes()));
}

#[test]
fn stray_text_after_a_record_is_reported() {
    let (_, problems) = read((book("245 10$aA") + "Record 2\n" + &book("245 10$aB")).as_bytes());
    assert!(matches!(&problems[..], [it] if it.message().contains("“Record 2”")), "{problems:?}");
}

#[test]
fn files_that_were_joined_without_a_line_end_keep_their_records_apart() {
    let whole = read(&case("whole.mrk"));
    assert_eq!(whole.0.len(), 3);
    let joined = String::from_utf8(case("joined-no-newline.mrk")).unwrap();
    for between in ["", "\u{feff}", "\u{1a}"] {
        assert_eq!(read(joined.replace(".=LDR", &format!(".{between}=LDR")).as_bytes()), whole);
    }
    let (records, _) = read(book("245 10$aThe line =LDR  starts a record").as_bytes());
    assert_eq!(titles(&records), ["The line =LDR  starts a record"]);
}
