//! The state of a session as a script.
//!
//! The script is one procedure and its call. So one that was cut short changes nothing, and no global variable can
//! hide a variable of a ring. Each value is built as a local and then exported. docs/program.md states the format.
//!
//! Invariant: while a value is written, the basering of the script is the ring to which the value belongs.

mod rings;
mod values;

use std::rc::Rc;

use ecart_syntax::{Name, decode};
use itertools::Itertools;

use crate::Interpreter;
use crate::error::{Error, Result};
use crate::printing::quoted;
use crate::rings::RingRef;
use crate::scope::{PackageRef, Scope};
use crate::value::Value;

const HEADER: &str = "// Ecart dump, format ";
const FORMAT: u32 = 1;

/// The text of a stored dump, unless a later version of Ecart is needed for it.
pub(crate) fn checked_text(bytes: Vec<u8>) -> Result<String> {
    // In a file as it was written, a carriage return is part of a string.
    let is_as_written =
        bytes.starts_with(format!("{HEADER}{FORMAT}\n").as_bytes()) && str::from_utf8(&bytes).is_ok();
    let text = if is_as_written { String::from_utf8_lossy(&bytes).into_owned() } else { decode(&bytes) };
    match text.lines().next().and_then(|line| line.strip_prefix(HEADER)).map(str::trim) {
        Some(format) if !format.parse().is_ok_and(|format: u32| format <= FORMAT) => Err(Error::invalid(
            format!("this dump has the format {format}, and this Ecart reads only up to {FORMAT}"),
        )
        .with_hint("a later version of Ecart reads it")),
        // Singular ends its dumps with this.
        _ => Ok(text.strip_suffix("RETURN();\n").map(String::from).unwrap_or(text)),
    }
}

pub(crate) fn script(interpreter: &mut Interpreter) -> Result<String> {
    let mut writer = Writer {
        interpreter,
        rings: Vec::new(),
        current: None,
        lines: Vec::new(),
        locals: 0,
        omissions: Vec::new(),
    };
    let script = writer.session()?;
    let omissions = writer.omissions;
    omissions.iter().try_for_each(|omission| interpreter.warn(omission)).map(|()| script)
}

struct Writer<'a> {
    interpreter: &'a Interpreter,
    /// All that have been met. The script calls them `@ring1`, `@ring2` and so on.
    rings: Vec<RingRef>,
    /// The basering of the script after `lines`.
    current: Option<RingRef>,
    lines: Vec<String>,
    /// How many names `@value1`, `@value2`, ... are taken.
    locals: usize,
    omissions: Vec<String>,
}

