//! Where output goes. The terminal, a test and a notebook are three consoles of one interpreter.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use crate::Error;

/// What the interpreter is about to do, for a console that shows progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Activity {
    /// A statement at the top level begins.
    Starting,
    /// The statement hands the terminal to the user or to another program.
    Waiting,
    /// It has the terminal back.
    Resuming,
    /// The statement is over.
    Resting,
    /// Whether `option(prot)` is set from now on.
    Logging(bool),
}

/// The interpreter's view of the user.
pub trait Console {
    /// Shows results and warnings. May be buffered.
    fn write(&mut self, text: &str) -> io::Result<()>;

    /// Shows the error that ended a statement.
    fn report(&mut self, error: &Error);

    /// Makes visible all that was written, before a wait or a long computation.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn note(&mut self, _activity: Activity) {}

    /// Asks the user for a line, with its line break. None at the end of the input.
    fn read_line(&mut self, _prompt: &str) -> Option<String> {
        None
    }

    /// Whether what another program writes to this process's standard output reaches the user in its place.
    fn is_standard_output(&self) -> bool {
        false
    }

    /// Whether [`Console::show`] is worth calling.
    fn shows_figures(&self) -> bool {
        false
    }

    /// Shows a figure, for which the line `text` stands where it cannot be seen.
    fn show(&mut self, _figure: Figure, text: &str) -> io::Result<()> {
        self.write(&format!("{text}\n"))
    }
}

/// A result that is more than text.
#[derive(Clone, Copy, Debug)]
pub enum Figure<'a> {
    /// In LaTeX, without dollar signs.
    Formula(&'a str),
    Svg(&'a [u8]),
    Png(&'a [u8]),
}

/// A console that keeps everything as text, with errors as lines that start with `error: `. Clones share the text.
#[derive(Clone, Debug, Default)]
pub struct Transcript(Rc<RefCell<String>>);

impl Transcript {
    /// All that was shown since the last call.
    pub fn take(&self) -> String {
        self.0.take()
    }
}

impl Console for Transcript {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.0.borrow_mut().push_str(text);
        Ok(())
    }

    fn report(&mut self, error: &Error) {
        self.0.borrow_mut().push_str(&format!("error: {error}\n"));
    }
}
