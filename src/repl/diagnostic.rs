//! Errors as the user sees them.

use std::fmt::Write;

use colored::{Color, Colorize};
use unicode_width::UnicodeWidthStr;

use super::screen::{self, Screen};
use crate::language::{Console, Error, Failure, Place};

/// Shows an error on standard error, and gives the exit code that it calls for.
pub fn report(error: &Error) -> i32 {
    if let Some(failure) = error.failure() {
        Screen.write_error(&render(failure, screen::errors_take_escapes()));
    }
    error.exit_code().unwrap_or(1)
}

fn render(failure: &Failure, is_colored: bool) -> String {
    let paint = |text: &str, color: Color| if is_colored { text.color(color).bold().to_string() } else { text.into() };
    let (message, notes) = failure.explained();
    let kind = paint(if failure.is_syntax { "syntax error" } else { "error" }, Color::Red);
    let mut text = match failure.places.first() {
        Some(place) => {
            let (line, marks) = excerpt(place);
            format!("{place}: {kind}: {message}\n    {line}\n    {}\n", paint(&marks, Color::Red))
        }
        None => format!("{kind}: {message}\n"),
    };
    for note in notes {
        let _ = writeln!(text, "  {} {}", paint("note:", Color::Cyan), note.replace('\n', "\n  "));
    }
    for caller in failure.places.iter().skip(1) {
        let _ = writeln!(text, "  called from {caller}: {}", shortened(caller.excerpt()[1], 60));
    }
    text
}

/// The line of source, cut down to the part around the place, and the marks to go under it.
fn excerpt(place: &Place) -> (String, String) {
    let [before, within, after] = place.excerpt().map(|part| part.replace('\t', " "));
    let reversed = |text: &str| text.chars().rev().collect::<String>();
    let (before, within) = (reversed(&shortened(&reversed(before.trim_start()), 70)), shortened(&within, 100));
    let marks = " ".repeat(before.width()) + &"^".repeat(within.width().max(1));
    (format!("{before}{within}{}", shortened(&after, 50)), marks)
}

fn shortened(text: &str, length: usize) -> String {
    text.char_indices().nth(length).map_or_else(|| text.into(), |(end, _)| format!("{}...", &text[..end]))
}
