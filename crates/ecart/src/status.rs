//! Progress on standard error: one live line on a terminal, and a log under `option(prot)`.
//!
//! Invariant: the live line is cleared before anything else reaches the terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{env, thread};

use ecart_interpreter::{Activity, Progress};

/// The line appears once a statement has run, and printed nothing, for so long.
const DELAY: Duration = Duration::from_secs(1);
const REFRESH_PERIOD: Duration = Duration::from_millis(100);
const CLEAR_LINE: &str = "\r\x1b[K";

/// Clones share the line.
#[derive(Clone)]
pub struct Status {
    shared: Arc<(Mutex<State>, Condvar)>,
    is_live: bool,
    shares_terminal: bool,
}

#[derive(Default)]
struct State {
    /// When the running statement began.
    started: Option<Instant>,
    /// When the line is due. None while the terminal is not ours to draw on.
    due: Option<Instant>,
    latest: Option<Progress>,
    /// Whether the cursor stands after output, which drawing would wipe out.
    is_mid_line: bool,
    is_shown: bool,
    is_logging: bool,
}

impl Status {
    pub fn new() -> Status {
        let is_live = io::stderr().is_terminal() && env::var_os("TERM").is_none_or(|kind| kind != "dumb");
        let status = Status {
            shared: Arc::default(),
            is_live,
            shares_terminal: is_live && io::stdout().is_terminal(),
        };
        if is_live {
            let status = status.clone();
            _ = thread::Builder::new().stack_size(64 << 10).spawn(move || status.keep_drawing());
        }
        status
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.shared.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn keep_drawing(&self) {
        loop {
            let woken = self.shared.1.wait_while(self.lock(), |state| state.started.is_none());
            woken.unwrap_or_else(PoisonError::into_inner).draw();
            thread::sleep(REFRESH_PERIOD);
        }
    }

    pub fn observer(&self) -> impl Fn(Progress) + Send + Sync + use<> {
        let status = self.clone();
        move |progress| status.observe(progress)
    }

    fn observe(&self, progress: Progress) {
        let mut state = self.lock();
        state.latest = Some(progress);
        if state.is_logging {
            state.clear();
            _ = io::stderr().write_all(format!("// {progress}\n").as_bytes());
        }
    }

    pub fn note(&self, activity: Activity) {
        let mut state = self.lock();
        match activity {
            Activity::Logging(is_logging) => state.is_logging = is_logging,
            _ if !self.is_live => {}
            Activity::Starting => {
                state.clear();
                let now = Instant::now();
                (state.started, state.due, state.latest) = (Some(now), Some(now + DELAY), None);
                self.shared.1.notify_one();
            }
            Activity::Waiting => {
                state.clear();
                (state.due, state.latest) = (None, None);
            }
            Activity::Resuming => (state.due, state.is_mid_line) = (Some(Instant::now() + DELAY), false),
            _ => {
                state.clear();
                (state.started, state.due) = (None, None);
            }
        }
    }

    /// Call this before the text goes to standard output.
    pub fn make_way(&self, text: &str) {
        if self.shares_terminal && !text.is_empty() {
            let mut state = self.lock();
            state.clear();
            state.due = state.due.map(|_| Instant::now() + DELAY);
            state.is_mid_line = !text.ends_with('\n');
        }
    }
}

impl State {
    fn draw(&mut self) {
        let is_due = !self.is_mid_line && self.due.is_some_and(|due| due <= Instant::now());
        let Some(started) = self.started.filter(|_| is_due) else { return };
        let step = self.latest.map_or("working".into(), |progress| progress.to_string());
        let line = format!("{CLEAR_LINE}{} s, {step}", started.elapsed().as_secs());
        self.is_shown = io::stderr().write_all(line.as_bytes()).is_ok();
    }

    fn clear(&mut self) {
        if std::mem::take(&mut self.is_shown) {
            _ = io::stderr().write_all(CLEAR_LINE.as_bytes());
        }
    }
}
