//! Flags, exit codes, and the forms of output.

use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::{PROGRAM, piped, run, run_in, script};

#[test]
fn a_script_shows_only_what_it_prints() {
    script(&[], "1 + 1\nprint 3\nend\nnot ) code").prints("3\n");
    script(&["--script"], "#!/usr/bin/env torus\nprint 4").prints("4\n");
    run(&["-e", "x = 2", "-e", "print(x + 1)"]).prints("3\n");
}

#[test]
fn a_script_sees_its_arguments_and_loads_its_neighbours() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("work")).unwrap();
    std::fs::write(
        folder.path().join("work/main.m2"),
        "needs \"part.m2\"; needs \"part.m2\"\nprint(scriptCommandLine, hidden)",
    )
    .unwrap();
    std::fs::write(folder.path().join("work/part.m2"), "hidden := 1; print \"loaded\"").unwrap();
    run_in(folder.path(), &["--script", "work/main.m2", "-n", "5"], b"")
        .prints("loaded\n({work/main.m2, -n, 5}, hidden)\n");
}

#[test]
fn exit_codes() {
    let failed = script(&[], "print 1\nx = 1 + 1/0\nprint 2");
    failed.fails_with("script.tor:2:9: error: division by zero\n    x = 1 + 1/0\n            ^^^\n");
    assert_eq!(failed.stdout, "1\n");
    run(&["absent.tor"]).fails_with("cannot read absent.tor");
    assert_eq!(run(&["-e", "try exit 7"]).code, Some(7));
    run(&["-e", "exit\nprint 1"]).prints("");
    for wrong in [&["--nonsense"][..], &["--threads", "0"], &["--time-limit", "soon"], &["--memory-limit", "-1"]] {
        assert_eq!(run(wrong).code, Some(2));
    }
    assert!(run(&["--version"]).stdout.starts_with("torus ") && run(&["--help"]).stdout.contains("--print-width"));
}

#[test]
fn piped_input_gives_a_transcript_and_goes_on_after_an_error() {
    let run = piped(&[], "x = 1/2;\n1/0\n{x,\noo}\n");
    let expected = "\ni1 : x = 1/2;\n\ni2 : 1/0\n\ni3 : {x,\n     oo}\n\n      1  1\no3 = {-, -}\n      2  2\n\no3 : List\n\ni4 : \n";
    assert_eq!((run.code, &*run.stdout), (Some(0), expected));
    assert!(run.stderr.starts_with("stdio:2:1: error: division by zero"));
}

#[test]
fn output_breaks_at_the_print_width() {
    let run = piped(&["--print-width", "20"], "10..16\n10^20\n");
    assert!(run.stdout.contains("o1 = (10, 11, 12,\n     ---------------\n     13, 14, 15, 16)\n"), "{run:?}");
    assert!(run.stdout.contains("o2 = 100000000000000\n     000000\n"), "{run:?}");
}

#[test]
fn the_prompt_can_follow_a_script() {
    assert!(piped(&["-i", "-e", "x = 20; y := 1"], "2*(x + y)").stdout.contains("o1 = 42"));
}

#[test]
fn echo_prints_a_handout() {
    script(&["--echo"], "x = 2\n\nprint x\n").prints("\ni1 : x = 2\n\no1 = 2\n\ni2 : print x\n2\n");
    script(&["--echo"], "1\n\n1/0\n").fails_with("script.tor:3:1");
}

#[test]
fn json_has_one_object_for_each_statement() {
    let run = script(&["--json"], "{1, 2}; print \"a\\\"b\"\n  1/0\n3");
    let objects: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((run.code, objects.len()), (Some(1), 3));
    assert_eq!((&objects[0]["type"], &objects[0]["text"]), (&json!("List"), &json!("{1, 2}")));
    assert_eq!(objects[0]["value"], json!([1, 2]));
    assert!(script(&["--json"], "10^30 + 1").stdout.contains("\"value\":1000000000000000000000000000001,"));
    assert_eq!(objects[1]["printed"], "a\"b\n");
    let error = json!({"message": "division by zero", "notes": [], "file": "script.tor", "line": 2, "column": 3});
    assert_eq!(objects[2]["error"], error);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly_but_not_with_success() {
    let arguments = ["-e", "for i from 1 do print i"];
    let mut child =
        Command::new(PROGRAM).args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(141), &b""[..]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure() {
    for code in ["print 1", "<< 1", "print 1; exit 0", "for i from 1 do try print i"] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = Command::new(PROGRAM).args(["-e", code]).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{code}");
        assert!(String::from_utf8_lossy(&output.stderr).starts_with("error: cannot write the output"), "{code}");
    }
    for ending in ["", "; exit 0", "; f = null; 2", " << endl", " << close"] {
        run(&["-e", &format!("f = openOut \"/dev/full\"; f << 1{ending}")]).fails_with("cannot write /dev/full");
    }
}
