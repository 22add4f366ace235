//! Input that comes line by line.

use std::io::{self, BufRead};

use ecart_interpreter::{Balance, Ending, Interpreter, Source};

/// Lines that have not run yet, because their last statement is unfinished.
#[derive(Default)]
pub struct Pending {
    text: String,
    balance: Balance,
    lines_before: usize,
}

impl Pending {
    pub fn push(&mut self, line: &str) {
        self.text.push_str(line);
        self.balance.feed(line);
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_complete(&self) -> bool {
        self.balance.is_complete()
    }

    pub fn run(&mut self, interpreter: &mut Interpreter, name: &str) -> Ending {
        let Pending { text, lines_before, .. } = std::mem::take(self);
        self.lines_before = lines_before + text.lines().count();
        interpreter.run(&Source::from_line(name, text, lines_before + 1))
    }
}

/// Runs each statement as soon as it has arrived, so that another program can hold a dialogue.
pub fn run_pipe(interpreter: &mut Interpreter) -> Ending {
    let mut pending = Pending::default();
    loop {
        let mut line = Vec::new();
        let has_ended = io::stdin().lock().read_until(b'\n', &mut line).map_or(true, |length| length == 0);
        pending.push(&String::from_utf8_lossy(&line));
        if has_ended || pending.is_complete() {
            let ending = pending.run(interpreter, "<stdin>");
            if has_ended || ending != Ending::Finished {
                return ending;
            }
            interpreter.finish_output();
        }
    }
}
