//! Files and folders by name.

use std::fs;
use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};

use super::writing;
use crate::algebra::number::RandomStream;
use crate::language::class::COMPILED_FUNCTION;
use crate::language::{Builtin, Error, Result, form, source};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "get",
        "The text of a file, in whatever encoding and with whatever line ends.",
        "f = temporaryFileName(); f << 2^10 << close; s = get f; removeFile f; s",
        &[form!(|name: &str| read(name))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "fileExists",
        "Whether there is a file or folder of a name.",
        "fileExists \".\"",
        &[form!(|name: &str| path(name)?.exists())],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "isDirectory",
        "Whether there is a folder of a name.",
        "isDirectory \".\"",
        &[form!(|name: &str| path(name)?.is_dir())],
    ),
    Builtin::function(
        "isRegularFile",
        "Whether there is a file of a name.",
        "isRegularFile \".\"",
        &[form!(|name: &str| path(name)?.is_file())],
    ),
    Builtin::function(
        "fileLength",
        "The bytes in a file.",
        "f = temporaryFileName(); f << 100 << close; n = fileLength f; removeFile f; n",
        &[form!(|name: &str| fs::metadata(path(name)?).map_err(failure("read", name))?.len())],
    ),
    Builtin::function(
        "removeFile",
        "Deletes a file.",
        "f = temporaryFileName(); f << close; removeFile f",
        &[form!(|name: &str| fs::remove_file(path(name)?).map_err(failure("remove", name)))],
    ),
    Builtin::function(
        "makeDirectory",
        "Makes a folder, and those above it.",
        "d = temporaryFileName(); makeDirectory d; removeDirectory d",
        &[form!(|name: &str| fs::create_dir_all(path(name)?).map_err(failure("make", name)).map(|()| name))],
    ),
    Builtin::alias("mkdir", "makeDirectory"),
    Builtin::function(
        "removeDirectory",
        "Deletes an empty folder.",
        "d = temporaryFileName(); makeDirectory d; removeDirectory d",
        &[form!(|name: &str| fs::remove_dir(path(name)?).map_err(failure("remove", name)))],
    ),
    Builtin::function(
        "readDirectory",
        "The names in a folder, with `.` and `..`.",
        "#readDirectory \".\" >= 2",
        &[form!(|name: &str| names_in(name))],
    ),
    Builtin::function(
        "currentDirectory",
        "The folder that names are relative to.",
        "isDirectory currentDirectory()",
        &[form!(|| format!("{}/", std::env::current_dir().map_err(failure("find", "the current folder"))?.display()))],
    ),
    Builtin::function(
        "baseFilename",
        "The last part of a path.",
        "baseFilename \"data/counts.csv\"",
        &[form!(|name: &str| name.trim_end_matches('/').rsplit('/').next())],
    ),
    Builtin::function(
        "temporaryFileName",
        "A name that no file has, in the system's temporary folder.",
        "fileExists temporaryFileName()",
        &[form!(|| std::env::temp_dir()
            .join(format!("torus-{:016x}", RandomStream::fresh().word()))
            .display()
            .to_string())],
    ),
    Builtin::function(
        "getenv",
        "The value of an environment variable, or the empty string.",
        "getenv \"NO_SUCH_VARIABLE\"",
        &[form!(|name: &str| std::env::var(name).unwrap_or_default())],
    ),
    Builtin::function(
        "currentTime",
        "The seconds since 1970 began.",
        "currentTime() > 0",
        &[form!(|| SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_secs()))],
    ),
];

/// The path that a name means. `~/` is the user's home.
pub fn path(name: &str) -> Result<PathBuf> {
    if name.starts_with(['!', '$']) {
        return Err(crate::Error::unsupported("commands or sockets as files").into());
    }
    Ok(name.strip_prefix("~/").zip(std::env::home_dir()).map_or_else(|| name.into(), |(rest, home)| home.join(rest)))
}

pub fn failure(action: &str, name: &str) -> impl Fn(std::io::Error) -> Error {
    move |cause| Error::new(format!("cannot {action} {name}: {cause}"))
}

pub fn read(name: &str) -> Result<String> {
    source::read_text(&path(name)?)
}

fn names_in(folder: &str) -> Result<Vec<String>> {
    let mut names = vec![".".to_string(), "..".to_string()];
    for entry in fs::read_dir(path(folder)?).map_err(failure("read", folder))? {
        names.push(entry.map_err(failure("read", folder))?.file_name().to_string_lossy().into());
    }
    names.sort();
    Ok(names)
}

pub fn replace_file(name: &str, text: &str) -> Result<()> {
    writing::replace(&path(name)?, text.as_bytes()).map_err(failure("write", name))
}
