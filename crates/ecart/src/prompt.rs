//! The prompt, with line editing, history, completion and colours.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::{env, fs};

use ecart_interpreter::{Balance, Context, Ending, Interpreter, Vocabulary};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config};

use crate::flags::Flags;
use crate::input::{self, Pending};
use crate::{colours, limits};

pub const BANNER: &str =
    concat!("Ecart ", env!("CARGO_PKG_VERSION"), ". Type `help;` for help and `quit;` to leave.");
const HISTORY_LENGTH: usize = 10_000;
/// Colouring draws the whole line again at each key, which a longer one cannot afford.
const LONGEST_COLOURED: usize = 1000;

type Editor = rustyline::Editor<Helper, FileHistory>;

pub fn run(interpreter: &mut Interpreter, context: &Context, flags: &Flags) -> Ending {
    let mut editor = (!flags.no_tty).then(editor).and_then(Result::ok);
    // The history is a convenience, so a failure to keep it does not disturb the session.
    let history = editor.as_ref().and_then(|_| history_file());
    editor.iter_mut().zip(&history).for_each(|(editor, path)| _ = editor.load_history(path));
    interpreter.finish_output();
    if !flags.quiet {
        _ = writeln!(io::stdout(), "{BANNER}");
    }
    let mut pending = Pending::default();
    loop {
        match read_line(editor.as_mut(), interpreter, &pending) {
            Ok(line) => pending.push(&line),
            Err(ReadlineError::Interrupted) => pending = Pending::default(),
            Err(_) => return Ending::Finished,
        }
        if pending.is_complete() {
            if let Some(editor) = &mut editor {
                _ = editor.add_history_entry(pending.text().trim_end());
                history.iter().for_each(|path| _ = editor.append_history(path));
            }
            context.interrupt_flag().store(false, Ordering::Relaxed);
            if let quit @ Ending::Quit(_) = pending.run(interpreter, "<prompt>") {
                return quit;
            }
            limits::return_memory();
            interpreter.finish_output();
        }
    }
}

fn read_line(
    editor: Option<&mut Editor>,
    interpreter: &mut Interpreter,
    pending: &Pending,
) -> rustyline::Result<String> {
    let prompt = if pending.text().is_empty() { "> " } else { ". " };
    let Some(editor) = editor else {
        io::stdout().write_all(prompt.as_bytes()).and_then(|()| io::stdout().flush())?;
        return input::next_line().ok_or(ReadlineError::Eof);
    };
    let (vocabulary, before) = (interpreter.vocabulary(), pending.balance().clone());
    editor.set_helper(Some(Helper { vocabulary, before, is_entered: Cell::new(false) }));
    loop {
        match editor.readline(prompt) {
            Err(ReadlineError::Io(reason)) if reason.kind() == io::ErrorKind::InvalidData => {
                _ = writeln!(io::stderr(), "error: this line is not in UTF-8");
            }
            line => return line.map(|line| line + "\n"),
        }
    }
}

fn editor() -> rustyline::Result<Editor> {
    let colours = if colours::are_allowed() { ColorMode::Enabled } else { ColorMode::Disabled };
    let config = Config::builder().max_history_size(HISTORY_LENGTH)?.completion_type(CompletionType::List);
    Editor::with_config(config.color_mode(colours).build())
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

struct Helper {
    vocabulary: Vocabulary,
    /// Has been fed the earlier lines of the statement.
    before: Balance,
    /// Whether the line is drawn for the last time, and so without a marked bracket.
    is_entered: Cell<bool>,
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.vocabulary.complete(&line[..cursor]))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > LONGEST_COLOURED {
            return line.into();
        }
        colours::paint(&self.vocabulary, &self.before, line, (!self.is_entered.get()).then_some(cursor))
            .into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_entered.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONGEST_COLOURED
    }
}

impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

impl rustyline::validate::Validator for Helper {}
impl rustyline::Helper for Helper {}
