//! Loading files and packages, and leaving.

use std::cell::RefCell;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::language::class::{COMMAND, FUNCTION_CLOSURE, HASH_TABLE};
use crate::language::{
    Builtin, Class, Error, FileScope, Object, PerSession, Result, Source, Symbol, Type, Value, form, processor_seconds,
    session,
};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "load",
        "Runs a file, found beside the running script or in the working folder.",
        "try load \"definitions.tor\"",
        &[form!(|file: &str| load(&find(file)))],
    )
    .of_class(&FUNCTION_CLOSURE),
    Builtin::function(
        "needs",
        "Runs a file unless it has been loaded.",
        "try needs \"definitions.tor\"",
        &[form!(|file: &str| needs(&find(file)))],
    )
    .of_class(&FUNCTION_CLOSURE),
    Builtin::function(
        "needsPackage",
        "Succeeds for a Macaulay2 package that Torus covers. Everything is always loaded.",
        "needsPackage \"FourTiTwo\"",
        &[form!(|name: &str| package(name))],
    )
    .ignoring(&[
        ("Configuration", "{}"),
        ("DebuggingMode", "null"),
        ("FileName", "null"),
        ("LoadDocumentation", "false"),
        ("Reload", "null"),
    ]),
    Builtin::alias("loadPackage", "needsPackage"),
    Builtin::class(&PACKAGE, "The class of what `needsPackage` gives.", "class needsPackage \"Elimination\""),
    Builtin::function(
        "exit",
        "Ends the program, with an exit code.",
        "exit 0",
        &[form!(|code: i32| exit(code)), form!(|| exit(0))],
    )
    .of_class(&COMMAND),
    Builtin::alias("quit", "exit"),
    Builtin::function(
        "cpuTime",
        "The seconds of processor time used so far.",
        "cpuTime();",
        &[form!(|| processor_seconds().unwrap_or(0.0))],
    ),
    Builtin::function(
        "collectGarbage",
        "Frees now the values that only refer to each other. That also happens by itself.",
        "collectGarbage()",
        &[form!(|| session::collect_cycles())],
    ),
    Builtin::variable(
        "scriptCommandLine",
        "The name of the script, and the arguments after it.",
        "#scriptCommandLine",
        || Vec::<Value>::new().into(),
    ),
    Builtin::variable("currentFileName", "The file that is being run.", "currentFileName;", || "stdio".into()),
    Builtin::variable(
        "currentFileDirectory",
        "The folder of the file that is being run.",
        "currentFileDirectory;",
        || "./".into(),
    ),
];

const COVERED_PACKAGES: &[&str] = &[
    "Core",
    "Elimination",
    "EquivariantGB",
    "FourTiTwo",
    "Graphs",
    "JSON",
    "LLLBases",
    "LikelihoodGeometry",
    "MinimalPrimes",
    "PrimaryDecomposition",
    "Saturation",
];

static PACKAGE: Class = Class::new("Package", &HASH_TABLE);

struct Package(&'static str);

impl Object for Package {
    fn class(&self) -> Type {
        Type::of(&PACKAGE)
    }

    fn text(&self) -> Result<String> {
        Ok(self.0.into())
    }
}

fn package(name: &str) -> Result<Package> {
    COVERED_PACKAGES.iter().find(|&&covered| covered == name).map(|name| Package(name)).ok_or_else(|| {
        Error::new(format!("Torus does not cover the package {name}"))
            .note(format!("it covers {}", COVERED_PACKAGES.join(", ")))
    })
}

fn exit(code: i32) -> Result<()> {
    Err(Error::exit(code))
}

static LOADED: PerSession<RefCell<HashSet<PathBuf>>> = PerSession::new(RefCell::default);

fn find(file: &str) -> PathBuf {
    let folder = Symbol::global("currentFileDirectory").value().to::<String>().unwrap_or_default();
    Some(Path::new(&folder).join(file))
        .filter(|beside| folder != "./" && beside.exists())
        .unwrap_or_else(|| file.into())
}

/// Notes the file that is being run, until the result is dropped.
pub fn enter_file(path: &Path) -> impl Sized + use<> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    (
        Symbol::global("currentFileName").set_for_now(path.display().to_string().into()),
        Symbol::global("currentFileDirectory").set_for_now(format!("{}/", folder.display()).into()),
    )
}

fn load(path: &Path) -> Result<()> {
    let (source, _current) = (Source::read(path)?, enter_file(path));
    let key = path.canonicalize().unwrap_or_else(|_| path.into());
    LOADED.with_borrow_mut(|loaded| loaded.insert(key.clone()));
    let outcome = session::run_source(source, &mut FileScope::default());
    if outcome.is_err() {
        LOADED.with_borrow_mut(|loaded| loaded.remove(&key));
    }
    outcome.map(drop)
}

fn needs(path: &Path) -> Result<()> {
    let is_loaded = path.canonicalize().is_ok_and(|path| LOADED.with_borrow(|loaded| loaded.contains(&path)));
    if is_loaded { Ok(()) } else { load(path) }
}
