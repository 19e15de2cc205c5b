//! `tutorial`: the lessons in `examples/`, one paragraph at a time.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use colored::Colorize;

use super::transcript::{Style, Transcript};
use crate::language::{Builtin, Error, PerSession, Result, Source, class, form, output};

pub static BUILTINS: &[Builtin] = &[Builtin::function(
    "tutorial",
    "Lists the lessons, or begins one by its number or name. At the prompt, Enter on an empty line goes on.",
    "tutorial 1",
    &[
        form!(|| list()),
        form!(|number: usize| begin(LESSONS.get(number.wrapping_sub(1)))),
        form!(|name: &str| begin(LESSONS.iter().find(|lesson| lesson.name.eq_ignore_ascii_case(name)))),
    ],
)
.of_class(&class::COMMAND)];

/// A script whose paragraphs each begin with a comment that explains them.
struct Lesson {
    name: &'static str,
    summary: &'static str,
    script: &'static str,
}

macro_rules! lesson {
    ($name:literal, $summary:literal) => {
        Lesson {
            name: $name,
            summary: $summary,
            script: include_str!(concat!("../../examples/lessons/", $name, ".tor")),
        }
    };
}

static LESSONS: &[Lesson] = &[
    lesson!("language", "Numbers, lists, functions, tables and types"),
    lesson!("groebner", "Gröbner bases: membership, elimination and solving"),
    lesson!("toric", "Tables with given margins, and the moves between them"),
    lesson!("likelihood", "From a model to an estimate and a test"),
    lesson!("symmetry", "One computation for every number of variables"),
];

static GOES_BY_STEPS: PerSession<Cell<bool>> = PerSession::new(Cell::default);
static PROGRESS: PerSession<RefCell<Progress>> = PerSession::new(RefCell::default);

#[derive(Default)]
struct Progress {
    paragraphs: VecDeque<&'static str>,
    has_begun: bool,
}

fn list() {
    for (number, lesson) in (1..).zip(LESSONS) {
        output::write(&format!("  tutorial {number}   {:<12}{}\n", lesson.name, lesson.summary));
    }
}

fn begin(lesson: Option<&Lesson>) -> Result<()> {
    let lesson = lesson.ok_or_else(|| Error::new("there is no such lesson").note("tutorial lists them"))?;
    if !GOES_BY_STEPS.with(Cell::get) {
        return Transcript::new(Style::Plain).run_script(&Source::new(lesson.name, lesson.script));
    }
    PROGRESS.set(Progress { paragraphs: lesson.script.trim().split("\n\n").collect(), has_begun: false });
    Ok(())
}

/// From now on a lesson waits for [`step`], and the user can try things between its paragraphs.
pub fn go_by_steps() {
    GOES_BY_STEPS.get().set(true);
}

/// Shows the next paragraph if it is asked for, or is the first.
pub fn step(transcript: &mut Transcript, is_asked: bool) -> Result<()> {
    let next = PROGRESS.with_borrow_mut(|progress| {
        let is_due = !std::mem::replace(&mut progress.has_begun, true) || is_asked;
        is_due.then(|| Some((progress.paragraphs.pop_front()?, progress.paragraphs.len()))).flatten()
    });
    let Some((paragraph, remaining)) = next else { return Ok(()) };
    output::write("\n");
    for line in paragraph.lines() {
        match line.strip_prefix("--") {
            Some(prose) if !transcript.is_midway() => output::write(&format!("{}\n", prose.trim_start())),
            _ => transcript.echo(line)?,
        }
    }
    if remaining > 0 && paragraph.lines().all(|line| line.starts_with("--")) {
        return step(transcript, true);
    }
    let advice = match remaining {
        0 => "That is the end of this lesson. tutorial lists the others.".into(),
        _ => format!("Try something of your own, or press Enter to go on ({remaining} more)."),
    };
    output::write(&format!("\n{}\n", advice.dimmed()));
    Ok(())
}
