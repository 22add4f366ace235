//! Interpolation at the powers of one point.
//!
//! The values there satisfy a transposed Vandermonde system whose nodes are the values of the monomials at the
//! point. Row j of its inverse holds the coefficients of the j-th Lagrange polynomial.
//!
//! Reference: Zippel, Interpolating polynomials from their values (1990).

use ecart_numbers::Number;
use itertools::Itertools;

use super::Ring;
use crate::monomial::MonomialBuf;
use crate::poly::Poly;
use crate::{Context, Error, Result};

impl Ring {
    /// The polynomial of at most this degree in each variable that takes the k-th value at the k-th power of the
    /// point, counting from zero.
    pub fn interpolate_at_powers(
        &self,
        cx: &Context,
        point: &[Number],
        values: &[Number],
        degree: u32,
    ) -> Result<Poly> {
        let (domain, n) = (self.domain(), self.variables());
        if point.len() != n || (degree as usize + 1).checked_pow(n as u32) != Some(values.len()) {
            return Err(Error::InvalidArgument(format!(
                "expected {n} coordinates and ({degree}+1)^{n} values"
            )));
        }
        let exponents = (0..n).map(|_| 0..=degree).multi_cartesian_product().collect_vec();
        let node = |exponents: &Vec<u32>| {
            let mut factors = point.iter().zip(exponents);
            factors
                .try_fold(Number::ONE, |product, (a, &e)| Ok(domain.mul(&product, &domain.pow(a, e.into())?)))
        };
        let nodes: Vec<Number> = exponents.iter().map(node).collect::<Result<_>>()?;
        if !nodes.iter().all_unique() {
            return Err(Error::InvalidArgument("two monomials have the same value at the point".into()));
        }
        // The product of all z - node, with the highest coefficient first.
        let mut master = vec![Number::ONE];
        for node in &nodes {
            cx.poll()?;
            master.push(Number::ZERO);
            (1..master.len())
                .rev()
                .for_each(|k| master[k] = domain.sub(&master[k], &domain.mul(node, &master[k - 1])));
        }
        let terms = nodes.iter().zip(&exponents).map(|(node, exponents)| {
            cx.poll()?;
            let [mut quotient, mut sum, mut at_node] = [Number::ZERO; 3];
            for (coefficient, value) in master.iter().zip(values.iter().rev()) {
                quotient = domain.add(&domain.mul(&quotient, node), coefficient);
                sum = domain.add(&sum, &domain.mul(&quotient, value));
                at_node = domain.add(&domain.mul(&at_node, node), &quotient);
            }
            Ok((domain.div(&sum, &at_node)?, MonomialBuf::new(exponents, 0)))
        });
        Ok(self.collect(terms.collect::<Result<Vec<_>>>()?))
    }
}
