//! Merges that the cataloguer forces or forbids.

use super::{NOVEL, batch, gather, place, ruled, works};
use crate::gather::Rulings;

const RETITLED: &str = "100 Marsh, Ada | 245 Inland";

/// The work of each of these records, when they are imported without the others.
fn import(records: &[&str], numbers: &[usize], rulings: &str) -> Vec<String> {
    let gathering = gather(&batch(numbers.iter().map(|&number| (number, records[number]))), &rulings.parse().unwrap());
    gathering.placements.iter().map(|placement| placement.work.to_string()).collect()
}

#[test]
fn same_forces_a_merge_and_leaves_the_larger_work_its_key() {
    let placements = ruled(&[NOVEL, NOVEL, RETITLED, "245 Tides"], "same 2 0").placements;
    assert_eq!(works(&placements), "aaab");
    assert_eq!((placements[2].reason, placements[2].matched), ("ruled the same work", Some(0)));
    assert_eq!(placements.iter().map(|it| it.is_ruled).collect::<Vec<_>>(), [true, false, true, false]);
    assert_eq!(placements[2].work, place(&[NOVEL])[0].work);
}

#[test]
fn different_forbids_a_merge_even_through_other_records() {
    let placements = ruled(&[NOVEL; 3], "different 1 0").placements;
    assert_eq!(works(&placements), "abb");
    assert_eq!(placements[0].reason, "ruled apart");
    assert_eq!(placements[1].work, place(&[NOVEL])[0].work);

    let chain = [NOVEL, "245 Inland | 775 $w(Ours)r0", "245 Upland | 775 $w1"];
    assert_eq!(works(&place(&chain)), "aaa");
    assert_eq!(works(&ruled(&chain, "different 0 2").placements), "aab");
}

#[test]
fn alone_keeps_a_record_from_every_rule_but_not_from_a_ruling() {
    assert_eq!(works(&ruled(&[NOVEL; 3], "alone 1").placements), "aba");
    assert_eq!(works(&ruled(&[NOVEL; 4], "alone 1 2\nsame 1 2").placements), "abba");
}

#[test]
fn a_forced_merge_holds_across_imports() {
    let records = [NOVEL, NOVEL, RETITLED, RETITLED];
    for (earlier, later) in [(&[0][..], &[2][..]), (&[0, 1], &[2]), (&[0, 1], &[2, 3]), (&[0, 2], &[2])] {
        assert_eq!(import(&records, earlier, "same 0 2")[0], import(&records, later, "same 0 2")[0]);
    }
}

#[test]
fn a_record_whose_partner_is_absent_is_not_said_to_be_ruled_apart() {
    assert_eq!(ruled(&[NOVEL], "same 7 0\ndifferent 7 8").placements[0].reason, "ruled the same work");
}

#[test]
fn a_forbidden_merge_holds_across_imports() {
    let unruled = &import(&[NOVEL], &[0], "")[0];
    let together = import(&[NOVEL; 2], &[0, 1], "different 0 1");
    assert_eq!(&together[0], unruled);
    assert_ne!(&together[1], unruled);
    for number in [0, 1] {
        assert_eq!(import(&[NOVEL; 2], &[number], "different 0 1")[0], together[number]);
    }
    assert_ne!(&import(&[NOVEL], &[0], "alone 0")[0], unruled);
}

#[test]
fn a_number_that_names_no_record_or_several_is_reported() {
    assert_eq!(
        ruled(&[NOVEL], "same 0 99").unapplied_rulings,
        ["the rulings name \"99\", but no record here has that control number"]
    );
    let gathering = gather(&batch([(7, NOVEL), (7, "245 Tides"), (8, RETITLED)]), &"same 7 8".parse().unwrap());
    assert_eq!(works(&gathering.placements), "abc");
    assert_eq!(gathering.unapplied_rulings, ["the rulings name \"7\", which 2 different records have"]);
}

#[test]
fn the_file_may_have_comments_quotes_and_any_line_ends() {
    let rulings: Rulings = "\u{feff}# ours\r\n\r\nSAME\t\"n 1\" b#2  # why\ralone c".parse().unwrap();
    assert_eq!(rulings.records.iter().map(|it| &*it.name).collect::<Vec<_>>(), ["n 1", "b#2", "c"]);
}

#[test]
fn errors_in_the_file_name_the_line_and_the_cause() {
    for (text, message) in [
        ("\nmerge 1 2", "line 2: expected `same`, `different` or `alone`, found \"merge\""),
        ("same 1 # 2", "line 1: `same` needs at least two control numbers"),
        ("alone", "line 1: `alone` needs at least one control number"),
        ("same \"1 2", "line 1: a quotation mark is not closed"),
        ("same \" \" 2", "line 1: there is nothing between the quotation marks"),
        ("different 1 1", "line 1: \"1\" cannot be different from itself"),
        (
            "same 1 2\ndifferent 1 3\nsame 2 3",
            "line 2: \"1\" and \"3\" are ruled different here, but `same` lines make them one work",
        ),
    ] {
        assert_eq!(text.parse::<Rulings>().unwrap_err().to_string(), message);
    }
}
