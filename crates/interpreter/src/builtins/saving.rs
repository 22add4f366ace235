//! Saving a session

use ecart_macros::builtin;
use ecart_syntax::Source;

use crate::Interpreter;
use crate::error::{Result, bail};
use crate::eval::Label;
use crate::host::Monitor;
use crate::link::Link;

/// Writes a script that brings back all global variables, rings, procedures, types, libraries and options. The link
/// `":w name"` replaces the file, and the bare name appends to it; if writing fails, the file stays as it was.
/// What cannot be saved, such as a `reference`, is left out with a warning.
///
/// ~~~example
/// > string file = "/tmp/ecart-dump-" + string(system("pid"));
/// > dump(":w " + file);
/// > read(file)[1, 23];
/// // Ecart dump, format 1
/// > system("sh", "rm " + file);
/// 0
/// ~~~
#[builtin]
fn dump(interpreter: &mut Interpreter, link: &Link) -> Result<()> {
    let script = crate::dump::script(interpreter)?;
    if link.is_console() {
        interpreter.print(&script)
    } else {
        link.connect(&interpreter.host)?.write_whole(&script)
    }
}

/// Restores what `dump` has saved, in Ecart or in Singular. Variables with other names stay.
///
/// ~~~example
/// > string file = "/tmp/ecart-getdump-" + string(system("pid"));
/// > dump(":w " + file);
/// > int drawn = random(1, 1000);
/// > getdump(file);
/// > random(1, 1000) == drawn, system("sh", "rm " + file);
/// 1 0
/// ~~~
#[builtin]
fn getdump(interpreter: &mut Interpreter, link: &Link) -> Result<()> {
    let text = crate::dump::checked_text(link.connect(&interpreter.host)?.read()?)?;
    let options = interpreter.options();
    let outcome = interpreter.run_text(&Source::new(link.name(), text), Label::Hidden);
    outcome.map(drop).inspect_err(|_| interpreter.set_options(options))
}

/// Records the statements (`"i"`, the default), their output (`"o"`) or both (`"io"`) in a file. The empty name ends
/// the recording.
///
/// ~~~example
/// > monitor("/dev/null", "io");
/// > 1 + 1;
/// 2
/// > monitor("");
/// ~~~
#[builtin]
fn monitor(interpreter: &mut Interpreter, link: &Link, parts: Option<&str>) -> Result<()> {
    let parts = parts.unwrap_or("i");
    if !parts.chars().all(|part| "io".contains(part)) {
        bail!("expected \"i\", \"o\" or \"io\"");
    }
    let open = || -> Result<Monitor> {
        let link = link.closed_copy();
        link.connect(&interpreter.host)?.write("")?;
        Ok(Monitor { link, has_input: parts.contains('i'), has_output: parts.contains('o') })
    };
    interpreter.host.monitor = (!link.is_console()).then(open).transpose()?;
    Ok(())
}
