//! Applying a map to the objects of its source ring.

use ecart_syntax::Expr;

use crate::Interpreter;
use crate::error::{Error, Result};
use crate::rings::RingRef;
use crate::value::{Map, Value};

impl Interpreter {
    /// `map(arguments)`, where the arguments are looked up in the source ring.
    pub(crate) fn apply_map(&mut self, map: &Map, arguments: &[Expr]) -> Result<Value> {
        let source = self.source_of(map)?;
        let mut images = Vec::new();
        for argument in arguments {
            for value in self.evaluate_in(&source, argument)?.spread() {
                images.push(self.image(map, &source, value)?);
            }
        }
        Ok(Value::tuple(images))
    }

    pub(crate) fn source_of(&self, map: &Map) -> Result<RingRef> {
        let named = || self.variable(map.source_name)?.get::<&RingRef>().ok().cloned();
        let source = map.source.upgrade().or_else(named);
        source.ok_or_else(|| {
            Error::invalid(format!("the source of the map, `{}`, no longer exists", map.source_name))
        })
    }

    /// The image in the basering of a value of the ring `source`.
    fn image(&mut self, _map: &Map, _source: &RingRef, _value: &Value) -> Result<Value> {
        Err(Error::unsupported("applying a map"))
    }
}
