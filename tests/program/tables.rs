//! Tables in files whose bytes are not plain UTF-8.

use crate::support::{Run, run_in};

/// Prints the levels of the first variable, and the counts.
fn read(bytes: &[u8], options: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.csv"), bytes).unwrap();
    let code = format!("T = readTable(\"t.csv\"{options}); print toString((first variables T).levels, counts T)");
    run_in(folder.path(), &["-e", &code], b"")
}

#[test]
fn a_guessed_encoding_is_noticed_and_a_stated_one_is_not() {
    let russian = encoding_rs::WINDOWS_1251.encode("город,n\nМосква,3\nКазань,4\n").0;
    let guessed = read(&russian, "");
    assert_eq!(guessed.stdout, "({Москва, Казань},{3, 4})\n");
    assert!(guessed.stderr.starts_with("notice: t.csv: text that is not UTF-8 is read as windows-1251"), "{guessed:?}");
    read(&russian, ", Encoding => \"cp1251\"").prints(&guessed.stdout);
    read(&russian, ", Encoding => \"utf-8\"").fails_with("t.csv: line 1 is not valid UTF-8");
    read(&russian, ", Encoding => \"klingon\"").fails_with("no encoding is named");
}

#[test]
fn damaged_unicode_neither_merges_nor_splits_levels() {
    assert_eq!(read(b"town\nK\xc3\xb6ln\nK\xf6ln\nK\xe4ln\n", "").stdout, "({Köln, Käln},{2, 1})\n");
    assert_eq!(read(b"\xef\xbb\xbftown\nK\xf6ln\nK\xe4ln\n", "").stdout, "({Köln, Käln},{1, 1})\n");
}

#[test]
fn a_workbook_is_named_as_such() {
    read(b"PK\x03\x04\x14\0", "").fails_with("t.csv is a workbook");
}
