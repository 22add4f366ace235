//! What a running cell sends to the notebook, and asks of it.
//!
//! Invariant: text that is held back goes out before any later message.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use data_encoding::BASE64;
use jupyter_protocol::{
    DisplayData, InputRequest, JupyterMessage, JupyterMessageContent, MediaType, StreamContent,
};

use crate::sockets::Outbox;

/// How long text is held back to be sent with more, and how often a wait looks for an interrupt.
pub(crate) const TICK: Duration = Duration::from_millis(50);

/// What a notebook shows in place of a text.
#[derive(Clone, Copy, Debug)]
pub enum Rich<'a> {
    /// In LaTeX, without dollar signs.
    Formula(&'a str),
    Svg(&'a [u8]),
    Png(&'a [u8]),
}

/// Clones reach the same notebook.
#[derive(Clone)]
pub struct Frontend(Arc<Shared>);

struct Shared {
    publisher: Outbox,
    questions: Outbox,
    answers: Mutex<Receiver<JupyterMessage>>,
    cell: Mutex<Cell>,
}

#[derive(Default)]
struct Cell {
    /// None while output is not wanted.
    request: Option<JupyterMessage>,
    text: String,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Frontend {
    pub(crate) fn new(
        publisher: Outbox,
        (answers, questions): (Receiver<JupyterMessage>, Outbox),
    ) -> Frontend {
        Frontend(Arc::new(Shared { publisher, questions, answers: answers.into(), cell: Mutex::default() }))
    }

    /// Makes output belong to another request.
    pub(crate) fn turn_to(&self, request: Option<&JupyterMessage>) {
        self.flush();
        lock(&self.0.cell).request = request.cloned();
    }

    pub(crate) fn publish(&self, content: impl Into<JupyterMessageContent>, request: &JupyterMessage) {
        self.0.publisher.send(JupyterMessage::new(content, Some(request)).with_zmq_identities(Vec::new()));
    }

    pub(crate) fn flush(&self) {
        let mut cell = lock(&self.0.cell);
        let text = std::mem::take(&mut cell.text);
        if let Some(request) = cell.request.as_ref().filter(|_| !text.is_empty()) {
            self.publish(StreamContent::stdout(&text), request);
        }
    }

    /// Shows plain text.
    pub fn write(&self, text: &str) {
        lock(&self.0.cell).text.push_str(text);
    }

    /// `text` serves a frontend that cannot show the real thing.
    pub fn display(&self, content: Rich, text: &str) {
        let rich = match content {
            Rich::Formula(formula) => MediaType::Latex(format!("$\\displaystyle {formula}$")),
            Rich::Svg(picture) => MediaType::Svg(String::from_utf8_lossy(picture).into_owned()),
            Rich::Png(picture) => MediaType::Png(BASE64.encode(picture)),
        };
        self.flush();
        if let Some(request) = &lock(&self.0.cell).request {
            self.publish(DisplayData::from(vec![MediaType::Plain(text.into()), rich]), request);
        }
    }

    /// A line from the user. None if the frontend takes no questions, or once the wait `is_cancelled`.
    pub fn ask(&self, prompt: &str, is_cancelled: &dyn Fn() -> bool) -> Option<String> {
        self.flush();
        let request = lock(&self.0.cell).request.clone()?;
        matches!(&request.content, JupyterMessageContent::ExecuteRequest(it) if it.allow_stdin)
            .then_some(())?;
        let answers = lock(&self.0.answers);
        // These are late answers to earlier questions.
        answers.try_iter().for_each(drop);
        self.0.questions.send(InputRequest { prompt: prompt.into(), password: false }.as_child_of(&request));
        while !is_cancelled() {
            match answers.recv_timeout(TICK).map(|answer| answer.content) {
                Ok(JupyterMessageContent::InputReply(reply)) => return Some(reply.value),
                Err(RecvTimeoutError::Disconnected) => break,
                _ => {}
            }
        }
        None
    }
}
