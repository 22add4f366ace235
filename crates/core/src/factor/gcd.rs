//! Greatest common divisors.

use crate::ring::Bridge;
use crate::{Context, Error, MonomialBuf, Number, NumberError, Poly, Result, Ring};

/// Polynomials in one variable are made dense up to this degree.
const MAX_DENSE_DEGREE: i64 = 1 << 24;

impl Ring {
    /// The primitive greatest common divisor, which is zero only for two zeros. Over Z it includes the common
    /// content.
    pub fn gcd(&self, cx: &Context, f: &Poly, g: &Poly) -> Result<Poly> {
        self.require_unique_factors("the gcd of polynomials")?;
        if f.is_zero() || g.is_zero() || f == g {
            return self.primitive(if f.is_zero() { g.clone() } else { f.clone() });
        }
        if f.len().min(g.len()) == 1 && self.domain().is_field() {
            return Ok(Poly::monomial(
                &g.monomials().chain(f.monomials()).fold(f.monomial_at(0).to_owned(), |gcd, m| gcd.gcd(m)),
            ));
        }
        if self.is_over_number_field() {
            return self.primitive(self.gcd_over_number_field(cx, f, g)?);
        }
        let bridge = Bridge::new(self);
        let ((f, _), (g, _)) = (bridge.export(f)?, bridge.export(g)?);
        let gcd = match bridge.minimal_polynomial() {
            Some(minpoly) => f.gcd_modulo(&g, &minpoly, cx.interrupt_flag())?,
            None => f.gcd(&g, cx.interrupt_flag())?,
        };
        self.primitive(bridge.import(&gcd)?)
    }

    /// The primitive least common multiple.
    pub fn lcm(&self, cx: &Context, f: &Poly, g: &Poly) -> Result<Poly> {
        if f.is_zero() || g.is_zero() {
            return Ok(Poly::zero());
        }
        self.primitive(self.mul(cx, f, &self.cofactor(cx, g, &self.gcd(cx, f, g)?)?)?)
    }

    /// The quotient by a known divisor.
    pub(crate) fn cofactor(&self, cx: &Context, f: &Poly, divisor: &Poly) -> Result<Poly> {
        self.exact_quotient(cx, f, divisor)?.ok_or(Error::Number(NumberError::DegreeTooLarge))
    }

    /// The monic gcd d of polynomials in one variable over a field, and the least s and t with d = s·f + t·g.
    /// Beside a zero, a polynomial is the gcd as it stands.
    pub fn extended_gcd(&self, cx: &Context, f: &Poly, g: &Poly) -> Result<[Poly; 3]> {
        self.require_unique_factors("the gcd of polynomials")?;
        let variables = self.occurring_variables([f, g]);
        if variables.len() > 1 || !self.domain().is_field() {
            return Err(Error::InvalidArgument(
                "Bézout coefficients need polynomials in one variable over a field".into(),
            ));
        } else if g.is_zero() {
            return Ok([f.clone(), self.one(), Poly::zero()]);
        } else if f.is_zero() {
            return Ok([g.clone(), Poly::zero(), self.one()]);
        }
        let (gcd, x) = (self.gcd(cx, f, g)?, variables.first().copied().unwrap_or(0));
        let gcd = self.div_number(&gcd, &self.dense(&gcd, x)?.pop().unwrap_or_default())?;
        let [u, v] = [f, g].map(|f| self.dense(&self.cofactor(cx, f, &gcd)?, x));
        let inverse = self.domain().inverse_modulo(u?, &v?, cx.interrupt_flag())?;
        let s = self.collect(
            inverse.into_iter().zip(0..).map(|(c, e)| (c, MonomialBuf::power(self.variables(), x, e))),
        );
        let t = self.cofactor(cx, &self.sub(&gcd, &self.mul(cx, &s, f)?), g)?;
        Ok([gcd, s, t])
    }

    /// The coefficients of a polynomial in this variable alone, from the lowest on.
    pub(crate) fn dense(&self, f: &Poly, variable: usize) -> Result<Vec<Number>> {
        let length = f.degree().map_or(0, |degree| degree + 1);
        if length > MAX_DENSE_DEGREE {
            return Err(NumberError::DegreeTooLarge.into());
        }
        let mut coefficients = vec![Number::ZERO; length as usize];
        f.terms().for_each(|(c, m)| coefficients[m.exponents()[variable] as usize] = c.clone());
        Ok(coefficients)
    }
}
