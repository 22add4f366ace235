//! Requests and their replies.

use std::collections::VecDeque;
use std::os::unix::process::parent_id;
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::{env, fs, io, process, thread};

use jupyter_protocol::{
    CommInfoReply, CompleteReply, ConnectionInfo, ErrorOutput, ExecuteInput, ExecuteReply, ExecuteRequest,
    ExecutionCount, HistoryReply, InspectReply, InterruptReply, IsCompleteReply, JupyterMessage,
    JupyterMessageContent as Content, MediaType, Payload, ReplyError, ReplyStatus, ShutdownReply, Status,
};

use crate::Description;
use crate::frontend::{Frontend, TICK};
use crate::sockets::{Outbox, Sockets};

/// A language. Positions count bytes.
pub trait Kernel {
    /// Runs the cell with this number.
    fn execute(&mut self, code: &str, number: usize) -> Outcome;

    /// Where the word at the end of the text starts, and its completions.
    fn complete(&mut self, text: &str) -> (usize, Vec<String>);

    /// Help on what stands at the cursor, as plain text.
    fn inspect(&mut self, code: &str, cursor: usize) -> Option<String>;

    fn is_complete(&self, code: &str) -> bool;
}

/// How a cell ended.
#[derive(Debug)]
pub enum Outcome {
    Finished,
    /// The report is the whole text that the user sees.
    Failed {
        message: String,
        report: String,
    },
    Quit,
}

pub struct Server {
    channel: Channel,
    /// Requests that were waiting when a cell failed. Cells among them do not run.
    stale: VecDeque<JupyterMessage>,
    cells: usize,
    _sockets: Sockets,
}

/// The shell or the control channel.
struct Channel {
    description: Description,
    frontend: Frontend,
    requests: Receiver<JupyterMessage>,
    replies: Outbox,
}

impl Server {
    /// Listens where the connection file says. `interrupt` is called from another thread.
    pub fn bind(
        file: &Path,
        description: Description,
        interrupt: Box<dyn Fn() + Send>,
    ) -> io::Result<Server> {
        let connection: ConnectionInfo = serde_json::from_slice(&fs::read(file)?)?;
        let sockets = Sockets::new(&connection)?;
        let publisher = sockets.publisher(&connection.iopub_url())?;
        let frontend = Frontend::new(publisher, sockets.router(&connection.stdin_url())?);
        let channel = |address: String| {
            let (requests, replies) = sockets.router(&address)?;
            io::Result::Ok(Channel { description, frontend: frontend.clone(), requests, replies })
        };
        let (shell, control) = (channel(connection.shell_url())?, channel(connection.control_url())?);
        sockets.heartbeat(&connection.hb_url())?;
        thread::Builder::new().spawn(move || control.keep_control(&interrupt))?;
        Ok(Server { channel: shell, stale: VecDeque::new(), cells: 0, _sockets: sockets })
    }

    pub fn frontend(&self) -> Frontend {
        self.channel.frontend.clone()
    }

    /// Answers requests until one of them ends the process.
    pub fn serve(mut self, kernel: &mut dyn Kernel) {
        loop {
            let is_stale = !self.stale.is_empty();
            let Some(request) = self.stale.pop_front().or_else(|| self.channel.requests.recv().ok()) else {
                return;
            };
            self.channel.frontend.publish(Status::busy(), &request);
            let reply = match &request.content {
                Content::ExecuteRequest(_) if is_stale => {
                    Some(ExecuteReply { status: ReplyStatus::Aborted, ..Default::default() }.into())
                }
                Content::ExecuteRequest(cell) => Some(self.execute(kernel, cell, &request).into()),
                question => answer(kernel, question),
            };
            self.channel.finish(&request, reply);
        }
    }

