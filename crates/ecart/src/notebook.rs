//! The interpreter as a kernel for Jupyter.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::atomic::Ordering;
use std::{env, io};

use ecart_interpreter::{Balance, Console, Context, Ending, Error, Figure, Interpreter, Source, decode};
use ecart_jupyter::{Description, Frontend, Kernel, Outcome, Rich, Server};

use crate::flags::Flags;
use crate::{diagnostic, limits, prompt};

const ECART: Description = Description {
    name: "ecart",
    title: "Ecart",
    version: env!("CARGO_PKG_VERSION"),
    banner: prompt::BANNER,
    language: "singular",
    file_extension: ".sing",
    // No editor knows the language, and C has the same comments, strings and loops.
    mime_type: "text/x-csrc",
};

/// A cell that prints in a loop goes on in plain text after so many formulas, which a browser is slow to set.
const MOST_FORMULAS: usize = 100;

/// The kernel will start with the other flags of this command.
pub fn install() -> io::Result<PathBuf> {
    let flags = env::args_os().skip(1).filter(|flag| flag != "--install-kernel");
    let command = [env::current_exe()?.into()].into_iter().chain(flags).chain(["--kernel".into()]);
    let command: Result<Vec<String>, _> =
        command.map(|word: std::ffi::OsString| word.into_string()).collect();
    ecart_jupyter::install(&ECART, command.map_err(|_| io::Error::other("the command is not in UTF-8"))?)
}

pub fn serve(connection_file: &Path, flags: &Flags, context: Context) -> io::Result<()> {
    let flag = context.interrupt_flag().clone();
    let server = Server::bind(connection_file, ECART, Box::new(move || flag.store(true, Ordering::Relaxed)))?;
    let (state, mut setup) = (Rc::<CellState>::default(), flags.setup());
    setup.stops_on_error = true;
    let console = Notebook { frontend: server.frontend(), context: context.clone(), state: state.clone() };
    let mut interpreter = Interpreter::with_setup(console, context.clone(), setup);
    crate::run_scripts(&mut interpreter, flags);
    server.serve(&mut Session { interpreter, context, state });
    Ok(())
}

#[derive(Default)]
struct CellState {
    /// One that arose at the start is told in the first cell.
    failure: RefCell<Option<Outcome>>,
    formulas: Cell<usize>,
}

struct Session {
    interpreter: Interpreter,
    context: Context,
    state: Rc<CellState>,
}

impl Kernel for Session {
    fn execute(&mut self, code: &str, number: usize) -> Outcome {
        self.context.interrupt_flag().store(false, Ordering::Relaxed);
        self.state.formulas.set(0);
        let ending = self
            .interpreter
            .run(&Source::new(format!("<cell {number}>"), crate::input::finished(decode(code.as_bytes()))));
        limits::return_memory();
        self.state.failure.take().unwrap_or(if let Ending::Quit(_) = ending {
            Outcome::Quit
        } else {
            Outcome::Finished
        })
    }

    fn complete(&mut self, text: &str) -> (usize, Vec<String>) {
        self.interpreter.vocabulary().complete(text)
    }

    /// The name at the cursor, or else that of the call that the cursor is in.
    fn inspect(&mut self, code: &str, cursor: usize) -> Option<String> {
        let is_letter = |letter: char| letter.is_ascii_alphanumeric() || "@'_".contains(letter);
        let end = code.len() - code[cursor..].trim_start_matches(is_letter).len();
        let mut depth = 0;
        let call = code[..cursor].rfind(|character| {
            depth += i32::from(character == ')') - i32::from(character == '(');
            depth < 0
        });
        [Some(end), call].into_iter().flatten().find_map(|end| {
            let name = &code[code[..end].trim_end_matches(is_letter).len()..end];
            self.interpreter.help_on(Some(name).filter(|name| !name.is_empty())?)
        })
    }

    fn is_complete(&self, code: &str) -> bool {
        let mut balance = Balance::default();
        balance.feed(code);
        balance.is_complete()
    }
}

struct Notebook {
    frontend: Frontend,
    context: Context,
    state: Rc<CellState>,
}

impl Console for Notebook {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.frontend.write(text);
        Ok(())
    }

    fn report(&mut self, error: &Error) {
        let report = diagnostic::render(error, crate::colours::are_allowed());
        self.state.failure.replace(Some(Outcome::Failed { message: error.to_string(), report }));
    }

    fn read_line(&mut self, prompt: &str) -> Option<String> {
        self.frontend.ask(prompt, &|| self.context.poll().is_err()).map(|line| line + "\n")
    }

    fn shows_figures(&self) -> bool {
        true
    }

    fn show(&mut self, figure: Figure, text: &str) -> io::Result<()> {
        let content = match figure {
            Figure::Formula(_) if self.state.formulas.get() == MOST_FORMULAS => {
                return self.write(&format!("{text}\n"));
            }
            Figure::Formula(formula) => {
                self.state.formulas.update(|count| count + 1);
                Rich::Formula(formula)
            }
            Figure::Svg(picture) => Rich::Svg(picture),
            Figure::Png(picture) => Rich::Png(picture),
        };
        self.frontend.display(content, text);
        Ok(())
    }
}
