//! Built-ins that run code or steer a procedure.

use ecart_macros::builtin;
use ecart_syntax::{Expr, Name, Source};

use crate::Interpreter;
use crate::error::{Cause, Error, Result, bail};
use crate::eval::{Flow, Label, Values};
use crate::value::{List, Type, Value};

/// Runs the text as if it stood here.
///
/// ~~~example
/// > execute("int answer = " + string(6 * 7));
/// > answer;
/// 42
/// ~~~
#[builtin]
fn execute(interpreter: &mut Interpreter, text: &str) -> Result<()> {
    interpreter.context().poll()?;
    match interpreter.run_text(&Source::new("<execute>", text), Label::Hidden)? {
        Flow::Next => {}
        jump => interpreter.pending_jump = Some(jump),
    }
    Ok(())
}

/// Applies a procedure or a built-in to each entry of a list, an intvec, an intmat, an ideal or a module, and
/// returns all results. `x -> {...}` writes a procedure on the spot.
///
/// ~~~example
/// > intvec squares = apply(1..4, n -> {n^2});
/// > squares;
/// 1,4,9,16
/// ~~~
#[builtin]
fn apply(interpreter: &mut Interpreter, entries: &Value, procedure: &Value) -> Result<Value> {
    let count = match entries.plain() {
        Value::List(list) if list.is_empty() => return Ok(List::default().into()),
        Value::List(list) => list.size(),
        Value::IntVec(entries) => entries.len(),
        Value::IntMat(matrix) => matrix.entries().len(),
        Value::Ideal(module) | Value::Module(module) => module.generators().len(),
        other => return Err(other.mismatch("list, intvec, intmat, ideal or module")),
    };
    let mut results = Vec::with_capacity(count);
    for index in 1..=count as i64 {
        let entry = interpreter.entry(entries, index)?;
        results.extend_from_slice(interpreter.call_value(procedure, Values::from_elem(entry, 1))?.spread());
    }
    Ok(Value::tuple(results))
}

/// Raises an error with this text, which ends all open calls.
///
/// ~~~example
/// > proc root(int n) { if (n < 0) { ERROR("n is negative"); } }
/// > root(-1);
/// error: n is negative
/// ~~~
#[builtin(name = "ERROR")]
fn raise(text: &str) -> Result<()> {
    Err(Error::invalid(text))
}

/// Raises an error unless the condition holds. It is evaluated only if the level is at most the variable
/// `assumeLevel`, or 0 where there is none.
///
/// ~~~example
/// > ASSUME(1, 2 < 1);
/// > ASSUME(0, 2 < 1);
/// error: the assumption `2 < 1` fails
/// ~~~
#[builtin(name = "ASSUME", usage = "ASSUME(int level, int condition)")]
fn assume(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<()> {
    let [level, condition] = arguments else { bail!("`ASSUME` takes a level and a condition") };
    let checked_up_to = interpreter.variable(Name::new("assumeLevel")).map_or(Ok(0), |level| level.get())?;
    if interpreter.evaluate(level)?.get::<i64>()? <= checked_up_to && !interpreter.holds(condition)? {
        bail!("the assumption `{}` fails", interpreter.source.slice(condition.span));
    }
    Ok(())
}

/// Prints the values if a first int is positive. With one value alone, prints it if `printlevel` is at least
/// `voice`. An undefined name is an error only in what is shown.
///
/// ~~~example
/// > dbprint(1, "shown");
/// shown
/// > dbprint(printlevel - voice + 1, "hidden");
/// ~~~
#[builtin(usage = "dbprint([int level], def values...)")]
fn dbprint(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<()> {
    let (mut values, mut undefined) = (Values::new(), None);
    for argument in arguments {
        match interpreter.evaluate(argument) {
            Err(error) if matches!(error.cause(), Cause::Undefined(_)) => {
                undefined.get_or_insert(error);
                values.push(Value::None);
            }
            value => values.extend(value?.spread().iter().cloned()),
        }
    }
    let shown = match &values[..] {
        [level, rest @ ..] if level.kind() == Type::Int && !rest.is_empty() => {
            (level.get::<i64>()? > 0).then_some(rest)
        }
        all => (interpreter.settings.print_level > interpreter.level() as i64).then_some(all),
    };
    let Some(shown) = shown else { return Ok(()) };
    undefined.map_or(Ok(()), Err)?;
    for value in shown {
        if let Value::String(text) = interpreter.call("print", std::slice::from_ref(value))? {
            interpreter.print_line(&text)?;
        }
    }
    Ok(())
}

/// If the arguments of the running procedure have the given types, hands them to another procedure and returns
/// what that returns. Otherwise it does nothing.
///
/// ~~~example
/// > proc twice(int n) { return(2 * n); }
/// > proc f() { branchTo("int", twice); return("other"); }
/// > f(4), f();
/// 8 other
/// ~~~
#[builtin(name = "branchTo", usage = "branchTo(string type..., proc target)")]
fn branch_to(interpreter: &mut Interpreter, arguments: Vec<&Value>) -> Result<()> {
    let Some((target, types)) = arguments.split_last().filter(|_| interpreter.level() > 0) else {
        bail!("`branchTo` belongs in a procedure, and takes types and another procedure");
    };
    let types: Vec<&str> = types.iter().map(|name| name.get()).collect::<Result<_>>()?;
    let given = &interpreter.frame.arguments;
    let fits = |(value, name): (&Value, &&str)| *name == "def" || value.type_name() == *name;
    if given.len() == types.len() && given.iter().rev().zip(&types).all(fits) {
        let given = std::mem::take(&mut interpreter.frame.arguments).into_iter().rev().collect();
        interpreter.pending_jump = Some(Flow::Return(interpreter.call_value(target, given)?));
    }
    Ok(())
}
