//! Normal forms of power series, where no unit may be factored out as Mora's division does.

use super::basis::StandardBasis;
use crate::poly::Poly;
use crate::{Context, Error, Result, Ring};

impl Ring {
    /// Cancels every term up to a weighted degree that a leading term divides, and leaves the higher ones.
    pub fn reduce_up_to(
        &self,
        cx: &Context,
        f: &Poly,
        basis: &StandardBasis,
        degree: i64,
        weights: &[i64],
    ) -> Result<Poly> {
        let relations: Vec<Poly> = self.relations_in_rank(f.rank().max(basis.rank())).collect();
        let divisors = basis.nonzero_generators().chain(&relations);
        // The terms before this position are final, since a step changes only smaller ones.
        let (mut remainder, mut done) = (f.clone(), 0);
        while done < remainder.len() {
            cx.poll()?;
            let (c, m) = (&remainder.coefficients()[done], remainder.monomial_at(done));
            let mut candidates = divisors.clone().filter(|g| g.monomial_at(0).divides(m));
            match candidates.next().filter(|_| m.weighted_degree(weights) <= degree) {
                Some(g) => {
                    let factor = self.domain().div(c, &g.coefficients()[0])?;
                    let tail = self.mul_term(&g.slice(1..g.len()), &factor, &m.over(g.monomial_at(0)))?;
                    remainder = self.sub(&remainder.filter(|n| n != m), &tail);
                }
                None => done += 1,
            }
        }
        Ok(remainder)
    }

    /// The normal form of `f / unit` modulo a basis of finite colength.
    pub fn normal_form_of_fraction(
        &self,
        cx: &Context,
        f: &Poly,
        unit: &Poly,
        basis: &StandardBasis,
    ) -> Result<Poly> {
        let Some(constant) = unit.leading_coefficient().filter(|_| self.is_unit(unit)) else {
            return Err(Error::InvalidArgument("the divisor is no unit".into()));
        };
        if self.colength(cx, basis)?.is_none() {
            return Err(Error::InvalidArgument("without a degree bound the colength must be finite".into()));
        }
        // f / (1 - t) is the sum of all f t^k, of which only finitely many lie outside the module.
        let step = self.sub(&self.one(), &self.div_number(unit, constant)?);
        let (mut summands, mut next) = (Vec::new(), self.div_number(f, constant)?);
        while !next.is_zero() {
            let summand = self.normal_form(cx, &next, basis)?;
            next = self.mul(cx, &summand, &step)?;
            summands.push(summand);
        }
        Ok(self.sum(summands))
    }
}
