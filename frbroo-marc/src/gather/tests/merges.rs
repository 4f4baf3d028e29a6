//! What is gathered, and why.

use super::{NOVEL, assert_each, assert_works, place, works};

#[test]
fn editions_and_formats_are_one_work() {
    let editions = [
        "100 MARSH, ADA. | 245 SALT ROAD.",
        "100 Marsh, A. | 245 The salt-road",
        "100 Marš, Adelaida,$d1801-1870 | 245 The salt road",
        "100 Marsh, Ada | 245 The salt road :$ba novel in three volumes",
        "100 Marsh, Ada | 245 The salt road; a novel.",
        "100 Marsh, Ada | 245 The salt road :$ba journey inland",
        "100 Marsh, Ada | 245 The salt road :$ban authoritative text, contexts, critical essays",
        "100 Marsh, Ada | 245 The salt road, or, The carter's daughter",
        "100 Marsh, Ada | 245 The salt road ;$bor, The carter's daughter",
        "100 Marsh, Ada | 245 Ada Marsh's The salt road",
        "100 Marsh, Ada | 245 The salt road /$cAda Marsh ; abridged by Ivo Penn.",
        "100 Marsh, Ada | 245 The salt road | 600 Marsh, Ada.$tSalt road.",
        "100 Marsh, Ada | 240 Salt road | 245 The annotated Salt road",
        "im | 100 Marsh, Ada | 245 The salt road$h[sound recording]",
        "245 The salt road | 700 Marsh, Ada",
    ];
    assert_each(NOVEL, &editions, "aa");
}

#[test]
fn a_subtitle_may_be_shortened_or_in_a_later_edition_reworded() {
    let others = [
        "100 Penn, Ivo | 245 Tides :$ba guide for sailors",
        "100 Penn, Ivo | 245 Tides :$ba complete guide for sailors | 250 2nd ed.",
    ];
    assert_each("100 Penn, Ivo | 245 Tides :$ba practical guide for sailors", &others, "aa");
}

#[test]
fn translations_join_their_original() {
    let sources = [
        "240 Salt road.$lGerman",
        "765 $tThe salt road",
        "700 $iTranslation of:$aMarsh, Ada,$d1801-1870.$tSalt road.",
        "700 $iÜbersetzung von (Expression):$aMarsh, Ada.$tSalt road.",
        "70012 Marsh, Ada.$tSalt road. | 70012 Marsh, Ada.$tSalt road.$lGerman.",
        "246 $iOriginal title:$aThe salt road",
        "500 Translation of: The salt road.",
        "500 Translation of: The salt road. 2nd ed.",
        "500 Traduction de : The salt road / Ada Marsh.",
        "500 Originaltitel: The salt road. London : Penn, 1850.",
    ]
    .map(|source| format!("100 Marsh, Ada | 245 Die Salzstraße | {source}"));
    assert_each(NOVEL, &sources.each_ref().map(String::as_str), "aa");
    assert_works(&[NOVEL, "100 Marsh, Ada | 245 Die Salzstraße =$bThe salt road"], "aa");
}

#[test]
fn a_translation_takes_the_uniform_title_that_another_record_gives_it() {
    let bare = "100 Marsh, Ada | 245 Die Salzstraße";
    assert_works(&[NOVEL, bare], "ab");
    let placements = place(&[bare, NOVEL, &format!("{bare} | 240 Salt road.$lGerman")]);
    assert_eq!(works(&placements), "aaa");
    assert_eq!(&*placements[0].title, "Salt road");
}

#[test]
fn a_retitled_edition_joins_the_one_that_it_cites() {
    let notes = [
        "500 Originally published as: The salt road. London : Penn, 1850.",
        "500 Rev. ed. of: The salt road / Ada Marsh. 1850.",
        "700 $iRevision of:$aMarsh, Ada.$tSalt road.",
        "775 Marsh, Ada.$tSalt road",
    ]
    .map(|note| format!("100 Marsh, Ada | 245 Inland | {note}"));
    assert_each(NOVEL, &notes.each_ref().map(String::as_str), "aa");
}

