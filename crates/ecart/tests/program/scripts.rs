//! Runs `tests/AREA/NAME.sing` against `NAME.out`, the scripts in `examples`, and the examples of the libraries.
//!
//! `ONLY=text` limits these tests to the cases whose name holds the text.

use std::path::{Path, PathBuf};
use std::{env, fs};

use ecart_syntax::{Library, Source};

use crate::{Run, check_all, compare, ecart, files_in, has_extension, repository, run, run_script};

fn is_wanted(name: &str) -> bool {
    env::var("ONLY").map_or(true, |part| name.contains(&part))
}

fn name_of(script: &Path) -> String {
    script.strip_prefix(repository()).unwrap().display().to_string()
}

fn succeeded(name: &str, run: Run) -> Result<String, String> {
    match run.status {
        Some(0) => Ok(run.output),
        status => Err(format!("{name} ended with the status {status:?}\n{}", run.errors)),
    }
}

/// Runs the script in a scratch folder, with the libraries and data that lie beside it.
fn check_script(script: PathBuf) -> Result<(), String> {
    let (name, folder) = (name_of(&script), tempfile::tempdir().unwrap());
    for file in files_in(script.parent().unwrap()) {
        if file == script || file.is_file() && !has_extension(&file, "sing") && !has_extension(&file, "out") {
            fs::copy(&file, folder.path().join(file.file_name().unwrap())).unwrap();
        }
    }
    let output = succeeded(&name, run(ecart(folder.path()).arg(script.file_name().unwrap())))?;
    match fs::read_to_string(script.with_extension("out")) {
        Ok(expected) => compare(&name, &expected, &output),
        Err(_) if name.starts_with("examples") => Ok(()),
        Err(_) => Err(format!("{name} has no recorded output")),
    }
}

fn check_scripts_in(folders: &[PathBuf]) {
    let files = folders.iter().flat_map(|folder| files_in(folder));
    check_all(
        files.filter(|file| has_extension(file, "sing") && is_wanted(&name_of(file))).collect(),
        check_script,
    );
}

#[test]
fn scripts_print_their_recorded_output() {
    let areas = files_in(&repository().join("tests"));
    assert!(!areas.is_empty());
    check_scripts_in(&areas);
}

#[test]
fn the_examples_run() {
    check_scripts_in(&[repository().join("examples")]);
}

/// Runs the examples of a library in alphabetical order, as `scripts/record-examples.sh` does.
fn check_library((file, text): (&str, &str)) -> Result<(), String> {
    let library = Library::scan(&Source::new(file, text)).map_err(|error| format!("{file}: {error}"))?;
    let public = library.procs.iter().filter(|entry| !entry.is_static).map(|entry| &entry.definition);
    if let Some(procedure) = public.clone().find(|procedure| procedure.help.is_none()) {
        return Err(format!("`{}` in {file} has no help", procedure.name));
    }
    let mut examples: Vec<_> = public.map(|procedure| procedure.name.as_str()).collect();
    examples.sort_unstable();
    let script =
        examples.iter().fold(format!("LIB \"{file}\";"), |script, name| format!("{script}\nexample {name};"));
    let output = succeeded(file, run_script(&script))?;
    let record = repository().join("tests/library-examples").join(file).with_extension("out");
    compare(file, &fs::read_to_string(record).unwrap_or_default(), &output).map_err(|complaint| {
        format!("{complaint}\nif that is right, record it with scripts/record-examples.sh")
    })
}

#[test]
fn every_shipped_procedure_has_help_and_an_example_that_prints_its_recorded_output() {
    check_all(ecart_stdlib::libraries().filter(|library| is_wanted(library.0)).collect(), check_library);
}
