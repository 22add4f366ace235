//! Options and system variables.

use ecart_core::Poly;
use ecart_macros::builtin;
use ecart_syntax::Expr;
use itertools::Itertools;

use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::hints::nearest;
use crate::options::Options;
use crate::rings::allows_short;
use crate::value::Value;

/// Shows, sets or clears options. `option(name)` sets one, `option(noname)` clears it, and `option(none)` clears
/// all. `option(get)` returns them as an intvec, which `option(set, v)` restores.
///
/// All of Singular's names are accepted. Most steer its algorithms and have no effect here; a standard basis
/// under a global ordering is always reduced, for instance.
///
/// ~~~example
/// > intvec saved = option(get);
/// > option(none, redSB);
/// > option();
/// //options: redSB
/// > option(set, saved);
/// ~~~
#[builtin(alias = "verbose", usage = "option(name...)")]
fn option(interpreter: &mut Interpreter, words: &[Expr]) -> Result<Value> {
    let mut options = interpreter.options();
    if words.is_empty() {
        let names = options.names().join(" ");
        return Ok(format!("//options: {}", if names.is_empty() { "none" } else { &names }).into());
    }
    let mut words = words.iter();
    while let Some(word) = words.next() {
        options = match option_word(interpreter, word)?.as_str() {
            "get" => {
                return Ok([options.0, options.0 >> 32].map(|half| i64::from(half as i32)).to_vec().into());
            }
            "set" => saved_options(&interpreter.evaluate(words.next().unwrap_or(word))?)?,
            "none" => Options(0),
            name => switched(options, name)?,
        };
    }
    interpreter.set_options(options);
    Ok(Value::None)
}

/// Sets the options with these bit numbers, and clears those whose numbers are negative. It is the old form of
/// `option`.
///
/// ~~~example
/// > option(none);
/// > test(1);
/// > option();
/// //options: redSB
/// ~~~
#[builtin]
fn test(interpreter: &mut Interpreter, numbers: Vec<i64>) -> Result<()> {
    let mut options = interpreter.options().0;
    for number in numbers {
        if number.unsigned_abs() >= 32 {
            bail!("no option has the number {number}");
        }
        let bit = 1 << number.unsigned_abs();
        options = if number < 0 { options & !bit } else { options | bit };
    }
    interpreter.set_options(Options(options));
    Ok(())
}

/// An option is written as a bare word, or computed as a string.
fn option_word(interpreter: &mut Interpreter, word: &Expr) -> Result<String> {
    match interpreter.name_of(word) {
        Some(name) => Ok(name.to_string()),
        None => Ok(interpreter.evaluate(word)?.get::<&str>()?.to_string()),
    }
}

fn saved_options(saved: &Value) -> Result<Options> {
    let [low, high] = *saved.get::<&[i64]>()? else { bail!("expected the intvec that `option(get)` gave") };
    Ok(Options(u64::from(low as u32) | u64::from(high as u32) << 32))
}

fn switched(options: Options, word: &str) -> Result<Options> {
    match (Options::named(word), word.strip_prefix("no").and_then(Options::named)) {
        (Some(option), _) => Ok(Options(options.0 | option.0)),
        (_, Some(option)) => Ok(Options(options.0 & !option.0)),
        _ => {
            let error = Error::invalid(format!("`{word}` is not an option"));
            Err(match nearest(word, Options(u64::MAX).names()) {
                Some(known) => error.with_hint(format!("did you mean `{known}`?")),
                None => error,
            })
        }
    }
}

/// A bound shows among the options while it is in force.
fn note_bound(interpreter: &mut Interpreter, name: &str, bound: i64) -> Result<()> {
    let word = format!("{}{name}", if bound == 0 { "no" } else { "" });
    interpreter.set_options(switched(interpreter.options(), &word)?);
    Ok(())
}

/// The level of the running code: 1 at the top, and one more in each call.
///
/// ~~~example
/// > proc level() { return(voice); }
/// > voice, level();
/// 1 2
/// ~~~
#[builtin(variable)]
fn voice(interpreter: &Interpreter) -> usize {
    interpreter.level() + 1
}

/// Each line is shown before it runs while `echo` is at least `voice`. A procedure's change ends with its call.
///
/// ~~~example
/// > echo = 1;
/// > 6 * 7;
/// 6 * 7;
/// 42
/// ~~~
#[builtin(variable)]
fn echo(interpreter: &Interpreter) -> i64 {
    interpreter.settings.echo
}

