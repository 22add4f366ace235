//! The state of a session, and the ways in.

use std::io;
use std::rc::Rc;
use std::sync::atomic::Ordering;

use ecart_core::Context;
use ecart_core::limits::{memory, watching};
use ecart_syntax::{Name, Parser, Source, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::dispatch::Registry;
use crate::error::{Cause, Error, Result, bail};
use crate::eval::{Echo, Flow, Label, Sequence, Values};
use crate::host::Host;
use crate::options::Settings;
use crate::rings::{Basering, RingRef};
use crate::scope::{Frame, Package, PackageRef};
use crate::structs::StructType;
use crate::unwinding::caught;
use crate::value::Value;
use crate::{Activity, Console, Figure, Setup, library};

/// Runs statements and keeps their variables.
pub struct Interpreter {
    pub(crate) registry: Registry,
    pub(crate) settings: Settings,
    pub(crate) host: Host,
    pub(crate) top: PackageRef,
    pub(crate) frame: Frame,
    pub(crate) callers: Vec<Frame>,
    pub(crate) basering: Option<Basering>,
    pub(crate) struct_types: FxHashMap<Name, Rc<StructType>>,
    /// The built-ins whose names have been declared with indices.
    pub(crate) indexed_builtins: FxHashSet<Name>,
    pub(crate) search_path: library::SearchPath,
    /// The text that holds the running statement.
    pub(crate) source: Rc<Source>,
    /// The value of `_`, and the ring that it needs.
    pub(crate) last_printed: (Value, Option<RingRef>),
    /// A jump that a built-in asks its statement to make, as `execute("return(1);")` does.
    pub(crate) pending_jump: Option<Flow>,
    pub(crate) declarations: u64,
    context: Rc<Context>,
    console: Box<dyn Console>,
    /// Takes the output instead of the console.
    captured: Option<String>,
    top_level: Sequence,
    stack_start: usize,
    has_failed: bool,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The text has no more statements. Some may have failed.
    Finished,
    Interrupted,
    /// A statement failed, and [`Setup::stops_on_error`] is set.
    Failed,
    /// The script asked to quit, perhaps with an exit status, or nobody reads the output any more.
    Quit(Option<u8>),
}

impl Interpreter {
    /// The stack that the thread of an interpreter must have, in bytes. Little of it is usually touched.
    pub const STACK_SIZE: usize = if cfg!(debug_assertions) { 512 << 20 } else { 128 << 20 };

    pub fn new(console: impl Console + 'static, context: Context) -> Interpreter {
        Interpreter::with_setup(console, context, Setup::default())
    }

    pub fn with_setup(console: impl Console + 'static, context: Context, setup: Setup) -> Interpreter {
        let top = Package::new(Name::new("Top"), None);
        let mut interpreter = Interpreter {
            registry: Registry::new(),
            settings: Settings::default(),
            host: Host::new(setup),
            frame: Frame::new(top.clone(), Values::new()),
            top,
            callers: Vec::new(),
            basering: None,
            struct_types: FxHashMap::default(),
            indexed_builtins: FxHashSet::default(),
            search_path: library::SearchPath::default(),
            source: Source::new("", ""),
            last_printed: Default::default(),
            pending_jump: None,
            declarations: 0,
            context: Rc::new(context),
            console: Box::new(console),
            captured: None,
            top_level: Sequence::default(),
            stack_start: stack_position(),
            has_failed: false,
        };
        if interpreter.host.setup.loads_standard_library
            && let Err(error) = interpreter.load_standard_library()
        {
            interpreter.fail(&error);
        }
        interpreter.settings.echo = interpreter.host.setup.echo;
        interpreter
    }

    /// Runs a text. An error is reported to the console, and unless the setup says otherwise the next
    /// statement runs all the same.
    pub fn run(&mut self, source: &Rc<Source>) -> Ending {
        self.stack_start = stack_position();
        let mut echo = Echo::new(source.span(), Label::File);
        for statement in Parser::new(source) {
            self.source = source.clone();
            if let Err(error) =
                self.echo(&mut echo, statement.span).and_then(|()| self.run_at_top_level(&statement))
                && let Some(ending) = self.fail(&error)
            {
                return ending;
            }
        }
        self.source = source.clone();
        self.echo_rest(&mut echo).err().and_then(|error| self.fail(&error)).unwrap_or(Ending::Finished)
    }

    /// Whether any statement has failed so far.
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Shows what the console still holds back.
    pub fn finish_output(&mut self) -> Ending {
        self.flush().err().and_then(|error| self.fail(&error)).unwrap_or(Ending::Finished)
    }

    fn run_at_top_level(&mut self, statement: &Statement) -> Result<()> {
        let (mut sequence, context) = (self.top_level, self.shared_context());
        memory::recover();
        self.console.note(Activity::Starting);
        let outcome = caught(|| {
            self.host.log_input(self.source.slice(statement.span))?;
            context.poll()?;
            let start = self.host.times();
            watching(context.interrupt_flag(), || self.run_next(statement, &mut sequence))?.stay_inside()?;
            let report = self.host.time_report(start);
            if report.is_empty() { Ok(()) } else { self.print(&report) }
        });
        self.console.note(Activity::Resting);
        self.top_level = sequence;
        outcome.map_err(|error| error.at(&self.source, statement.span))
    }

    /// Reports an error, and tells whether it ends the run.
    fn fail(&mut self, error: &Error) -> Option<Ending> {
        match error.cause() {
            Cause::Quit(status) => return Some(Ending::Quit(*status)),
            Cause::Output(reason) if reason.kind() == io::ErrorKind::BrokenPipe => {
                return Some(Ending::Quit(None));
            }
            _ => {}
        }
        self.has_failed = true;
        self.pending_jump = None;
        self.console.report(error);
        if error.is_interrupt() {
            self.context.interrupt_flag().store(false, Ordering::Relaxed);
            return Some(Ending::Interrupted);
        }
        match error.cause() {
            Cause::Output(_) => Some(Ending::Quit(None)),
            _ => self.host.setup.stops_on_error.then_some(Ending::Failed),
        }
    }

    #[inline]
    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    /// The context, for use while the interpreter is lent out.
    pub(crate) fn shared_context(&self) -> Rc<Context> {
        self.context.clone()
    }

    /// Whatever recurses as deep as a script or a value tells it calls this. It also polls.
    #[inline]
    pub(crate) fn check_stack(&self) -> Result<()> {
        const RESERVE: usize = Interpreter::STACK_SIZE / 4;
        if self.stack_start.abs_diff(stack_position()) > Interpreter::STACK_SIZE - RESERVE {
            bail!("calls or values are nested too deeply");
        }
        Ok(self.context.poll()?)
    }

    /// Shows text as it is.
    pub(crate) fn print(&mut self, text: &str) -> Result<()> {
        self.host.log_output(text)?;
        match &mut self.captured {
            Some(captured) => captured.push_str(text),
            None if !self.host.setup.shows_output => {}
            None => self.console.write(text).map_err(Cause::Output)?,
        }
        Ok(())
    }

    pub(crate) fn print_line(&mut self, text: &str) -> Result<()> {
        self.print(text)?;
        self.print("\n")
    }

    /// Whether a figure would be seen.
    pub(crate) fn shows_figures(&self) -> bool {
        self.console.shows_figures() && self.captured.is_none() && self.host.setup.shows_output
    }

    /// Shows a figure, or else the line of text.
    pub(crate) fn show(&mut self, figure: Figure, text: &str) -> Result<()> {
        if !self.shows_figures() {
            return self.print_line(text);
        }
        self.host.log_output(&format!("{text}\n"))?;
        Ok(self.console.show(figure, text).map_err(Cause::Output)?)
    }

    pub(crate) fn writes_to_standard_output(&self) -> bool {
        self.console.is_standard_output()
    }

    pub(crate) fn warn(&mut self, text: &str) -> Result<()> {
        if !self.host.setup.shows_warnings || !self.host.setup.shows_output {
            return Ok(());
        }
        Ok(self.console.write(&format!("// ** {text}\n")).map_err(Cause::Output)?)
    }

    /// Call this before anything else may write to the terminal, such as a shell command.
    pub(crate) fn flush(&mut self) -> Result<()> {
        Ok(self.console.flush().map_err(Cause::Output)?)
    }

    pub(crate) fn read_line(&mut self, prompt: &str) -> Option<String> {
        self.wait_for(|this| this.console.read_line(prompt))
    }

    /// Runs an action during which the terminal belongs to the user or to another program.
    pub(crate) fn wait_for<T>(&mut self, action: impl FnOnce(&mut Interpreter) -> T) -> T {
        self.console.note(Activity::Waiting);
        let outcome = action(self);
        self.console.note(Activity::Resuming);
        outcome
    }

    pub(crate) fn log_progress(&mut self, is_logging: bool) {
        self.console.note(Activity::Logging(is_logging));
    }

    /// What `action` prints, instead of showing it.
    pub(crate) fn capture(&mut self, action: impl FnOnce(&mut Interpreter) -> Result<()>) -> Result<String> {
        let outer = self.captured.replace(String::new());
        let outcome = caught(|| action(self));
        let text = std::mem::replace(&mut self.captured, outer);
        outcome.map(|()| text.unwrap_or_default())
    }
}

#[inline(always)]
fn stack_position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(&marker).addr()
}
