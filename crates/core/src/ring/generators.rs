//! Products and powers of ideals, by their generators.

use ecart_numbers::Integer;
use ecart_numbers::limits::memory::check_room;
use itertools::iproduct;

use super::Ring;
use crate::monomial::{MAX_EXPONENT, MonomialBuf};
use crate::poly::{Module, Poly};
use crate::{Context, Error, Result};

/// Longer lists would take more than ten gigabytes.
const MAX_GENERATORS: usize = 1 << 26;

impl Ring {
    /// The products of the non-zero generators. One factor must be an ideal.
    pub fn module_product(&self, cx: &Context, a: &Module, b: &Module) -> Result<Module> {
        check_count(&(Integer::from(a.nonzero_generators().count()) * b.nonzero_generators().count()))?;
        let pairs = iproduct!(a.nonzero_generators(), b.nonzero_generators());
        let products = pairs.map(|(f, g)| cx.poll().and_then(|()| self.mul(cx, f, g)));
        Ok(Module::new(a.rank().max(b.rank()), products.collect::<Result<_>>()?))
    }

    /// The monomials of a degree in the non-zero generators, from the power of the first to that of the last.
    pub fn ideal_power(&self, cx: &Context, ideal: &Module, exponent: u32) -> Result<Module> {
        let factors: Vec<&Poly> = ideal.nonzero_generators().collect();
        check_count(&multisets(factors.len(), exponent))?;
        let mut products = Vec::new();
        // Partial products, each with the next factor to use and the degree that is still missing.
        let mut open = vec![(self.one(), 0, exponent)];
        while let Some((product, next, missing)) = open.pop() {
            cx.poll()?;
            match &factors[next..] {
                _ if missing == 0 => products.push(product),
                [] => {}
                [last] => products.push(self.mul(cx, &product, &self.pow(cx, last, missing.into())?)?),
                [first, ..] => {
                    let longer = self.mul(cx, &product, first)?;
                    open.extend([(product, next + 1, missing), (longer, next, missing - 1)]);
                }
            }
        }
        Ok(Module::ideal(products))
    }

    /// All monomials of a total degree, lexicographically descending.
    pub fn monomials_of_degree(&self, cx: &Context, degree: u32) -> Result<Vec<MonomialBuf>> {
        if degree > MAX_EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        let count = multisets(self.variables(), degree);
        check_count(&count)?;
        check_room(count.to_usize().unwrap_or(0), 2 * size_of::<Poly>() + 8 * self.variables())?;
        let Some(last) = self.variables().checked_sub(1) else { return Ok(Vec::new()) };
        let successor = |m: &MonomialBuf| {
            let x = m.exponents()[..last].iter().rposition(|&e| e > 0)?;
            let mut next = m.clone();
            let exponents = next.exponents_mut();
            exponents[x] -= 1;
            exponents[x + 1] = std::mem::take(&mut exponents[last]) + 1;
            Some(next)
        };
        let first = MonomialBuf::power(self.variables(), 0, degree);
        std::iter::successors(Some(first), successor).map(|m| cx.poll().map(|()| m)).collect()
    }
}

/// The number of monomials of a degree in so many variables.
fn multisets(variables: usize, degree: u32) -> Integer {
    (Integer::from(variables) + degree - 1u32).binomial(degree.min(variables.saturating_sub(1) as u32))
}

pub(crate) fn check_count(generators: &Integer) -> Result<()> {
    match *generators > MAX_GENERATORS {
        true => Err(Error::TooLarge(format!("a list of more than {MAX_GENERATORS} generators"))),
        false => Ok(check_room(generators.to_usize().unwrap_or(0), size_of::<Poly>())?),
    }
}
