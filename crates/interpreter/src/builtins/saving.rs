//! Saving a session

use ecart_macros::builtin;
use ecart_syntax::{Name, Source};

use super::links::write;
use crate::Interpreter;
use crate::error::{Result, bail};
use crate::eval::Label;
use crate::host::Monitor;
use crate::link::Link;
use crate::printing::{self, Style};
use crate::rings::RingRef;
use crate::scope::Scope;
use crate::value::{Type, Value};

/// Writes statements that declare all global variables again. Links, packages, values of a `newstruct` type and
/// lists that hold rings or procedures are left out, with a warning.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > poly f = x2 + 1;
/// > dump("");
/// ring r = (QQ),(x),(dp(1),C);
/// poly f = poly(x2+1);
/// setring r;
/// ~~~
#[builtin]
fn dump(interpreter: &mut Interpreter, link: &Link) -> Result<()> {
    let globals = variables(&interpreter.top.scope);
    let libraries = globals.iter().filter_map(|(_, value)| match value.plain() {
        Value::Package(package) => package.library.as_ref().map(|library| library.source.name()),
        _ => None,
    });
    let mut lines: Vec<String> = libraries.map(|file| format!("LIB \"{file}\";")).collect();
    // Maps come last, since they name their source.
    let mut maps = Vec::new();
    for (name, value) in &globals {
        match value.plain() {
            Value::Ring(ring) => {
                interpreter.in_ring(ring, |this| dump_ring(this, *name, ring, &mut lines, &mut maps))?
            }
            _ => lines.extend(declaration(interpreter, *name, value)?),
        }
    }
    lines.extend(maps);
    lines.extend(interpreter.basering.as_ref().map(|basering| format!("setring {};", basering.name)));
    write(interpreter, link, vec![&lines.join("\n").into()])
}

/// The oldest first.
fn variables(scope: &Scope) -> Vec<(Name, Value)> {
    let mut entries = scope.entries();
    entries.sort_by_key(|entry| entry.1.serial);
    entries.into_iter().map(|(name, variable)| (name, variable.value)).collect()
}

fn dump_ring(
    interpreter: &mut Interpreter,
    name: Name,
    ring: &RingRef,
    lines: &mut Vec<String>,
    maps: &mut Vec<String>,
) -> Result<()> {
    let (definition, text) = (ring.ring(), printing::string(interpreter, &ring.clone().into())?);
    let relations =
        definition.relations().iter().map(|f| definition.format(f, false)).collect::<Vec<String>>();
    lines.push(format!("ring {} = {text};", if relations.is_empty() { name.as_str() } else { "@ambient" }));
    if let ecart_core::Domain::Algebraic(_) = definition.domain() {
        lines.push(format!(
            "minpoly = {};",
            definition.domain().format(&definition.domain().unreduced_zero())
        ));
    }
    if !relations.is_empty() {
        lines.push(format!("qring {name} = std(ideal({})); kill @ambient;", relations.join(",")));
    }
    for (object, value) in variables(&ring.objects) {
        match declaration(interpreter, object, &value)? {
            Some(line) if value.kind() == Type::Map => maps.push(format!("setring {name}; {line}")),
            line => lines.extend(line),
        }
    }
    Ok(())
}

fn declaration(interpreter: &mut Interpreter, name: Name, value: &Value) -> Result<Option<String>> {
    let source = match value.plain() {
        Value::Proc(procedure) if procedure.library().is_some() => return Ok(None),
        Value::Package(package) if package.library.is_some() => return Ok(None),
        Value::None => return Ok(Some(format!("def {name};"))),
        Value::Map(map) => format!("{}, ", map.source_name),
        Value::Proc(_) => String::new(),
        _ if has_text(interpreter, value)? => String::new(),
        _ => return interpreter.warn(&format!("`{name}` is not saved")).map(|()| None),
    };
    let text = printing::inline(interpreter, value, Style { is_typed: true, has_breaks: false })?;
    Ok(Some(format!("{} {name} = {source}{text};", value.type_name())))
}

/// Whether the format `%l` gives an expression for the value.
fn has_text(interpreter: &Interpreter, value: &Value) -> Result<bool> {
    interpreter.check_stack()?;
    match value.plain() {
        Value::List(list) => {
            list.iter().try_fold(true, |all, entry| Ok(all && has_text(interpreter, entry)?))
        }
        _ => Ok(!matches!(
            value.kind(),
            Type::Ring | Type::Map | Type::Proc | Type::Link | Type::Package | Type::Struct
        )),
    }
}

/// Runs the statements in a file, such as `dump` writes.
///
/// ~~~example
/// > int n = 3;
/// > string file = "/tmp/ecart-dump-" + string(system("pid"));
/// > dump(":w " + file); kill n; getdump(file);
/// // ** redefining file
/// > n, system("sh", "rm " + file);
/// 3 0
/// ~~~
#[builtin]
fn getdump(interpreter: &mut Interpreter, link: &Link) -> Result<()> {
    interpreter.run_text(&Source::new(link.name(), link.read()?), Label::Hidden).map(drop)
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
        link.write("")?;
        Ok(Monitor { link, has_input: parts.contains('i'), has_output: parts.contains('o') })
    };
    interpreter.host.monitor = (!link.is_console()).then(open).transpose()?;
    Ok(())
}