#[test]
fn links_are_followed_by_any_number() {
    let print = "010   2001000001 | 020 0306406152 | 035 (OCoLC)ocm00012345 | 245 Tides";
    let links = [
        "245 Tides online | 776 $w(OCoLC)12345",
        "245 Tides online | 776 $z978-0-306-40615-7",
        "245 Mareas | 765 $w(DLC)2001000001",
        "245 Ebb and flow | 775 $w(Ours)r0",
    ];
    assert_each(print, &links, "aa");
    assert_works(&["245 Mareas | 775 $w1", "245 Tides"], "aa");
    assert_works(&["245 Mareas | 775 $w(OCoLC)777", "245 Marées | 775 $w(OCoLC)777"], "aa");
}

#[test]
fn a_shared_number_gathers_what_the_titles_bear_out() {
    assert_works(&["020 0306406152 | 245 Tides", "020 9780306406157 (pbk.) | 100 Penn, Ivo | 245 Tides"], "aa");
    assert_works(&["088 HB-12 | 245 Tides", "088 HB 12 | 130 Tides (Harbour Board) | 245 Tides"], "aa");
    assert_works(&["as | 022 $l0378-5955 | 245 Tides", "as | 022 $l0378-5955 | 245 Tides online"], "aa");
}

#[test]
fn works_without_an_author_need_a_uniform_title_a_shared_name_or_a_long_title() {
    assert_works(
        &["130 Saltsaga.$lEnglish | 245 The saga of salt", "130 Saltsaga | 245 Saltsaga", "245 Saltsaga"],
        "aaa",
    );
    assert_works(&["245 Tides | 700 Penn, Ivo", "245 Tides | 700 Oake, Una | 700 Penn, Ivo"], "aa");
    assert_works(&["245 How to read the tides of the estuary"; 2], "aa");
    assert_works(&["110 Harbour Board | 245 Safe moorings", "245 Safe moorings | 710 Harbour Board"], "aa");
}

#[test]
fn a_year_or_a_meeting_makes_a_generic_title_particular() {
    assert_works(&["110 Harbour Board | 245 Annual report 1990"; 2], "aa");
    assert_works(&["111 Tide Conference$n(3rd :$d1990) | 245 Proceedings"; 2], "aa");
}

#[test]
fn a_collection_joins_its_own_reproduction() {
    let poems = "100 Marsh, Ada | 245 Poems | 260 $bPenn,$c1850";
    assert_works(&[&format!("{poems} | 300 xii, 96 p."), &format!("{poems} | 300 1 online resource (96 pages)")], "aa");
}

#[test]
fn a_score_and_its_recording_are_one_work() {
    let sonata = "100 Oake, Una | 240 Sonatas,$mpiano,$nno. 2";
    assert_works(&[&format!("cm | {sonata} | 245 Sonate"), &format!("jm | {sonata} | 245 Second sonata")], "aa");
}

#[test]
fn a_film_joins_its_reissue_but_not_its_remake() {
    let film = |year, star| format!("gm | 245 The salt road | 260 $c{year} | 700 Penn, Ivo | 700 {star}");
    assert_works(&[&film(1990, "Oake, Una"), &film(2005, "Oake, Una"), &film(2010, "Reed, Tam")], "aab");
}

#[test]
fn a_classic_is_gathered_however_many_editions_it_has() {
    let editor = |number: u8| format!("{}{}", char::from(b'a' + number / 26), char::from(b'a' + number % 26));
    let mut records: Vec<_> = (0..100).map(|number| format!("245 Saltsaga | 700 {}, Ivo", editor(number))).collect();
    records.push("130 Saltsaga.$lEnglish | 245 The saga of salt".into());
    assert_eq!(works(&place(&records)), "a".repeat(101));
}

#[test]
fn every_merge_is_some_record_s_reason() {
    let retitled = "100 Marsh, Ada | 245 Inland | 775 $w(Ours)r0";
    let placements = place(&[NOVEL, NOVEL, retitled, retitled, "100 Marsh, Ada | 245 Poems", "245 Tides"]);
    assert_eq!(works(&placements), "aaaabc");
    let reasons: Vec<_> = placements.iter().map(|placement| (placement.reason, placement.matched)).collect();
    let wanted = [
        ("linked as another edition, form or language", Some(2)),
        ("same creator and title", Some(0)),
        ("same creator and title", Some(3)),
        ("same creator and title", Some(2)),
        ("a generic or collective title identifies no work", None),
        ("no other record matches", None),
    ];
    assert_eq!(reasons, wanted);
}
