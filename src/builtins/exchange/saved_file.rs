//! `save` and `restore`. A saved file is two lines of JSON: a header, and the body that its checksum covers.

use serde::{Deserialize, Serialize};

use super::record::Body;
use super::{restoring, saving};
use crate::builtins::files::{read, replace_file};
use crate::language::{Builtin, Error, Result, Value, bail, form};

const FORMAT: &str = "torus";
const VERSION: u64 = 1;

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "save",
        "Writes a value to a file, with the rings that it needs and the Gröbner bases that are known.",
        "R = QQ[x, y]; save(\"circle.json\", {R, ideal(x^2 + y^2 - 1)})",
        &[form!(|file: &str, x: &Value| replace_file(file, &encode(x)?))],
    ),
    Builtin::function(
        "restore",
        "The value in a file that `save` wrote. Values that were saved together share their rings again.",
        "R = QQ[x]; save(\"f.json\", (R, x^2)); (S, f) = restore \"f.json\"; ring f === S",
        &[form!(|file: &str| restore(file))],
    ),
];

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u64,
    /// A file from another program may have none.
    checksum: Option<String>,
}

/// The 64-bit hash FNV-1a, which changes whenever one byte does.
fn checksum(text: &str) -> String {
    let hash = text
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    format!("{hash:016x}")
}

fn json(record: &impl Serialize) -> Result<String> {
    serde_json::to_string(record).map_err(|cause| Error::new(cause.to_string()))
}

fn encode(value: &Value) -> Result<String> {
    let body = json(&saving::body(value)?)?;
    let header = json(&Header { format: FORMAT.into(), version: VERSION, checksum: Some(checksum(&body)) })?;
    Ok(format!("{header}\n{body}\n"))
}

fn restore(file: &str) -> Result<Value> {
    let text = read(file)?;
    let (header, body) = text.split_once('\n').map_or((&*text, ""), |(header, body)| (header, body.trim()));
    let Some(header) = serde_json::from_str::<Header>(header).ok().filter(|header| header.format == FORMAT) else {
        bail!("{file} was not written by save, or its first line is damaged");
    };
    if header.version > VERSION {
        bail!(
            "{file} has version {} of the format, and this Torus reads up to version {VERSION}: it needs a newer Torus",
            header.version
        );
    }
    let damaged = |cause: &str| Error::new(format!("{file} is damaged: {cause}"));
    if header.checksum.is_some_and(|expected| expected != checksum(body)) {
        return Err(damaged("it was changed or cut short after it was saved"));
    }
    let body: Body = serde_json::from_str(body).map_err(|cause| damaged(&cause.to_string()))?;
    restoring::value(&body).map_err(|error| error.failure().map(|failure| damaged(&failure.message)).unwrap_or(error))
}
