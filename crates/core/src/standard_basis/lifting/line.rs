//! Polynomials and fractions in one variable over Z/p, from their values. Coefficients run from the lowest on.
//!
//! Reference: von zur Gathen and Gerhard, Modern Computer Algebra, sections 5.2 and 5.8.

use ecart_numbers::PrimeField;

pub(super) fn dot(field: PrimeField, a: &[u32], b: &[u32]) -> u32 {
    let products = a.iter().zip(b).map(|(&a, &b)| u64::from(a) * u64::from(b));
    let (high, low) =
        products.fold((0, 0), |(high, low), c| (high + (c >> 32), low + (c & u64::from(u32::MAX))));
    field.add(field.reduce(u64::from(field.reduce(high)) << 32), field.reduce(low))
}

pub(super) fn evaluate(field: PrimeField, f: &[u32], x: u32) -> u32 {
    f.iter().rev().fold(0, |value, &c| field.reduce(u64::from(value) * u64::from(x) + u64::from(c)))
}

/// Lagrange's basis for distinct points.
pub(super) struct Lagrange {
    field: PrimeField,
    /// The monic polynomial with these roots.
    vanishing: Vec<u32>,
    /// For each point, the polynomial that is one there and zero at the others.
    pub(super) basis: Vec<Vec<u32>>,
}

impl Lagrange {
    pub(super) fn new(field: PrimeField, points: &[u32]) -> Lagrange {
        let mut vanishing = vec![1];
        for &x in points {
            vanishing.insert(0, 0);
            (1..vanishing.len())
                .for_each(|i| vanishing[i - 1] = field.sub(vanishing[i - 1], field.mul(x, vanishing[i])));
        }
        // The loops run across the points, whose chains of products are independent.
        let (n, mut basis) = (points.len(), vec![vec![0; points.len()]; points.len()]);
        let (mut carries, mut values) = (vec![0; n], vec![0; n]);
        let step = |sum: u32, x: u32, c: u32| field.reduce(u64::from(sum) * u64::from(x) + u64::from(c));
        for e in (0..n).rev() {
            for (i, &x) in points.iter().enumerate() {
                carries[i] = step(carries[i], x, vanishing[e + 1]);
                (basis[i][e], values[i]) = (carries[i], step(values[i], x, carries[i]));
            }
        }
        for (f, value) in basis.iter_mut().zip(values) {
            let inverse = field.inv(value);
            f.iter_mut().for_each(|c| *c = field.mul(*c, inverse));
        }
        Lagrange { field, vanishing, basis }
    }

    /// For each power, its coefficient as a linear form in the values.
    pub(super) fn forms(&self) -> Vec<Vec<u32>> {
        (0..self.basis.len()).map(|e| self.basis.iter().map(|f| f[e]).collect()).collect()
    }

    /// The degree of the numerator and the denominator of a fraction that agrees with `f` at the points, by
    /// Euclid's algorithm. It is the first whose degrees leave `spare` points over, or whose numerator has at most
    /// the degree that is expected.
    pub(super) fn fraction(
        &self,
        mut f: Vec<u32>,
        spare: usize,
        expected: Option<usize>,
    ) -> Option<(usize, Vec<u32>)> {
        let field = self.field;
        while f.pop_if(|c| *c == 0).is_some() {}
        let (mut r, mut t) = ([self.vanishing.clone(), f], [Vec::new(), vec![1]]);
        while let Some(&leading) = r[1].last() {
            if expected.map_or(r[0].len() - r[1].len() > spare, |degree| r[1].len() <= degree + 1) {
                return Some((r[1].len() - 1, std::mem::take(&mut t[1])));
            }
            let inverse = field.neg(field.inv(leading));
            while let Some(shift) = r[0].len().checked_sub(r[1].len()) {
                let factor = u64::from(field.mul(r[0][r[0].len() - 1], inverse));
                for [a, b] in [&mut r, &mut t] {
                    a.resize(a.len().max(b.len() + shift), 0);
                    a[shift..]
                        .iter_mut()
                        .zip(b)
                        .for_each(|(a, b)| *a = field.reduce(u64::from(*a) + factor * u64::from(*b)));
                }
                while r[0].pop_if(|c| *c == 0).is_some() {}
            }
            r.swap(0, 1);
            t.swap(0, 1);
        }
        None
    }
}
