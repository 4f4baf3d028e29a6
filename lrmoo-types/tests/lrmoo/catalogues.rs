//! Whole catalogues give the same answers before and after.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::fmt::Write;
use std::path::Path;

use fastrand::Rng;
use lrmoo_types::migration::Migration;
use lrmoo_types::{Graph, frbroo_types};

use crate::support::{frbroo, migrated};

type Answers = BTreeMap<(String, &'static str), BTreeSet<String>>;

/// The same questions, in the types of either model.
macro_rules! answers {
    ($model:ident, $g:expr) => {{
        use $model::{browse::*, prelude::*};
        let (g, mut all): (&Graph, _) = ($g, Answers::new());
        let name = |entity: Entity| g.node(entity).to_string();
        for work in g.all::<F1>() {
            let mut answer = |question, answers| all.insert((name(work.entity()), question), answers);
            let texts = work.expressions(g).flat_map(|it| it.titles(g));
            answer("titles", work.titles(g).chain(texts).map(|it| it.to_string()).collect());
            // Its last resort is the title of an edition, and a merged edition has gained those of its content.
            let is_borrowed = |title: &Literal<'_>| work.editions(g).any(|it| it.titles(g).any(|own| own == *title));
            let has_title = work.title(g).is_some() || work.expressions(g).any(|it| it.title(g).is_some());
            let shown = work.display_title(g, &["en"]).filter(|title| has_title || !is_borrowed(title));
            answer("display title", shown.iter().map(ToString::to_string).collect());
            answer("contributors", work.contributors(g).map(|it| name(it.entity())).collect());
            answer("copies", work.copies(g).map(|it| name(it.entity())).collect());
            answer("manuscripts", work.manuscripts(g).map(|it| name(it.entity())).collect());
            answer("date", work.date(g).iter().map(|it| format!("{it:?}")).collect());
        }
        for person in g.all::<E39>().take(20) {
            let credited = all_works(g).filter(|work| work.contributors(g).any(|it| it == person));
            assert_eq!(BTreeSet::from_iter(person.works(g)), credited.collect(), "{}", g.node(person));
        }
        all
    }};
}

/// Gives how many answers were not empty.
#[track_caller]
fn compare(migration: &Migration, old: &Graph) -> usize {
    let (before, after) = (answers!(frbroo_types, old), answers!(lrmoo_types, &migrated(migration, old)));
    assert_eq!(before.len(), after.len());
    before.iter().zip(&after).for_each(|(before, after)| assert_eq!(before, after));
    before.values().filter(|answer| !answer.is_empty()).count()
}

/// A catalogue in the standard patterns, each taken or left by chance.
fn catalogue(random: &mut Rng) -> String {
    let mut text = String::new();
    let mut one_of = |patterns: &[&str], n: usize| {
        let [other, person] = [0; 2].map(|_| random.usize(..=n).to_string());
        let pattern = random.choice(patterns).unwrap().replace('N', &n.to_string());
        writeln!(text, "{}", pattern.replace('K', &other).replace('Q', &person)).unwrap();
    };
    for n in 0..6 {
        one_of(&[":wN a f:F14 ; f:R9 :xN .", ":wN a f:F1 ; f:R3 :xN .", ":wN a f:F1 . :eN f:R19 :wN ."], n);
        one_of(&[":xN a f:F22 ; f:R17i :eN . :eN a f:F28 ; c:P4 [ c:P82 '190N' ] . :mN a f:F3 . :pN a f:F10 ."], n);
        one_of(&[":wN c:P102 [ c:P190 'work N' ] .", ":xN c:P102 [ a c:E35, f:F12 ; f:R33 'text N' ] .", ""], n);
        one_of(&[":eN c:P14 :pQ .", ":eN c:P9 [ a c:E7 ; c:P14 :pQ ] .", "[ a c:PC14 ; c:P01 :eN ; c:P02 :pQ ] ."], n);
        one_of(&[":wN f:R16i [ a f:F27 ; c:P14 :pQ ] .", ":allK a f:F15 ; f:R10 :wN .", ":xN c:P165 :xK .", ""], n);
        one_of(&[":cN a f:F24 ; c:P165 :xN ; f:R24i :bN . :bN a f:F30 ; c:P14 :pQ . :iN a f:F5 ."], n);
        one_of(&[":mN f:CLR6 :cN .", ":mN f:CLR6 :cN . :iN f:R6 :cN .", ":mN f:CLR6 :cK .", ":xN f:R4 :mN ."], n);
        one_of(&[":cN f:R5 :xK .", ":cN f:R5 :cK .", ":cN c:P102 [ c:P190 'content N' ] .", "", ""], n);
        one_of(&[":mN c:P102 [ c:P190 'edition N' ] .", ""], n);
        one_of(&[":sN a f:F19 ; f:R3 :cN .", ":sN a f:F18 . :bN f:R23 :sN .", "", ""], n);
        one_of(&[":iN f:R7 :mN .", "[ a f:F32 ; f:R26 :mN ; f:R28 :iN ] .", ":iN f:R7 :mN ; c:P128 :xK ."], n);
        one_of(&[":eN f:R18 :msN . :msN a f:F4 .", ":msN a f:F4 ; c:P128 :xN .", ""], n);
    }
    text
}

#[test]
fn each_work_keeps_its_titles_contributors_and_copies() {
    for seed in 0..40 {
        let text = catalogue(&mut Rng::with_seed(seed));
        println!("seed {seed}:\n{text}");
        let migration = Migration::new().choose("CLR6", if seed % 4 == 0 { "R4" } else { "drop" }).unwrap();
        assert!(compare(&migration, &frbroo(&text)) > 12);
    }
}

/// `tests/checks/lrmoo.py` runs it, on the public catalogues and on imported MARC.
#[test]
#[ignore = "it needs the files in $CATALOGUES"]
fn so_does_each_work_of_real_catalogues() {
    let paths = env::var_os("CATALOGUES").expect("CATALOGUES lists files, as PATH does folders");
    let answers = env::split_paths(&paths).map(|path| {
        let mut g = Graph::new();
        g.read_path(Path::new(&path)).unwrap();
        let count = compare(&Migration::new(), &g);
        println!("{}: {count} answers are the same", path.display());
        count
    });
    assert!(answers.sum::<usize>() > 0);
}
