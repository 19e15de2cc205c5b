//! Files as people save them, and input past the limits.

use crate::support::{PROGRAM, piped, run, script};

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let text = "x = \"Gröbner\" -- é\nprint x\n";
    let wide = |mark: &str, bytes: fn(u16) -> [u8; 2]| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect();
    let saved: [Vec<u8>; 7] = [
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|character| character as u8).collect(),
        wide("\u{feff}", u16::to_le_bytes),
        wide("\u{feff}", u16::to_be_bytes),
        wide("", u16::to_le_bytes),
    ];
    for bytes in saved {
        script(&[], &bytes).prints("Gröbner\n");
        assert_eq!(piped(&[], &bytes).stdout, piped(&[], text).stdout);
    }
}

#[test]
fn text_pasted_from_a_paper_runs() {
    script(&[], "i1 : x’\u{a0}= 5 − 7\ni2 : print(x', “a − b”)\n").prints("(-2, a − b)\n");
}

#[test]
fn long_and_deep_statements_within_the_limits_work() {
    script(&[], format!("print({})", ["2*3"; 100_000].join(" + "))).prints("600000\n");
    script(&[], format!("print {}1{}", "(".repeat(2000), ")".repeat(2000))).prints("1\n");
    run(&["-e", "f = n -> if n == 0 then 0 else 1 + first apply({n - 1}, f); print f 10000"]).prints("10000\n");
    run(&["-e", "x = {}; for i to 300000 do x = {x}; x = 0"]).prints("");
}

#[test]
fn input_past_the_limits_is_refused() {
    for (code, words) in [
        ("(".repeat(20_000), "nested too deeply"),
        ("- ".repeat(20_000) + "1", "nested too deeply"),
        ("try ".repeat(20_000) + "1", "nested too deeply"),
        ("f = n -> f(n + 1) + 1; f 0".into(), "recursion is too deep"),
        ("T = new Type of List; net T := t -> net {t}; print new T".into(), "recursion is too deep"),
        ("s = \"value s\"; value s".into(), "recursion is too deep"),
        ("2^(10^13)".into(), "error"),
        ("1..10^12".into(), "at most"),
        ("(new MutableList)#(10^12) = 1".into(), "at most"),
        ("1e999999999999".into(), "too large"),
    ] {
        script(&[], code).fails_with(words);
    }
}

#[test]
fn the_time_limit_passes_through_try_and_spares_the_next_statement() {
    run(&["--time-limit", "0.1", "-e", "while true do try while true do 1"]).fails_with("time limit");
    let run = piped(&["--time-limit", "0.5"], "x = 6\nwhile true do 1\n7*x\n");
    assert!(run.stderr.contains("time limit") && run.stdout.contains("o3 = 42"), "{run:?}");
}

const GLUTTON: &str = "for i from 0 list 2^100000 + i";

#[test]
#[cfg(target_os = "linux")]
fn the_memory_limit_ends_a_computation_and_spares_the_next() {
    run(&["--memory-limit", "100M", "-e", GLUTTON]).fails_with("memory limit");
    let run = piped(&["--memory-limit", "100M"], format!("{GLUTTON}\nfor i to 100000 do i\n6*7\n"));
    assert!(run.stderr.matches("memory limit").count() == 1 && run.stdout.contains("o3 = 42"), "{run:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_bound_on_address_space_gives_errors_and_no_crash() {
    for (code, words) in [(GLUTTON, "memory limit"), ("f = n -> 1 + f n; f 0", "recursion")] {
        let shell = ["-c", "ulimit -v 1500000 && exec \"$0\" -e \"$1\"", PROGRAM, code];
        let output = std::process::Command::new("sh").args(shell).output().unwrap();
        assert!(
            output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains(words),
            "{output:?}"
        );
    }
}
