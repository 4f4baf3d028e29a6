//! Other processes that write, are killed, or run out of room. They are this program, running `writer`.

use std::env;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use frbroo_store::{Catalogue, Error, FileErrorKind, Options};
use frbroo_types::prelude::*;

use crate::support::{Folder, iri, lines, query};

const ARGUMENTS: [&str; 5] = ["--exact", "processes::writer", "--ignored", "--nocapture", "--quiet"];
const LABELS: usize = 8;

/// Adds a copy whose number follows from the graph, and moves a mark to it, so a lost or partial edit shows.
fn add_next(g: &mut Graph) -> Result<usize, frbroo_types::Error> {
    let number = g.all::<F5>().count() + 1;
    if let Some(previous) = g.get::<F5>(iri(number - 1)) {
        previous.remove_label(g, "latest");
    }
    let copy = g.create::<F5>(iri(number))?.add_label(g, "latest");
    (0..LABELS).for_each(|label| _ = copy.add_label(g, format!("{number}.{label} {}", "-".repeat(100))));
    Ok(number)
}

/// How many edits it has. They must be whole, and all there.
#[track_caller]
fn whole_edits(catalogue: &Catalogue) -> usize {
    let (g, count) = (catalogue.graph(), catalogue.history().len());
    for number in 1..=count {
        assert_eq!(g.get::<F5>(iri(number)).unwrap().labels(g).count(), LABELS + usize::from(number == count));
    }
    assert_eq!(g.len(), count * (LABELS + 1) + count.min(1));
    count
}

#[test]
#[ignore = "the other tests run it as a process"]
fn writer() {
    let (Some(path), Ok(edits)) = (env::var_os("CATALOGUE"), env::var("EDITS")) else { return };
    println!("at 0");
    let mut catalogue = Options::new().busy_timeout(Duration::from_secs(120)).open(path).unwrap();
    for _ in 0..edits.parse::<usize>().unwrap() {
        match catalogue.edit(add_next) {
            Ok(number) => println!("at {number}"),
            Err(Error::File(error)) if [FileErrorKind::DiskFull, FileErrorKind::Io].contains(&error.kind()) => {
                return println!("after {} whole edits: {error}", whole_edits(&catalogue));
            }
            Err(error) => panic!("{error}"),
        }
    }
    if let Err(error) = catalogue.close() {
        println!("on closing: {error}");
    }
}

fn start(command: &mut Command, path: &Path, edits: usize) -> Child {
    command
        .args(ARGUMENTS)
        .env("CATALOGUE", path)
        .env("EDITS", edits.to_string())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap()
}

fn start_writer(path: &Path, edits: usize) -> Child {
    start(&mut Command::new(env::current_exe().unwrap()), path, edits)
}

/// The number of each edit that has returned, after a 0 for the start.
fn progress(child: &mut Child) -> impl Iterator<Item = usize> + use<> {
    let lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    lines.filter_map(|line| line.strip_prefix("at ")?.parse().ok())
}

#[test]
fn a_hundred_kills_lose_no_edit_and_leave_none_half_made() {
    let mut random = fastrand::Rng::with_seed(100);
    for _ in 0..10 {
        let (folder, mut count) = (Folder::new(), 0);
        for kill in 0..10 {
            let mut child = start_writer(&folder.path(), usize::MAX);
            let mut progress = progress(&mut child);
            // Some die while they create or recover the file, and the rest while they edit it.
            let seen = progress.nth(if kill % 5 == 0 { 0 } else { random.usize(1..4) }).unwrap();
            std::thread::sleep(Duration::from_micros(random.u64(..8_000)));
            child.kill().unwrap();
            child.wait().unwrap();
            let returned = progress.last().unwrap_or(seen).max(count);

            // A copy is checked, so that the next writer finds the files as the last one left them.
            let copy = Folder::new();
            for (name, bytes) in folder.contents() {
                std::fs::write(copy.join(name.to_str().unwrap()), bytes).unwrap();
            }
            count = whole_edits(&copy.open());
            assert!([returned, returned + 1].contains(&count), "{returned} edits returned, and {count} are there");
            assert_eq!(query(&copy.path(), "PRAGMA integrity_check"), ["ok"]);
        }
    }
}

