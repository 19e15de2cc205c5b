//! The reference: every example of the help runs, and prints what its page records.
//!
//! After a change, `cargo run -- --write-reference docs/reference` records anew, and `git diff` shows what differs.

use std::fs::read_to_string;
use std::sync::LazyLock;

use crate::support::{files, piped, root, run};

struct Page {
    file: String,
    text: String,
}

/// The reference as the program would write it now.
struct Fresh {
    pages: Vec<Page>,
    faults: String,
}

static FRESH: LazyLock<Fresh> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    let faults = run(&["--write-reference", folder.path().to_str().unwrap()]).stderr;
    let read = |path: std::path::PathBuf| Page {
        file: path.file_name().unwrap().to_str().unwrap().to_owned(),
        text: read_to_string(&path).unwrap(),
    };
    Fresh { pages: files(folder.path(), "md").into_iter().map(read).collect(), faults }
});

fn recorded(file: &str) -> String {
    read_to_string(root().join("docs/reference").join(file)).unwrap_or_default()
}

/// The sections of a page that another version of it lacks, each line behind a sign.
fn sections_not_in(page: &str, other: &str, sign: char) -> String {
    let others: Vec<_> = other.split("\n## ").collect();
    let sections = page.split("\n## ").filter(|section| !others.contains(section));
    sections.flat_map(str::lines).filter(|line| !line.is_empty()).map(|line| format!("{sign} {line}\n")).collect()
}

#[test]
fn every_example_runs_and_no_form_or_option_is_dead() {
    assert!(FRESH.faults.is_empty(), "{}", FRESH.faults);
}

#[test]
fn every_example_prints_what_is_recorded() {
    assert_eq!(FRESH.pages.len(), files("docs/reference".as_ref(), "md").len(), "a page is missing or left over");
    let mut differences = String::new();
    for Page { file, text } in &FRESH.pages {
        let old = recorded(file);
        if old != *text {
            differences += &format!("{file}\n{}{}", sections_not_in(&old, text, '-'), sections_not_in(text, &old, '+'));
        }
    }
    assert!(differences.is_empty(), "{differences}\nIf that is right: cargo run -- --write-reference docs/reference");
}

#[test]
fn help_shows_the_outputs_of_every_page() {
    for path in files("docs/reference".as_ref(), "md").iter().filter(|path| !path.ends_with("README.md")) {
        let page = read_to_string(path).unwrap();
        let (before, after) = page.rsplit_once("```text\n").expect("a page has an example that prints");
        let (_, heading) = before.rsplit_once("\n## `").unwrap();
        let (name, _) = heading.split_once('`').unwrap();
        let help = piped(&[], format!("help {name:?}")).stdout;
        for line in after.lines().take_while(|line| *line != "```") {
            assert!(help.contains(line), "help {name} lacks {line:?}; is {} in record.rs?", path.display());
        }
    }
}
