//! Polynomials over a number field, modulo primes and back.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use ecart_numbers::{Domain, Integer, Number, PrimeField, Reduction};
use fastrand::Rng;
use itertools::Itertools;

use super::Ring;
use crate::poly::Poly;

/// Random numbers that the input cannot anticipate, since it chooses them.
pub(crate) fn seeded_by(inputs: &[Poly]) -> Rng {
    Rng::with_seed(BuildHasherDefault::<DefaultHasher>::new().hash_one(inputs))
}

/// Distinct ones among the 13 million between 2^28 and 2^29, so small that the kernels add eight products at a time.
pub(crate) fn random_primes(inputs: &[Poly]) -> impl Iterator<Item = PrimeField> + use<> {
    const DRAWS: usize = 1 << 28;
    let mut rng = seeded_by(inputs).fork();
    (0..DRAWS).filter_map(move |_| PrimeField::new(rng.u32(1 << 28..1 << 29) | 1).ok()).unique()
}

/// The polynomials over one residue field, unless a term vanishes there.
pub(crate) fn reduce_all(reduction: &Reduction, field: usize, polys: &[Poly]) -> Option<Vec<Poly>> {
    let image = |f: &Poly| {
        f.map_coefficients(|c| reduction.reduce(c, field)).ok().filter(|image| image.len() == f.len())
    };
    polys.iter().map(image).collect()
}

impl Ring {
    pub(crate) fn is_over_number_field(&self) -> bool {
        matches!(self.domain(), Domain::Algebraic(_)) && self.domain().characteristic() == 0
    }

    /// The polynomials with the monomials of the models, and these coordinates for one coefficient after the other.
    pub(crate) fn of_coordinates(&self, models: &[Poly], coordinates: Vec<Vec<Integer>>) -> Vec<Poly> {
        let poly = |(model, coordinates): (&Poly, Vec<Integer>)| {
            let chunks = coordinates.len() / model.len();
            let coordinates = coordinates.into_iter().map(Number::from).chunks(chunks);
            let numbers = coordinates
                .into_iter()
                .map(|chunk| self.domain().of_terms(chunk.zip((0..).map(|e| vec![e])).collect()));
            Poly::of_parts(numbers.collect(), model.words().to_vec())
        };
        models.iter().zip(coordinates).map(poly).collect()
    }
}
