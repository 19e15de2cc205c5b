//! The reference in `docs/reference`, from the declarations of the built-ins and from what their examples print.

mod example;
mod record;

use std::io;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;
pub use record::recorded_output;

use super::help::option_lists;
use crate::language::{Builtin, Form, Meaning, Topic, globals, output};

const NOTICE: &str =
    "<!-- Written by `cargo run -- --write-reference docs/reference` from the declarations in src. -->";

const INTRODUCTION: &str = "\
# Reference

Every built-in, as `help` describes it. Under each example is what it prints in a new session after `setRandomSeed()`.
A test runs the examples and compares.
";

/// Writes every page. A faulty declaration is an error, but only once the rest is written.
pub fn write(folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    let mut faults = [twin_forms(), unread_options()].concat();
    for topic in globals::topics() {
        let page = page(topic, &mut faults);
        std::fs::write(folder.join(format!("{}.md", topic.name)), page)?;
    }
    std::fs::write(folder.join("README.md"), index())?;
    if faults.is_empty() { Ok(()) } else { Err(io::Error::other(format!("\n{}", faults.join("\n")))) }
}

fn all_builtins() -> impl Iterator<Item = &'static Builtin> {
    globals::topics().iter().flat_map(|topic| topic.builtins())
}

/// `help` would present these as if they took effect.
fn unread_options() -> Vec<String> {
    let unread = all_builtins()
        .filter(|builtin| !builtin.options.honored.is_empty() && !builtin.forms().iter().any(Form::takes_options));
    unread.map(|builtin| format!("{} declares options that none of its forms receives", builtin.name)).collect()
}

/// Of two forms with one signature, dispatch never chooses the later.
fn twin_forms() -> Vec<String> {
    let forms = all_builtins().flat_map(|builtin| builtin.forms().iter().map(|form| (builtin.name, form)));
    let mut faults = Vec::new();
    for (name, forms) in forms.into_group_map() {
        for (position, form) in forms.iter().enumerate() {
            if let Some(twin) = forms[..position].iter().find(|earlier| earlier.hides(form)) {
                faults.push(format!("two forms have one signature: {} and {}", twin.usage(name), form.usage(name)));
            }
        }
    }
    faults
}

fn index() -> String {
    let mut index = format!("{NOTICE}\n\n{INTRODUCTION}");
    for topic in globals::topics() {
        index += &format!("\n## [{}]({}.md)\n\n", topic.title, topic.name);
        let names = topic.builtins().flat_map(Builtin::names).sorted().dedup();
        // A line for each initial keeps two additions to one topic apart in a merge.
        for (_, names) in &names.chunk_by(|name| name.chars().next().filter(char::is_ascii_alphabetic)) {
            index += &format!("{}\n", names.map(|name| format!("`{name}`")).join(" "));
        }
    }
    index
}

fn page(topic: &Topic, faults: &mut Vec<String>) -> String {
    let builtins: Vec<_> = topic.builtins().sorted_by_key(|builtin| builtin.names().join(" ").to_lowercase()).collect();
    let outputs: Vec<_> = builtins.par_iter().map(|builtin| example::run(builtin.example)).collect();
    let mut page = format!("{NOTICE}\n\n# {}\n", topic.title);
    let mut heading: &[&str] = &[];
    for (builtin, outcome) in builtins.into_iter().zip(outputs) {
        if builtin.names() != heading {
            heading = builtin.names();
            page += &format!("\n## {}\n", heading.iter().map(|name| format!("`{name}`")).join(", "));
        }
        if let Err(cause) = &outcome {
            faults.push(format!("the example of {} failed: {cause}", builtin.name));
        }
        page += &entry(builtin, &outcome.unwrap_or_default());
    }
    page
}

fn entry(builtin: &Builtin, printed: &str) -> String {
    if let Meaning::Alias(original) = builtin.meaning {
        return format!("\nAnother name for `{original}`.\n");
    }
    let mut items: String = builtin.usages().iter().unique().map(|usage| format!("- `{usage}`\n")).collect();
    for (label, list) in option_lists(builtin) {
        items += &format!("- {label}: `{list}`\n");
    }
    let mut entry = format!("\n{}\n", builtin.help);
    if !items.is_empty() {
        entry += &format!("\n{items}");
    }
    if !builtin.example.is_empty() {
        entry += &format!("\n{}", record::blocks(builtin.example, printed));
    }
    entry
}

pub fn list_examples() {
    for topic in globals::topics() {
        for builtin in topic.builtins() {
            output::write(&format!("{}\n", serde_json::json!([topic.name, builtin.name, builtin.example])));
        }
    }
}
