//! Computing over a number field by way of its residue fields.
//!
//! At each prime the results in all residue fields give the coordinates of the true coefficients modulo that prime.
//! Primes whose results have the same monomials are combined by the Chinese remainder theorem, so the unlucky ones
//! end up apart, and the coordinates are recovered by rational reconstruction.
//!
//! Reference: Boku, Decker, Fieker and Steenpaß, Gröbner bases over algebraic number fields, PASCO 2015.

use std::hash::BuildHasher;

use ecart_numbers::{Domain, Integer, Number, PrimeField, Rational, Reduction};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Ring;
use crate::poly::Poly;
use crate::{Context, Result};

/// Without a proof, a lift stands once it agrees with this many further primes of 31 bits.
const CONFIRMATIONS: usize = 2;

/// Decides whether a lifted result is right.
pub(crate) type Proof<'a> = &'a dyn Fn(&[Poly]) -> Result<bool>;

/// A result modulo one prime.
struct Image {
    prime: PrimeField,
    /// The monomials, with coefficient one.
    shape: Vec<Poly>,
    /// The coordinates of all coefficients.
    residues: Vec<u32>,
}

impl Ring {
    pub(crate) fn is_over_number_field(&self) -> bool {
        matches!(self.domain(), Domain::Algebraic(_)) && self.domain().characteristic() == 0
    }

    /// The polynomials in one residue field after the other, where none of their terms vanishes.
    pub(crate) fn residue_images<'a>(
        &'a self,
        inputs: &'a [Poly],
    ) -> impl Iterator<Item = (Ring, Vec<Poly>)> + 'a {
        self.reductions(inputs).filter_map(|reduction| self.residue_image(&reduction, 0, inputs))
    }

    /// The result over this number field of a method whose results over residue fields are its images.
    pub(crate) fn lift_from_residue_fields(
        &self,
        cx: &Context,
        inputs: &[Poly],
        method: impl Fn(&Context, &Ring, Vec<Poly>) -> Result<Vec<Poly>> + Sync,
        proof: Option<Proof>,
    ) -> Result<Vec<Poly>> {
        let mut lifts: FxHashMap<Vec<Poly>, Lift> = FxHashMap::default();
        for reduction in self.reductions(inputs) {
            cx.poll()?;
            let Some(image) = self.image_at(cx, &reduction, inputs, &method)? else { continue };
            let lift = lifts.entry(image.shape.clone()).or_insert_with(|| Lift::new(image.residues.len()));
            lift.add(image.prime, &image.residues);
            let Some(values) = lift
                .values
                .as_ref()
                .filter(|_| lift.confirmations >= if proof.is_some() { 0 } else { CONFIRMATIONS })
            else {
                continue;
            };
            let result = self.of_coordinates(&image.shape, values)?;
            if proof.map_or(Ok(true), |proof| proof(&result))? {
                return Ok(result);
            }
        }
        unreachable!("the primes never run out")
    }

    /// At random primes, which the input cannot anticipate since it chooses them.
    fn reductions(&self, inputs: &[Poly]) -> impl Iterator<Item = Reduction> {
        let mut rng = fastrand::Rng::with_seed(FxBuildHasher.hash_one(inputs));
        let primes = std::iter::repeat_with(move || rng.u32(1 << 30..1 << 31) | 1)
            .filter_map(|p| PrimeField::new(p).ok());
        itertools::Itertools::unique(primes).filter_map(|prime| Reduction::new(self.domain(), prime))
    }

    fn residue_image(
        &self,
        reduction: &Reduction,
        index: usize,
        inputs: &[Poly],
    ) -> Option<(Ring, Vec<Poly>)> {
        let image = |f: &Poly| {
            f.map_coefficients(|c| reduction.reduce(c, index)).ok().filter(|image| image.len() == f.len())
        };
        Some((
            self.with_domain(reduction.field(index).ok()?),
            inputs.iter().map(image).collect::<Option<_>>()?,
        ))
    }

    /// None if the residue fields disagree about the monomials.
    fn image_at(
        &self,
        cx: &Context,
        reduction: &Reduction,
        inputs: &[Poly],
        method: impl Fn(&Context, &Ring, Vec<Poly>) -> Result<Vec<Poly>>,
    ) -> Result<Option<Image>> {
        let mut results: Vec<Vec<Poly>> = Vec::new();
        for index in 0..reduction.degrees().len() {
            let Some((ring, images)) = self.residue_image(reduction, index, inputs) else { return Ok(None) };
            results.push(method(cx, &ring, images)?);
        }
        if !results.iter().all(|result| result.iter().map(Poly::words).eq(results[0].iter().map(Poly::words)))
        {
            return Ok(None);
        }
        let mut residues = Vec::new();
        for (i, k) in results[0].iter().enumerate().flat_map(|(i, f)| (0..f.len()).map(move |k| (i, k))) {
            residues.extend(reduction.combine(results.iter().map(|result| &result[i].coefficients()[k])));
        }
        let shape = results[0]
            .iter()
            .map(|f| Poly::of_parts(vec![Number::ONE; f.len()], f.words().to_vec()))
            .collect();
        Ok(Some(Image { prime: reduction.prime(), shape, residues }))
    }

    fn of_coordinates(&self, shape: &[Poly], coordinates: &[Number]) -> Result<Vec<Poly>> {
        let degree = self.domain().minimal_polynomial().map_or(1, |minpoly| minpoly.len() - 1);
        let number = |chunk: &[Number]| {
            self.domain().of_terms(chunk.iter().zip(0..).map(|(c, e)| (c.clone(), vec![e])).collect())
        };
        let mut numbers = coordinates.chunks(degree).map(number);
        shape.iter().map(|f| f.map_coefficients(|_| Ok(numbers.next().unwrap_or_default()))).collect()
    }
}

struct Lift {
    modulus: Integer,
    residues: Vec<Integer>,
    values: Option<Vec<Number>>,
    confirmations: usize,
}

impl Lift {
    fn new(length: usize) -> Lift {
        Lift { modulus: 1.into(), residues: vec![Integer::new(); length], values: None, confirmations: 0 }
    }

    fn add(&mut self, prime: PrimeField, residues: &[u32]) {
        let inverse = prime.inv(prime.of_integer(&self.modulus));
        for (sum, &r) in self.residues.iter_mut().zip(residues) {
            *sum += &self.modulus * prime.mul(prime.sub(r, prime.of_integer(sum)), inverse);
        }
        self.modulus *= prime.p();
        if self
            .values
            .as_ref()
            .is_some_and(|values| values.iter().zip(residues).all(|(q, &r)| prime.of_number(q) == Ok(r)))
        {
            self.confirmations += 1;
            return;
        }
        let bound = Integer::from(&self.modulus >> 10).sqrt();
        let farey = |a: &Integer| {
            let (mut r, mut s) = ((self.modulus.clone(), a.clone()), (Integer::new(), Integer::from(1)));
            while r.1 > bound {
                let (q, rest) = r.0.div_rem(r.1.clone());
                (r, s) = ((r.1, rest), (s.1.clone(), s.0 - q * s.1));
            }
            (*s.1.as_abs() <= bound).then(|| Number::from(Rational::from((r.1, s.1))))
        };
        (self.values, self.confirmations) = (self.residues.iter().map(farey).collect(), 0);
    }
}
