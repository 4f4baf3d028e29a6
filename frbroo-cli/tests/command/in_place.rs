//! An input is never replaced with less, however it comes to be the output.

use std::fs::{self, File};
use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use crate::support::{Desk, Run};

const QUAD: &str = "<http://e/s> <http://e/p> <http://e/o> <http://e/g> .\n";
const BROKEN: &str = "<http://e/s> <http://e/p> <http://e/o> .\n<http://e/s> only half .\n";

fn redirected(desk: &Desk, arguments: &str, input: &str) -> Run {
    Run::of(desk.command(arguments).stdin(File::open(desk.path(input)).unwrap()), b"")
}

#[test]
fn a_file_with_graph_names_keeps_them_or_is_left_alone() {
    let desk = Desk::new();
    redirected(&desk, "convert - -o own-conversion.nq --to nt", "own-conversion.nq").refuses("would lose their names");
    redirected(&desk, "convert - -o own-conversion.nq", "own-conversion.nq").ends(0);
    desk.run("convert own-conversion.nq -o ./own-conversion.nq").ends(0);
    assert_eq!(desk.read("own-conversion.nq"), QUAD);
}

#[test]
fn every_way_to_the_same_file_is_seen() {
    for (content, options, reason) in [(QUAD, "--to nt", "lose their names"), (BROKEN, "--lenient", "line 2")] {
        let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
        gzip.write_all(content.as_bytes()).unwrap();
        let packed = gzip.finish().unwrap();
        let desk = Desk::new().with("a.nq", content).with("a.nq.gz", &packed);
        fs::hard_link(desk.path("a.nq"), desk.path("hard.nq")).unwrap();
        let mut ways = vec!["a.nq -o ./a.nq", "clean.ttl a.nq -o a.nq", "hard.nq -o a.nq", "a.nq.gz -o a.nq.gz"];
        #[cfg(unix)]
        {
            std::os::unix::fs::symlink("a.nq", desk.path("soft.nq")).unwrap();
            ways.extend(["a.nq -o soft.nq", "soft.nq -o a.nq", "/dev/stdin -o a.nq"]);
        }
        for way in ways.into_iter().chain(["- -o a.nq"]) {
            redirected(&desk, &format!("convert {way} {options}"), "a.nq").refuses("replacing it").tells(reason);
        }
        for name in ["a.nq", "a.nq.gz"] {
            desk.feed(&format!("convert - -o {name} {options}"), content).refuses("replacing it");
        }
        assert_eq!((desk.read("a.nq"), fs::read(desk.path("a.nq.gz")).unwrap()), (content.into(), packed));

        for _ in 0..2 {
            desk.feed(&format!("convert - -o b.nq {options}"), content).ends(0);
        }
        desk.run(&format!("convert a.nq.gz -o a.nq {options}")).ends(0);
    }
}

#[test]
fn what_was_only_mended_may_be_saved_in_place() {
    let desk = Desk::new().with("a.jsonld", r#"{"@id": "urn:x:a", "urn:x:p": 1, "shelf": "B 12"}"#);
    desk.run("convert one-bad-iri.nt --lenient -o one-bad-iri.nt").ends(0);
    assert!(desk.read("one-bad-iri.nt").contains("DSC%209078"));
    desk.run("convert a.jsonld -o a.jsonld").refuses("would lose the rest");
}

#[test]
fn standard_output_may_not_be_an_input() {
    let desk = Desk::new().with("a.nq", QUAD);
    let opened = || File::options().write(true).open(desk.path("a.nq")).unwrap();
    for arguments in ["convert a.nq", "convert - --to nq", "convert a.nq --to nt -o /dev/stdout"] {
        let input = File::open(desk.path("a.nq")).unwrap();
        Run::of(desk.command(arguments).stdin(input).stdout(opened()), b"").refuses("give -o FILE");
    }
    assert_eq!(desk.read("a.nq"), QUAD);
}
