//! Runs every script, and every `tor` block of the documentation.
//!
//! `ONLY=toric cargo test --test program scripts` keeps those whose name contains a word.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::support::{files, root, run_in};

struct Case {
    name: String,
    program: Program,
}

enum Program {
    /// Runs in its own folder. If a `.out` file lies beside it, that is what it must print.
    File(PathBuf),
    /// Runs in an empty folder.
    Code(String),
}

impl Case {
    fn failure(&self) -> Option<String> {
        let (run, expected) = match &self.program {
            Program::File(path) => {
                let run = run_in(path.parent().unwrap(), &[path.to_str().unwrap()], b"");
                (run, std::fs::read_to_string(path.with_extension("out")).ok())
            }
            Program::Code(code) => (run_in(tempfile::tempdir().unwrap().path(), &["-e", code], b""), None),
        };
        if run.code != Some(0) {
            return Some(format!("{} ended with {:?}\n{}", self.name, run.code, run.stderr));
        }
        let (expected, printed) = (expected?, run.stdout);
        let lines = |text: &str| {
            text.lines().map(|line| line.trim_end().to_owned()).chain(["(the end)".into()]).collect::<Vec<_>>()
        };
        let (number, (expected, printed)) =
            lines(&expected).into_iter().zip(lines(&printed)).enumerate().find(|(_, (a, b))| a != b)?;
        Some(format!("{} differs at line {}\nexpected: {expected}\n printed: {printed}\n", self.name, number + 1))
    }
}

fn check(cases: impl IntoIterator<Item = Case>) {
    let only = std::env::var("ONLY").unwrap_or_default();
    let cases: Vec<_> = cases.into_iter().filter(|case| case.name.contains(&only)).collect();
    let failures: Vec<_> = cases.par_iter().with_max_len(1).filter_map(Case::failure).collect();
    assert!(failures.is_empty(), "{} of {} failed:\n\n{}", failures.len(), cases.len(), failures.join("\n"));
}

fn relative(path: &Path) -> String {
    path.strip_prefix(root()).unwrap().display().to_string()
}

#[test]
fn scripts_and_examples() {
    let paths = ["tests/scripts", "examples"].into_iter().flat_map(|folder| files(folder.as_ref(), "tor"));
    check(paths.map(|path| Case { name: relative(&path), program: Program::File(path) }));
}

/// The blocks of one page run as one script, each line at its own number.
#[test]
fn blocks_in_the_documentation() {
    let pages =
        files("docs".as_ref(), "md").into_iter().chain(Some(root().join("README.md")).filter(|page| page.exists()));
    check(pages.map(|page| {
        let (mut code, mut is_inside) = (String::new(), false);
        for line in std::fs::read_to_string(&page).unwrap().lines() {
            is_inside &= !line.starts_with("```");
            code.extend([if is_inside { line } else { "" }, "\n"]);
            is_inside |= line.trim_end() == "```tor";
        }
        Case { name: relative(&page), program: Program::Code(code) }
    }));
}
