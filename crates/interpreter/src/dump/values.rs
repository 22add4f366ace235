//! Values in a dump: as an expression where there is one, and otherwise as statements that build a local.

use std::rc::Rc;

use ecart_core::{BlockKind, MonomialOrder, Ring};
use ecart_syntax::{Name, Parameter};
use itertools::Itertools;

use super::rings::Spelling;
use super::{Writer, spelling};
use crate::error::{Result, bail};
use crate::printing::quoted;
use crate::rings::RingValue;
use crate::structs::Instance;
use crate::value::{Attributes, List, Map, Procedure, Type, Value};

/// A list that lies deeper gets a statement of its own, since the parser limits nesting.
const DEEPEST_IN_LINE: usize = 16;

impl Writer<'_> {
    /// Declares a local with the name of a global.
    pub(super) fn variable(&mut self, name: Name, value: &Value) -> Result<()> {
        let is_symbol = self.current.as_ref().is_some_and(|ring| ring.has_symbol(name));
        let uses_locals = matches!(value.kind(), Type::Map | Type::Struct | Type::List | Type::Proc);
        if is_plain_definition(name, value) || !is_symbol && !uses_locals {
            return self.declare(&spelling(name), value);
        }
        // A name is declared before its value is read, so it might hide one that the value needs.
        let local = self.new_local();
        self.declare(&local, value)?;
        self.lines.push(format!("def {} = {local};", spelling(name)));
        Ok(())
    }

    pub(super) fn expression(&mut self, value: &Value, depth: usize) -> Result<String> {
        if value.attributes().entries().is_empty()
            && let Some(expression) = self.in_line(value, depth)?
        {
            return Ok(expression);
        }
        let local = self.new_local();
        self.declare(&local, value).map(|()| local)
    }

    fn new_local(&mut self) -> String {
        self.locals += 1;
        format!("@value{}", self.locals)
    }

    fn spelling(&self) -> Result<Spelling> {
        let Some(ring) = &self.current else { bail!("it holds an ideal, but belongs to no ring") };
        Ok(Spelling::of(&ring.ring()))
    }

    /// None for a value that needs statements. Attributes are left out.
    fn in_line(&mut self, value: &Value, depth: usize) -> Result<Option<String>> {
        self.interpreter.check_stack()?;
        let content = match value.plain() {
            Value::Int(n) => return Ok(Some(int(*n))),
            Value::String(text) => return Ok(Some(quoted(text))),
            Value::Ring(ring) => return Ok(Some(self.ring_name(ring))),
            Value::Package(package) => return Ok(Some(spelling(package.name))),
            Value::Builtin(name) => return Ok(Some(name.to_string())),
            Value::Domain(domain) => {
                let ring = Ring::new(
                    (**domain).clone(),
                    vec!["@x".into()],
                    MonomialOrder::simple(BlockKind::Lex, 1)?,
                )?;
                return Ok(Some(format!("ring_list({})[1]", self.ring_name(&RingValue::new(ring)))));
            }
            Value::BigInt(n) => n.to_string(),
            Value::IntVec(entries) if entries.is_empty() => "0:0".into(),
            Value::IntVec(entries) => entries.iter().copied().map(int).join(", "),
            Value::BigIntVec(entries) => entries.iter().join(", "),
            Value::Number(c) => self.spelling()?.number(c)?,
            Value::Poly(f) => self.spelling()?.sum(f, false)?,
            Value::Vector(v) => return self.spelling()?.sum(v, true).map(Some),
            Value::Ideal(ideal) => self.spelling()?.sums(ideal.generators(), false)?,
            Value::List(list) if depth < DEEPEST_IN_LINE && is_plain_list(list) => list
                .iter()
                .map(|entry| self.expression(entry, depth + 1))
                .collect::<Result<Vec<_>>>()?
                .join(", "),
            _ => return Ok(None),
        };
        Ok(Some(format!("{}({content})", value.type_name())))
    }

    fn declare(&mut self, name: &str, value: &Value) -> Result<()> {
        let kind = value.type_name();
        let shaped = |rows: usize, columns: usize, entries: String| {
            format!(
                "{kind} {name}[{rows}][{columns}]{}{entries};",
                if entries.is_empty() { "" } else { " = " }
            )
        };
        let line = match (self.in_line(value, 0)?, value.plain()) {
            (Some(expression), _) => format!("def {name} = {expression};"),
            (_, Value::None) => format!("def {name};"),
            (_, Value::IntMat(m)) => {
                shaped(m.rows(), m.columns(), m.entries().iter().copied().map(int).join(", "))
            }
            (_, Value::BigIntMat(m)) => shaped(m.rows(), m.columns(), m.entries().iter().join(", ")),
            (_, Value::Matrix(m)) => {
                shaped(m.rows(), m.columns(), self.spelling()?.sums(m.entries(), false)?)
            }
            (_, Value::Module(module)) => {
                let generators = self.spelling()?.sums(module.generators(), true)?;
                format!("module {name} = {generators}; attrib({name}, \"rank\", {});", module.rank())
            }
            (_, Value::Resolution(complex)) => {
                let maps = self.expression(&complex.to_list(self.interpreter.context())?.into(), 0)?;
                let minimized =
                    if complex.is_minimized { format!(" {name} = minres({name});") } else { String::new() };
                format!("resolution {name} = {maps};{minimized}")
            }
            (_, Value::Link(link)) => format!("link {name} = {};", quoted(&link.declaration())),
            (_, Value::List(list)) => self.list(name, list)?,
            (_, Value::Map(map)) => self.map(name, map)?,
            (_, Value::Proc(procedure)) => procedure_declaration(name, procedure)?,
            (_, Value::Struct(instance)) => self.instance(name, instance)?,
            _ => bail!("a dump holds no value of type {kind}"),
        };
        self.lines.extend(Some(line).filter(|line| !line.is_empty()));
        self.attributes(name, &value.attributes())
    }

    pub(super) fn attributes(&mut self, owner: &str, attributes: &Attributes) -> Result<()> {
        for (name, value) in attributes.entries() {
            let value = self.expression(value, 0)?;
            self.lines.push(format!("attrib({owner}, {}, {value});", quoted(name.as_str())));
        }
        Ok(())
    }

    fn list(&mut self, name: &str, list: &List) -> Result<String> {
        let mut line = format!("list {name};");
        for (index, entry) in (1..).zip(list.iter()).filter(|(_, entry)| entry.kind() != Type::None) {
            line += &format!(" {name}[{index}] = {};", self.expression(entry, 0)?);
        }
        Ok(line)
    }

    /// The source goes by its global name for a moment, which the map then remembers.
    fn map(&mut self, name: &str, map: &Map) -> Result<String> {
        let (source, alias) = (self.interpreter.source_of(map)?, spelling(map.source_name));
        let (ring, images) =
            (self.ring_name(&source), self.spelling()?.sums(map.images.generators(), false)?);
        let declaration = format!("map {name} = {ring}, @images;");
        let declaration = match &self.current {
            _ if !self.interpreter.top.scope.contains(map.source_name) => declaration,
            Some(target) if Rc::ptr_eq(target, &source) => {
                format!("def {alias} = {ring}; setring {alias}; {declaration} setring {ring}; kill {alias};")
            }
            _ => format!("def {alias} = {ring}; {declaration} kill {alias};"),
        };
        Ok(format!("ideal @images = {images}; {declaration}"))
    }

    fn instance(&mut self, name: &str, instance: &Instance) -> Result<String> {
        let outer = self.current.clone();
        self.lines.push(format!("{} {name};", instance.type_name()));
        for (member, value, ring) in instance.members() {
            if value.kind() != Type::None && (ring.is_some() || !value.needs_ring()) {
                ring.into_iter().for_each(|ring| self.enter(ring));
                let value = self.expression(value, 0)?;
                self.lines.push(format!("{name}.{} = {value};", spelling(member)));
            }
        }
        // Where there was no ring, `current` must not offer one to the rest of the value.
        self.current = None;
        outer.iter().for_each(|ring| self.enter(ring));
        Ok(String::new())
    }
}

