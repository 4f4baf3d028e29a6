//! What must not compile. A `//~` comment in a case gives words that its line's error must have in its first line.
//! Any further one gives words from the rest of that error.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The compiler whose exact text the `.stderr` files hold.
const RECORDED_WITH: &str = "rustc 1.95.";
/// Set in the child process that records another compiler's text.
const FOLDER_TO_RECORD: &str = "FRBROO_RECORD_CASES";

fn cases(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

fn is_recorded_compiler() -> bool {
    let rustc = env::var_os("RUSTC").unwrap_or("rustc".into());
    Command::new(rustc).arg("--version").output().unwrap().stdout.starts_with(RECORDED_WITH.as_bytes())
}

/// Has trybuild write this compiler's text beside copies of the cases. It still fails if one compiles.
fn record_copies() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui");
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    for case in cases(Path::new("tests/ui")) {
        fs::copy(&case, folder.join(case.file_name().unwrap())).unwrap();
    }
    let mut child = Command::new(env::current_exe().unwrap());
    assert!(child.env("TRYBUILD", "overwrite").env(FOLDER_TO_RECORD, &folder).status().unwrap().success());
    folder
}

fn assert_marked_errors(case: &Path) {
    let (source, stderr) =
        (fs::read_to_string(case).unwrap(), fs::read_to_string(case.with_extension("stderr")).unwrap());
    // The source that an error quotes has the marks in it.
    let lines = stderr.lines().map(|line| line.split("//~").next().unwrap()).collect::<Vec<_>>();
    let errors: Vec<_> = lines.chunk_by(|_, next| !next.starts_with("error")).filter(|error| error.len() > 1).collect();
    let marks: Vec<_> =
        (1..).zip(source.lines()).filter_map(|(number, line)| Some((number, line.split_once("//~ ")?.1))).collect();
    assert!(!marks.is_empty());
    for (number, words) in marks {
        let words: Vec<_> = words.split(" //~ ").collect();
        let is_here = |error: &&[&str]| {
            error[0].contains(words[0])
                && error[1].contains(&format!(".rs:{number}:"))
                && words[1..].iter().all(|words| error[2..].iter().any(|line| line.contains(words)))
        };
        assert!(errors.iter().any(is_here), "{}:{number} gives no error with {words:?}:\n{stderr}", case.display());
    }
}

#[test]
fn misplaced_statements_are_rejected_in_the_ontologys_words() {
    if let Some(folder) = env::var_os(FOLDER_TO_RECORD) {
        return trybuild::TestCases::new().compile_fail(Path::new(&folder).join("*.rs"));
    }
    let folder = if is_recorded_compiler() && env::var_os("FRBROO_ANY_COMPILER").is_none() {
        trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
        PathBuf::from("tests/ui")
    } else {
        record_copies()
    };
    let cases = cases(&folder);
    assert!(!cases.is_empty());
    cases.iter().for_each(|case| assert_marked_errors(case));
}
