//! The command line.

/// Computational algebra and algebraic statistics, in Macaulay2's language.
#[derive(clap::Parser)]
#[command(name = "torus", version)]
pub struct Flags {
    /// A script to run, and its arguments
    #[arg(value_name = "FILE")]
    pub script: Vec<String>,
    /// Run code as a script
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true)]
    pub code: Vec<String>,
    /// Break output at this many columns
    #[arg(long, value_name = "N")]
    pub print_width: Option<usize>,
    /// Compute on this many threads
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    #[arg(long, hide = true)]
    pub list_examples: bool,
}