    fn execute(
        &mut self,
        kernel: &mut dyn Kernel,
        cell: &ExecuteRequest,
        request: &JupyterMessage,
    ) -> ExecuteReply {
        self.cells += usize::from(cell.store_history && !cell.silent);
        let (frontend, execution_count) = (&self.channel.frontend, ExecutionCount::new(self.cells));
        if !cell.silent {
            frontend.publish(ExecuteInput { code: cell.code.clone(), execution_count }, request);
            frontend.turn_to(Some(request));
        }
        let outcome = kernel.execute(&cell.code, self.cells);
        frontend.turn_to(None);
        let reply = ExecuteReply {
            execution_count,
            user_expressions: Some(Default::default()),
            ..Default::default()
        };
        match outcome {
            Outcome::Finished => reply,
            Outcome::Quit => ExecuteReply { payload: vec![Payload::AskExit { keepkernel: false }], ..reply },
            Outcome::Failed { message: evalue, report } => {
                let error = ReplyError {
                    ename: "error".into(),
                    evalue,
                    traceback: report.lines().map(String::from).collect(),
                };
                if !cell.silent {
                    let ReplyError { ename, evalue, traceback } = error.clone();
                    frontend.publish(ErrorOutput { ename, evalue, traceback }, request);
                }
                if cell.stop_on_error && !cell.silent {
                    // Cells that were sent together with this one may still be on their way.
                    thread::sleep(TICK);
                    self.stale.extend(self.channel.requests.try_iter());
                }
                ExecuteReply { status: ReplyStatus::Error, error: Some(error.into()), ..reply }
            }
        }
    }
}

/// The protocol counts positions in characters.
fn answer(kernel: &mut dyn Kernel, question: &Content) -> Option<Content> {
    let offset =
        |code: &str, position: usize| code.char_indices().nth(position).map_or(code.len(), |it| it.0);
    Some(match question {
        Content::CompleteRequest(request) => {
            let text = &request.code[..offset(&request.code, request.cursor_pos)];
            let (start, matches) = kernel.complete(text);
            let [cursor_start, cursor_end] = [&text[..start], text].map(|text| text.chars().count());
            CompleteReply { matches, cursor_start, cursor_end, ..Default::default() }.into()
        }
        Content::InspectRequest(request) => {
            let help = kernel.inspect(&request.code, offset(&request.code, request.cursor_pos));
            let (found, data) = (help.is_some(), Vec::from_iter(help.map(MediaType::Plain)).into());
            InspectReply { found, data, ..Default::default() }.into()
        }
        Content::IsCompleteRequest(request) if kernel.is_complete(&request.code) => {
            IsCompleteReply::complete().into()
        }
        Content::IsCompleteRequest(_) => IsCompleteReply::incomplete(String::new()).into(),
        Content::HistoryRequest(_) => HistoryReply::default().into(),
        Content::CommInfoRequest(_) => CommInfoReply::default().into(),
        _ => return None,
    })
}

impl Channel {
    /// Also sends the text that a cell holds back, and ends a kernel that its Jupyter has left behind.
    fn keep_control(&self, interrupt: &dyn Fn()) {
        let jupyter = env::var_os("JPY_PARENT_PID").map(|_| parent_id());
        while jupyter.is_none_or(|jupyter| jupyter == parent_id()) {
            match self.requests.recv_timeout(TICK) {
                Ok(request) => {
                    self.frontend.publish(Status::busy(), &request);
                    let is_interrupt = matches!(request.content, Content::InterruptRequest(_));
                    self.finish(
                        &request,
                        is_interrupt.then(interrupt).map(|()| InterruptReply::new().into()),
                    );
                }
                Err(RecvTimeoutError::Timeout) => self.frontend.flush(),
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
        process::exit(0);
    }

    /// Sends the reply, or else the one that both channels give.
    fn finish(&self, request: &JupyterMessage, reply: Option<Content>) {
        let reply = reply.or_else(|| match &request.content {
            Content::KernelInfoRequest(_) => self.description.reply(),
            Content::ShutdownRequest(it) => {
                Some(ShutdownReply { restart: it.restart, ..Default::default() }.into())
            }
            _ => None,
        });
        reply.into_iter().for_each(|reply| self.replies.send(JupyterMessage::new(reply, Some(request))));
        self.frontend.publish(Status::idle(), request);
        if let Content::ShutdownRequest(_) = request.content {
            // The reply needs a moment to leave.
            thread::sleep(4 * TICK);
            process::exit(0);
        }
    }
}
