//! The reference in `docs/reference`, from the declarations of the built-ins.

use std::path::Path;

use itertools::Itertools;

use super::help::option_list;
use crate::language::{Builtin, Meaning, Topic, globals, output};

const NOTICE: &str =
    "<!-- Written by `cargo run -- --write-reference docs/reference` from the declarations in src. -->";

pub fn write(folder: &Path) -> std::io::Result<()> {
    std::fs::create_dir_all(folder)?;
    let mut index =
        format!("{NOTICE}\n\n# Reference\n\nEvery built-in, as `help` describes it. A test runs each example.\n");
    for topic in globals::topics() {
        std::fs::write(folder.join(format!("{}.md", topic.name)), page(topic))?;
        let names =
            topic.builtins().flat_map(Builtin::names).sorted().dedup().map(|name| format!("`{name}`")).join(" ");
        index += &format!("\n## [{}]({}.md)\n\n{names}\n", topic.title, topic.name);
    }
    std::fs::write(folder.join("README.md"), index)
}

fn page(topic: &Topic) -> String {
    let mut page = format!("{NOTICE}\n\n# {}\n", topic.title);
    let sorted = topic.builtins().sorted_by_key(|builtin| builtin.names().join(" ").to_lowercase());
    for (names, builtins) in &sorted.chunk_by(|builtin| builtin.names()) {
        page += &format!("\n## {}\n", names.iter().map(|name| format!("`{name}`")).join(", "));
        page.extend(builtins.map(entry));
    }
    page
}

fn entry(builtin: &Builtin) -> String {
    if let Meaning::Alias(original) = builtin.meaning {
        return format!("\nAnother name for `{original}`.\n");
    }
    let mut items: Vec<_> = builtin.usages().iter().unique().map(|usage| format!("- `{usage}`\n")).collect();
    items.extend((!builtin.options.is_empty()).then(|| format!("- Options: `{}`\n", option_list(builtin))));
    let example =
        if builtin.example.is_empty() { String::new() } else { format!("```macaulay2\n{}\n```\n", builtin.example) };
    [format!("{}\n", builtin.help), items.concat(), example]
        .iter()
        .filter(|part| !part.is_empty())
        .map(|part| format!("\n{part}"))
        .collect()
}

pub fn list_examples() {
    for topic in globals::topics() {
        for builtin in topic.builtins() {
            output::write(&format!("{}\n", serde_json::json!([topic.name, builtin.name, builtin.example])));
        }
    }
}
