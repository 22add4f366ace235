//! Products.

use ecart_numbers::Number;

use super::Ring;
use super::convolution::Convolution;
use crate::monomial::{MAX_EXPONENT, Monomial};
use crate::poly::Poly;
use crate::{Context, Error, Result};

/// With a factor of at most this many terms, merging its multiples of the other factor is quickest.
const FEW_TERMS: usize = 2;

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
        match short.leading_term() {
            None => return Ok(Poly::zero()),
            Some((c, m)) if short.len() == 1 => return self.mul_term(long, c, m),
            Some(_) => {}
        }
        if let Some(product) = self.large_product(cx, f, g)? {
            return Ok(product);
        }
        if short.len() > FEW_TERMS
            && let Some(convolution) = Convolution::new(self, short, long)?
        {
            return convolution.product(cx);
        }
        self.mul_by_merging(cx, long, short)
    }

    pub(super) fn mul_by_merging(&self, cx: &Context, long: &Poly, short: &Poly) -> Result<Poly> {
        let multiples = short.terms().map(|(c, m)| cx.poll().and_then(|()| self.mul_term(long, c, m)));
        itertools::process_results(multiples, |multiples| self.sum(multiples))
    }

    pub fn product<'a>(&self, cx: &Context, factors: impl IntoIterator<Item = &'a Poly>) -> Result<Poly> {
        factors.into_iter().try_fold(self.one(), |product, factor| self.mul(cx, &product, factor))
    }
}
