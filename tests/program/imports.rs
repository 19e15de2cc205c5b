//! Imports run one way: a module uses only itself and those below it.

use std::path::Path;

use crate::support::{files, root};

/// From the bottom to the top.
const LAYERS: &[&str] = &[
    "error",
    "control",
    "system",
    "algebra::number",
    "algebra::floating",
    "algebra::linear",
    "algebra::graph",
    "algebra::polynomial",
    "algebra::factor",
    "algebra::groebner",
    "algebra::ideal",
    "algebra::quotient",
    "algebra::module",
    "algebra::decomposition",
    "algebra::solving",
    "geometry::toric",
    "geometry::equivariant",
    "geometry::families",
    "geometry::lie",
    "statistics",
    "language",
    "builtins",
    "repl",
];

/// These only list and export the layers.
const INDEXES: [&str; 4] = ["lib.rs", "main.rs", "algebra/mod.rs", "geometry/mod.rs"];

fn layer(path: &str) -> Option<usize> {
    if ["Error", "Result"].iter().any(|name| is_within(path, name)) {
        return layer("error");
    }
    // All of `algebra` counts as its top layer.
    LAYERS.iter().rposition(|layer| is_within(path, layer) || is_within(layer, path))
}

fn is_within(path: &str, module: &str) -> bool {
    path.strip_prefix(module).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

/// The paths that the text begins with: `a::{b, c::d}` has two. The text is advanced past them.
fn leading_paths(text: &mut &str) -> Vec<String> {
    let length = text.find(|c: char| !c.is_alphanumeric() && !"_:*".contains(c)).unwrap_or(text.len());
    let (prefix, rest) = text.split_at(length);
    *text = rest;
    if !prefix.ends_with("::") || !text.starts_with('{') {
        return vec![prefix.to_owned()];
    }
    let mut paths = Vec::new();
    while !text.starts_with('}') {
        *text = text[1..].trim_start();
        if !text.starts_with('}') {
            paths.extend(leading_paths(text).iter().map(|path| format!("{prefix}{path}")));
            *text = &text[text.find([',', '}']).unwrap()..];
        }
    }
    *text = &text[1..];
    paths
}

/// A path that begins with `crate` or `super`, as seen from the root of the crate.
fn absolute(path: &str, module: &str) -> String {
    match path.strip_prefix("super::") {
        Some(rest) => absolute(rest, module.rsplit_once("::").map_or("", |(parent, _)| parent)),
        None if module.is_empty() || path.starts_with("crate::") => path.trim_start_matches("crate::").to_owned(),
        None => format!("{module}::{path}"),
    }
}

/// Every path into the crate that the source of a module mentions outside its comments.
fn imports(source: &str, module: &str) -> Vec<String> {
    let code: Vec<_> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.join("\n");
    let mut found = Vec::new();
    // Formatted code closes each item in the first column, so an inline module is one piece.
    for item in code.split("\n}\n") {
        let opening = item.lines().find(|line| line.contains("mod ") && line.ends_with(" {") && !line.starts_with(' '));
        let (outside, inside) = opening.and_then(|line| item.split_once(line)).unwrap_or((item, ""));
        for (mut text, module) in [(outside, module.to_owned()), (inside, format!("{module}::inline"))] {
            while let Some(start) = ["crate::", "super::"].iter().filter_map(|word| text.find(word)).min() {
                text = &text[start..];
                found.extend(leading_paths(&mut text).iter().map(|path| absolute(path, &module)));
            }
        }
    }
    found
}

fn violations(source: &str, module: &str) -> Vec<String> {
    let Some(own) = layer(module) else { return vec![format!("{module} has no place among the layers")] };
    let upward = imports(source, module).into_iter().filter(|path| layer(path).is_none_or(|used| used > own));
    upward.map(|path| format!("{module} uses {path}, which is not in a layer below it")).collect()
}

fn module_of(file: &Path) -> String {
    let path = file.with_extension("");
    let names: Vec<_> = path.iter().map(|name| name.to_str().unwrap()).filter(|name| *name != "mod").collect();
    names.join("::")
}

#[test]
fn imports_run_down_the_layers() {
    let mut faults = Vec::new();
    for path in files("src".as_ref(), "rs") {
        let file = path.strip_prefix(root().join("src")).unwrap();
        if !INDEXES.iter().any(|index| file == Path::new(index)) {
            faults.extend(violations(&std::fs::read_to_string(&path).unwrap(), &module_of(file)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_upward_import_is_found_however_it_is_written() {
    for (source, count) in [
        ("use crate::algebra::number::Integer;\nuse crate::{Error, Result};\nuse super::pairs::*;", 0),
        ("use crate::algebra::{\n    module::{Free, Map as Arrow},\n    number::Integer,\n};", 2),
        ("fn f() {\n    super::super::ideal::trim()\n}", 1),
        ("use crate::Ideal;", 1),
        ("/// See [`crate::language`].\nmod tests {\n    use super::super::ideal;\n}", 0),
    ] {
        assert_eq!(violations(source, "algebra::groebner::driver").len(), count, "{source}");
    }
}

/// The unit tests are built without the language, so one that stood there would never run.
#[test]
fn the_language_has_no_unit_tests() {
    for path in ["src/language", "src/builtins", "src/repl"].iter().flat_map(|folder| files(folder.as_ref(), "rs")) {
        let source = std::fs::read_to_string(&path).unwrap();
        assert!(!source.contains("#[test]"), "move the tests of {} to tests/", path.display());
    }
}