#[builtin(name = "echo=")]
fn set_echo(interpreter: &mut Interpreter, level: i64) {
    interpreter.settings.echo = level;
}

/// How talkative procedures are; see `dbprint`.
///
/// ~~~example
/// > printlevel = 1;
/// > dbprint("shown");
/// shown
/// ~~~
#[builtin(variable)]
fn printlevel(interpreter: &Interpreter) -> i64 {
    interpreter.settings.print_level
}

#[builtin(name = "printlevel=")]
fn set_printlevel(interpreter: &mut Interpreter, level: i64) {
    interpreter.settings.print_level = level;
}

/// Follows the run. The sum of: 1 to show each call and return, 2 to show the line number of each statement of
/// a procedure or file, and 4 to show its lines.
///
/// ~~~example
/// > proc f() { }
/// > TRACE = 1;
/// > f();
/// entering f (level 0)
/// leaving  f (level 0)
/// ~~~
#[builtin(name = "TRACE", variable)]
fn trace(interpreter: &Interpreter) -> i64 {
    interpreter.settings.trace
}

#[builtin(name = "TRACE=")]
fn set_trace(interpreter: &mut Interpreter, flags: i64) {
    interpreter.settings.trace = flags;
}

/// The width of a line, for procedures that lay out text.
///
/// ~~~example
/// > pagewidth;
/// 80
/// ~~~
#[builtin(variable)]
fn pagewidth(interpreter: &Interpreter) -> i64 {
    interpreter.settings.page_width
}

#[builtin(name = "pagewidth=")]
fn set_pagewidth(interpreter: &mut Interpreter, width: i64) {
    interpreter.settings.page_width = width;
}

/// `std` stops above this degree, unless it is 0.
///
/// ~~~example
/// > degBound = 5;
/// > degBound;
/// 5
/// ~~~
#[builtin(name = "degBound", variable)]
fn degree_bound(interpreter: &Interpreter) -> i64 {
    interpreter.settings.degree_bound
}

#[builtin(name = "degBound=")]
fn set_degree_bound(interpreter: &mut Interpreter, bound: i64) -> Result<()> {
    interpreter.settings.degree_bound = bound;
    note_bound(interpreter, "degBound", bound)
}

/// Under a local ordering `std` stops once the colength is known to be below this, unless it is 0. The leading
/// monomials of the result then give an upper bound.
///
/// ~~~example
/// > multBound = 100;
/// > multBound;
/// 100
/// ~~~
#[builtin(name = "multBound", variable)]
fn multiplicity_bound(interpreter: &Interpreter) -> i64 {
    interpreter.settings.multiplicity_bound
}

#[builtin(name = "multBound=")]
fn set_multiplicity_bound(interpreter: &mut Interpreter, bound: i64) -> Result<()> {
    interpreter.settings.multiplicity_bound = bound;
    note_bound(interpreter, "multBound", bound)
}

/// Under a local ordering `std` drops all terms below this monomial, unless it is 0. It belongs to the basering.
///
/// ~~~example
/// > ring r = 0, (x,y), ds;
/// > noether = x5;
/// > noether;
/// x5
/// ~~~
#[builtin(variable)]
fn noether(interpreter: &Interpreter) -> Result<Poly> {
    Ok(interpreter.basering()?.noether.borrow().clone())
}

#[builtin(name = "noether=")]
fn set_noether(interpreter: &Interpreter, monomial: &Poly) -> Result<()> {
    interpreter.basering()?.noether.replace(monomial.clone());
    Ok(())
}

/// Whether monomials print as `x2y` rather than `x^2*y`. It belongs to the basering, and stays 0 unless all
/// names there are single letters.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > short = 0;
/// > 3x2y;
/// 3*x^2*y
/// ~~~
#[builtin(variable)]
fn short(interpreter: &Interpreter) -> bool {
    interpreter.basering().is_ok_and(|ring| ring.short.get())
}

#[builtin(name = "short=")]
fn set_short(interpreter: &Interpreter, is_short: bool) {
    if let Ok(ring) = interpreter.basering() {
        ring.short.set(is_short && allows_short(&ring.ring()));
    }
}
