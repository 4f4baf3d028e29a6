//! Which records of a work have the same text.

use super::{pattern, place, works};

#[track_caller]
fn assert_expressions(editions: &[&str], wanted: &str) {
    let record = |edition: &&str| match edition.strip_prefix("im | ") {
        Some(fields) => format!("im | 100 Marsh, Ada | 240 Salt road | {fields}"),
        None => format!("100 Marsh, Ada | 240 Salt road | {edition}"),
    };
    let placements = place(&editions.iter().map(record).collect::<Vec<_>>());
    assert_eq!(works(&placements), "a".repeat(editions.len()));
    assert_eq!(pattern(placements.iter().map(|placement| &placement.expression)), wanted);
}

#[test]
fn reprints_share_an_expression_and_revisions_do_not() {
    let editions = [
        "245 The salt road | 260 $bPenn,$c1850",
        "245 The salt road$h[electronic resource] /$cwith an introduction by Una Oake | 260 $bReed,$c2001",
        "245 The salt road | 250 3rd printing",
        "245 The salt road | 250 2nd ed.",
        "245 The salt road | 250 Second edition, revised",
        "245 The salt road /$cabridged by Ivo Penn",
    ];
    assert_expressions(&editions, "aaabbc");
}

#[test]
fn each_translation_is_an_expression() {
    let editions = [
        "041 eng | 245 The salt road",
        "0411 ger | 245 Die Salzstraße /$cübersetzt von Ivo Penn",
        "0411 ger | 245 Salzweg | 700 Penn, Ivo,$4trl",
        "0411 ger | 245 Die Salzstraße /$cübersetzt von Una Oake",
        "0411 fre | 245 La route du sel /$ctraduit par Ivo Penn",
    ];
    assert_expressions(&editions, "abbcd");
}

#[test]
fn each_reading_is_an_expression() {
    let editions = [
        "245 The salt road",
        "im | 245 The salt road | 511 Read by Una Oake.",
        "im | 245 The salt road | 700 Oake, Una,$enarrator",
        "im | 245 The salt road | 511 Read by Ivo Penn.",
    ];
    assert_expressions(&editions, "abbc");
}
