//! Files
//!
//! A link is declared by a string: `":r name"` reads a file, `":w name"` overwrites it, and `":a name"` or the bare
//! name appends to it. The empty name is the console. `"|: command"` talks to a shell command, line by line. A
//! string may stand wherever a link is wanted.
//!
//! `"DBM:r name"` reads a table of strings, and `"DBM:rw name"` may change it too. `write(l, key, value)` sets an
//! entry and `write(l, key)` deletes it. `read(l, key)` gives the value or the empty string, and `read(l)` one key
//! after the other. Changes go to the file `name.dbm`; a `name.pag` from Singular is read and left as it is.

use ecart_macros::builtin;
use ecart_syntax::decode;

use crate::Interpreter;
use crate::error::{Result, bail};
use crate::link::Link;
use crate::printing;
use crate::value::Value;

/// Writes each value as `string` gives it, on a line of its own.
///
/// ~~~example
/// > write("", "answer", 42);
/// answer
/// 42
/// ~~~
#[builtin]
pub(super) fn write(interpreter: &mut Interpreter, link: &Link, values: Vec<&Value>) -> Result<()> {
    if link.is_database() {
        return match values[..] {
            [key] => link.enter(key.get()?, None),
            [key, value] => link.enter(key.get()?, Some(value.get()?)),
            _ => bail!("a DBM link takes a key and a value"),
        };
    }
    let lines = values.into_iter().map(|value| Ok(printing::string(interpreter, value)? + "\n"));
    let text = lines.collect::<Result<String>>()?;
    link.connect(&interpreter.host)?.write(&text)?;
    if link.is_console() { interpreter.print(&text) } else { Ok(()) }
}

/// The whole text of a file, the next line of a command, or one line that the user types after the prompt.
///
/// ~~~example
/// > size(read("/dev/null"));
/// 0
/// ~~~
#[builtin]
fn read(interpreter: &mut Interpreter, link: &Link, prompt_or_key: Option<&str>) -> Result<String> {
    if link.is_database() {
        return link.look_up(prompt_or_key);
    }
    if !link.is_console() {
        interpreter.flush()?;
        return Ok(decode(&link.connect(&interpreter.host)?.read()?));
    }
    interpreter.flush()?;
    Ok(interpreter.read_line(prompt_or_key.unwrap_or("? ")).unwrap_or_default())
}

/// Opens a link. `read` and `write` do that by themselves.
///
/// ~~~example
/// > link l = ":w /dev/null";
/// > open(l); status(l, "open");
/// yes
/// ~~~
#[builtin]
fn open(interpreter: &Interpreter, link: &Link) -> Result<()> {
    link.connect(&interpreter.host)?.open()
}

/// Closes a link. Writing to it again in mode `w` starts the file afresh.
///
/// ~~~example
/// > link l = ":w /dev/null";
/// > write(l, 1); close(l); status(l, "open");
/// no
/// ~~~
#[builtin]
fn close(link: &Link) {
    link.close();
}

/// Answers one of the questions `name`, `type`, `mode`, `exists`, `open`, `openread`, `openwrite`, `read` and
/// `write`. With an expected answer, tells whether it is the right one.
///
/// ~~~example
/// > status(":w results.txt", "mode"), status("results.txt", "open", "no");
/// w 1
/// ~~~
#[builtin]
fn status(link: &Link, question: &str) -> Result<String> {
    let Some(answer) = link.status(question) else { bail!("a link has no status `{question}`") };
    Ok(answer.to_string())
}

#[builtin(name = "status")]
fn has_status(link: &Link, question: &str, expected: &str) -> Result<bool> {
    Ok(status(link, question)? == expected)
}

/// The value itself. Singular needs this inside a `quote`, for links of a kind that Ecart does not have.
///
/// ~~~example
/// > eval(1 + 2);
/// 3
/// ~~~
#[builtin]
fn eval(value: &Value) -> Value {
    value.clone()
}
