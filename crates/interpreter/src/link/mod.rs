//! Links to text files, to shell commands and to the console.

mod pipe;
mod replacement;

use std::cell::RefCell;
use std::fs::{self, File, OpenOptions};
use std::io::Write;
use std::path::Path;

use crate::error::{Error, Result, bail};
use crate::host::Host;
use pipe::Pipe;

/// A link, as declared by a text such as `":w results.txt"`. Without a name it leads to the console.
#[derive(Debug)]
pub(crate) struct Link {
    name: String,
    /// `r`, `w`, `a` or nothing.
    mode: &'static str,
    /// Whether the name is a shell command.
    is_pipe: bool,
    state: RefCell<State>,
}

#[derive(Debug)]
enum State {
    Closed,
    Reading,
    /// Without a file for the console.
    Writing(Option<File>),
    Running(Pipe),
}

impl Link {
    pub fn new(description: &str) -> Result<Link> {
        let (kind, rest) = description.split_once(':').unwrap_or(("", ""));
        if kind.trim() == "|" {
            return Ok(Link::closed(rest, "", true));
        }
        let (mode, name) = match rest.split_once(' ').unwrap_or((rest, "")) {
            _ if ["ssi", "DBM", "MPfile", "MPtcp"].contains(&kind.trim()) => {
                return Err(Error::unsupported(format!("a link of type {kind}")));
            }
            _ if !description.contains(':') || !["", "ASCII"].contains(&kind.trim()) => ("", description),
            ("r", name) => ("r", name),
            ("w", name) => ("w", name),
            ("a", name) => ("a", name),
            _ => ("", rest),
        };
        let (mode, name) = match name.trim() {
            name if name.starts_with(">>") => ("a", &name[2..]),
            name if name.starts_with('>') => ("w", &name[1..]),
            name => (mode, name),
        };
        Ok(Link::closed(name, mode, false))
    }

    fn closed(name: &str, mode: &'static str, is_pipe: bool) -> Link {
        Link { name: name.trim().to_string(), mode, is_pipe, state: RefCell::new(State::Closed) }
    }

    /// A text that declares the link again.
    pub fn declaration(&self) -> String {
        format!("{}:{} {}", if self.is_pipe { "|" } else { "ASCII" }, self.mode, self.name)
    }

    /// Another link to the same file.
    pub fn closed_copy(&self) -> Link {
        Link::closed(&self.name, self.mode, self.is_pipe)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn is_console(&self) -> bool {
        self.name.is_empty() && !self.is_pipe
    }

    /// Starts the command of a pipe link, unless it is running. This comes before every other use.
    pub fn connect(&self, host: &Host) -> Result<&Link> {
        if self.is_pipe && matches!(*self.state.borrow(), State::Closed) {
            let pipe = Pipe::start(host.shell(&self.name)?).map_err(|reason| self.failure("run", reason))?;
            self.state.replace(State::Running(pipe));
        }
        Ok(self)
    }

    /// For reading if the mode says so, and otherwise for writing.
    pub fn open(&self) -> Result<()> {
        if self.mode == "r" { self.open_for_reading() } else { self.open_for_writing() }
    }

    pub fn close(&self) {
        self.state.replace(State::Closed);
    }

    /// The whole file, or the next line of a command.
    pub fn read(&self) -> Result<Vec<u8>> {
        if let State::Running(pipe) = &mut *self.state.borrow_mut() {
            return pipe.read_line().map_err(|reason| self.failure("read from", reason));
        }
        let bytes = fs::read(&self.name).map_err(|reason| self.failure("read", reason))?;
        if matches!(*self.state.borrow(), State::Closed) {
            self.state.replace(State::Reading);
        }
        Ok(bytes)
    }

    /// Does nothing for the console, which is the interpreter's.
    pub fn write(&self, text: &str) -> Result<()> {
        self.open_for_writing()?;
        match &mut *self.state.borrow_mut() {
            State::Writing(Some(file)) => {
                file.write_all(text.as_bytes()).map_err(|reason| self.failure("write to", reason))
            }
            State::Running(pipe) => pipe.write(text).map_err(|reason| self.failure("write to", reason)),
            _ => Ok(()),
        }
    }

    /// Writes all of the text, or else leaves a file as it was.
    pub fn write_whole(&self, text: &str) -> Result<()> {
        let path = Path::new(&self.name);
        if self.is_pipe || self.mode == "r" || path.exists() && !path.is_file() {
            return self.write(text);
        }
        let is_open = matches!(*self.state.borrow(), State::Writing(_));
        let file = replacement::write(path, text, is_open || self.mode != "w");
        let file = file.map_err(|reason| self.failure("write to", reason))?;
        if is_open {
            self.state.replace(State::Writing(Some(file)));
        }
        Ok(())
    }

    /// The answer to a question such as `open` or `mode`.
    pub fn status(&self, question: &str) -> Option<&str> {
        let state = self.state.borrow();
        let (is_reading, is_writing) = (
            matches!(*state, State::Reading | State::Running(_)),
            matches!(*state, State::Writing(_) | State::Running(_)),
        );
        let yes = |truth: bool| if truth { "yes" } else { "no" };
        let ready = |truth: bool| if truth { "ready" } else { "not ready" };
        Some(match question {
            "type" if self.is_pipe => "pipe",
            "type" => "ASCII",
            "mode" if self.is_pipe => "",
            "read" | "write" if self.is_pipe && !is_reading => "not open",
            "name" => &self.name,
            "mode" if is_reading => "r",
            "mode" if is_writing && self.mode.is_empty() => "a",
            "mode" => self.mode,
            "open" => yes(is_reading || is_writing),
            "openread" => yes(is_reading),
            "openwrite" => yes(is_writing),
            "read" => ready(is_reading),
            "write" => ready(is_writing),
            "exists" => yes(Path::new(&self.name).exists()),
            _ => return None,
        })
    }

    /// What the statement `link;` shows.
    pub fn description(&self) -> String {
        let line = |question| format!("// {question:5}: {}", self.status(question).unwrap_or_default());
        ["type", "mode", "name", "open", "read", "write"].map(line).join("\n")
    }

    fn open_for_reading(&self) -> Result<()> {
        if !self.is_console() {
            File::open(&self.name).map_err(|reason| self.failure("read", reason))?;
        }
        self.state.replace(State::Reading);
        Ok(())
    }

    fn open_for_writing(&self) -> Result<()> {
        if matches!(*self.state.borrow(), State::Writing(_) | State::Running(_)) {
            return Ok(());
        }
        if self.mode == "r" {
            bail!("the link to `{}` is for reading only", self.name);
        }
        let is_fresh = self.mode == "w";
        let open = || {
            OpenOptions::new().create(true).write(true).append(!is_fresh).truncate(is_fresh).open(&self.name)
        };
        let file =
            (!self.is_console()).then(open).transpose().map_err(|reason| self.failure("write to", reason))?;
        self.state.replace(State::Writing(file));
        Ok(())
    }

    fn failure(&self, verb: &str, reason: std::io::Error) -> Error {
        Error::io(format!("{verb} `{}`", self.name), reason)
    }
}
