//! Questions about names.

use ecart_macros::builtin;
use ecart_syntax::{Expr, ExprKind, Name};

use crate::Interpreter;
use crate::dispatch::reserved_words;
use crate::error::{Result, bail};
use crate::eval::Reference;
use crate::rings::RingRef;
use crate::value::{List, Value};

/// The value that a statement printed last.
///
/// ~~~example
/// > 6 * 7;
/// 42
/// > _ + 1;
/// 43
/// ~~~
#[builtin(name = "_", variable)]
fn last_printed(interpreter: &Interpreter) -> Result<Value> {
    match &interpreter.last_printed {
        (_, Some(ring)) if !interpreter.is_basering(ring) => bail!("the last value belongs to another ring"),
        (value, _) => Ok(value.clone()),
    }
}

/// The name of the type. It is `none` for a hole in a list and for a `def` without a value, and `?unknown type?`
/// for an undefined name.
///
/// ~~~example
/// > typeof(1), typeof(1..2), typeof("1");
/// int intvec string
/// ~~~
#[builtin(name = "typeof", usage = "typeof(def value) -> string")]
fn type_of(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<Value> {
    let mut names = Vec::new();
    for argument in arguments {
        match (value_if_any(interpreter, argument)?, &argument.kind) {
            (Some(value), _) => names.extend(value.spread().iter().map(Value::type_name)),
            (None, ExprKind::Index(..)) => names.push("none"),
            (None, _) => names.push("?unknown type?"),
        }
    }
    Ok(Value::tuple(names.into_iter().map(Value::from)))
}

#[builtin(name = "typeof")]
fn type_of_value(value: &Value) -> String {
    value.type_name().to_owned()
}

/// None for an undefined name, and for an entry of that or of a hole.
fn value_if_any(interpreter: &mut Interpreter, expression: &Expr) -> Result<Option<Value>> {
    if let ExprKind::Index(container, indices) = &expression.kind {
        let container = value_if_any(interpreter, container)?.filter(|value| !matches!(value, Value::None));
        return container.map(|container| interpreter.entry_or_hole(container, indices)).transpose();
    }
    match interpreter.reference(expression)? {
        Reference::Names(package, names) if names.len() == 1 => {
            match interpreter.variable_in(package.as_ref(), names[0]) {
                Some(value) => Ok(Some(value)),
                None => Ok(interpreter.predefined(names[0]).ok().flatten()),
            }
        }
        reference => interpreter.resolve(reference).map(Some),
    }
}

/// The level at which a variable was declared, as `voice` counts; 0 if there is none, and -1 for what is no
/// variable, such as a monomial.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > defined(r), defined(s), defined(x);
/// 1 0 -1
/// ~~~
#[builtin(usage = "defined(name) -> int")]
fn defined(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<Value> {
    let mut levels = Vec::new();
    for mut argument in arguments {
        while let ExprKind::Index(owner, _) | ExprKind::Member(owner, _) = &argument.kind {
            argument = owner;
        }
        if let ExprKind::Qualified(package, _) = &argument.kind
            && value_if_any(interpreter, package)?.is_none()
        {
            levels.push(0);
            continue;
        }
        match interpreter.reference(argument)? {
            Reference::Value(_) => levels.push(-1),
            Reference::Names(Some(package), names) => {
                levels.extend(names.iter().map(|&name| i64::from(package.scope.contains(name))));
            }
            Reference::Names(None, names) => {
                levels.extend(names.iter().map(|&name| level_of(interpreter, name)))
            }
        }
    }
    Ok(Value::tuple(levels.into_iter().map(Value::Int)))
}

fn level_of(interpreter: &mut Interpreter, name: Name) -> i64 {
    if let Some(home) = interpreter.home_of(name) {
        return if home.is_local() { interpreter.level() as i64 + 1 } else { 1 };
    }
    match (name.as_str(), interpreter.predefined(name).ok().flatten()) {
        (_, None | Some(Value::Builtin(_))) => 0,
        ("basering", _) => interpreter.basering.as_ref().map_or(0, |basering| basering.level as i64 + 1),
        (_, Some(Value::Package(_) | Value::Domain(_))) => 1,
        _ => -1,
    }
}

/// The name of a variable, or of a ring that a call returns. Any other value gives the empty string.
///
/// ~~~example
/// > int count(1..2);
/// > nameof(count(1 + 1));
/// count(2)
/// ~~~
#[builtin(usage = "nameof(def value) -> string")]
fn nameof(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<Value> {
    let mut texts = Vec::new();
    for argument in arguments {
        match interpreter.reference(argument)? {
            Reference::Value(value) => texts.extend(value.spread().iter().map(|value| {
                let ring =
                    value.get::<&RingRef>().ok().filter(|_| matches!(argument.kind, ExprKind::Apply(..)));
                ring.and_then(|ring| interpreter.ring_name(ring)).map_or("", Name::as_str)
            })),
            Reference::Names(_, names) => texts.extend(names.iter().map(|name| match name.as_str() {
                "basering" => {
                    interpreter.basering.as_ref().map_or("basering", |basering| basering.name.as_str())
                }
                "Current" => interpreter.frame.package.name.as_str(),
                other => other,
            })),
        }
    }
    Ok(Value::tuple(texts.into_iter().map(Value::from)))
}

/// Whether no variable may have this name. Without an argument it prints all such names.
///
/// ~~~example
/// > reservedName("std"), reservedName("milnor");
/// 1 0
/// ~~~
#[builtin(name = "reservedName")]
fn is_reserved(interpreter: &Interpreter, name: &str) -> bool {
    let name = Name::new(name);
    interpreter.registry.is_reserved(name) || interpreter.struct_types.contains_key(&name)
}

#[builtin(name = "reservedName")]
fn print_reserved(interpreter: &mut Interpreter) -> Result<()> {
    for row in reserved_words().collect::<Vec<_>>().chunks(4) {
        interpreter.print_line(row.iter().map(|word| format!("{word:20}")).collect::<String>().trim_end())?;
    }
    Ok(())
}

/// All names that no variable may have.
///
/// ~~~example
/// > reservedNameList()[1];
/// alias
/// ~~~
#[builtin(name = "reservedNameList")]
fn reserved_names() -> List {
    reserved_words().collect()
}
