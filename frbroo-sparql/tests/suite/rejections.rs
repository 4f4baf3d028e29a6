//! What must not compile. The `//~` comment of a case gives words that its error must have.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The compiler whose exact text the `.stderr` files hold. With any other, only the words are compared.
const RECORDED_WITH: &str = "rustc 1.95.";
/// Set in the child process that records another compiler's text.
const FOLDER_TO_RECORD: &str = "FRBROO_RECORD_CASES";

fn cases(folder: &Path) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension() == Some("rs".as_ref()))
}

#[test]
fn each_kind_of_mistake_is_a_compile_error() {
    if let Some(folder) = env::var_os(FOLDER_TO_RECORD) {
        return trybuild::TestCases::new().compile_fail(Path::new(&folder).join("*.rs"));
    }
    let version = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into())).arg("--version").output().unwrap();
    let mut folder = PathBuf::from("tests/ui");
    if version.stdout.starts_with(RECORDED_WITH.as_bytes()) {
        trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
    } else {
        let copies = Path::new(env!("CARGO_TARGET_TMPDIR")).join("query-ui");
        fs::create_dir_all(&copies).unwrap();
        cases(&folder).for_each(|case| _ = fs::copy(&case, copies.join(case.file_name().unwrap())).unwrap());
        let mut child = Command::new(env::current_exe().unwrap());
        assert!(
            child
                .arg("rejections::")
                .env("TRYBUILD", "overwrite")
                .env(FOLDER_TO_RECORD, &copies)
                .status()
                .unwrap()
                .success()
        );
        folder = copies;
    }
    for case in cases(&folder) {
        let [source, error] =
            [case.clone(), case.with_extension("stderr")].map(|path| fs::read_to_string(path).unwrap());
        let words = source.split_once("//~ ").unwrap().1.lines().next().unwrap();
        assert!(
            error.lines().any(|line| !line.contains("//~") && line.contains(words)),
            "{}:\n{error}",
            case.display()
        );
    }
}
