//! Values as running text, for `string` and the formats `%s` and `%l`.

use std::slice::from_ref;

use itertools::Itertools;

use super::Notation;
use super::ring::declaration_text;
use crate::Interpreter;
use crate::error::Result;
use crate::value::{IntMat, Type, Value};

#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    /// Whether each value is wrapped in its type, so that it can be read back.
    pub is_typed: bool,
    /// Whether each generator, list entry or row starts a line.
    pub has_breaks: bool,
}

impl Style {
    fn separator(self) -> &'static str {
        if self.has_breaks { ",\n" } else { "," }
    }
}

/// What `string(value)` gives.
pub(crate) fn string(interpreter: &mut Interpreter, value: &Value) -> Result<String> {
    inline(interpreter, value, Style::default())
}

pub(crate) fn inline(interpreter: &mut Interpreter, value: &Value, style: Style) -> Result<String> {
    let text = content(interpreter, value, style)?;
    if !style.is_typed {
        return Ok(text);
    }
    let shaped = |kind: &str, rows: usize, columns: usize| {
        format!("{}({kind}({text}),{rows},{columns})", value.type_name())
    };
    Ok(match value.plain() {
        Value::IntMat(matrix) => shaped("intvec", matrix.rows(), matrix.columns()),
        Value::BigIntMat(matrix) => shaped("bigintvec", matrix.rows(), matrix.columns()),
        Value::Matrix(matrix) => shaped("ideal", matrix.rows(), matrix.columns()),
        Value::Map(_) => format!("ideal({text})"),
        Value::Link(_) => format!("link({})", quoted(&text)),
        Value::String(_) | Value::Proc(_) => quoted(&text),
        Value::Ring(ring) if ring.ring().relations().is_empty() => quoted(&text),
        Value::Ring(ring) => {
            let relations = Notation::of(ring).polys(ring.ring().relations()).join(style.separator());
            format!("{};{}ideal({relations})", quoted(&text), if style.has_breaks { "\n" } else { " " })
        }
        _ if matches!(value.kind(), Type::None | Type::Domain | Type::Struct | Type::Package) => text,
        _ => format!("{}({text})", value.type_name()),
    })
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn content(interpreter: &mut Interpreter, value: &Value, style: Style) -> Result<String> {
    let notation = || interpreter.basering().map(|ring| Notation::of(ring));
    let separator = style.separator();
    Ok(match value.plain() {
        Value::Int(n) => n.to_string(),
        Value::BigInt(n) => n.to_string(),
        Value::String(text) => text.to_string(),
        Value::IntVec(entries) => entries.iter().join(","),
        Value::IntMat(matrix) => intmat_text(matrix, separator),
        Value::BigIntVec(entries) => entries.iter().join(", "),
        Value::BigIntMat(matrix) => matrix.entries().iter().join(", "),
        Value::Number(number) => notation()?.number(number),
        Value::Poly(f) => notation()?.poly(f),
        Value::Vector(v) => notation()?.vectors(from_ref(v)).concat(),
        Value::Ideal(ideal) => notation()?.polys(ideal.generators()).join(separator),
        Value::Module(module) => notation()?.vectors(module.generators()).join(separator),
        Value::Matrix(matrix) => notation()?.polys(matrix.entries()).join(separator),
        Value::Map(map) => notation()?.polys(map.images.generators()).join(separator),
        Value::List(list) => {
            interpreter.check_stack()?;
            let texts = list.iter().map(|entry| inline(interpreter, entry, style));
            texts.filter_ok(|text| !text.is_empty()).collect::<Result<Vec<String>>>()?.join(separator)
        }
        Value::Resolution(complex) => {
            content(interpreter, &complex.to_list(interpreter.context())?.into(), style)?
        }
        Value::Ring(ring) => declaration_text(&ring.ring()),
        Value::Domain(domain) => domain.to_string(),
        Value::Proc(procedure) => procedure.definition.body.text().to_string(),
        Value::Builtin(name) => name.as_str().to_string(),
        Value::Link(link) => link.name().to_string(),
        Value::Struct(_) => interpreter.struct_string(value)?,
        Value::None | Value::Package(_) | Value::Attributed(_) | Value::Tuple(_) => String::new(),
    })
}

/// Singular ends the text of an intmat with a blank, and scripts that measure it count on that.
pub(super) fn intmat_text(matrix: &IntMat, row_separator: &str) -> String {
    let mut rows = matrix.entries().chunks(matrix.columns().max(1)).map(|row| row.iter().join(","));
    rows.join(row_separator) + if matrix.columns() > 1 { " " } else { "" }
}
