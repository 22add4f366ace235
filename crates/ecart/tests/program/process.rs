//! Flags, files, pipes, signals and exit statuses.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use crate::{Run, ecart, run, run_script};

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn spawn_with_pipes(folder: &Path, arguments: &[&str]) -> Child {
    ecart(folder)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn next_line(child: &mut Child) -> String {
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    line
}

#[test]
fn the_text_runs_first_and_then_the_files_share_their_variables() {
    let folder = folder_with(&[("a.sing", "n = n + 1;"), ("b.sing", "n;")]);
    let run = run(ecart(folder.path()).args(["-q", "--threads=2", "-c", "int n = 41", "a.sing", "b.sing"]));
    assert_eq!((run.status, &*run.output, &*run.errors), (Some(0), "42\n", ""));
}

#[test]
fn flags_are_explained_and_checked() {
    let folder = folder_with(&[]);
    assert!(run(ecart(folder.path()).arg("--version")).output.contains(env!("CARGO_PKG_VERSION")));
    assert!(run(ecart(folder.path()).arg("--help")).output.contains("--threads"));
    assert_eq!(run(ecart(folder.path()).arg("--threads=0")).status, Some(2));
    let missing = run(ecart(folder.path()).arg("missing.sing"));
    assert!(
        missing.status == Some(1) && missing.errors.contains("cannot read `missing.sing`"),
        "{missing:?}"
    );
}

#[test]
fn a_script_goes_on_after_an_error_and_then_fails() {
    let run = run_script("1; 1 div 0; 2;\n3 +; 4;");
    assert_eq!((run.status, &*run.output), (Some(1), "1\n2\n4\n"));
}

#[test]
fn quit_ends_the_program_with_its_status() {
    let run = run_script("proc f() { 1; quit(3); } f(); 2;");
    assert_eq!((run.status, &*run.output), (Some(3), "1\n"));
    assert_eq!(run_script("1 div 0; quit;").status, Some(1));
}

#[test]
fn a_pipe_gets_each_answer_before_it_is_closed() {
    let folder = folder_with(&[("a.sing", "int n = 6;")]);
    let mut child = spawn_with_pipes(folder.path(), &["-i", "a.sing"]);
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"if (n < 0) {\n 0; }\nelse { n *\n 7; }\n").unwrap();
    assert_eq!(next_line(&mut child), "42\n");
    input.write_all(b"nonsense;\n1 +").unwrap();
    drop(input);
    let run = Run::from(child.wait_with_output().unwrap());
    assert!(run.errors.contains("<stdin>:5:1") && run.errors.contains("the text ends"), "{run:?}");
}

#[test]
fn an_interrupted_script_exits_with_130() {
    let folder = folder_with(&[]);
    let mut child = spawn_with_pipes(folder.path(), &["-c", "\"started\"; while (1) {} \"after\";"]);
    assert_eq!(next_line(&mut child), "started\n");
    assert!(Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap().success());
    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!((run.status, &*run.output), (Some(130), ""));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = folder_with(&[]);
    let mut child = spawn_with_pipes(folder.path(), &["-c", "while (1) { 1; }"]);
    drop(child.stdout.take());
    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!((run.status, &*run.errors), (Some(0), ""));
}

#[test]
fn the_start_up_file_runs_unless_it_is_declined() {
    let output =
        |files: &[(&str, &str)], flags: &[&str]| run(ecart(folder_with(files).path()).args(flags)).output;
    let both = [(".singularrc", "1;"), (".ecartrc", "2;")];
    assert_eq!(output(&both[..1], &[]), "1\n");
    assert_eq!(output(&both, &[]), "2\n");
    assert_eq!(output(&both, &["--no-rc"]), "");
}

#[test]
fn libraries_are_found_in_the_documented_order() {
    let places = ["scripts", ".", "ecart", "singular"];
    for first in 0..places.len() {
        let folder = folder_with(&[("scripts/main.sing", "LIB \"where.lib\"; where();")]);
        for place in &places[first..] {
            fs::create_dir_all(folder.path().join(place)).unwrap();
            let text = format!("proc where() {{ return(\"{place}\"); }}");
            fs::write(folder.path().join(place).join("where.lib"), text).unwrap();
        }
        let mut command = ecart(folder.path());
        command.env("ECARTPATH", "none:ecart").env("SINGULARPATH", "singular").arg("scripts/main.sing");
        assert_eq!(run(&mut command).output.trim(), places[first]);
    }
}

#[test]
fn a_library_of_singular_finds_what_the_shipped_ones_would_have_loaded_there() {
    let folder = folder_with(&[
        ("singular/theirs.lib", "LIB \"general.lib\"; proc f() { return(modular() + factorial(3)); }"),
        ("singular/modular.lib", "LIB \"general.lib\"; proc modular() { return(1); }"),
    ]);
    let script = "LIB \"general.lib\"; defined(modular); LIB \"theirs.lib\"; f();";
    assert_eq!(
        run(ecart(folder.path()).env("SINGULARPATH", "singular").args(["-c", script])).output,
        "0\n7\n"
    );
}

#[test]
fn a_library_is_loaded_again_once_it_has_changed() {
    let folder = folder_with(&[("mine.lib", "proc f() { return(1); }")]);
    let script =
        "LIB \"mine.lib\"; f(); write(\":w mine.lib\", \"proc f() { return(2); }\"); LIB \"mine.lib\"; f();";
    assert_eq!(run(ecart(folder.path()).args(["-c", script])).output, "1\n2\n");
}

#[test]
fn a_library_shows_its_help_and_reaches_the_builtin_it_hides() {
    let library = "info=\"About it\";\nproc milnor(poly f) \"One more.\" { return(Kernel::milnor(f) + 1); }";
    let folder = folder_with(&[("more.lib", library)]);
    let script = "ring r = 0,x,ds; milnor(x3); LIB \"more.lib\"; milnor(x3); help milnor; help more.lib;";
    let expected = "2\n3\nproc milnor(poly f)    // LIB \"more.lib\";\n\n  One more.\nAbout it\n";
    assert_eq!(run(ecart(folder.path()).args(["-c", script])).output, expected);
}
