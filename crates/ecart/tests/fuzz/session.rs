//! Runs cases in the program, and finds those that break it.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::setting;

/// Each case is stopped after a second. One that has not ended by this time cannot be stopped.
fn patience() -> Duration {
    Duration::from_secs(setting("ECART_FUZZ_PATIENCE").unwrap_or(20))
}

/// The program, with nothing in reach but an empty folder.
fn start(folder: &std::path::Path) -> (Child, Receiver<String>) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_ecart"))
        .args(["--threads=1", "--max-memory=256M", "cases.sing"])
        .current_dir(folder)
        .env_clear()
        .envs([("HOME", folder), ("PATH", folder), ("TMPDIR", folder)])
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (errors, (sender, lines)) = (BufReader::new(child.stderr.take().unwrap()), mpsc::channel());
    thread::spawn(move || {
        errors.split(b'\n').flatten().try_for_each(|line| sender.send(String::from_utf8_lossy(&line).into()))
    });
    (child, lines)
}

/// An error announces each case, since errors are not buffered.
fn script(prelude: &str, cases: &[String]) -> String {
    let statements = cases.iter().zip(1..).map(|(case, number)| {
        let text = case.replace('\\', "\\\\").replace('"', "\\\"");
        format!("ERROR(\"case {number}\");\nattempt(\"{text}\");\n")
    });
    let start = r#"proc perform(string @text) { execute(@text); return(1); }
        proc attempt(string text) { if (size(system("within", 1, perform, text)) == 0) { ERROR("slow"); } }"#;
    format!("{prelude}\n{start}\n{}", statements.collect::<String>())
}

/// A complaint for each case that panics, crashes or hangs. Those that merely take long are printed.
pub fn faults(prelude: &str, mut cases: &[String]) -> Vec<String> {
    let mut complaints = Vec::new();
    while !cases.is_empty() {
        let begun = run_until_the_end(prelude, cases, &mut complaints);
        cases = &cases[begun..];
    }
    complaints
}

/// Returns how many cases have begun before the program ended.
fn run_until_the_end(prelude: &str, cases: &[String], complaints: &mut Vec<String>) -> usize {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("cases.sing"), script(prelude, cases)).unwrap();
    let (mut child, lines) = start(folder.path());
    let (mut begun, mut last) = (0, String::new());
    let has_hung = loop {
        match lines.recv_timeout(patience()) {
            Ok(line) if line == format!("error: case {}", begun + 1) => begun += 1,
            Ok(line) if line == "error: slow" => println!("slow: {}", cases[begun - 1]),
            Ok(line) if last.contains("panicked at") => {
                complaints.push(format!("{} {line}\n{}", std::mem::take(&mut last), cases[begun - 1]));
            }
            Ok(line) => last = line,
            Err(reason) => break reason == RecvTimeoutError::Timeout,
        }
    };
    if has_hung {
        child.kill().unwrap();
    }
    let status = child.wait().unwrap();
    assert!(begun > 0, "the program ran no case: {last}");
    match status.code() {
        _ if has_hung => complaints.push(format!("cannot be stopped\n{}", cases[begun - 1])),
        None => complaints.push(format!("{status} after `{last}`\n{}", cases[begun - 1])),
        Some(_) => {}
    }
    begun
}
