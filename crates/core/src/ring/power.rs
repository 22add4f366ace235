//! Powers of polynomials.
//!
//! Sparse powers grow so fast that squaring is the worst method. We split off one term t and expand (t + g)^n
//! by the binomial theorem, which needs only the powers of the shorter g. In characteristic p the exponent is
//! first cut down to its digits by Frobenius' map.
//!
//! Reference: Fateman, On the computation of powers of sparse polynomials (1974).

use ecart_numbers::limits::memory::check_room;
use ecart_numbers::{Domain, Integer, Number};
use itertools::process_results;

use super::Ring;
use crate::monomial::{MAX_EXPONENT, Monomial, MonomialBuf};
use crate::poly::Poly;
use crate::{Context, Error, Result};

impl Ring {
    pub fn pow(&self, cx: &Context, f: &Poly, exponent: u64) -> Result<Poly> {
        let highest = f.words().iter().copied().max().unwrap_or(0);
        if u64::from(highest).saturating_mul(exponent) > u64::from(MAX_EXPONENT) {
            return Err(Error::ExponentOverflow);
        }
        match (f.leading_term(), self.domain()) {
            _ if exponent == 0 => Ok(self.one()),
            _ if exponent == 1 => Ok(f.clone()),
            (None, _) => Ok(Poly::zero()),
            (Some((c, m)), domain) if f.len() == 1 => {
                let signed = i64::try_from(exponent).map_err(|_| Error::ExponentOverflow)?;
                Ok(Poly::term(domain.pow(c, signed)?, &raised(m, exponent)))
            }
            (_, Domain::Prime(field)) if exponent >= u64::from(field.p()) => {
                let p = u64::from(field.p());
                let root = self.pow(cx, f, exponent / p)?;
                let high = self.collect(root.terms().map(|(c, m)| (c.clone(), raised(m, p))));
                self.mul(cx, &high, &self.pow(cx, f, exponent % p)?)
            }
            _ if exponent <= 3 => self.product(cx, std::iter::repeat_n(f, exponent as usize)),
            _ if check_room(self.least_bytes_of_power(f, exponent) as usize, 1).is_err() => {
                Err(Error::TooLarge("the power".into()))
            }
            _ => self.expand_binomially(cx, f, exponent),
        }
    }

    fn expand_binomially(&self, cx: &Context, f: &Poly, n: u64) -> Result<Poly> {
        let (first, rest) = (f.slice(0..1), f.slice(1..f.len()));
        let mut power = self.one();
        let summands = (0..=n).zip(binomials(self.domain(), n)).map(|(k, binomial)| {
            cx.poll()?;
            if k > 0 {
                power = self.mul(cx, &power, &rest)?;
            }
            self.mul(cx, &power, &self.scale(&self.pow(cx, &first, n - k)?, &binomial))
        });
        process_results(summands, |summands| self.sum(summands))
    }

    /// If the exponents span d dimensions, the power has C(n + d, d) terms or more, short of cancellation.
    fn least_bytes_of_power(&self, f: &Poly, n: u64) -> f64 {
        let terms: f64 = (1..=least_dimension(f)).map(|k| (n + k) as f64 / k as f64).product();
        let digits = if self.domain().characteristic() == 0 && self.domain().is_exact() { n / 16 } else { 0 };
        terms * (digits as f64 + (size_of::<Number>() + 4 * self.variables()) as f64)
    }
}

fn raised(monomial: &Monomial, exponent: u64) -> MonomialBuf {
    let mut power = monomial.to_owned();
    power.exponents_mut().iter_mut().for_each(|e| *e *= exponent as u32);
    power
}

/// The n-th row of Pascal's triangle. Over Z/p, n must be less than p.
fn binomials(domain: &Domain, n: u64) -> impl Iterator<Item = Number> {
    let (mut integer, mut residue) = (Integer::from(1), 1);
    let rest = (1..=n).map(move |k| match domain {
        Domain::Prime(field) => {
            residue = field.mul(residue, field.mul((n - k + 1) as u32, field.inv(k as u32)));
            Number::from_residue(residue)
        }
        _ => {
            integer *= n - k + 1;
            integer /= k;
            domain.of_integer(&integer)
        }
    });
    [Number::ONE].into_iter().chain(rest)
}

/// A lower bound for the dimension of the Newton polytope: differences that start at different variables
/// are independent.
fn least_dimension(f: &Poly) -> u64 {
    let last = f.monomial_at(f.len() - 1).exponents();
    let starts = f.monomials().filter_map(|m| m.exponents().iter().zip(last).position(|(a, b)| a != b));
    starts.collect::<rustc_hash::FxHashSet<usize>>().len() as u64
}
