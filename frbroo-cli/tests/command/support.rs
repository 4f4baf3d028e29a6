use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const PREFIXES: &str = "@prefix frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/> . \
    @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . \
    @prefix : <https://example.org/catalogue/> .\n";

pub fn repository() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// A folder to run in, with a copy of the test data.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        for folder in ["tests/data", "frbroo-cli/tests/data"] {
            for entry in fs::read_dir(repository().join(folder)).unwrap().map(Result::unwrap) {
                if entry.path().is_file() {
                    fs::write(desk.0.path().join(entry.file_name()), fs::read(entry.path()).unwrap()).unwrap();
                }
            }
        }
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// The statements start on line 2.
    pub fn with_turtle(self, name: &str, statements: &str) -> Self {
        self.with(name, format!("{PREFIXES}{statements}"))
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Every name in the folder, with its content if it is a file.
    pub fn contents(&self) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
        let paths = fs::read_dir(self.0.path()).unwrap().map(|entry| entry.unwrap().path());
        paths.map(|path| (path.clone(), path.is_file().then(|| fs::read(path).unwrap()))).collect()
    }

    /// Runs something, and asserts that no file came, went or changed.
    #[track_caller]
    pub fn unchanged_by<T>(&self, run: impl FnOnce() -> T) -> T {
        let before = self.contents();
        let outcome = run();
        let after = self.contents();
        let changed: Vec<_> =
            before.keys().chain(after.keys()).filter(|it| before.get(*it) != after.get(*it)).collect();
        assert!(changed.is_empty(), "{changed:?}");
        outcome
    }

    /// A script for `sh`, in which `"$0"` is the command.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_frbroo")]).current_dir(self.0.path());
        shell.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        shell
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_frbroo"));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.0.path());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        Run::of(&mut self.command(arguments), input.as_ref())
    }
}

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        if let Some(mut stdin) = child.stdin.take() {
            stdin.write_all(input).unwrap();
        }
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), out, err }
    }

    #[track_caller]
    pub fn ends(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.out.contains(text), "standard output lacks {text:?}:\n{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn tells(self, text: &str) -> Self {
        assert!(self.err.contains(text), "standard error lacks {text:?}:\n{}", self.err);
        self
    }

    /// Status 2, a reason, and no data.
    #[track_caller]
    pub fn refuses(self, text: &str) -> Self {
        assert_eq!(self.out, "");
        self.ends(2).tells(text)
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }

    /// Each finding of a JSON report as `severity rule line`.
    pub fn findings(&self) -> Vec<String> {
        let brief = |it: &Value| format!("{} {} {}", it["severity"], it["rule"], it["line"]).replace('"', "");
        self.json()["findings"].as_array().unwrap().iter().map(brief).collect()
    }
}
