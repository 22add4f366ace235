//! Values as running text, for `string` and the formats `%s` and `%l`.

use std::slice::from_ref;

use ecart_core::limits::huge::digits;
use ecart_syntax::{Parameter, ProcDefinition};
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

pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn content(interpreter: &mut Interpreter, value: &Value, style: Style) -> Result<String> {
    let notation = || interpreter.basering().map(|ring| Notation::of(ring));
    let separator = style.separator();
    Ok(match value.plain() {
        Value::Int(n) => n.to_string(),
        Value::BigInt(n) => digits(n),
        Value::String(text) => text.to_string(),
        Value::IntVec(entries) => entries.iter().join(","),
        Value::IntMat(matrix) => intmat_text(matrix, separator),
        Value::BigIntVec(entries) => entries.iter().map(digits).join(", "),
        Value::BigIntMat(matrix) => matrix.entries().iter().map(digits).join(", "),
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
        Value::Proc(procedure) => procedure_source(&procedure.definition),
        Value::Builtin(name) => name.as_str().to_string(),
        Value::Link(link) => link.name().to_string(),
        Value::Struct(_) => interpreter.struct_string(value)?,
        Value::Handle(_) => {
            interpreter.dereference(value).and_then(|value| content(interpreter, &value, style))?
        }
        Value::None | Value::Package(_) | Value::Attributed(_) | Value::Tuple(_) => String::new(),
    })
}

/// The body after a `parameter` statement for each parameter, which is a text that can be assigned to a `proc`.
fn procedure_source(definition: &ProcDefinition) -> String {
    let statement = |parameter: &Parameter| {
        let kind = parameter.type_name.map_or("def", |name| name.as_str());
        format!("{} {kind} {}; ", if parameter.is_alias { "alias" } else { "parameter" }, parameter.name)
    };
    format!(
        "{}\n{}\n\n;return();\n\n",
        definition.parameters.iter().map(statement).join(""),
        definition.body.text()
    )
}

/// One column is written like an intvec. Otherwise the text ends with a blank, as in Singular.
pub(super) fn intmat_text(matrix: &IntMat, row_separator: &str) -> String {
    match matrix.columns() {
        0 | 1 => matrix.entries().iter().join(","),
        columns => matrix.entries().chunks(columns).map(|row| row.iter().join(",")).join(row_separator) + " ",
    }
}
