//! Running an example as a reader would: typed into a new session, in an empty folder.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use itertools::Itertools;

/// The same session on every machine: a fixed width and random stream, and a bound on an example that runs away.
const FLAGS: [&str; 7] = ["--print-width", "100", "--time-limit", "120", "-e", "setRandomSeed()", "--interactive"];

/// What the example prints, without its input. It has a process of its own, since it may exit or write files.
pub fn run(code: &str) -> io::Result<String> {
    if code.is_empty() {
        return Ok(String::new());
    }
    let folder = tempfile::tempdir()?;
    let mut session = Command::new(std::env::current_exe()?)
        .args(FLAGS)
        .current_dir(folder.path())
        .env_remove("CLICOLOR_FORCE")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    writeln!(session.stdin.as_mut().expect("the input is piped"), "{code}")?;
    let outcome = session.wait_with_output()?;
    let complaints = String::from_utf8_lossy(&outcome.stderr);
    if !outcome.status.success() || complaints.contains("error: ") {
        return Err(io::Error::other(complaints.trim_end().to_owned()));
    }
    Ok(without_input(&String::from_utf8_lossy(&outcome.stdout), code))
}

/// A transcript less the echo of `code`, the last prompt, and the blank lines that set them off.
fn without_input(transcript: &str, code: &str) -> String {
    let mut typed = code.lines().map(str::trim_end).peekable();
    let mut printed = Vec::new();
    for line in transcript.lines().map(str::trim_end) {
        let is_echo = typed.next_if(|input| line.strip_suffix(input).is_some_and(is_prompt)).is_some();
        if !is_echo {
            printed.push(line);
        }
    }
    printed.pop_if(|last| is_prompt(last));
    let text = printed.into_iter().dedup_by(|above, below| above.is_empty() && below.is_empty()).join("\n");
    text.trim_matches('\n').to_owned()
}

/// `i12 : `, or the spaces that stand for it on the further lines of a statement.
fn is_prompt(text: &str) -> bool {
    let text = text.trim_end();
    let number = text.strip_prefix('i').and_then(|rest| rest.strip_suffix(" :"));
    text.is_empty() || number.is_some_and(|number| number.parse::<usize>().is_ok())
}
