//! Writing files, and the limits that the system sets.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;

use tempfile::tempdir;

use crate::support::{PROGRAM, Run, run_in};

/// Each writes a text with `4242` in it to the file `target`.
const WRITERS: [&str; 4] = [
    "save(\"target\", 4242)",
    "writeMatrix(\"target\", matrix {{4242}})",
    "R = QQ[x]; writeSystem(\"target\", x - 4242)",
    "\"target\" << 4242 << close",
];

/// Runs a line of the shell in which `"$0" -e "$1"` is Torus with this code.
fn in_shell(folder: &Path, line: &str, code: &str) -> Run {
    let output = Command::new("sh").current_dir(folder).args(["-c", line, PROGRAM, code]).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

#[test]
fn a_read_only_file_is_kept() {
    for code in WRITERS {
        let folder = tempdir().unwrap();
        let target = folder.path().join("target");
        fs::write(&target, "precious").unwrap();
        fs::set_permissions(&target, fs::Permissions::from_mode(0o444)).unwrap();
        run_in(folder.path(), &["-e", code], b"").fails_with("cannot write target: the file is read-only");
        assert_eq!(fs::read_to_string(target).unwrap(), "precious");
    }
}

#[test]
fn links_are_followed_and_kept() {
    for code in WRITERS {
        let folder = tempdir().unwrap();
        let path = |name| folder.path().join(name);
        symlink("real", path("target")).unwrap();
        run_in(folder.path(), &["-e", code], b"").prints("");
        assert!(path("target").is_symlink() && fs::read_to_string(path("real")).unwrap().contains("4242"));

        fs::write(path("real"), "old").unwrap();
        fs::hard_link(path("real"), path("twin")).unwrap();
        run_in(folder.path(), &["-e", code], b"").prints("");
        assert!(fs::read_to_string(path("twin")).unwrap().contains("4242"));
    }
}

#[test]
fn the_file_behind_standard_output_loses_nothing() {
    for writer in WRITERS {
        for name in ["target", "/dev/stdout"] {
            let folder = tempdir().unwrap();
            let code = format!("print \"first\"; {}; print \"last\"", writer.replace("target", name));
            in_shell(folder.path(), "\"$0\" -e \"$1\" > target", &code).prints("");
            let text = fs::read_to_string(folder.path().join("target")).unwrap();
            assert!(text.starts_with("first\n") && text.contains("4242") && text.ends_with("last\n"), "{text}");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_small_address_space_gives_errors_and_no_abort() {
    let folder = tempdir().unwrap();
    let limited = |code| in_shell(folder.path(), "ulimit -v 800000; exec \"$0\" -e \"$1\"", code);
    limited("R = QQ[x, y]; print degree ideal(x^2 - y, y^3 - 1)").prints("6\n");
    limited("f = n -> 1 + f(n + 1); f 0").fails_with("the recursion is too deep");
    limited("toList(1..40000000)").fails_with("the memory limit was reached");
    limited("L = {}; while true do L = (L, toList(1..10000))").fails_with("the memory limit was reached");
}

#[cfg(target_os = "linux")]
#[test]
fn a_long_table_takes_no_more_memory_than_a_short_one() {
    let folder = tempdir().unwrap();
    let rows: String = (0..100_000).map(|row| format!("{row},a{},b{},c{}\n", row % 3, row % 5, row % 7)).collect();
    fs::write(folder.path().join("long.csv"), format!(",A,B,C\n{rows}")).unwrap();
    let code = r#"peak = () -> value first select("VmHWM:\\s*(\\d+)", "$1", get "/proc/self/status");
        peak(); before = peak(); u = counts readTable "long.csv"; print toString(#u, sum u, peak() - before < 8000)"#;
    run_in(folder.path(), &["-e", code], b"").prints("(105,100000,true)\n");
}
