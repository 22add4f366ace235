//! Degrees for the terms of vectors, and homogenization with one more variable.

use crate::monomial::{MAX_EXPONENT, Monomial, MonomialBuf};
use crate::poly::Poly;
use crate::{Error, Result};

/// Positive weights for the variables, and a degree for each unit vector.
#[derive(Clone, Debug)]
pub(super) struct Grading {
    pub(super) weights: Vec<i64>,
    pub(super) shifts: Vec<i64>,
}

/// How far a standard basis of homogeneous vectors is needed: through a degree, and through those of all
/// generators, and until its part that leads in the first so many components is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Horizon {
    pub(crate) degree: Option<i64>,
    pub(crate) components: usize,
}

impl Grading {
    pub(super) fn unshifted(weights: Vec<i64>, rank: usize) -> Grading {
        Grading { weights, shifts: vec![0; rank] }
    }

    /// With shifts that make the vectors homogeneous, if there are such. Otherwise each component is shifted so
    /// that its entry reaches the full degree of the first vector that involves it.
    pub(super) fn fitted(weights: &[i64], rank: usize, vectors: &[Poly]) -> Grading {
        let mut shifts: Vec<Option<i64>> = vec![None; rank];
        let mut waiting: Vec<&Poly> = vectors.iter().filter(|f| rank > 1 && !f.is_zero()).collect();
        while !waiting.is_empty() {
            let before = waiting.len();
            waiting.retain(|f| !fit(weights, &mut shifts, f));
            if waiting.len() == before {
                shifts[waiting[0].monomial_at(0).component()] = Some(0);
            }
        }
        Grading {
            weights: weights.to_vec(),
            shifts: shifts.into_iter().map(Option::unwrap_or_default).collect(),
        }
    }

    pub(super) fn rank(&self) -> usize {
        self.shifts.len()
    }

    #[inline]
    pub(super) fn degree(&self, monomial: &Monomial) -> i64 {
        monomial.weighted_degree(&self.weights).saturating_add(self.shifts[monomial.component()])
    }

    pub(super) fn is_homogeneous(&self, f: &Poly) -> bool {
        itertools::Itertools::all_equal(&mut f.monomials().map(|m| self.degree(m)))
    }

    /// The grading of the ring with one more variable, of weight one.
    pub(super) fn extended(&self) -> Grading {
        Grading { weights: [&self.weights[..], &[1]].concat(), shifts: self.shifts.clone() }
    }

    /// Fills each term up to the full degree with a new last variable. The terms keep their order.
    pub(super) fn homogenize(&self, f: &Poly) -> Result<Poly> {
        let degree = f.monomials().map(|m| self.degree(m)).max().unwrap_or(0);
        let mut words = Vec::with_capacity(f.words().len() + f.len());
        for m in f.monomials() {
            let filler = u32::try_from(degree.abs_diff(self.degree(m))).ok().filter(|&e| e <= MAX_EXPONENT);
            words.extend_from_slice(m.exponents());
            words.extend([filler.ok_or(Error::ExponentOverflow)?, m.component() as u32]);
        }
        Ok(Poly::of_parts(f.coefficients().to_vec(), words))
    }
}

/// Gives all components of the vector a shift, unless none has one yet.
fn fit(weights: &[i64], shifts: &mut [Option<i64>], f: &Poly) -> bool {
    ecart_numbers::limits::checkpoint();
    let shifted = |m: &Monomial| Some(m.weighted_degree(weights).saturating_add(shifts[m.component()]?));
    let Some(degree) = f.monomials().filter_map(shifted).max() else { return false };
    let open: Vec<&Monomial> = f.monomials().filter(|m| shifts[m.component()].is_none()).collect();
    for m in open {
        let shift = degree.saturating_sub(m.weighted_degree(weights));
        shifts[m.component()] = Some(shifts[m.component()].map_or(shift, |other| other.min(shift)));
    }
    true
}

/// Sets the last variable to one.
pub(super) fn without_last_variable(monomial: &Monomial) -> MonomialBuf {
    MonomialBuf::new(&monomial.exponents()[..monomial.exponents().len() - 1], monomial.component())
}

/// Undoes [`Grading::homogenize`].
pub(super) fn dehomogenize(f: &Poly) -> Poly {
    let mut words = Vec::with_capacity(f.words().len() - f.len());
    f.monomials().for_each(|m| words.extend_from_slice(without_last_variable(m).words()));
    Poly::of_parts(f.coefficients().to_vec(), words)
}
