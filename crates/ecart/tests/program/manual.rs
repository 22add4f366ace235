//! The documentation is true: the reference is current, and every ` ```ecart ` block prints what it shows.

use std::path::{Path, PathBuf};
use std::sync::Once;
use std::{env, fs, thread};

use ecart_interpreter::{Context, Interpreter, Source, Transcript, reference_pages};

use crate::{check_all, compare, files_in, has_extension, repository};

/// Some examples write files, and name them by those that are there.
fn enter_an_empty_folder() {
    static ENTERED: Once = Once::new();
    ENTERED.call_once(|| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).and_then(|()| env::set_current_dir(folder)).unwrap();
    });
}

/// Types the lines that start with `> ` into a new interpreter.
fn transcript_of(session: &str) -> String {
    let input: Vec<_> = session.lines().filter_map(|line| line.strip_prefix("> ")).collect();
    enter_an_empty_folder();
    let run = || {
        let transcript = Transcript::default();
        Interpreter::new(transcript.clone(), Context::default())
            .run(&Source::new("<example>", input.join("\n")));
        transcript.take()
    };
    thread::scope(|scope| {
        thread::Builder::new()
            .stack_size(Interpreter::STACK_SIZE)
            .spawn_scoped(scope, run)
            .unwrap()
            .join()
            .unwrap()
    })
}

fn check_sessions(pages: Vec<(String, String)>) {
    let mut cases = Vec::new();
    for (file, page) in &pages {
        let sessions = page.split("```ecart\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        cases.extend(sessions.map(|session| (file, session)));
    }
    assert!(!cases.is_empty());
    check_all(cases, |(file, session)| {
        let shown: Vec<_> = session.lines().filter(|line| !line.starts_with("> ")).collect();
        compare(&format!("{file}:\n{session}"), &shown.join("\n"), &transcript_of(session))
    });
}

fn read_pages(paths: Vec<PathBuf>) -> Vec<(String, String)> {
    let read =
        |path: PathBuf| (path.file_name().unwrap().display().to_string(), fs::read_to_string(path).unwrap());
    paths.into_iter().filter(|path| has_extension(path, "md")).map(read).collect()
}

#[test]
fn the_examples_of_the_reference_print_what_they_show() {
    check_sessions(reference_pages());
}

#[test]
fn the_examples_of_the_guides_print_what_they_show() {
    check_sessions(read_pages([files_in(&repository()), files_in(&repository().join("docs"))].concat()));
}

#[test]
fn the_reference_is_current() {
    let (stored, current) = (read_pages(files_in(&repository().join("docs/reference"))), reference_pages());
    let differing = |a: &[(String, String)], b: &[_]| -> Vec<_> {
        a.iter().filter(|page| !b.contains(*page)).map(|page| page.0.clone()).collect()
    };
    let stale = [differing(&current, &stored), differing(&stored, &current)].concat();
    assert!(stale.is_empty(), "run `make reference` for {stale:?}");
}

#[test]
fn every_builtin_has_help_with_an_example() {
    let pages = reference_pages();
    let headings = pages.iter().filter(|page| !page.0.ends_with("-lib.md")).flat_map(|page| page.1.lines());
    let names = headings.filter_map(|line| line.strip_prefix("## `")).flat_map(|names| names.split(", "));
    check_all(names.map(|name| name.trim_matches('`')).collect(), |name| {
        let help = transcript_of(&format!("> help {name};"));
        if help.contains("Example:") { Ok(()) } else { Err(format!("`{name}` has no example")) }
    });
}
