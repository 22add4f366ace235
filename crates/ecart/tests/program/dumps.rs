//! `dump` and `getdump`. In `tests/dumps`, `state.sing` makes a value of every kind and `probe.sing` shows them.
//!
//! Each `format-N.dump` there was written by the first version with that format, and must never be written again.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{PROGRAM, Run, compare, ecart, files_in, repository, run};

fn folder_with_dumps() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for file in files_in(&repository().join("crates/ecart/tests/dumps")) {
        fs::copy(&file, folder.path().join(file.file_name().unwrap())).unwrap();
    }
    folder
}

fn run_in(folder: &Path, text: &str) -> Run {
    run(ecart(folder).args(["-c", text]))
}

#[track_caller]
fn check_state(folder: &Path, start: &str) {
    let run = run_in(folder, &format!("{start} < \"probe.sing\";"));
    assert_eq!(run.errors, "");
    let expected = fs::read_to_string(folder.join("probe.out")).unwrap();
    compare(start, &expected, &run.output).unwrap_or_else(|complaint| panic!("{complaint}"));
}

#[test]
fn a_dump_restores_every_kind_of_value() {
    let folder = folder_with_dumps();
    check_state(folder.path(), "< \"state.sing\"; dump(\":w new.dump\");");
    check_state(folder.path(), "getdump(\"new.dump\"); dump(\":w again.dump\");");
    check_state(folder.path(), "< \"again.dump\";");
    check_state(
        folder.path(),
        "< \"state.sing\"; int y, a; proc back() { getdump(\"new.dump\"); } back(); kill y, a; setring last;",
    );
}

#[test]
fn the_first_format_is_still_read() {
    check_state(folder_with_dumps().path(), "getdump(\"format-1.dump\");");
}

#[test]
fn a_dump_in_singulars_form_is_read() {
    let folder = tempfile::tempdir().unwrap();
    let text = "ring r = (ZZ/7),(z),(ds(1),C);\nideal i = ideal(z);\nload(\"\",\"try\");\nRETURN();\n";
    fs::write(folder.path().join("other.dump"), text).unwrap();
    let run = run_in(folder.path(), "getdump(\"other.dump\"); 8 * i[1];");
    assert_eq!((&*run.output, &*run.errors), ("z\n", ""));
}

#[test]
fn a_later_format_or_half_a_dump_changes_nothing() {
    let folder = folder_with_dumps();
    let text = fs::read_to_string(folder.path().join("format-1.dump")).unwrap();
    let half = text.lines().take(100).collect::<Vec<_>>().join("\n");
    for (text, cause) in
        [(text.replace("format 1", "format 2"), "has the format 2"), (half, "no closing `}`")]
    {
        fs::write(folder.path().join("bad.dump"), text).unwrap();
        let run = run_in(
            folder.path(),
            "int small = 5; string s = option(); getdump(\"bad.dump\"); small, s == option();",
        );
        assert!(run.output == "5 1\n" && run.errors.contains(cause), "{run:?}");
    }
}

#[test]
fn a_dump_that_does_not_fit_leaves_the_old_one() {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), "int n = 1; dump(\":w my.dump\");");
    let good = fs::read(folder.path().join("my.dump")).unwrap();
    let text = "intvec v = 1..100000; dump(\":w my.dump\"); dump(\"my.dump\"); size(v);";
    let mut limited = Command::new("sh");
    limited.current_dir(&folder).args([
        "-c",
        "ulimit -f 20; exec \"$0\" \"$@\"",
        PROGRAM,
        "--no-rc",
        "-c",
        text,
    ]);
    let run = run(&mut limited);
    assert!(run.output == "100000\n" && run.errors.matches("cannot write to").count() == 2, "{run:?}");
    assert_eq!((fs::read(folder.path().join("my.dump")).unwrap(), files_in(folder.path()).len()), (good, 1));
}

#[test]
fn what_is_left_out_is_named() {
    let text =
        "int n = 4; reference r = n; dump(\":w my.dump\"); kill n, r; getdump(\"my.dump\"); n, defined(r);";
    let expected = "// ** `r` is not saved: a dump holds no value of type reference\n4 0\n";
    assert_eq!(run_in(tempfile::tempdir().unwrap().path(), text).output, expected);
}
