//! Listing and describing variables.

use std::cmp::Reverse;
use std::rc::Rc;

use ecart_macros::builtin;
use ecart_syntax::{Expr, Name};

use crate::error::{Result, bail};
use crate::rings::RingRef;
use crate::scope::{Package, PackageRef, Scope};
use crate::value::{List, Type, Value};
use crate::{Interpreter, printing};

/// A variable with its level.
struct Entry {
    name: Name,
    level: usize,
    value: Value,
}

/// The variables of a global scope and of a local one, the newest first.
fn entries(interpreter: &Interpreter, globals: &Scope, locals: Option<&Scope>) -> Vec<Entry> {
    let levelled =
        [(0, Some(globals)), (interpreter.level(), locals)].into_iter().flat_map(|(level, scope)| {
            scope
                .map(Scope::entries)
                .into_iter()
                .flatten()
                .map(move |(name, variable)| (name, level, variable))
        });
    let mut all: Vec<_> = levelled.collect();
    all.sort_by_key(|entry| Reverse(entry.2.serial));
    all.into_iter().map(|(name, level, variable)| Entry { name, level, value: variable.value }).collect()
}

fn entries_of_package(interpreter: &Interpreter, package: &PackageRef) -> Vec<Entry> {
    let is_current = Rc::ptr_eq(package, &interpreter.frame.package);
    entries(interpreter, &package.scope, is_current.then_some(&interpreter.frame.locals))
}

fn entries_of_ring(interpreter: &Interpreter, ring: &RingRef) -> Vec<Entry> {
    entries(interpreter, &ring.objects, interpreter.frame.locals_in(ring))
}

fn names_of(entries: Vec<Entry>) -> List {
    entries.into_iter().map(|entry| entry.name.as_str()).collect()
}

/// The names of the variables that belong to no ring, the newest first. Given a ring, a package or a level, those
/// that belong to it.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > poly f; ideal I;
/// > string(names(r));
/// I,f
/// ~~~
#[builtin]
fn names(interpreter: &Interpreter) -> List {
    names_in_package(interpreter, &interpreter.frame.package)
}

#[builtin(name = "names")]
fn names_in_ring(interpreter: &Interpreter, ring: &RingRef) -> List {
    names_of(entries_of_ring(interpreter, ring))
}

#[builtin(name = "names")]
fn names_in_package(interpreter: &Interpreter, package: &PackageRef) -> List {
    names_of(entries_of_package(interpreter, package))
}

#[builtin(name = "names")]
fn names_of_level(interpreter: &Interpreter, level: usize) -> List {
    let mut entries = entries_of_package(interpreter, &interpreter.frame.package);
    entries.retain(|entry| entry.level == level);
    names_of(entries)
}

