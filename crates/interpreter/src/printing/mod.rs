//! Values as text.

use crate::Interpreter;
use crate::error::Result;
use crate::value::Value;

/// What the statement `name;` prints, without the last line break. `name` is `_` for a computed value.
pub(crate) fn display(interpreter: &mut Interpreter, value: &Value, _name: &str) -> Result<String> {
    match value.plain() {
        Value::Struct(_) => interpreter.display_struct(value),
        _ => string(interpreter, value),
    }
}

/// What `string(value)` gives.
pub(crate) fn string(interpreter: &mut Interpreter, value: &Value) -> Result<String> {
    Ok(match value.plain() {
        Value::Int(n) => n.to_string(),
        Value::BigInt(n) => n.to_string(),
        Value::String(text) => text.to_string(),
        Value::Proc(procedure) => procedure.definition.body.text().to_string(),
        Value::Struct(_) => interpreter.struct_string(value)?,
        other => format!("<{}>", other.type_name()),
    })
}
