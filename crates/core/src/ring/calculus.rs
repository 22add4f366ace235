//! Derivatives, jets and homogenization.

use ecart_numbers::Number;
use ecart_numbers::limits::checkpoint;

use super::Ring;
use super::division::divides_exponents;
use crate::monomial::{MAX_EXPONENT, Monomial};
use crate::poly::{Module, Poly};
use crate::{Context, Error, Result};

impl Ring {
    pub fn derivative(&self, f: &Poly, variable: usize) -> Poly {
        checkpoint();
        let mut derivative = Poly::zero();
        for (c, m) in f.terms().filter(|term| term.1.exponents()[variable] > 0) {
            let mut lower = m.to_owned();
            lower.exponents_mut()[variable] -= 1;
            derivative
                .push(self.domain().mul(c, &self.domain().of_i64(m.exponents()[variable].into())), &lower);
        }
        derivative
    }

    /// The partial derivatives, one for each variable.
    pub fn gradient(&self, f: &Poly) -> Vec<Poly> {
        (0..self.variables()).map(|variable| self.derivative(f, variable)).collect()
    }

    /// Applies the differential operator in which each variable stands for the derivative by it.
    pub fn differentiate_by(&self, operator: &Poly, f: &Poly) -> Poly {
        let domain = self.domain();
        self.lower_by(operator, f, |coefficient, by, m| {
            let factors = m.exponents().iter().zip(by.exponents()).flat_map(|(&e, &k)| e - k + 1..=e);
            factors.fold(coefficient, |product, n| domain.mul(&product, &domain.of_i64(n.into())))
        })
    }

    /// The bilinear map that divides monomials where it can, and otherwise gives zero.
    pub fn contract(&self, operator: &Poly, f: &Poly) -> Poly {
        self.lower_by(operator, f, |coefficient, _, _| coefficient)
    }

    fn lower_by(
        &self,
        operator: &Poly,
        f: &Poly,
        weigh: impl Fn(Number, &Monomial, &Monomial) -> Number,
    ) -> Poly {
        self.sum(operator.terms().map(|(a, by)| {
            checkpoint();
            let mut lowered = Poly::zero();
            for (c, m) in f.terms().filter(|term| divides_exponents(by, term.1)) {
                lowered.push(weigh(self.domain().mul(a, c), by, m), &m.over(by));
            }
            lowered
        }))
    }

    /// The power series `f / unit` up to a degree, for positive weights and a unit with a constant term.
    pub fn series(&self, cx: &Context, f: &Poly, unit: &Poly, degree: i64, weights: &[i64]) -> Result<Poly> {
        let constant = unit.filter(Monomial::is_constant);
        let Some(constant) = constant.leading_coefficient() else {
            return Err(Error::InvalidArgument("the divisor has no constant term, so it is no unit".into()));
        };
        if unit.monomials().any(|m| !m.is_constant() && m.weighted_degree(weights) <= 0) {
            return Err(Error::InvalidArgument(
                "the variables of the unit must have positive weights".into(),
            ));
        }
        // 1 / (1 - t) = (1 + t)(1 + t^2)(1 + t^4)...
        let mut series = self.div_number(&f.jet(degree, weights), constant)?;
        let lowest = series.monomials().map(|m| m.weighted_degree(weights)).min().unwrap_or(degree);
        let room = degree.saturating_sub(lowest);
        let mut power = self.sub(&self.one(), &self.div_number(unit, constant)?).jet(room, weights);
        while !power.is_zero() {
            series = self.add(&series, &self.mul(cx, &series, &power)?.jet(degree, weights));
            power = self.mul(cx, &power, &power)?.jet(room, weights);
        }
        Ok(series)
    }

    /// Raises each term to the highest degree by a power of a variable, which must have weight one.
    pub fn homogenize(&self, f: &Poly, variable: usize, weights: &[i64]) -> Result<Poly> {
        let degree = f.weighted_degree(weights).unwrap_or(0);
        let raised = f.terms().map(|(c, m)| {
            let mut raised = m.to_owned();
            let others = m.weighted_degree(weights).saturating_sub(m.exponents()[variable].into());
            let exponent = u32::try_from(degree.saturating_sub(others)).ok().filter(|&e| e <= MAX_EXPONENT);
            raised.exponents_mut()[variable] = exponent.ok_or(Error::ExponentOverflow)?;
            Ok((c.clone(), raised))
        });
        Ok(self.collect(raised.collect::<Result<Vec<_>>>()?))
    }
}

impl Poly {
    /// The terms up to a weighted degree.
    pub fn jet(&self, degree: i64, weights: &[i64]) -> Poly {
        self.filter(|m| m.weighted_degree(weights) <= degree)
    }

    /// Whether all terms have the same weighted degree, whatever their components.
    pub fn is_homogeneous(&self, weights: &[i64]) -> bool {
        itertools::Itertools::all_equal(&mut self.monomials().map(|m| m.weighted_degree(weights)))
    }
}

impl Module {
    /// Degrees for the unit vectors, the least of them zero, that make every generator homogeneous.
    pub fn homogenizing_shifts(&self, weights: &[i64]) -> Option<Vec<i64>> {
        // Each term ties the shift of its component to that of the leading term.
        let mut ties = vec![Vec::new(); self.rank()];
        for g in self.nonzero_generators() {
            let (leading, top) = (g.monomial_at(0).component(), g.monomial_at(0).weighted_degree(weights));
            for m in g.monomials().skip(1) {
                let gap = top.checked_sub(m.weighted_degree(weights))?;
                if (m.component(), gap) != (leading, 0) {
                    ties[leading].push((m.component(), gap));
                    ties[m.component()].push((leading, -gap));
                }
            }
        }
        let mut shifts: Vec<Option<i64>> = vec![None; self.rank()];
        for root in 0..self.rank() {
            let mut open = Vec::from_iter(shifts[root].is_none().then_some((root, 0i64)));
            while let Some((component, shift)) = open.pop() {
                match shifts[component].replace(shift) {
                    None => {
                        open.extend(ties[component].iter().map(|&(to, gap)| (to, shift.saturating_add(gap))))
                    }
                    Some(known) if known != shift => return None,
                    Some(_) => {}
                }
            }
        }
        let least = shifts.iter().flatten().copied().min().unwrap_or(0);
        Some(shifts.into_iter().flatten().map(|shift| shift.saturating_sub(least)).collect())
    }
}
