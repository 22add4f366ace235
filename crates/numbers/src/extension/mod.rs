//! Extensions of Q and Z/p by parameters.

mod algebraic;
mod dense;
mod functions;
mod galois;
mod reduction;

pub use algebraic::AlgebraicField;
pub(crate) use algebraic::coordinates;
pub(crate) use functions::Fraction;
pub use functions::FunctionField;
pub use galois::GaloisField;
pub use reduction::Reduction;

use crate::{Domain, Number, NumberError, ParameterTerm};

/// How the elements of an extension are made of parameters.
pub(crate) trait Extension {
    fn base(&self) -> &Domain;

    fn names(&self) -> &[String];

    /// The number is not zero.
    fn terms(&self, a: &Number) -> Result<Vec<ParameterTerm>, NumberError>;

    fn sum(&self, terms: Vec<ParameterTerm>) -> Number;

    /// A polynomial in the parameters, in brackets unless it is a constant.
    fn format_terms(&self, terms: &[ParameterTerm], short: bool) -> String {
        let mut text = String::new();
        for (c, exponents) in terms {
            let power = |(name, &e): (&String, &u32)| match e {
                0 => None,
                1 => Some(name.clone()),
                _ => Some(format!("{name}{}{e}", if short { "" } else { "^" })),
            };
            let powers: Vec<String> = self.names().iter().zip(exponents).filter_map(power).collect();
            let term = match powers.is_empty() {
                true if terms.len() == 1 => return self.base().format(c),
                true => self.base().format(c),
                false => {
                    self.base().format_coefficient(c, short) + &powers.join(if short { "" } else { "*" })
                }
            };
            text += if text.is_empty() || term.starts_with('-') { "" } else { "+" };
            text += &term;
        }
        if terms.is_empty() { "0".into() } else { format!("({text})") }
    }
}
