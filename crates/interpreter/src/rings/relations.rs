//! `option(qringNF)`: values of a quotient ring in normal form.

use ecart_core::{Module, StandardBasis};

use crate::Interpreter;
use crate::error::Result;
use crate::value::{Entrywise, Type, Value};

impl Interpreter {
    /// Whether values are reduced modulo the relations when they are stored or shown.
    #[inline]
    pub(crate) fn reduces_values(&self) -> bool {
        self.options().has_normal_forms() && self.ring().is_ok_and(|ring| !ring.relations().is_empty())
    }

    /// The value as it is to be stored or shown.
    pub(crate) fn modulo_relations(&self, value: &Value) -> Result<Value> {
        let is_reducible = matches!(value.kind(), Type::Poly | Type::Vector | Type::Ideal | Type::Module);
        if !is_reducible || !self.reduces_values() {
            return Ok(value.clone());
        }
        let (ring, zero) = (self.ring()?, StandardBasis::assume(Module::ideal(Vec::new())));
        let reduced = value.get::<Entrywise>()?.try_map(|f| ring.normal_form(self.context(), f, &zero))?;
        Ok(reduced.with_attributes(value.attributes()))
    }
}
