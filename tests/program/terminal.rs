//! The prompt, in a pseudo-terminal.

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};
use tempfile::tempdir;

use crate::support::PROGRAM;

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &Path, is_colored: bool) -> Self {
        let mut command = Command::new(PROGRAM);
        command.current_dir(home).env("TERM", "xterm").env("TORUS_HISTORY", home.join("history"));
        command.env_remove("NO_COLOR").env_remove("CLICOLOR").envs((!is_colored).then_some(("NO_COLOR", "1")));
        let mut terminal = Self(spawn_command(command, Some(60_000)).unwrap());
        terminal.sees("i1 : ");
        terminal
    }

    fn types(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }
}

#[test]
fn statements_span_lines_and_survive_errors() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.types("x = (6 *\r").sees("\n").sees("     ").types("7)\r").sees("o1 = 42").sees("i2 : ");
    terminal.types("1/0\r").sees("division by zero").sees("i3 : ").types("x + 1\r").sees("o3 = 43").sees("i4 : ");
    terminal.types("\x04").0.exp_eof().unwrap();
}

#[test]
fn control_c_stops_a_computation_that_shows_progress() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.types("x = 5; while true do try while true do 1\r").sees("1 s: working");
    terminal.types("\x03").sees("interrupted").sees("i3 : ");
    terminal.types("(1 +\r").sees("\n").sees("     ").types("\x03").sees("i3 : ").types("x\r").sees("o3 = 5");
}

#[test]
fn names_options_and_files_are_completed_and_calls_hinted() {
    let home = tempdir().unwrap();
    std::fs::write(home.path().join("definitions.tor"), "remarkable = 17").unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.types("load \"defin\t").sees("itions.tor").types("\"\r").sees("i2 : ");
    terminal.types("remarka\t\r").sees("o2 = 17").sees("i3 : ");
    terminal.types("class method(Bin\ttrue)\r").sees("o3 = MethodFunctionBinary").sees("i4 : ");
    terminal.types("instance(").sees("-- instance(x: Thing, T: Type)");
}

#[test]
fn history_lasts_from_one_run_to_the_next() {
    let home = tempdir().unwrap();
    Terminal::open(home.path(), false)
        .types("111 * 3\r")
        .sees("o1 = 333")
        .sees("i2 : ")
        .types("\x04")
        .0
        .exp_eof()
        .unwrap();
    Terminal::open(home.path(), false).types("\x1b[A\r").sees("o1 = 333");
}

#[test]
fn a_bad_byte_does_not_end_the_history() {
    let home = tempdir().unwrap();
    std::fs::write(home.path().join("history"), b"#V2\n\"K\xf6ln\"\n111 * 3\n").unwrap();
    Terminal::open(home.path(), false).types("\x1b[A\r").sees("o1 = 333").sees("i2 : ").types("6 * 7\r").sees("i3 : ");
    assert_eq!(std::fs::read_to_string(home.path().join("history")).unwrap(), "#V2\n\"Köln\"\n111 * 3\n6 * 7\n");
}

#[test]
fn lines_that_arrive_early_are_all_run() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.types(&format!("total = 0;\r{}total\r", "total = total + 1000;\r".repeat(60))).sees("o62 = 60000");
    terminal.sees("i63 : ").types("print(6*7); while not fileExists \"go\" do null\r").sees("42");
    terminal.types("a = 5;\rb = (a +\r1);\ra * b\r");
    std::fs::write(home.path().join("go"), "").unwrap();
    terminal.sees(" = 30");
}

#[test]
fn colors_appear_unless_refused() {
    let home = tempdir().unwrap();
    Terminal::open(home.path(), true).types("(12)").sees("\x1b[1;4m(\x1b[0m\x1b[33m12");
    let plain = Terminal::open(home.path(), false).types("(12) + 1/0\r").0.exp_string("i2 : ").unwrap();
    assert!(!plain.contains("\x1b[0m"), "{plain:?}");
}

#[test]
fn a_huge_result_is_cut_short() {
    let home = tempdir().unwrap();
    Terminal::open(home.path(), false).types("1..5000\r").sees("print o1 shows it all").sees("o1 : Sequence");
}

#[test]
fn a_lesson_goes_by_steps() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.types("tutorial 1\r").sees("2^100").sees("press Enter").sees("i4 : ").types("6*7\r").sees("o4 = 42");
    terminal.sees("i5 : ").types("\r").sees("3628800");
}

#[test]
fn a_dumb_terminal_gets_no_escape_codes() {
    let home = tempdir().unwrap();
    let mut command = Command::new(PROGRAM);
    command.env("TERM", "dumb").env("TORUS_HISTORY", home.path().join("history")).env_remove("NO_COLOR");
    let mut terminal = Terminal(spawn_command(command, Some(60_000)).unwrap());
    let shown = terminal.types("6*7\n1/0\nexamples gcd\nexit\n").0.exp_eof().unwrap();
    assert!(shown.contains("o1 = 42") && shown.contains("division by zero") && !shown.contains('\x1b'), "{shown:?}");
}
