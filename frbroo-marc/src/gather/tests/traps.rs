//! What looks like one work and is not.

use super::{NOVEL, assert_each, assert_works};

#[test]
fn generic_titles_gather_nothing() {
    for title in
        ["Poems", "Selected poems of Ada Marsh", "Gesammelte Werke", "Œuvres complètes", "Letters", "Ada Marsh"]
    {
        let book = |year| format!("100 Marsh, Ada | 245 {title} | 260 $bPenn,$c{year} | 300 96 p.");
        assert_works(&[&book(1850), &book(1862)], "ab");
    }
    assert_works(&["100 Marsh, Ada | 245 Poems", "100 Penn, Ivo | 245 Poems"], "ab");
    assert_works(&["cm | 100 Oake, Una | 245 Sonata in B flat major"; 2], "ab");
}

#[test]
fn collective_uniform_titles_gather_nothing() {
    for uniform in
        ["240 Poems", "240 Works.$f1900", "240 Poems.$kSelections", "243 Verse", "765 $tPoems", "775 $tPoems"]
    {
        let book = |title| format!("100 Marsh, Ada | {uniform} | 245 {title}");
        assert_works(&[&book("Low water"), &book("The far bank")], "ab");
    }
    let act = |title| format!("110 Saltland | 240 Laws, etc. | 245 {title}");
    assert_works(&[&act("Harbour act"), &act("Roads act")], "ab");
}

#[test]
fn annual_reports_stay_apart() {
    let others = [
        "110 Harbour Board | 245 Annual report | 260 $c1991 | 300 40 p.",
        "110 Roads Board | 245 Annual report | 260 $c1990 | 300 40 p.",
        "245 Annual report | 260 $c1990 | 300 40 p.",
    ];
    assert_each("110 Harbour Board | 245 Annual report | 260 $c1990 | 300 40 p.", &others, "ab");
    assert_works(&["110 Harbour Board | 245 Annual report 1990", "110 Harbour Board | 245 Annual report 1991"], "ab");
    assert_works(&["as | 245 Annual report | 710 Harbour Board", "as | 245 Annual report | 710 Roads Board"], "ab");
    let report = |body| format!("245 Annual report of the trustees for 1990 | 260 $b{body}");
    assert_works(&[&report("Harbour Board"), &report("Roads Board")], "ab");
    assert_works(
        &["111 Tide Conference$d(1990) | 245 Proceedings", "111 Tide Conference$d(1992) | 245 Proceedings"],
        "ab",
    );
}

#[test]
fn a_study_is_not_its_subject() {
    let studies = [
        "100 Penn, Ivo | 245 The salt road | 600 Marsh, Ada.$tSalt road",
        "245 The salt road /$cedited by Ivo Penn | 600 Marsh, Ada.$tSalt road | 700 Marsh, Ada | 700 Penn, Ivo",
        "245 Ada Marsh's The salt road | 700 Penn, Ivo",
        "100 Marsh, Ada | 245 The salt road :$bnotes",
        "100 Marsh, Ada | 245 The salt road :$ba study guide",
    ];
    assert_each(NOVEL, &studies, "ab");
    assert_works(&["130 Saltsaga | 245 Saltsaga", "245 Saltsaga | 630 Saltsaga | 700 Penn, Ivo"], "ab");
}

#[test]
fn a_film_or_an_opera_is_not_its_novel() {
    let others = [
        "gm | 245 The salt road | 700 Marsh, Ada",
        "gm | 100 Marsh, Ada | 240 Salt road | 245 The salt road | 775 $w(Ours)r0",
        "100 Marsh, Ada | 245 The salt road$h[videorecording]",
        "100 Marsh, Ada | 245 The salt road | 336 two-dimensional moving image",
        "jm | 100 Oake, Una | 245 The salt road | 700 Marsh, Ada",
    ];
    assert_each(NOVEL, &others, "ab");
}

#[test]
fn an_adaptation_is_another_work() {
    let adaptations = [
        "100 Penn, Ivo | 245 The salt road /$cAda Marsh ; retold by Ivo Penn | 700 Marsh, Ada.$tSalt road",
        "100 Marsh, Ada | 245 The salt road /$cAda Marsh ; retold by Ivo Penn",
        "100 Marsh, Ada | 240 Salt road.$lFrench | 245 La route du sel /$cadaptation de Ivo Penn",
        "100 Marsh, Ada | 245 The salt road | 700 Penn, Ivo,$eadapter",
        "100 Marsh, Ada | 245 The salt road :$bretold for children",
        "100 Marsh, Ada | 240 Salt road | 245 The salt road :$bthe graphic novel",
        "100 Marsh, Ada | 245 The salt road | 600 Marsh, Ada$vAdaptations.",
        "100 Marsh, Ada | 245 The salt road | 700 $iAdaptation of (work):$aMarsh, Ada.$tSalt road",
        "100 Penn, Ivo | 245 Salt! | 775 $iAdaptation of:$w(Ours)r0",
    ];
    assert_each(NOVEL, &adaptations, "ab");
    let form = |form| format!("100 Marsh, Ada | 245 The salt road :$b{form}");
    assert_works(&[&form("a novel"), &form("a play in three acts")], "ab");
    assert_works(&[&form("a novel"), &form("a play in three acts"), NOVEL], "abc");
}