/// Lists variables with their level and type, the newest first: those in sight, those of a type, those of a ring
/// or a package, one alone, or with `all` those of every ring too. The basering has a `*`.
///
/// ~~~example
/// > int n = 3;
/// > ring r = 0, x, dp;
/// > ideal I = x, x2;
/// > listvar();
/// // r                              [0]  *ring
/// //      I                              [0]  ideal, 2 generator(s)
/// // n                              [0]  int 3
/// ~~~
#[builtin(usage = "listvar([package], [type|name|all])")]
fn listvar(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<()> {
    let (package, subject) = match arguments {
        [] | [_] => (interpreter.frame.package.clone(), arguments.first()),
        [package, subject] => (interpreter.evaluate(package)?.get::<&PackageRef>()?.clone(), Some(subject)),
        _ => bail!("`listvar` takes at most two arguments"),
    };
    let lines = match subject.map(|subject| (subject, interpreter.name_of(subject))) {
        None => overview(interpreter, &package, false),
        Some((_, Some(word))) if word.as_str() == "all" => overview(interpreter, &package, true),
        Some((_, Some(word))) if interpreter.type_named(word).is_ok() => {
            of_type(interpreter, &package, word)?
        }
        Some((subject, name)) => {
            let value = interpreter.evaluate(subject)?;
            of_variable(interpreter, name.unwrap_or_else(|| Name::new("_")), value)
        }
    };
    interpreter.print(&lines.concat())
}

fn overview(interpreter: &Interpreter, package: &PackageRef, opens_all_rings: bool) -> Vec<String> {
    let mut lines = Vec::new();
    for entry in entries_of_package(interpreter, package) {
        if !matches!(entry.value.kind(), Type::Proc | Type::Package | Type::Domain) {
            lines.push(line(interpreter, "", &entry));
        }
        if let Value::Ring(ring) = entry.value.plain()
            && (opens_all_rings || is_active(interpreter, entry.name, ring))
        {
            lines.extend(
                entries_of_ring(interpreter, ring).iter().map(|object| line(interpreter, "     ", object)),
            );
        }
    }
    lines
}

fn of_type(interpreter: &Interpreter, package: &PackageRef, word: Name) -> Result<Vec<String>> {
    let kind = interpreter.type_named(word)?;
    let mut entries =
        interpreter.basering().map(|ring| entries_of_ring(interpreter, ring)).unwrap_or_default();
    entries.extend(entries_of_package(
        interpreter,
        if kind == Type::Package { &interpreter.top } else { package },
    ));
    entries.push(Entry { name: interpreter.top.name, level: 0, value: interpreter.top.clone().into() });
    entries.retain(|entry| {
        entry.value.kind() == kind && (kind != Type::Struct || entry.value.type_name() == word.as_str())
    });
    Ok(entries.iter().map(|entry| line(interpreter, "", entry)).collect())
}

fn of_variable(interpreter: &Interpreter, name: Name, value: Value) -> Vec<String> {
    let (name, indent, members) = match value.plain() {
        Value::Ring(ring) => {
            let active = interpreter.basering.as_ref().filter(|_| name.as_str() == "basering");
            (active.map_or(name, |basering| basering.name), "", entries_of_ring(interpreter, ring))
        }
        Value::Package(package) => (package.name, "::", entries_of_package(interpreter, package)),
        _ => (name, "", Vec::new()),
    };
    let level =
        if interpreter.home_of(name).is_some_and(|home| home.is_local()) { interpreter.level() } else { 0 };
    let members = members.iter().filter(|entry| entry.value.kind() != Type::Package);
    let heading = line(interpreter, "", &Entry { name, level, value: value.clone() });
    [heading].into_iter().chain(members.map(|entry| line(interpreter, indent, entry))).collect()
}

fn is_active(interpreter: &Interpreter, name: Name, ring: &RingRef) -> bool {
    interpreter.is_basering(ring)
        && interpreter.basering.as_ref().is_some_and(|basering| basering.name == name)
}

fn line(interpreter: &Interpreter, indent: &str, entry: &Entry) -> String {
    let Entry { name, level, value } = entry;
    let kind = match value.plain() {
        Value::None => "def".to_string(),
        Value::Ring(ring) if is_active(interpreter, *name, ring) => "*ring".to_string(),
        Value::Ring(ring) if interpreter.is_basering(ring) => "ring(*)".to_string(),
        _ if value.has_flag("isSB") => format!("{} (SB)", value.type_name()),
        _ => value.type_name().to_string(),
    };
    let head =
        if indent == "::" { format!("{:30}", format!("::{name}")) } else { format!("{indent}{name:30}") };
    format!("// {head} [{level}]  {kind}{}\n", summary(value))
}

fn summary(value: &Value) -> String {
    const LONGEST_STRING: usize = 20;
    match value.plain() {
        Value::Int(n) => format!(" {n}"),
        Value::IntVec(entries) => format!(" ({})", entries.len()),
        Value::IntMat(matrix) => format!(" {} x {}", matrix.rows(), matrix.columns()),
        Value::Matrix(matrix) => format!(" {} x {}", matrix.rows(), matrix.columns()),
        Value::Ideal(ideal) => format!(", {} generator(s)", ideal.generators().len()),
        Value::Module(module) => {
            format!(", rk {}, {} generator(s)", module.rank(), module.generators().len())
        }
        Value::Map(map) => format!(" from {}", map.source_name),
        Value::List(list) => format!(", size: {}", list.len()),
        Value::Package(package) => package.describe(),
        Value::Proc(procedure) => match procedure.library() {
            Some(file) => format!(" from {file}{}", if procedure.is_static { " (static)" } else { "" }),
            None => String::new(),
        },
        Value::String(text) => {
            let start: String = text.chars().take_while(|&c| c != '\n').take(LONGEST_STRING).collect();
            if start == **text {
                format!(" {start}")
            } else {
                format!(" {start}..., {} char(s)", text.chars().count())
            }
        }
        _ => String::new(),
    }
}

impl Package {
    /// What follows the word `package` in a listing, and what a package prints as.
    pub(crate) fn describe(&self) -> String {
        match &self.library {
            Some(library) => format!(" {} (S,{})", self.name, library.source.name()),
            None => format!(" {} ({})", self.name, if self.name.as_str() == "Top" { "T" } else { "N" }),
        }
    }
}

/// Prints the name, the type and the value of a variable.
///
/// ~~~example
/// > intvec v = 1, 2;
/// > type v;
/// // v intvec 1,2
/// ~~~
#[builtin(name = "type", usage = "type name;")]
fn print_type(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<()> {
    let mut named = Vec::new();
    for argument in arguments {
        interpreter.evaluate_named(argument, &mut named)?;
    }
    for (name, value) in named {
        let text = interpreter.describe(&value, name)?;
        interpreter.print_line(&text)?;
        interpreter.remember_printed(value);
    }
    Ok(())
}

impl Interpreter {
    /// What `type name;` prints, without the last line break.
    pub(crate) fn describe(&mut self, value: &Value, name: &str) -> Result<String> {
        let heading = match value.plain() {
            Value::IntMat(_) | Value::Matrix(_) | Value::Map(_) => summary(value) + "\n",
            Value::Module(module) => format!(", rk {}\n", module.rank()),
            Value::List(list) => format!(", size {}\n", list.len()),
            Value::Ideal(_) | Value::Ring(_) | Value::Proc(_) => "\n".to_string(),
            _ => String::new(),
        };
        Ok(format!("// {name} {} {heading}{}", value.type_name(), printing::display(self, value, name)?))
    }
}
