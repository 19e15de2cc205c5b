//! Reading a table from a file or a string, as the options say.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use crate::builtins::files::{failure, path};
use crate::language::{Error, Options, Result, Value, bail, limits, output};
use crate::statistics::{ContingencyTable, Layout, ReadOptions, Reading};
use crate::system::encoding::{Encoding, Lines};

/// How files start that are taken for tables and are not text.
const SIGNATURES: [(&[u8], &str); 4] = [
    (b"PK\x03\x04", "a workbook or a ZIP archive"),
    (b"\xD0\xCF\x11\xE0", "an Excel workbook"),
    (b"\x1F\x8B", "compressed"),
    (b"\xFF\xFE\0\0", "in UTF-32"),
];

trait Rewindable: BufRead + Seek {}

impl<T: BufRead + Seek> Rewindable for T {}

pub(super) fn parse(text: &str, options: &Options) -> Result<ContingencyTable> {
    let reading = Reading::of_text(text, &read_options(options)?)?;
    for notice in &reading.notices {
        output::notice(notice);
    }
    Ok(reading.table)
}

pub(super) fn read(name: &str, options: &Options) -> Result<ContingencyTable> {
    let mut input = open(&path(name)?).map_err(failure("read", name))?;
    let start = input.fill_buf().map_err(failure("read", name))?;
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature)) {
        bail!("{name} is {kind}: save it as CSV");
    }
    let encoding = match options.get::<Option<String>>("Encoding")? {
        Some(label) => named_encoding(&label)?,
        None => detected_encoding(&mut *input, name).map_err(failure("read", name))?,
    };
    let mut lines =
        Lines::new(&mut input, encoding).map(|line| line.map_err(|cause| crate::Error::invalid(cause.to_string())));
    let reading = Reading::of_lines(&mut lines, &read_options(options)?);
    let reading = reading.map_err(|cause| Error::new(format!("{name}: {cause}")))?;
    for notice in &reading.notices {
        output::notice(&format!("{name}: {notice}"));
    }
    Ok(reading.table)
}

/// A file is read twice, for its encoding and for its rows. Only a pipe has to be kept in memory for that.
fn open(path: &Path) -> io::Result<Box<dyn Rewindable>> {
    let file = File::open(path)?;
    if file.metadata()?.is_file() {
        return Ok(Box::new(BufReader::new(file)));
    }
    let mut bytes = Vec::new();
    file.take(limits::STRING_LENGTH as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limits::STRING_LENGTH {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    Ok(Box::new(Cursor::new(bytes)))
}

fn named_encoding(label: &str) -> Result<Encoding> {
    Encoding::named(label).ok_or_else(|| {
        Error::new(format!("no encoding is named \"{label}\""))
            .note("some names are UTF-8, latin1, windows-1251, Shift_JIS, GBK, Big5 and EUC-KR")
    })
}

fn detected_encoding(input: &mut dyn Rewindable, name: &str) -> io::Result<Encoding> {
    let detection = Encoding::detect(input)?;
    if let Some(guess) = detection.guess {
        output::notice(&format!("{name}: text that is not UTF-8 is read as {guess}: say otherwise with Encoding"));
    }
    input.rewind()?;
    Ok(detection.encoding)
}

fn read_options(options: &Options) -> Result<ReadOptions> {
    let layout = options.get::<Value>("Layout")?;
    let layout = match layout.text()?.as_str() {
        "null" => None,
        "Cells" => Some(Layout::Cells),
        "Observations" => Some(Layout::Observations),
        "Grid" => Some(Layout::Grid),
        _ => return Err(Error::expected("the layout Cells, Observations or Grid", &layout)),
    };
    let separator = options.get::<Option<String>>("Separator")?.map(|text| separator(&text)).transpose()?;
    Ok(ReadOptions { layout, count_column: options.get("CountColumn")?, separator })
}

fn separator(text: &str) -> Result<char> {
    match text.as_bytes() {
        &[byte] if !b"\"\n\r".contains(&byte) => Ok(byte.into()),
        _ => bail!("the separator must be one ASCII character, and no quote or line end"),
    }
}
