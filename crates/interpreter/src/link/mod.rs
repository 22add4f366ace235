//! Links to text files, to tables of strings, to shell commands and to the console.

mod database;
mod pipe;
mod replacement;

use std::cell::RefCell;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use crate::error::{Error, Result, bail};
use crate::host::Host;
use database::Database;
use pipe::Pipe;

/// A link, as declared by a text such as `":w results.txt"`. Without a name it leads to the console.
#[derive(Debug)]
pub(crate) struct Link {
    name: String,
    /// `r`, `w`, `a`, `rw` or nothing.
    mode: &'static str,
    kind: Kind,
    state: RefCell<State>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Text,
    /// The name is a shell command.
    Pipe,
    Database,
}

#[derive(Debug)]
enum State {
    Closed,
    Reading,
    /// Without a file for the console.
    Writing(Option<File>),
    Running(Pipe),
    Table(Database),
}

impl Link {
    pub fn new(description: &str) -> Result<Link> {
        let (kind, rest) = description.split_once(':').unwrap_or(("", ""));
        if kind.trim() == "|" {
            return Ok(Link::closed(rest, "", Kind::Pipe));
        }
        let (mode, name) = match rest.split_once(' ').unwrap_or((rest, "")) {
            (mode, name) if kind.trim() == "DBM" => {
                return Ok(Link::closed(name, if mode.contains('w') { "rw" } else { "r" }, Kind::Database));
            }
            _ if ["ssi", "MPfile", "MPtcp"].contains(&kind.trim()) => {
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
        Ok(Link::closed(name, mode, Kind::Text))
    }

    fn closed(name: &str, mode: &'static str, kind: Kind) -> Link {
        Link { name: name.trim().to_string(), mode, kind, state: RefCell::new(State::Closed) }
    }

    /// A text that declares the link again.
    pub fn declaration(&self) -> String {
        let kind = match self.kind {
            Kind::Text => "ASCII",
            Kind::Pipe => "|",
            Kind::Database => "DBM",
        };
        format!("{kind}:{} {}", self.mode, self.name)
    }

    /// Another link to the same file.
    pub fn closed_copy(&self) -> Link {
        Link::closed(&self.name, self.mode, self.kind)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn is_console(&self) -> bool {
        self.name.is_empty() && self.kind == Kind::Text
    }

    pub fn is_database(&self) -> bool {
        self.kind == Kind::Database
    }

    /// The value of a key in a table, or without one the next key.
    pub fn look_up(&self, key: Option<&str>) -> Result<String> {
        self.with_table(|table| {
            Ok(match key {
                Some(key) => table.get(key).into(),
                None => table.next_key().into(),
            })
        })
    }

    /// Sets the value of a key in a table, or without one deletes the key.
    pub fn enter(&self, key: &str, value: Option<&str>) -> Result<()> {
        self.require_writable()?;
        self.with_table(|table| table.set(key, value))
    }

    fn with_table<T>(&self, action: impl FnOnce(&mut Database) -> io::Result<T>) -> Result<T> {
        let mut table = match self.state.replace(State::Closed) {
            State::Table(table) => table,
            _ => Database::open(&self.name).map_err(|reason| self.failure("read", reason))?,
        };
        let outcome = action(&mut table);
        self.state.replace(State::Table(table));
        outcome.map_err(|reason| self.failure("write to", reason))
    }

    /// Starts the command of a pipe link, unless it is running. This comes before every other use.
    pub fn connect(&self, host: &Host) -> Result<&Link> {
        if self.kind == Kind::Pipe && matches!(*self.state.borrow(), State::Closed) {
            let pipe = Pipe::start(host.shell(&self.name)?).map_err(|reason| self.failure("run", reason))?;
            self.state.replace(State::Running(pipe));
        }
        Ok(self)
    }

    /// For reading if the mode says so, and otherwise for writing.
    pub fn open(&self) -> Result<()> {
        match (self.kind, self.mode) {
            (Kind::Database, _) => self.with_table(|_| Ok(())),
            (_, "r") => self.open_for_reading(),
            _ => self.open_for_writing(),
        }
    }

    pub fn close(&self) {
        self.state.replace(State::Closed);
    }

    /// The whole file, or the next line of a command.
    pub fn read(&self) -> Result<Vec<u8>> {
        if let State::Running(pipe) = &mut *self.state.borrow_mut() {
            return pipe.read_line().map_err(|reason| self.failure("read from", reason));
        }
        self.require_text()?;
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
        if self.kind != Kind::Text || self.mode == "r" || path.exists() && !path.is_file() {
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
        let (is_reading, is_writing) = match *state {
            State::Closed => (false, false),
            State::Reading => (true, false),
            State::Writing(_) => (false, true),
            State::Running(_) => (true, true),
            State::Table(_) => (true, self.mode == "rw"),
        };
        let yes = |truth: bool| if truth { "yes" } else { "no" };
        let ready = |truth: bool| if truth { "ready" } else { "not ready" };
        Some(match question {
            "type" if self.kind == Kind::Pipe => "pipe",
            "type" if self.is_database() => "DBM",
            "type" => "ASCII",
            "mode" if self.kind == Kind::Pipe => "",
            "read" | "write" if self.kind == Kind::Pipe && !is_reading => "not open",
            "name" => &self.name,
            "mode" if is_reading && !is_writing => "r",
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
        self.require_text()?;
        self.require_writable()?;
        let is_fresh = self.mode == "w";
        let open = || {
            OpenOptions::new().create(true).write(true).append(!is_fresh).truncate(is_fresh).open(&self.name)
        };
        let file =
            (!self.is_console()).then(open).transpose().map_err(|reason| self.failure("write to", reason))?;
        self.state.replace(State::Writing(file));
        Ok(())
    }

    fn require_writable(&self) -> Result<()> {
        if self.mode == "r" {
            bail!("the link to `{}` is for reading only", self.name);
        }
        Ok(())
    }

    fn require_text(&self) -> Result<()> {
        if self.is_database() {
            bail!("the link to `{}` holds keys and values, not a text", self.name);
        }
        Ok(())
    }

    fn failure(&self, verb: &str, reason: io::Error) -> Error {
        Error::io(format!("{verb} `{}`", self.name), reason)
    }
}
