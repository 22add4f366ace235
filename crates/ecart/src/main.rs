//! The program: runs scripts, reads a pipe, or opens the prompt.

mod colours;
mod diagnostic;
mod flags;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod huge_pages;
mod input;
mod limits;
mod notebook;
mod prompt;
mod status;
mod terminal;

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::{env, fs, process, thread};

use clap::Parser;
use ecart_interpreter::{Context, Ending, Interpreter, Source, read_source, reference_pages};
use signal_hook::consts::SIGXFSZ;

use flags::Flags;
use limits::INTERRUPTED;
use status::Status;
use terminal::Terminal;

const FAILED: i32 = 1;

fn main() {
    let flags = Flags::parse();
    if let Some(folder) = &flags.write_reference {
        let action = format!("write to `{}`", folder.display());
        return write_reference(folder).unwrap_or_else(|reason| give_up(&action, &reason));
    }
    if flags.install_kernel {
        let folder = notebook::install().unwrap_or_else(|reason| give_up("install the kernel", &reason));
        _ = writeln!(io::stdout(), "Jupyter now finds Ecart in {}", folder.display());
        return;
    }
    // A file that outgrows its quota is then an error like a full disk.
    _ = signal_hook::flag::register(SIGXFSZ, Default::default());
    let session =
        thread::Builder::new().stack_size(Interpreter::STACK_SIZE).spawn(move || match &flags.kernel {
            Some(connection_file) => serve(connection_file, &flags),
            None => run(&flags),
        });
    if let Err(reason) = session.map(thread::JoinHandle::join) {
        give_up("start", &reason);
    }
    process::exit(FAILED);
}

fn give_up(action: &str, reason: &io::Error) -> ! {
    eprintln!("error: cannot {action}: {reason}");
    process::exit(FAILED)
}

fn serve(connection_file: &Path, flags: &Flags) {
    let context = context(flags);
    limits::limit_memory(&context, flags.max_memory);
    limits::catch_interrupts(&context, true);
    notebook::serve(connection_file, flags, context)
        .unwrap_or_else(|reason| give_up("start the kernel", &reason));
}

fn write_reference(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    reference_pages().into_iter().try_for_each(|(file, page)| fs::write(folder.join(file), page))
}

/// Ends the process without dropping the variables, which could take long.
fn run(flags: &Flags) {
    let status = Status::new();
    let context = context(flags).with_observer(status.observer());
    limits::limit_memory(&context, flags.max_memory);
    let is_interactive = flags.reads_input() && io::stdin().is_terminal();
    limits::catch_interrupts(&context, is_interactive);
    let mut interpreter = Interpreter::with_setup(Terminal::new(status), context.clone(), flags.setup());
    let mut ending = run_scripts(&mut interpreter, flags);
    if is_interactive && !matches!(ending, Ending::Quit(_)) {
        ending = prompt::run(&mut interpreter, &context, flags);
    } else if flags.reads_input() && ending == Ending::Finished {
        ending = input::run_pipe(&mut interpreter);
    }
    interpreter.finish_output();
    process::exit(match ending {
        Ending::Interrupted => INTERRUPTED,
        Ending::Quit(Some(status)) => status.into(),
        _ if interpreter.has_failed() && !is_interactive => FAILED,
        _ => 0,
    });
}

/// `ECART_KERNEL` forces an instruction set, and `ECART_METHOD` a method for standard bases.
fn context(flags: &Flags) -> Context {
    let context = Context::new(flags.threads());
    let context = if flags.certify { context.certifying() } else { context };
    let context = with_variable(context, "ECART_KERNEL", Context::with_kernel);
    with_variable(context, "ECART_METHOD", Context::with_method)
}

fn with_variable<E: Display>(
    context: Context,
    name: &str,
    set: fn(Context, &str) -> Result<Context, E>,
) -> Context {
    let Ok(value) = env::var(name) else { return context };
    set(context, &value).unwrap_or_else(|error| {
        eprintln!("error: {name}: {error}");
        process::exit(FAILED)
    })
}

/// Runs the start-up file, the text of `-c` and the files, until one of them ends the session.
fn run_scripts(interpreter: &mut Interpreter, flags: &Flags) -> Ending {
    let mut ending = Ending::Finished;
    if !flags.no_rc
        && let Some(path) = start_up_file()
    {
        ending = run_file(interpreter, &path);
    }
    if let Some(text) = flags.execute.as_ref().filter(|_| ending == Ending::Finished) {
        ending = interpreter.run(&Source::new("<command line>", input::finished(text.clone())));
    }
    for path in &flags.files {
        if ending == Ending::Finished {
            ending = run_file(interpreter, path);
        }
    }
    ending
}

fn run_file(interpreter: &mut Interpreter, path: &Path) -> Ending {
    match read_source(path) {
        Ok(source) => {
            interpreter.set_script(path);
            interpreter.run(&source)
        }
        Err(reason) => {
            interpreter.finish_output();
            eprintln!("error: cannot read `{}`: {reason}", path.display());
            Ending::Quit(Some(FAILED as u8))
        }
    }
}

/// `.ecartrc`, or else `.singularrc`, in the working folder or else at home.
fn start_up_file() -> Option<PathBuf> {
    let folders = [Some(PathBuf::new()), env::home_dir()];
    let paths =
        [".ecartrc", ".singularrc"].map(|name| folders.iter().flatten().map(move |folder| folder.join(name)));
    paths.into_iter().flatten().find(|path| path.is_file())
}
