//! Runs the program.

use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_torus");

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// What one run printed. It has no exit code if a signal or the timeout ended it.
#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Run {
    let mut command = Command::new(PROGRAM);
    let output = command
        .current_dir(folder)
        .args(arguments)
        .write_stdin(input)
        .timeout(Duration::from_secs(240))
        .output()
        .unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

/// The files with an extension in a folder of the project and below it.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in root().join(folder).read_dir().into_iter().flatten().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

pub fn run(arguments: &[&str]) -> Run {
    run_in(root(), arguments, b"")
}

/// The transcript of some input, in an empty folder.
pub fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run_in(tempfile::tempdir().unwrap().path(), arguments, input.as_ref())
}

/// Runs a file called `script.tor` with these contents.
pub fn script(arguments: &[&str], contents: impl AsRef<[u8]>) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("script.tor"), contents).unwrap();
    run_in(folder.path(), &[arguments, &["script.tor"]].concat(), b"")
}

impl Run {
    #[track_caller]
    pub fn prints(&self, expected: &str) {
        assert_eq!((self.code, &*self.stdout, &*self.stderr), (Some(0), expected, ""));
    }

    #[track_caller]
    pub fn fails_with(&self, words: &str) {
        assert!(self.code == Some(1) && self.stderr.contains(words), "expected {words:?} from {self:?}");
    }
}