/// A literal beyond 32 bits is a bigint.
fn int(n: i64) -> String {
    if n.unsigned_abs() <= i32::MAX as u64 { n.to_string() } else { format!("int({n})") }
}

/// Whether `list(...)` of the entries gives the list.
fn is_plain_list(list: &List) -> bool {
    list.iter().all(|entry| !matches!(entry.kind(), Type::None | Type::Resolution))
}

fn is_plain_definition(name: Name, value: &Value) -> bool {
    matches!(value.plain(), Value::Proc(procedure) if procedure.definition.name == name)
}

fn procedure_declaration(name: &str, procedure: &Procedure) -> Result<String> {
    let definition = &procedure.definition;
    let (own_name, body) = (definition.name.as_str(), definition.body.text());
    let parameter = |parameter: &Parameter| {
        let words = [parameter.is_alias.then_some("alias"), parameter.type_name.map(Name::as_str)];
        words.into_iter().flatten().chain([parameter.name.as_str()]).join(" ")
    };
    let parameters = definition.parameters.iter().map(parameter).join(", ");
    Ok(match procedure.package.upgrade().filter(|_| procedure.library().is_some()) {
        Some(_) if procedure.is_static => bail!("`{own_name}` is static in its library"),
        Some(package) => format!("def {name} = {}::{own_name};", spelling(package.name)),
        None if own_name == "_" && parameters.is_empty() => format!("proc {name} = {};", quoted(body)),
        None if own_name == "_" => format!("proc {name} = {parameters} -> {{{body}}};"),
        None => {
            let help = definition.help.map_or(String::new(), |_| quoted(&definition.help_text()) + " ");
            let renaming = if name == own_name {
                String::new()
            } else {
                format!(" def {name} = {own_name}; kill {own_name};")
            };
            format!("proc {own_name}({parameters}) {help}{{{body}}}{renaming}")
        }
    })
}
