//! The coefficient part of a ring declaration.

use ecart_core::Domain;
use ecart_syntax::Expr;

use crate::Interpreter;
use crate::error::{Error, Result};
use crate::value::Value;

impl Interpreter {
    /// The domain for `0` or `(0,a,b)`, given as the expressions between the parentheses.
    /// [`Interpreter::symbol_names`] reads the names of parameters.
    pub(crate) fn declared_domain(&mut self, parts: &[Expr]) -> Result<Domain> {
        let [characteristic] = parts else { return Err(Error::unsupported("a ring with parameters")) };
        match self.evaluate(characteristic)?.plain() {
            Value::Domain(domain) => Ok(Domain::clone(domain)),
            Value::Int(p) => prime_field(*p),
            other => Err(other.mismatch("a characteristic")),
        }
    }
}

pub(crate) fn prime_field(characteristic: i64) -> Result<Domain> {
    let small = u32::try_from(characteristic);
    Ok(Domain::prime_field(
        small.map_err(|_| Error::invalid(format!("{characteristic} is not a characteristic")))?,
    )?)
}
