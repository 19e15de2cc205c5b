//! The pages of the reference are the record of what each example prints. `help` reads it from them.

use std::borrow::Cow;

/// A release carries the pages. A debug build reads them in place, so that recording anew compiles nothing.
macro_rules! pages {
    ($($topic:literal),* $(,)?) => {
        [$(pages!(@read concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference/", $topic, ".md"))),*]
    };
    (@read $path:expr) => {{
        #[cfg(debug_assertions)]
        let page = Cow::Owned(std::fs::read_to_string($path).unwrap_or_default());
        #[cfg(not(debug_assertions))]
        let page = Cow::Borrowed(include_str!($path));
        page
    }};
}

fn pages() -> impl IntoIterator<Item = Cow<'static, str>> {
    pages![
        "core",
        "decomposition",
        "equivariant",
        "exchange",
        "families",
        "files",
        "graphs",
        "groebner",
        "ideals",
        "lie",
        "lists",
        "matrices",
        "numbers",
        "plot",
        "prompt",
        "rings",
        "statistics",
        "tables",
        "text",
        "toric",
    ]
}

const OUTPUT_FENCE: &str = "\n```text\n";
const CLOSING_FENCE: &str = "\n```\n";

/// An example as a page shows it, with what it prints.
pub fn blocks(code: &str, printed: &str) -> String {
    let input = format!("```macaulay2\n{code}{CLOSING_FENCE}");
    if printed.is_empty() { input } else { format!("{input}{OUTPUT_FENCE}{printed}{CLOSING_FENCE}") }
}

/// What an example printed when the reference was written, if anything.
pub fn recorded_output(code: &str) -> Option<String> {
    let before = blocks(code, "") + OUTPUT_FENCE;
    pages().into_iter().find_map(|page| {
        let (_, rest) = page.split_once(&before)?;
        let (printed, _) = rest.split_once(CLOSING_FENCE)?;
        Some(printed.to_owned())
    })
}
