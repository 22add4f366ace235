//! The console on standard output and standard error.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use ecart_interpreter::{Activity, Console, Error};

use crate::status::Status;
use crate::{colours, diagnostic};

/// Output is buffered, but never waits longer than this: a log stays current during a long computation.
const LONGEST_DELAY: Duration = Duration::from_millis(50);

type Buffer = Mutex<BufWriter<Stdout>>;

pub struct Terminal {
    output: Arc<Buffer>,
    /// Woken by each write.
    flusher: Option<thread::Thread>,
    status: Status,
    /// Output must then keep its place among the lines of the log.
    is_logging: bool,
}

fn lock(buffer: &Buffer) -> MutexGuard<'_, BufWriter<Stdout>> {
    buffer.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Terminal {
    pub fn new(status: Status) -> Terminal {
        let output = Arc::new(Mutex::new(BufWriter::with_capacity(1 << 16, io::stdout())));
        let shared = output.clone();
        let flusher = thread::Builder::new().stack_size(64 << 10).spawn(move || {
            loop {
                thread::park();
                thread::sleep(LONGEST_DELAY);
                // A failure stays in the buffer, and the interpreter meets it at its next flush.
                _ = lock(&shared).flush();
            }
        });
        Terminal {
            output,
            flusher: flusher.ok().map(|handle| handle.thread().clone()),
            status,
            is_logging: false,
        }
    }
}

impl Console for Terminal {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.status.make_way(text);
        let mut output = lock(&self.output);
        output.write_all(text.as_bytes())?;
        match &self.flusher {
            Some(flusher) if !self.is_logging => flusher.unpark(),
            _ => output.flush()?,
        }
        Ok(())
    }

    fn report(&mut self, error: &Error) {
        _ = self.flush();
        let has_colour = io::stderr().is_terminal() && colours::are_allowed();
        _ = writeln!(io::stderr(), "{}", diagnostic::render(error, has_colour));
    }

    fn flush(&mut self) -> io::Result<()> {
        lock(&self.output).flush()
    }

    fn note(&mut self, activity: Activity) {
        if let Activity::Logging(is_logging) = activity {
            self.is_logging = is_logging;
            _ = is_logging.then(|| self.flush());
        }
        self.status.note(activity);
    }

    fn read_line(&mut self, prompt: &str) -> Option<String> {
        self.write(prompt).and_then(|()| self.flush()).ok()?;
        crate::input::next_line()
    }

    fn is_standard_output(&self) -> bool {
        true
    }
}