impl Writer<'_> {
    fn session(&mut self) -> Result<String> {
        let (top, packages) = (&self.interpreter.top, self.packages());
        let mut start: Vec<String> =
            packages.iter().filter_map(|package| self.package_declaration(package)).collect();
        start.extend(self.type_declarations());
        for package in packages.iter().chain([top]) {
            self.variables(&package.scope, package)?;
        }
        for index in 0.. {
            let Some(ring) = self.rings.get(index).cloned() else { break };
            self.contents_of(&ring)?;
        }
        self.overloads()?;
        for (index, ring) in self.rings.iter().enumerate() {
            start.extend(rings::declaration(&ring_local(index), &ring.ring())?);
        }
        let call = self.call();
        let body = start.iter().chain(&self.lines).map(|line| format!("  {line}\n")).join("");
        Ok(format!(
            "{HEADER}{FORMAT}\noption(noredefine, noqringNF);\nproc @restore()\n{{\n{body}}}\n{call}\nkill @restore;\n{}",
            self.settings()
        ))
    }

    fn packages(&self) -> Vec<PackageRef> {
        let package = |(name, value): (Name, Value)| match value {
            Value::Package(package) if package.name == name => Some(package),
            _ => None,
        };
        oldest_first(&self.interpreter.top.scope).filter_map(package).collect()
    }

    /// A library of the user's is looked for where it was, and then by its bare name.
    fn package_declaration(&self, package: &PackageRef) -> Option<String> {
        let Some(library) = &package.library else {
            return Some(format!("package {0}; exportto(Top, {0});", spelling(package.name)));
        };
        let file = library.source.name();
        let is_exported =
            library.procs.iter().any(|entry| self.interpreter.top.scope.contains(entry.definition.name));
        let load =
            |file: &str| format!("load({}{});", quoted(file), if is_exported { ", \"with\"" } else { "" });
        if ecart_stdlib::library(file) == Some(library.source.text()) {
            return (file != "standard.lib").then(|| load(file));
        }
        let path = std::path::absolute(file).unwrap_or_else(|_| file.into());
        let (whole, bare) = (path.to_string_lossy(), path.file_name().unwrap_or_default().to_string_lossy());
        Some(format!(
            "if (status({}, \"exists\", \"yes\")) {{ {} }} else {{ {} }}",
            quoted(&whole),
            load(&whole),
            load(&bare)
        ))
    }

    /// Each type comes after its parent and the types of its members.
    fn type_declarations(&self) -> Vec<String> {
        let mut waiting =
            self.interpreter.struct_types.values().sorted_by_key(|kind| kind.name.as_str()).collect_vec();
        let mut lines = Vec::new();
        while !waiting.is_empty() {
            let is_waiting = |name: Name| waiting.iter().any(|kind| kind.name == name);
            let ready = waiting.iter().position(|kind| {
                !kind
                    .members
                    .iter()
                    .map(|member| member.0)
                    .chain(kind.parent.iter().map(|it| it.name))
                    .any(is_waiting)
            });
            let kind = waiting.remove(ready.unwrap_or(0));
            let inherited = kind.parent.as_ref().map_or(0, |parent| parent.members.len());
            let members =
                kind.members[inherited..].iter().map(|(kind, name)| format!("{kind} {name}")).join(", ");
            let names = [Some(kind.name), kind.parent.as_ref().map(|parent| parent.name)];
            let names = names.iter().flatten().map(|name| quoted(name.as_str())).join(", ");
            lines.push(format!("newstruct({names}, {});", quoted(&members)));
        }
        lines
    }

    fn overloads(&mut self) -> Result<()> {
        const ANY_NUMBER: usize = 4;
        for kind in self.interpreter.struct_types.values().sorted_by_key(|kind| kind.name.as_str()) {
            for (name, count, procedure) in kind.overloads.borrow().iter() {
                self.unless_impossible(&format!("`{name}` for the type {}", kind.name), |this| {
                    let names = [kind.name, *name].map(|name| quoted(name.as_str())).join(", ");
                    let (procedure, count) = (this.expression(procedure, 0)?, count.unwrap_or(ANY_NUMBER));
                    this.lines.push(format!("system(\"install\", {names}, {procedure}, {count});"));
                    Ok(())
                })?;
            }
        }
        Ok(())
    }

    /// All variables of the scope but those that `package_declaration` brings back.
    fn variables(&mut self, scope: &Scope, package: &PackageRef) -> Result<()> {
        for (name, value) in oldest_first(scope) {
            let is_declared = match &value {
                Value::Package(package) => package.name == name,
                Value::Proc(procedure) => procedure.library().is_some() && procedure.definition.name == name,
                _ => false,
            };
            if !is_declared {
                self.unless_impossible(&format!("`{name}`"), |this| {
                    this.variable(name, &value)?;
                    this.lines.push(format!("exportto({}, {});", spelling(package.name), spelling(name)));
                    Ok(())
                })?;
            }
        }
        Ok(())
    }

    /// One value that cannot be written must not cost the user all the others.
    fn unless_impossible(&mut self, what: &str, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let (length, current) = (self.lines.len(), self.current.clone());
        match write(self) {
            Err(error) if !error.is_interrupt() => {
                self.lines.truncate(length);
                self.current = current;
                self.omissions.push(format!("{what} is not saved: {error}"));
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// The statements that run the procedure and leave the right basering.
    fn call(&mut self) -> String {
        let is_basering =
            |value: &Value| matches!(value, Value::Ring(ring) if self.interpreter.is_basering(ring));
        let (scope, written) =
            (&self.interpreter.top.scope, self.interpreter.basering.as_ref().map(|it| it.name));
        let name = written.filter(|&name| scope.get(name).is_some_and(|value| is_basering(&value)));
        if let Some(name) = name.or_else(|| scope.find(is_basering)) {
            return format!("@restore();\nsetring {};", spelling(name));
        }
        let Some(index) = self.rings.iter().position(|ring| self.interpreter.is_basering(ring)) else {
            return "@restore();".into();
        };
        self.lines.push(format!("return({});", ring_local(index)));
        "setring @restore();".into()
    }

    fn settings(&self) -> String {
        let (settings, options) = (&self.interpreter.settings, self.interpreter.options());
        format!(
            "degBound = {}; multBound = {}; printlevel = {}; pagewidth = {};\nsystem(\"random\", {});\noption({});\n",
            settings.degree_bound,
            settings.multiplicity_bound,
            settings.print_level,
            settings.page_width,
            self.interpreter.host.random.state,
            std::iter::once("none").chain(options.names()).join(", ")
        )
    }

    fn ring_name(&mut self, ring: &RingRef) -> String {
        let known = self.rings.iter().rposition(|known| Rc::ptr_eq(known, ring));
        self.rings.extend(known.is_none().then(|| ring.clone()));
        ring_local(known.unwrap_or(self.rings.len() - 1))
    }
}

fn ring_local(index: usize) -> String {
    format!("@ring{}", index + 1)
}

fn oldest_first(scope: &Scope) -> impl Iterator<Item = (Name, Value)> + use<> {
    scope.entries().into_iter().rev().map(|(name, variable)| (name, variable.value))
}

/// The name as it is, or in backticks where it might be read as something else.
fn spelling(name: Name) -> String {
    if is_identifier(name.as_str()) { name.to_string() } else { format!("`{}`", quoted(name.as_str())) }
}

fn is_identifier(text: &str) -> bool {
    use ecart_syntax::{Balance, Piece, pieces};
    matches!(pieces(&Balance::default(), text)[..], [(Piece::Name, _)])
}