#[test]
fn selections_and_collections_are_not_the_work() {
    let others = [
        "100 Marsh, Ada | 240 Salt road.$kSelections | 245 The salt road",
        "100 Marsh, Ada | 245 The salt road :$bselections from the text",
        "100 Marsh, Ada | 245 The salt road.$kSelections",
        "100 Marsh, Ada | 240 Salt road | 245 The salt road ;$bLow water",
        "100 Marsh, Ada | 240 Salt road | 245 The salt road and other stories",
        "100 Marsh, Ada | 245 Zwei Romane | 765 $tSalt road | 765 $tLow water",
        "100 Marsh, Ada | 245 Two journeys | 70012 Marsh, Ada.$tSalt road | 70012 Marsh, Ada.$tLow water",
    ];
    assert_each(NOVEL, &others, "ab");
    let selection = |title| format!("130 Saltsaga.$kSelections | 245 {title}");
    assert_works(&[&selection("Tales of salt"), &selection("The wreck")], "ab");
}

#[test]
fn parts_are_neither_the_whole_nor_each_other() {
    for [one, two] in [
        ["245 The salt road.$nPart 1", "245 The salt road.$nPart 2"],
        ["245 The salt road.$pThe coast", "245 The salt road.$pThe hills"],
        ["245 The salt road :$bbook one", "245 The salt road :$bbook two"],
        ["245 The salt road =$bLa route du sel : book one", "245 The salt road =$bLa route du sel : book two"],
        ["240 Salt road | 245 Salzstraße.$n1", "240 Salt road | 245 Salzstraße.$n2"],
        ["245 The salt road :$ba guide to the north coast", "245 The salt road :$ba guide to the south coast"],
        ["0411 eng | 245 The salt road :$bthe wreck", "0411 eng | 245 The salt road :$bthe flood"],
        ["245 The salt road :$bthe coast", "245 The salt road :$bunder the hills"],
    ] {
        assert_works(&[NOVEL, &format!("100 Marsh, Ada | {one}"), &format!("100 Marsh, Ada | {two}")], "abc");
    }
}

#[test]
fn namesakes_stay_apart() {
    assert_each(NOVEL, &["100 Marsh, Ada,$d1950- | 245 The salt road", "100 Marsh, Alan | 245 The salt road"], "ab");
    assert_works(&["100 Marsh, Ada | 245 Tides", "100 Marsh, Alan | 245 Tides", "100 Marsh, A. | 245 Tides"], "abc");
    assert_works(&["245 Tides | 700 Penn, Ivo", "245 Tides | 700 Oake, Una", "245 Tides", "245 Tides"], "abcd");
    assert_works(&["100 Penn, Ivo | 245 Learning C++", "100 Penn, Ivo | 245 Learning C#"], "ab");
    assert_works(&["100 Marsh, Ada | 500 No title."; 2], "ab");
}

#[test]
fn recurring_and_devised_titles_stay_apart() {
    let report = |number| format!("110 Harbour Board | 245 State of the moorings | 490 Paper ;$v{number}");
    assert_works(&[&report(7), &report(8)], "ab");
    assert_works(&["aa | 100 Penn, Ivo | 245 From the chair | 773 $tTides"; 2], "ab");
    assert_works(&["tm | 100 Marsh, Ada | 245 Letter to Ivo Penn"; 2], "ab");
    assert_works(&["km | 100 Oake, Una | 245 View of the harbour"; 2], "ab");
}

#[test]
fn a_number_alone_proves_nothing() {
    let others = ["020 0306406152 | 245 Roads", "020 $z0306406152 | 245 Tides", "020 0306406152 (set) | 245 Tides"];
    assert_each("020 0306406152 | 245 Tides", &others, "ab");
    assert_works(&["022 $l0378-5955 | 245 Tides", "022 $l0378-5955 | 245 Roads"], "ab");
    assert_works(&["020 0306406153 | 245 Tides"; 2], "ab");
    assert_works(&["245 Tides | 776 $z0306406152", "245 Roads | 776 $z0306406152", "020 0306406152 | 245 Salt"], "abc");
}

#[test]
fn notes_that_name_no_title_gather_nothing() {
    for note in ["Original: Harbour Library.", "Originally published: London.", "Traducción de: Ivo Penn."] {
        let book = |title| format!("100 Marsh, Ada | 245 {title} /$cAda Marsh ; Ivo Penn | 500 {note}");
        assert_works(&[&book("Low water"), &book("The far bank")], "ab");
    }
}