#[test]
fn processes_that_create_and_edit_one_file_at_once_lose_nothing() {
    let folder = Folder::new();
    let mut children = [(); 3].map(|()| start_writer(&folder.path(), 40));
    let mut numbers: Vec<_> = children.iter_mut().flat_map(progress).filter(|&number| number > 0).collect();
    assert!(children.iter_mut().all(|child| child.wait().unwrap().success()));
    numbers.sort_unstable();
    assert!(numbers.into_iter().eq(1..=120));
    assert_eq!(whole_edits(&folder.open()), 120);
}

#[test]
fn a_backup_beside_a_writer_has_every_edit_that_had_returned() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    let mut child = start_writer(&folder.path(), 100);
    for returned in progress(&mut child).step_by(20) {
        let path = folder.join(&format!("backup-{returned}.sqlite"));
        catalogue.back_up(&path).unwrap();
        assert!(whole_edits(&Catalogue::open(path).unwrap()) >= returned);
        catalogue.refresh().unwrap();
        assert!(whole_edits(&catalogue) >= returned);
    }
    assert!(child.wait().unwrap().success());
}

/// A process that opens the file twice must keep its locks, or another would take the log from under it.
#[test]
fn opening_it_again_releases_no_lock() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    catalogue.edit(add_next).unwrap();
    drop(folder.open());
    Options::new().read(folder.path()).unwrap();
    assert!(start_writer(&folder.path(), 1).wait_with_output().unwrap().status.success());
    assert!(folder.join("library.sqlite-wal").exists());
    assert_eq!(catalogue.edit(add_next).unwrap(), 3);
    assert_eq!(lines(folder.open().graph()), lines(catalogue.graph()));
}

/// A limit on the size of files makes writes fail part-way as a full disk does, and needs no privilege.
#[cfg(unix)]
fn start_cramped_writer(path: &Path, edits: usize, blocks: u64) -> Child {
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" \"$@\""));
    start(shell.arg(env::current_exe().unwrap()), path, edits)
}

#[test]
#[cfg(unix)]
fn closing_says_when_edits_are_left_in_the_log() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    catalogue.edit(|g| (0..300).try_for_each(|_| add_next(g).map(drop))).unwrap();
    catalogue.close().unwrap();
    let log = folder.join("library.sqlite-wal");
    assert!(!log.exists());

    // The log has room for an edit, and the end of the catalogue is out of reach.
    let output = start_cramped_writer(&folder.path(), 1, 200).wait_with_output().unwrap();
    let output = String::from_utf8(output.stdout).unwrap();
    assert!(output.contains("at 301\non closing: ") && output.contains("only in library.sqlite-wal"), "{output}");
    assert!(log.exists());

    let catalogue = folder.open();
    assert_eq!(catalogue.graph().all::<F5>().count(), 301);
    catalogue.close().unwrap();
    assert!(!log.exists());
}

#[test]
fn closing_beside_another_program_is_no_failure() {
    let folder = Folder::new();
    let mut first = folder.open();
    let mut second = folder.open();
    first.edit(add_next).unwrap();
    first.close().unwrap();
    assert_eq!(second.edit(add_next).unwrap(), 2);
}

#[test]
#[cfg(unix)]
fn running_out_of_room_gives_an_error_and_loses_nothing() {
    let folder = Folder::new();
    for blocks in [130, 257, 400] {
        let output = start_cramped_writer(&folder.path(), 1000, blocks).wait_with_output().unwrap();
        let (status, output) = (output.status, String::from_utf8(output.stdout).unwrap());

        let mut catalogue = folder.open();
        let count = whole_edits(&catalogue);
        assert!(status.success() && output.contains(&format!("at {count}\nafter {count} whole edits: ")), "{output}");
        assert_eq!(catalogue.edit(add_next).unwrap(), count + 1);
    }
}
