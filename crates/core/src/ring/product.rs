//! Products and powers.

use ecart_numbers::Number;

use super::Ring;
use crate::monomial::{MAX_EXPONENT, Monomial};
use crate::poly::Poly;
use crate::{Context, Error, Result};

impl Ring {
    /// At most one of `f` and the monomial may reach outside the first component.
    pub fn mul_term(&self, f: &Poly, coefficient: &Number, monomial: &Monomial) -> Result<Poly> {
        let mut words = f.words().to_vec();
        for product in words.chunks_exact_mut(monomial.words().len()) {
            product.iter_mut().zip(monomial.words()).for_each(|(a, b)| *a += b);
        }
        if words.iter().fold(0, |bits, word| bits | word) > MAX_EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        let coefficients = match coefficient.is_one() {
            true => f.coefficients().to_vec(),
            false => f.coefficients().iter().map(|a| self.domain().mul(a, coefficient)).collect(),
        };
        Ok(Poly::of_parts(coefficients, words))
    }

    /// At most one factor may be a vector.
    pub fn mul(&self, cx: &Context, f: &Poly, g: &Poly) -> Result<Poly> {
        let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
        let multiples = short.terms().map(|(c, m)| cx.poll().and_then(|()| self.mul_term(long, c, m)));
        itertools::process_results(multiples, |multiples| self.sum(multiples))
    }

    pub fn pow(&self, cx: &Context, f: &Poly, exponent: u64) -> Result<Poly> {
        let highest = f.words().iter().copied().max().unwrap_or(0);
        if u64::from(highest).saturating_mul(exponent) > u64::from(MAX_EXPONENT) {
            return Err(Error::ExponentOverflow);
        }
        match f.leading_term() {
            _ if exponent == 0 => Ok(self.one()),
            None => Ok(Poly::zero()),
            Some((c, m)) if f.len() == 1 => {
                let mut power = m.to_owned();
                power.exponents_mut().iter_mut().for_each(|e| *e *= exponent as u32);
                let exponent = i64::try_from(exponent).map_err(|_| Error::ExponentOverflow)?;
                Ok(Poly::term(self.domain().pow(c, exponent)?, &power))
            }
            // Sparse powers grow so fast that multiplying by f again and again beats squaring.
            Some(_) => (1..exponent).try_fold(f.clone(), |power, _| self.mul(cx, &power, f)),
        }
    }
}
