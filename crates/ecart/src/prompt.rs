//! The prompt, with line editing, history and completion.

use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::{env, fs};

use ecart_interpreter::{Context, Ending, Interpreter, Vocabulary};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use crate::input::{self, Pending};

const BANNER: &str =
    concat!("Ecart ", env!("CARGO_PKG_VERSION"), ". Type `help;` for help and `quit;` to leave.");
const HISTORY_LENGTH: usize = 10_000;

pub fn run(interpreter: &mut Interpreter, context: &Context, is_quiet: bool) -> Ending {
    let Ok(mut editor) = editor() else { return input::run_pipe(interpreter) };
    let history = history_file();
    history.iter().for_each(|path| _ = editor.load_history(path));
    interpreter.finish_output();
    if !is_quiet {
        println!("{BANNER}");
    }
    let mut pending = Pending::default();
    loop {
        editor.set_helper(Some(Completion(interpreter.vocabulary())));
        match editor.readline(if pending.text().is_empty() { "> " } else { ". " }) {
            Ok(line) => pending.push(&format!("{line}\n")),
            Err(ReadlineError::Interrupted) => pending = Pending::default(),
            Err(_) => return Ending::Finished,
        }
        if pending.is_complete() {
            // The history is a convenience, so a failure to keep it does not disturb the session.
            _ = editor.add_history_entry(pending.text().trim_end());
            history.iter().for_each(|path| _ = editor.append_history(path));
            context.interrupt_flag().store(false, Ordering::Relaxed);
            if let quit @ Ending::Quit(_) = pending.run(interpreter, "<prompt>") {
                return quit;
            }
            crate::limits::return_memory();
            interpreter.finish_output();
        }
    }
}

fn editor() -> rustyline::Result<Editor<Completion, FileHistory>> {
    Editor::with_config(
        Config::builder().max_history_size(HISTORY_LENGTH)?.completion_type(CompletionType::List).build(),
    )
}

/// `ECART_HISTORY`, or else `ecart/history` in the user's folder for state.
fn history_file() -> Option<PathBuf> {
    if let Some(path) = env::var_os("ECART_HISTORY") {
        return Some(path.into());
    }
    let state = env::var_os("XDG_STATE_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".local/state")));
    let folder = state?.join("ecart");
    fs::create_dir_all(&folder).ok().map(|()| folder.join("history"))
}

struct Completion(Vocabulary);

impl Completer for Completion {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.0.complete(&line[..cursor]))
    }
}

impl rustyline::hint::Hinter for Completion {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Completion {}
impl rustyline::validate::Validator for Completion {}
impl rustyline::Helper for Completion {}
