//! A file is replaced whole or not at all.

use crate::support::*;
use frbroo_io::{Document, Syntax, WriteError, WriteErrorKind};
use oxrdf::vocab::rdf;
use oxrdf::{Literal, Triple};
use std::fs;
use std::path::Path;
use tempfile::tempdir;

fn save<'a>(path: &Path, syntax: Option<Syntax>, triples: impl Iterator<Item = &'a Triple>) -> Result<(), WriteError> {
    Document { prefixes: &[], context: None, runs: &[], triples: &mut triples.map(Triple::as_ref) }.save(path, syntax)
}

fn save_sample(path: &Path, syntax: Option<Syntax>) -> Result<(), WriteError> {
    save(path, syntax, sample().iter())
}

fn sample_text() -> String {
    write(&sample(), Syntax::NTriples, &[]).unwrap()
}

#[test]
fn the_extension_gives_the_syntax_and_the_compression() {
    let directory = tempdir().unwrap();
    let path = directory.path().join("a.NT.gz");
    save_sample(&path, None).unwrap();
    let bytes = fs::read(&path).unwrap();
    let reading = read(&bytes, &named("a"));
    assert_eq!((&bytes[..2], reading.parsed.syntax, reading.triples), (&b"\x1F\x8B"[..], Syntax::NTriples, sample()));
    assert_eq!(bytes[4..8], [0; 4], "the header has no time in it");

    let error = save_sample(&directory.path().join("a.txt"), None).unwrap_err();
    assert_eq!(error.kind(), WriteErrorKind::UnknownSyntax);
    assert_eq!(fs::read_dir(&directory).unwrap().count(), 1);
}

#[test]
fn the_old_file_is_whole_throughout_and_after_a_failure() {
    let directory = tempdir().unwrap();
    let path = directory.path().join("a.nt");
    fs::write(&path, "old").unwrap();
    let (good, bad) = (&sample()[0], Literal::new_typed_literal("", rdf::LANG_STRING));
    let bad = Triple::new(rdf::NIL, rdf::VALUE, bad);
    let last = [&bad].into_iter().inspect(|_| assert_eq!(fs::read(&path).unwrap(), b"old"));
    let error = save(&path, None, std::iter::repeat_n(good, 5000).chain(last)).unwrap_err();
    assert_eq!((error.kind(), error.path()), (WriteErrorKind::Inexpressible, Some(&*path)));
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(&directory).unwrap().count(), 1);
}

#[test]
fn a_missing_directory_or_a_directory_in_the_way_is_an_error() {
    let directory = tempdir().unwrap();
    for path in [&directory.path().join("missing/a.nt"), directory.path()] {
        assert_eq!(save_sample(path, Some(Syntax::NTriples)).unwrap_err().kind(), WriteErrorKind::Io);
    }
    assert_eq!(fs::read_dir(&directory).unwrap().count(), 0);
}

#[cfg(unix)]
mod unix {
    use super::*;
    use std::io::{Read, Write};
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;

    #[test]
    fn permissions_are_kept_and_a_new_file_has_the_usual_ones() {
        let directory = tempdir().unwrap();
        let (path, usual) = (directory.path().join("a.nt"), directory.path().join("usual"));
        fs::write(&usual, "").unwrap();
        save_sample(&path, None).unwrap();
        assert_eq!(fs::metadata(&path).unwrap().permissions(), fs::metadata(&usual).unwrap().permissions());
        for mode in [0o600, 0o666] {
            fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
            save_sample(&path, None).unwrap();
            assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, mode);
        }
    }

    #[test]
    fn links_are_followed_even_to_a_file_that_does_not_exist() {
        let directory = tempdir().unwrap();
        let [first, second, file] = ["first.nt", "second", "file"].map(|name| directory.path().join(name));
        symlink("second", &first).unwrap();
        symlink("file", &second).unwrap();
        for _ in 0..2 {
            save_sample(&first, None).unwrap();
            assert!(first.is_symlink() && second.is_symlink());
            assert_eq!(fs::read_to_string(&file).unwrap(), sample_text());
            fs::write(&file, "old").unwrap();
        }
    }

    #[test]
    fn a_circle_of_links_is_an_error() {
        let directory = tempdir().unwrap();
        let path = directory.path().join("a.nt");
        symlink("a.nt", &path).unwrap();
        assert_eq!(save_sample(&path, None).unwrap_err().kind(), WriteErrorKind::Io);
        assert!(path.is_symlink());
    }

    #[test]
    fn a_named_pipe_is_written_and_stays_a_pipe() {
        let directory = tempdir().unwrap();
        let path = directory.path().join("a.nt");
        assert!(Command::new("mkfifo").arg(&path).status().unwrap().success());
        let mut pipe = fs::File::options().read(true).write(true).open(&path).unwrap();
        save_sample(&path, None).unwrap();
        assert!(!path.is_file());
        let mut received = vec![0; sample_text().len()];
        pipe.read_exact(&mut received).unwrap();
        assert_eq!(received, sample_text().as_bytes());
    }

    #[test]
    fn an_open_descriptor_is_added_to() {
        let mut file = tempfile::NamedTempFile::new().unwrap();
        file.write_all(b"# before\n").unwrap();
        save_sample(Path::new(&format!("/dev/fd/{}", file.as_raw_fd())), Some(Syntax::NTriples)).unwrap();
        assert_eq!(fs::read_to_string(&file).unwrap(), format!("# before\n{}", sample_text()));
    }

    #[test]
    fn standard_output_that_is_a_file_keeps_what_comes_before_and_after() {
        const IS_CHILD: &str = "FRBROO_TEST_SAVES_TO_STDOUT";
        if std::env::var_os(IS_CHILD).is_some() {
            return save_sample(Path::new("/dev/stdout"), Some(Syntax::NTriples)).unwrap();
        }
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut child = Command::new(std::env::current_exe().unwrap());
        child.arg("standard_output_that_is_a_file").env(IS_CHILD, "1").stdout(file.reopen().unwrap());
        assert!(child.status().unwrap().success());
        let output = fs::read_to_string(&file).unwrap();
        let (before, after) = output.split_once(&sample_text()).expect(&output);
        assert!(before.contains("running 1 test") && after.contains("1 passed"), "{output}");
    }
}
