//! Attributes. Some are read off the value, and the others are stored with it.

use std::rc::Rc;

use ecart_core::{Domain, MAX_EXPONENT, Module, Ring};
use ecart_macros::builtin;

use crate::Interpreter;
use crate::dispatch::Given;
use crate::error::{Result, bail};
use crate::value::{Attributes, Value};

/// The attributes that every ring has, in the order in which they are listed.
fn ring_properties(ring: &Ring) -> [(&'static str, i64); 7] {
    let domain = ring.domain();
    let class = match domain {
        Domain::Prime(_) => 1,
        Domain::Rationals => 2,
        Domain::Galois(_) => 4,
        Domain::Floats(_) if domain.parameters().is_empty() => 5,
        Domain::Algebraic(_) => 7,
        Domain::Functions(_) => 8,
        Domain::Floats(_) => 9,
        Domain::Integers => 10,
        _ => 11,
    };
    [
        ("cf_class", class),
        ("cf_class_Zp", (class == 1).into()),
        ("cf_class_QQ", (class == 2).into()),
        ("global", ring.order().is_global().into()),
        ("maxExp", MAX_EXPONENT.into()),
        ("ring_cf", (!domain.is_field()).into()),
        ("isLetterplaceRing", 0),
    ]
}

/// A ring keeps its attributes itself, so that all its names share them.
fn stored(value: &Value) -> Attributes {
    if let Value::Ring(ring) = value.plain() { ring.attributes.borrow().clone() } else { value.attributes() }
}

fn store(interpreter: &mut Interpreter, object: &Given<&Value>, attributes: Attributes) -> Result<()> {
    match object.value.plain() {
        Value::Ring(ring) => _ = ring.attributes.replace(attributes),
        plain => object.assign(interpreter, plain.clone().with_attributes(attributes))?,
    }
    Ok(())
}

/// Lists, reads or sets the attributes of a variable. They are copied with its value. One that is not set reads as
/// the empty string.
///
/// Ecart itself uses `isSB` (a standard basis), `isHomog` (the degrees of the free generators), `rank` (of a
/// module) and `default_arg` (the value of a procedure's `#`, if it gets none). Of a ring, `global` tells whether
/// its ordering is global, and `ring_cf` whether its coefficients are no field.
///
/// ~~~example
/// > int length = 3;
/// > attrib(length, "unit", "metre");
/// > attrib(length, "unit");
/// metre
/// > attrib(length);
/// attr:unit, type string
/// ~~~
#[builtin]
fn attrib(interpreter: &mut Interpreter, object: &Value) -> Result<()> {
    let attributes = stored(object);
    let mut rows: Vec<_> =
        attributes.entries().iter().rev().map(|it| (it.0.as_str(), it.1.type_name())).collect();
    rows.sort_by_key(|row| row.0 != "isSB");
    if let Value::Ring(ring) = object.plain() {
        rows.splice(..0, ring_properties(&ring.ring()).map(|property| (property.0, "int")));
    }
    if rows.is_empty() {
        return interpreter.print_line("no attributes");
    }
    rows.iter().try_for_each(|(name, kind)| interpreter.print_line(&format!("attr:{name}, type {kind}")))
}

#[builtin(name = "attrib")]
fn read_attribute(interpreter: &Interpreter, object: &Value, name: &str) -> Result<Value> {
    if let Some(value) = stored(object).get(name) {
        return check_ring(interpreter, object, value).map(|()| value.clone());
    }
    Ok(match (object.plain(), name) {
        (_, "isSB" | "qringNF") => Value::Int(0),
        (Value::Module(module), "rank") => module.rank().into(),
        (Value::Ring(ring), _) => {
            let property = ring_properties(&ring.ring()).into_iter().find(|property| property.0 == name);
            property.map_or_else(|| "".into(), |property| property.1.into())
        }
        _ => "".into(),
    })
}

/// A polynomial among the attributes of a ring is one of that ring.
fn check_ring(interpreter: &Interpreter, object: &Value, attribute: &Value) -> Result<()> {
    if let Value::Ring(ring) = object.plain()
        && attribute.needs_ring()
        && interpreter.ring()?.ambient() != ring.ring().ambient()
    {
        bail!("this attribute of a ring can be used only while that ring is the basering");
    }
    Ok(())
}

#[builtin(name = "attrib")]
fn set_attribute(
    interpreter: &mut Interpreter,
    object: Given<&Value>,
    name: &str,
    value: &Value,
) -> Result<()> {
    check_ring(interpreter, object.value, value)?;
    let mut attributes = stored(object.value);
    match (object.value.plain(), name) {
        (Value::Module(module), "rank") => {
            let rank = crate::value::checked_size(1, value.get()?)?;
            let module = Module::spanned_by(module.generators().to_vec(), rank);
            return object.assign(interpreter, Value::Module(Rc::new(module)).with_attributes(attributes));
        }
        (Value::Ring(ring), _) if ring_properties(&ring.ring()).iter().any(|property| property.0 == name) => {
            bail!("the attribute `{name}` of a ring cannot be set")
        }
        (_, "isSB") if !value.get::<bool>()? => attributes.remove(name),
        (owner, _)
            if value.needs_ring()
                && !owner.needs_ring()
                && !matches!(owner, Value::Ring(_) | Value::List(_)) =>
        {
            bail!("a value of type {} belongs to no ring, so its attributes cannot either", owner.type_name())
        }
        _ => attributes.set(name, value.clone()),
    }
    store(interpreter, &object, attributes)
}

/// Removes one attribute, or all.
///
/// ~~~example
/// > int length = 3;
/// > attrib(length, "unit", "metre");
/// > killattrib(length, "unit");
/// > attrib(length);
/// no attributes
/// ~~~
#[builtin]
fn killattrib(interpreter: &mut Interpreter, object: Given<&Value>, name: Option<&str>) -> Result<()> {
    let mut attributes = stored(object.value);
    match name {
        Some(name) => attributes.remove(name),
        None => attributes = Attributes::default(),
    }
    store(interpreter, &object, attributes)
}
