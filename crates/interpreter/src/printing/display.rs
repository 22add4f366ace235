//! Values as a statement shows them, and as `print` does.

use ecart_core::Matrix;
use ecart_core::limits::checkpoint;
use ecart_core::limits::huge::digits;
use itertools::Itertools;

use super::inline::{intmat_text, string};
use super::{Notation, numbered, ring, tables};
use crate::Interpreter;
use crate::error::Result;
use crate::value::{List, Procedure, Type, Value};

const INDENT: &str = "   ";

/// What the statement `name;` prints, without the last line break. `name` is `_` for a computed value.
pub(crate) fn display(interpreter: &mut Interpreter, value: &Value, name: &str) -> Result<String> {
    checkpoint();
    let value = &interpreter.modulo_relations(value)?;
    let notation = || interpreter.basering().map(|ring| Notation::of(ring));
    Ok(match value.plain() {
        Value::IntMat(matrix) => intmat_text(matrix, ",\n"),
        Value::BigIntVec(entries) => entries.iter().map(digits).join(","),
        Value::BigIntMat(matrix) => tables::bigintmat_table(matrix, page_width(interpreter)),
        Value::Ideal(ideal) => numbered(name, notation()?.polys(ideal.generators())),
        Value::Module(module) => numbered(name, notation()?.vectors(module.generators())),
        Value::Map(map) => numbered(name, notation()?.polys(map.images.generators())),
        Value::Matrix(matrix) => {
            let places = (1..=matrix.rows()).cartesian_product(1..=matrix.columns());
            let entries = places.zip(notation()?.polys(matrix.entries()));
            entries.map(|((i, j), text)| format!("{name}[{i},{j}]={text}")).join("\n")
        }
        Value::List(list) => {
            let mut lines = Vec::new();
            list_lines(interpreter, list, 0, &mut lines)?;
            lines.join("\n")
        }
        Value::Ring(ring) => ring::description(ring),
        Value::Proc(procedure) => procedure_text(procedure),
        Value::Package(package) => package.describe(),
        Value::Resolution(complex) => {
            let ring = interpreter.basering.as_ref().map_or("", |basering| basering.name.as_str());
            complex.diagram(interpreter.context(), ring)?
        }
        Value::Link(link) => link.description(),
        Value::Struct(_) => interpreter.display_struct(value)?,
        Value::Handle(_) => {
            let content = interpreter.dereference(value)?;
            display(interpreter, &content, name)? + "\n"
        }
        _ => string(interpreter, value)?,
    })
}

/// What `print(name)` shows, without the last line break.
pub(crate) fn pretty(interpreter: &mut Interpreter, value: &Value, name: &str) -> Result<String> {
    let notation = || interpreter.basering().map(|ring| Notation::of(ring));
    let table = |matrix: &Matrix, name: &str| -> Result<String> {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        Ok(match notation()?.polys(matrix.entries()) {
            texts if texts.is_empty() => format!("{rows} x {columns} zero matrix"),
            texts => tables::matrix_table(texts, columns, name, page_width(interpreter)),
        })
    };
    Ok(match value.plain() {
        Value::IntVec(entries) => entries.iter().join(",\n") + " ",
        Value::IntMat(matrix) => tables::intmat_table(matrix),
        Value::Vector(v) => notation().map(|notation| notation.ring.format_entries(v, notation.short))?,
        Value::Ideal(ideal) => notation()?.polys(ideal.generators()).join(",\n"),
        Value::Module(module) => table(&Matrix::of_module(module)?, name)?,
        Value::Matrix(matrix) => table(matrix, name)?,
        Value::Ring(ring) => format!("{}\n{}", ring::summary(&ring.ring()), ring::description(ring)),
        Value::Resolution(complex) => {
            display(interpreter, &complex.to_list(interpreter.context())?.into(), name)?
        }
        Value::Domain(domain) => format!("{}: {domain}", ring::kind_of(domain)),
        _ => display(interpreter, value, name)?,
    })
}

fn page_width(interpreter: &Interpreter) -> usize {
    interpreter.settings.page_width.max(1) as usize
}

/// The lines of a list that is nested so deep. How far an entry is indented depends on its type, as in Singular.
fn list_lines(
    interpreter: &mut Interpreter,
    list: &List,
    depth: usize,
    lines: &mut Vec<String>,
) -> Result<()> {
    interpreter.check_stack()?;
    let (outer, inner) = (INDENT.repeat(depth), INDENT.repeat(depth + 1));
    if list.size() == 0 {
        lines.push(format!("{outer}empty list"));
    }
    for (k, entry) in (1..).zip(list.iter()).filter(|(_, entry)| entry.kind() != Type::None) {
        lines.push(format!("{outer}[{k}]:"));
        if let Value::List(list) = entry.plain() {
            list_lines(interpreter, list, depth + 1, lines)?;
            continue;
        }
        let text = display(interpreter, entry, "_")?;
        lines.push(match entry.kind() {
            Type::Number | Type::BigIntVec | Type::BigIntMat | Type::Domain => text,
            Type::String | Type::Ring | Type::Struct => format!("{inner}{text}"),
            _ => text.split('\n').map(|line| format!("{inner}{line}")).join("\n"),
        });
    }
    Ok(())
}

fn procedure_text(procedure: &Procedure) -> String {
    let library = procedure.library();
    let name = procedure.definition.name;
    format!("// libname  : {}\n// procname : {name}\n// type     : singular", library.unwrap_or_default())
}
