//! Input that comes line by line.

use std::io::{self, BufRead, Read};

use ecart_interpreter::{Balance, Ending, Interpreter, Source, decode, is_utf16};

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

    pub fn balance(&self) -> &Balance {
        &self.balance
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

/// The text with a last semicolon, if it lacks one.
pub fn finished(text: String) -> String {
    let mut balance = Balance::default();
    balance.feed(&text);
    if balance.is_complete() { text } else { text + "\n;" }
}

/// The next line of standard input. UTF-16 is a saved file and no dialogue, so it comes all at once.
pub fn next_line() -> Option<String> {
    let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
    input.read_until(b'\n', &mut bytes).ok()?;
    if is_utf16(&bytes) {
        input.read_to_end(&mut bytes).ok()?;
    }
    (!bytes.is_empty()).then(|| decode(&bytes))
}

/// Runs each statement as soon as it has arrived, so that another program can hold a dialogue.
pub fn run_pipe(interpreter: &mut Interpreter) -> Ending {
    let mut pending = Pending::default();
    loop {
        let has_ended = next_line().map(|line| pending.push(&line)).is_none();
        if has_ended || pending.is_complete() {
            let ending = pending.run(interpreter, "<stdin>");
            if has_ended || ending != Ending::Finished {
                return ending;
            }
            if let quit @ Ending::Quit(_) = interpreter.finish_output() {
                return quit;
            }
        }
    }
}
