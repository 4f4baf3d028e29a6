//! What an application does for one user: a small transaction, and a search.

use frbroo_types::browse::SearchIndex;
use frbroo_types::prelude::*;

use crate::catalogue::{Plan, STATEMENTS_PER_RECORD};
use crate::result::Result;
use crate::timing::Target::AtMost;
use crate::timing::{best, best_in_turn, header, print_row};

const EDITS: usize = 2000;

pub fn compare() -> Result<()> {
    header("A transaction of 20 statements");
    transactions("1 million", 1_000_000)?;
    transactions("10 million", 10_000_000)?;
    search()
}

/// Five new copies of an edition, with four statements each.
fn edit(g: &mut Graph, edition: F3, keeper: F11, number: usize) {
    for copy in 0..5 {
        let copy = g.create::<F5>(format!("https://example.org/new/{number}/{copy}")).expect("a valid IRI");
        copy.add_r7_is_example_of(g, edition).add_p50_has_current_keeper(g, keeper);
        copy.add_p3_has_note(g, format!("Accession {number}"));
    }
}

fn transactions(size: &str, statements: usize) -> Result<()> {
    let g = std::cell::RefCell::new(Plan::new(statements).build()?);
    let editions: Vec<F3> = g.borrow().all().collect();
    let keeper: F11 = g.borrow().all().next().ok_or("no body")?;
    let number = std::cell::Cell::new(0);
    let time = |run: &dyn Fn(&mut Graph, F3, usize)| {
        let g = &mut *g.borrow_mut();
        let next = || number.replace(number.get() + 1);
        best(1, || (0..EDITS).map(|_| next()).for_each(|it| run(g, editions[it * 7919 % editions.len()], it)))
            / EDITS as f64
    };
    for (outcome, result) in [("kept", Ok(())), ("rolled back", Err(()))] {
        let whole = |g: &mut Graph, edition, number| {
            _ = g.transaction(|g| {
                edit(g, edition, keeper, number);
                result
            });
        };
        let (ours, bare) = best_in_turn(7, || time(&whole), || time(&|g, it, number| edit(g, it, keeper, number)));
        let [time, peer] = [ours, bare].map(|seconds| format!("{:.1} µs", seconds * 1e6));
        print_row(
            &format!("On {size}, {outcome}"),
            &time,
            &format!("The same edits bare {peer}"),
            ours / bare,
            AtMost(2.0),
        );
    }
    Ok(())
}

/// Every title is made of ten words and a number, so a word finds a third of the works.
fn search() -> Result<()> {
    let g = Plan::new(100_000 * STATEMENTS_PER_RECORD).build()?;
    let building = best(1, || SearchIndex::new(&g));
    let index = SearchIndex::new(&g);
    println!("\nSearching 100,000 works, indexed in {building:.2} s\n");
    println!("| Query | Works found | The first 50 | All | Target |\n|---|---|---|---|---|");
    for query in ["4711", "ETE river 47", "wint song hist lett", "collected letters", "w", "zebra"] {
        let [page, all] =
            [50, usize::MAX].map(|most| best(20, || index.find::<F1>(&g, query).take(most).count()) * 1e3);
        let (found, missed) = (index.find::<F1>(&g, query).count(), if all > 1.0 { ", missed for all" } else { "" });
        println!("| `{query}` | {found} | {page:.3} ms | {all:.3} ms | < 1 ms{missed} |");
    }
    Ok(())
}
