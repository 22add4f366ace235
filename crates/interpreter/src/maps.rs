//! Applying a map to the objects of its source ring.

use ecart_core::RingMap;
use ecart_syntax::Expr;

use crate::Interpreter;
use crate::error::{Error, Result};
use crate::rings::RingRef;
use crate::value::{Entrywise, Ideal, List, Map, Type, Value};

impl Interpreter {
    /// `map(arguments)`, where the arguments are looked up in the source ring.
    pub(crate) fn apply_map(&mut self, map: &Map, arguments: &[Expr]) -> Result<Value> {
        let source = self.source_of(map)?;
        let homomorphism = RingMap::new(&source.ring(), &self.ring()?, map.images.generators().to_vec());
        let mut images = Vec::new();
        for argument in arguments {
            for value in self.evaluate_in(&source, argument)?.spread() {
                images.push(self.image(&homomorphism, value)?);
            }
        }
        Ok(Value::tuple(images))
    }

    pub(crate) fn source_of(&self, map: &Map) -> Result<RingRef> {
        let named = self.variable(map.source_name).and_then(|value| value.get::<&RingRef>().ok().cloned());
        let source = match (named, map.source.upgrade()) {
            // The name may have been given to a quotient since.
            (Some(named), Some(first)) if named.ring().ambient() == first.ring().ambient() => Some(named),
            (named, first) => first.or(named),
        };
        source.ok_or_else(|| {
            Error::invalid(format!("the source of the map, `{}`, no longer exists", map.source_name))
        })
    }

    /// The image of a value of the source ring. What belongs to no ring stays as it is.
    pub(crate) fn image(&self, map: &RingMap, value: &Value) -> Result<Value> {
        let cx = self.context();
        Ok(match value.plain() {
            _ if !value.needs_ring() => value.clone(),
            Value::Number(number) => {
                let image = map.apply(cx, &map.source().constant(number.clone()))?;
                match image.is_constant() {
                    true => image.leading_coefficient().cloned().unwrap_or_default().into(),
                    false => image.into(),
                }
            }
            Value::Ideal(ideal) => Ideal(map.apply_to_module(cx, ideal)?).into(),
            Value::Module(module) => map.apply_to_module(cx, module)?.into(),
            Value::Map(first) => {
                Map { images: Ideal(map.apply_to_module(cx, &first.images)?), ..Map::clone(first) }.into()
            }
            Value::Resolution(complex) => {
                self.convert(&self.image(map, &complex.to_list(cx)?.into())?, Type::Resolution)?
            }
            Value::List(list) => {
                self.check_stack()?;
                list.iter().map(|entry| self.image(map, entry)).collect::<Result<List>>()?.into()
            }
            other => other.get::<Entrywise>()?.try_map(|f| map.apply(cx, f))?,
        })
    }
}
