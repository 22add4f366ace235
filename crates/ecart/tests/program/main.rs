//! Tests of the whole program: recorded scripts, the manual, and the process with its flags and its prompt.

mod dumps;
mod errors;
mod files;
mod flags;
mod interrupts;
mod limits;
mod manual;
mod notebook;
mod process;
mod prompt;
mod scripts;

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::Mutex;
use std::{fs, thread};

const PROGRAM: &str = env!("CARGO_BIN_EXE_ecart");

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The program, cut off from the user's own files and settings.
fn ecart(folder: &Path) -> Command {
    let mut command = Command::new(PROGRAM);
    command.current_dir(folder).env("HOME", folder).stdin(Stdio::null());
    for variable in ["ECARTPATH", "SINGULARPATH", "ECART_HISTORY", "ECART_METHOD", "XDG_STATE_HOME"] {
        command.env_remove(variable);
    }
    command
}

/// What a finished process has left.
#[derive(Debug)]
struct Run {
    status: Option<i32>,
    output: String,
    errors: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Run {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run { status: output.status.code(), output: text(&output.stdout), errors: text(&output.stderr) }
    }
}

fn run(command: &mut Command) -> Run {
    command.output().unwrap().into()
}

/// Runs the text as the file `test.sing` in a folder of its own.
fn run_script(text: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("test.sing"), text).unwrap();
    run(ecart(folder.path()).arg("test.sing"))
}

/// The entries of a folder in alphabetical order; none if it is missing or a file.
fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it == extension)
}

/// Checks all cases on all cores, and fails with every complaint at once.
fn check_all<T: Send>(cases: Vec<T>, check: impl Fn(T) -> Result<(), String> + Sync) {
    let (cases, complaints) = (Mutex::new(cases), Mutex::new(Vec::new()));
    let next = || cases.lock().unwrap().pop();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(case) = next() {
                    check(case).unwrap_or_else(|complaint| complaints.lock().unwrap().push(complaint));
                }
            });
        }
    });
    let mut complaints = complaints.into_inner().unwrap();
    complaints.sort();
    assert!(complaints.is_empty(), "{} failed:\n\n{}", complaints.len(), complaints.join("\n\n"));
}

/// Compares without warnings, trailing blanks and empty lines at the ends.
fn compare(name: &str, expected: &str, actual: &str) -> Result<(), String> {
    let normalized = |text: &str| {
        let lines: Vec<_> =
            text.lines().filter(|line| !line.starts_with("// **")).map(str::trim_end).collect();
        lines.join("\n").trim_matches('\n').to_string()
    };
    let (expected, actual) = (normalized(expected), normalized(actual));
    if expected == actual {
        return Ok(());
    }
    let same = expected.lines().zip(actual.lines()).take_while(|(a, b)| a == b).count();
    let excerpt = |text: &str| text.lines().skip(same).take(8).collect::<Vec<_>>().join("\n");
    Err(format!(
        "{name}, from line {} of the output\nexpected:\n{}\nfound:\n{}",
        same + 1,
        excerpt(&expected),
        excerpt(&actual)
    ))
}
