//! The command line.

use std::path::PathBuf;
use std::time::Duration;

/// Computational algebra and algebraic statistics, in Macaulay2's language.
///
/// With no script, Torus opens a prompt, or prints a transcript of what is piped in.
#[derive(clap::Parser)]
#[command(name = "torus", version)]
pub struct Flags {
    /// A script to run, and arguments for it (see scriptCommandLine)
    #[arg(value_name = "FILE")]
    words: Vec<String>,
    /// Run a script; everything after it is an argument for the script
    #[arg(long, value_name = "FILE", num_args = 1.., allow_hyphen_values = true, conflicts_with = "words")]
    script: Vec<String>,
    /// Run code as a script, before any file
    #[arg(short = 'e', long = "eval", value_name = "CODE", allow_hyphen_values = true)]
    pub code: Vec<String>,
    /// Open the prompt after the script or code
    #[arg(short, long)]
    pub interactive: bool,
    /// Print the script as a transcript, with numbered inputs and outputs
    #[arg(long, conflicts_with = "json")]
    pub echo: bool,
    /// Print one JSON object for each statement
    #[arg(long)]
    pub json: bool,
    /// Break output at this many columns; 0 for never
    #[arg(long, value_name = "N")]
    pub print_width: Option<usize>,
    /// Compute on this many threads [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop a script, or a statement at the prompt, after so many seconds (or 5m, 2h)
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    pub time_limit: Option<Duration>,
    /// Stop a computation that uses more than so many megabytes (or 500M, 4G)
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    pub memory_limit: Option<u64>,
    /// Open the prompt without the greeting
    #[arg(long, short = 'q', alias = "quiet")]
    pub silent: bool,
    /// Write the reference of all built-ins into a folder
    #[arg(long, value_name = "FOLDER", hide_short_help = true)]
    pub write_reference: Option<PathBuf>,
    /// Print each built-in's topic, name and example as lines of JSON
    #[arg(long, hide_short_help = true)]
    pub list_examples: bool,
}

impl Flags {
    /// The script's name and then its arguments, or nothing.
    pub fn command_line(&self) -> &[String] {
        if self.script.is_empty() { &self.words } else { &self.script }
    }
}

/// A positive number and its unit, in lower case.
fn quantity(text: &str) -> Option<(f64, String)> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let amount = number.trim().parse().ok().filter(|amount: &f64| amount.is_finite() && *amount > 0.0)?;
    Some((amount, text[number.len()..].to_lowercase()))
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text).and_then(|(amount, unit)| match unit.as_str() {
        "ms" => Some(amount / 1000.0),
        "" | "s" => Some(amount),
        "m" | "min" => Some(amount * 60.0),
        "h" => Some(amount * 3600.0),
        _ => None,
    });
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("expected a time such as 30, 5m or 2h")
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let bytes = quantity(text).and_then(|(amount, unit)| {
        let prefix = if unit.is_empty() { "m" } else { unit.trim_end_matches("ib").trim_end_matches('b') };
        Some(amount * 1024f64.powi(["", "k", "m", "g", "t"].iter().position(|known| *known == prefix)? as i32))
    });
    bytes.map(|bytes| bytes as u64).ok_or("expected a size such as 500M or 4G")
}
