//! How cost grows: with the graph, and with the size of a hub.

use frbroo_types::prelude::*;
use frbroo_types::vocabularies::OtherValues;
use frbroo_types::{Syntax, Writer};

use crate::catalogue::Plan;
use crate::result::Result;
use crate::timing::{best, best_after};
use crate::walking::copies_of_works;

type Costs = Vec<(&'static str, f64)>;

fn table(title: &str, [small, large]: [&str; 2], costs: [Costs; 2]) {
    println!("\n{title}\n\n| Work | {small} | {large} | Ratio |\n|---|---|---|---|");
    for ((work, small), (_, large)) in costs[0].iter().zip(&costs[1]) {
        println!("| {work} | {:.1} ns | {:.1} ns | {:.1}× |", small * 1e9, large * 1e9, large / small);
    }
}

pub fn compare() -> Result<()> {
    table("Time a statement", ["1 million", "10 million"], [of_graph(1_000_000)?, of_graph(10_000_000)?]);
    table("Time an operation on a hub", ["1,000 links", "1,000,000 links"], [of_hub(1_000), of_hub(1_000_000)]);
    Ok(())
}

fn of_graph(statements: usize) -> Result<Costs> {
    let plan = Plan::new(statements);
    let g = plan.build()?;
    let works: Vec<F1> = g.all().collect();
    let (writer, file) = (Writer::new().syntax(Syntax::Turtle), tempfile::NamedTempFile::new()?);
    writer.write_path(&g, file.path())?;
    let costs = [
        ("Build", best(2, || plan.build())),
        ("Three hops", best(5, || copies_of_works(&g, &works))),
        ("`read_path`, Turtle", best_after(2, Graph::new, |g| g.read_path(file.path()))),
        ("Write Turtle", best(2, || writer.write(&g, std::io::sink()))),
        ("`validate`", best(2, || g.validate())),
        ("`infer`", best_after(2, || g.clone(), Graph::infer)),
    ];
    Ok(costs.map(|(work, seconds)| (work, seconds / g.len() as f64)).into())
}

/// The hub is an edition. Each copy is linked to it twice: by R7, and by its parent P2.
fn of_hub(links: usize) -> Costs {
    const OPERATIONS: usize = 1000;
    const PREFERRED_LABEL: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";
    let mut g = Graph::new();
    let (edition, content) = (g.create_blank::<F3>(), g.create_blank::<F24>());
    for _ in 0..links {
        g.create_blank::<F5>().add_r7_is_example_of(&mut g, edition).add_p2_has_type(&mut g, edition);
    }
    edition.set_clr6_should_carry(&mut g, content);
    let spares: Vec<F5> = (0..OPERATIONS).map(|_| g.create_blank()).collect();

    let read =
        best(20, || spares.iter().map(|_| std::hint::black_box(edition).clr6_should_carry(&g).count()).sum::<usize>());
    let distinct = best(5, || assert_eq!(edition.p2i_is_type_of(&g).count(), links));
    let link = best(20, || {
        spares.iter().fold(edition, |edition, &copy| edition.add_r7i_has_example(&mut g, copy));
        spares.iter().fold(edition, |edition, &copy| edition.remove_r7i_has_example(&mut g, copy))
    });
    let note = best(20, || {
        spares.iter().fold(edition, |it, _| it.add_p3_has_note(&mut g, "a").remove_p3_has_note(&mut g, "a"))
    });
    edition.add_other(&mut g, PREFERRED_LABEL, "Poems").expect("a valid IRI");
    let foreign = best(20, || {
        spares.iter().map(|_| edition.other_values(&g, PREFERRED_LABEL).map_or(0, Iterator::count)).sum::<usize>()
    });

    let right = g.create_blank::<E30>();
    edition.add_clp104_subject_to(&mut g, right);
    assert!(g.infer() >= links);
    let deletion = best_after(3, || g.clone(), |g| g.delete(g.all::<F3>().next().expect("the edition")));

    let numbers: Vec<_> = (0..links).map(|number| number.to_string()).collect();
    let identify = |g: &mut Graph| {
        let owner = g.create_blank::<F3>();
        numbers.iter().fold(owner, |owner, number| owner.add_identifier(g, number))
    };
    let qualify = |g: &mut Graph| {
        let (actor, role) = (g.create_blank::<F10>(), g.create_blank::<E55>());
        (0..links).for_each(|_| _ = g.create_blank::<F28>().add_p14_1_in_the_role_of(g, actor, role));
    };
    vec![
        ("A new event with a role for one actor", best_after(3, Graph::new, qualify) / links as f64),
        ("Read a property of another vocabulary", foreign / OPERATIONS as f64),
        ("Delete it after `infer`, a link", deletion / links as f64),
        ("`add_identifier` to one owner", best_after(3, Graph::new, identify) / links as f64),
        ("Read another property", read / OPERATIONS as f64),
        ("Add and remove another property", note / OPERATIONS as f64),
        ("Add and remove one of the links", link / OPERATIONS as f64),
        ("A value from a super-property, each stated twice", distinct / links as f64),
    ]
}
