//! What holds for any batch, tried on seeded random ones.

use super::{NOVEL, batch, gather, place, ruled};

struct Dice(u64);

impl Dice {
    fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % sides
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.roll(choices.len())]
    }

    /// From so few values that every rule meets, and contradicts, the others.
    fn record(&mut self) -> String {
        let fields: [&[&str]; 8] = [
            &["am", "am", "am", "im", "gm", "as"],
            &["100 Marsh, Ada", "100 Marsh, A.", "100 Marsh, Alan,$d1900-", "110 Harbour Board", "700 Penn, Ivo", ""],
            &["240 Tides", "130 Inland", "240 Poems", "765 $tTides", "500 Rev. ed. of: Inland", "", "", ""],
            &[
                "245 Tides",
                "245 Tides :$bthe coast",
                "245 Tides :$ba play",
                "245 Inland",
                "245 Poems",
                "245 Tides.$n2",
                "",
            ],
            &["020 0306406152", "088 HB-1", "088 HB-2", "", ""],
            &["260 $bPenn,$c1850 | 300 96 p.", "260 $bReed,$c1900 | 300 40 p.", "250 2nd ed."],
            &["490 Papers ;$v1", "490 Papers ;$v2", "", ""],
            &["775 $w1", "776 $w2", "776 $z0306406152", "775 $w(OCoLC)9", "", "", ""],
        ];
        fields.map(|choices| self.pick(choices)).into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" | ")
    }
}

#[test]
fn neither_order_nor_repetition_changes_anything() {
    for seed in 0..100 {
        let mut dice = Dice(seed);
        // Control numbers repeat, as they do in real files.
        let records = batch((0..40).map(|_| (dice.roll(60), dice.record())).collect::<Vec<_>>());
        let rulings = dice.pick(&["", "same 1 2\ndifferent 2 3 4\nalone 5"]).parse().unwrap();
        let mut order: Vec<usize> = (0..records.len()).chain([0, 1, 2]).collect();
        for at in 1..order.len() {
            order.swap(at, dice.roll(at + 1));
        }
        let shuffled: Vec<_> = order.iter().map(|&at| records[at].clone()).collect();

        let (first, second) = (gather(&records, &rulings), gather(&shuffled, &rulings));
        assert_eq!(first.unapplied_rulings, second.unapplied_rulings, "seed {seed}");
        for (&at, moved) in order.iter().zip(second.placements) {
            let placement = &first.placements[at];
            assert_eq!(placement.matched.map(|it| &records[it]), moved.matched.map(|it| &shuffled[it]), "seed {seed}");
            assert_eq!(*placement, super::Placement { matched: placement.matched, ..moved }, "seed {seed}");
        }
    }
}

#[test]
fn rulings_hold_and_works_share_a_key_only_for_a_reason() {
    for seed in 0..100 {
        let mut dice = Dice(seed);
        let records: Vec<String> = (0..40).map(|_| dice.record()).collect();
        let placements = ruled(&records, "same 1 2\ndifferent 2 3 4\nalone 5").placements;
        let work = |at: usize| &placements[at].work;
        assert!(work(1) == work(2) && work(2) != work(3) && work(2) != work(4) && work(3) != work(4), "seed {seed}");
        assert_eq!(placements[5].matched, None, "seed {seed}");

        // Following the reasons ends between the same two records from everywhere in a work.
        let step = |at: usize| placements[at].matched.unwrap_or(at);
        let end = |at: usize| Some((0..records.len()).fold(at, |at, _| step(at))).map(|at| at.min(step(at)));
        for (one, other) in (0..records.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
            assert_eq!(work(one) == work(other), end(one) == end(other), "seed {seed}: {one} and {other}");
        }
    }
}

#[test]
fn odd_text_is_no_fault() {
    let pieces = [
        " = ",
        ": ",
        " ; ",
        ". ",
        ", ",
        " or, ",
        "'s ",
        "’s ",
        "(",
        ")",
        "[",
        "\"",
        " a novel",
        "é",
        "語",
        "\u{301}",
        "-",
        "1",
        " ",
        "major",
        "Marsh",
        "Translation of:",
        "Rev. ed. of:",
        "$b=",
        "$tç",
        "$d",
        "$w(",
        "$v",
        "$cretold by ",
    ];
    let mut dice = Dice(0);
    let mut record = || {
        let tags = ["020", "041", "100", "240", "245", "250", "490", "500", "511", "700", "765", "775"];
        let kept: Vec<_> = tags.into_iter().filter(|&tag| tag == "245" || dice.roll(2) == 0).collect();
        let mut text = || (0..dice.roll(6)).map(|_| dice.pick(&pieces)).collect::<String>();
        kept.iter().map(|tag| format!("{tag} {}", text())).collect::<Vec<_>>().join(" | ")
    };
    let records: Vec<String> = (0..5000).map(|_| record()).collect();
    assert_eq!(place(&records).len(), records.len());
}

#[test]
fn works_that_only_their_subtitles_tell_apart_stay_apart_in_separate_imports() {
    let guides = ["100 Penn, Ivo | 245 Tides :$bthe north coast", "100 Penn, Ivo | 245 Tides :$bthe south coast"];
    let separately = guides.map(|guide| place(&[guide]).remove(0));
    assert_ne!(separately[0].work, separately[1].work);
    assert_eq!(place(&guides), separately);
}

/// Keys become IRIs in users' catalogues.
#[test]
fn keys_never_change_and_are_the_same_in_separate_imports() {
    for record in
        [NOVEL, "100 Marsh, Ada | 240 Salt road.$lGerman | 245 Salzweg", "100 Marsh, Ada | 245 Salt road :$ba novel"]
    {
        assert_eq!(&*place(&[record])[0].work, "text|marsh,ada|saltroad||");
    }
    assert_eq!(place(&[format!("041 eng | {NOVEL}")])[0].expression, "text|marsh,ada|saltroad||\n|eng|||");
    assert_eq!(&*place(&["245 Poems"])[0].work, "record|0");
}
