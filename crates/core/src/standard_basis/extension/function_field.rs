//! Standard bases over a field of rational functions, by evaluation and interpolation.
//!
//! The basis at random values of the parameters is the image of the generic one. So its coefficients are
//! interpolated modulo a prime, and over Q lifted from several. A full run at a point and a prime that take no part
//! in that must confirm the result. Z/p has too few points to be sure, so there the point lies in a large extension.
//!
//! Reference: Arnold, Modular algorithms for computing Gröbner bases, J. Symbolic Computation 35 (2003), with
//! evaluation points in the place of primes.

use ecart_numbers::{Domain, Number, ParameterTerm, PrimeField};
use fastrand::Rng;
use itertools::Itertools;

use super::flattening;
use super::interpolation::{Bounds, Entry, Interpolation, MOST_SAMPLES};
use super::oracle::{Oracle, Specialization, have_same_leads, lift, persevere};
use crate::poly::{Module, Poly};
use crate::ring::{random_primes, seeded_by};
use crate::standard_basis::budget::{Attempt, Budget, Stop};
use crate::standard_basis::f4::Tape;
use crate::standard_basis::route::{Route, Task};
use crate::{Result, Ring};

/// The least size in bits of the extension in which a result over Z/p is confirmed.
const WITNESS_BITS: u32 = 56;

/// None if the degrees that occur are too high for interpolation.
pub(super) fn basis(
    budget: &mut Budget,
    task: &Task,
    mut route: Route,
    module: &Module,
    leads_suffice: bool,
) -> Attempt<Option<Vec<Poly>>> {
    let (ring, inputs) = (task.ring, Family::new(task.ring.domain(), module.generators())?);
    if inputs
        .terms
        .iter()
        .flatten()
        .flatten()
        .flat_map(|term| &term.1)
        .any(|&e| e as usize > MOST_SAMPLES / 8)
    {
        return Ok(None);
    }
    let (mut rng, mut primes) = (seeded_by(module.generators()), random_primes(module.generators()));
    let mut next_field = || match ring.domain().base() {
        Domain::Prime(field) => Ok(*field),
        _ => primes.next().ok_or(Stop::UnluckyPrime),
    };
    persevere(|| {
        let (point, witness) = inputs.at_random_point(next_field()?, &mut rng)?;
        let check = witness.solve(budget, task, &mut route, Tape::Off)?;
        let mut oracle =
            Oracle::new(budget, task, route, &inputs.at_random_point(next_field()?, &mut rng)?.1)?;
        oracle.widen(&check)?;
        let basis = if leads_suffice {
            check.iter().map(|g| g.slice(0..1)).collect()
        } else {
            let basis = interpolate(budget, ring, &inputs, &mut oracle, &mut next_field, &mut rng)?;
            let image = Family::new(ring.domain(), &basis)?.at(witness.field, &point);
            let at_witness = ring.with_domain(Domain::Prime(witness.field));
            if image.iter().map(|g| at_witness.monic(g)).try_collect::<_, Vec<Poly>, _>()? != check {
                return Err(Stop::UnluckyPrime);
            }
            basis
        };
        if ring.domain().characteristic() > 0 {
            confirm_in_extension(
                budget,
                task,
                module,
                &basis,
                ring.order().is_global() && !leads_suffice,
                &mut rng,
            )?;
        }
        Ok(basis)
    })
}

fn interpolate(
    budget: &mut Budget,
    ring: &Ring,
    inputs: &Family,
    oracle: &mut Oracle,
    mut next_field: impl FnMut() -> Attempt<PrimeField>,
    rng: &mut Rng,
) -> Attempt<Vec<Poly>> {
    let (domain, lengths) = (ring.domain(), oracle.model.iter().map(Poly::len).collect_vec());
    let (mut bounds, mut shape) = (Bounds::default(), None::<Vec<Vec<Entry>>>);
    let mut modulo_a_prime = |budget: &mut Budget| {
        let field = next_field()?;
        let black_box = &|budget: &mut Budget, points: &[Vec<u32>]| {
            budget.spend(points.len() * inputs.terms() / 2)?;
            oracle.values(budget, points.iter().map(|point| inputs.specialization(field, point)).collect())
        };
        let vectors = Interpolation { field, black_box, bounds: &mut bounds, rng }.run(
            budget,
            domain.parameters().len(),
            &lengths,
        );
        let vectors = match vectors {
            Err(Stop::UnluckyPrime) if shape.is_some() => return Ok(None),
            vectors => vectors?,
        };
        let values = vectors
            .iter()
            .map(|vector| vector.iter().flat_map(|entry| entry.coefficients.clone()).collect())
            .collect();
        let is_alike = shape
            .get_or_insert_with(|| vectors.clone())
            .iter()
            .flatten()
            .zip(vectors.iter().flatten())
            .all(|(a, b)| a.keys == b.keys);
        Ok(is_alike.then_some((field, values)))
    };
    let coefficients: Vec<Vec<Number>> = match domain.characteristic() {
        0 => lift(budget, modulo_a_prime)?
            .into_iter()
            .map(|vector| vector.into_iter().map(Number::from).collect())
            .collect(),
        _ => {
            let values = modulo_a_prime(budget)?.ok_or(Stop::UnluckyPrime)?.1;
            values
                .into_iter()
                .map(|vector: Vec<u32>| vector.into_iter().map(Number::from_residue).collect())
                .collect()
        }
    };
    let element = |(model, entries, coefficients): (&Poly, Vec<Entry>, Vec<Number>)| {
        let mut coefficients = coefficients.into_iter();
        let number = |entry: &Entry| {
            domain.of_terms(
                entry
                    .keys
                    .iter()
                    .zip(&mut coefficients)
                    .map(|(&key, c)| (c, bounds.exponents(key)))
                    .collect(),
            )
        };
        ring.primitive(Poly::of_parts(entries.iter().map(number).collect(), model.words().to_vec()))
    };
    Ok(itertools::izip!(&oracle.model, shape.unwrap_or_default(), coefficients).map(element).try_collect()?)
}

/// Compares the basis, or only its leading monomials, with that at a random point of a large finite field.
fn confirm_in_extension(
    budget: &mut Budget,
    task: &Task,
    module: &Module,
    basis: &[Poly],
    tails: bool,
    rng: &mut Rng,
) -> Attempt<()> {
    let (domain, p) = (task.ring.domain(), task.ring.domain().characteristic());
    let degree = WITNESS_BITS.div_ceil(p.ilog2());
    let ring = task.ring.with_domain(Domain::galois(p, degree as usize, String::new())?);
    let mut random = || {
        ring.domain().of_terms((0..degree).map(|e| (Number::from_residue(rng.u32(..p)), vec![e])).collect())
    };
    let point = domain.parameters().iter().map(|_| random()).collect_vec();
    let image = |f: &Poly| {
        ring.monic(&f.map_coefficients(|c| ring.domain().evaluate(domain, c, |i| Ok(point[i].clone())))?)
    };
    let mut expected = flattening::basis(budget, &ring, &module.try_map(image)?.without_zeros())?;
    let mut found: Vec<Poly> = basis.iter().map(image).try_collect()?;
    expected.retain(|g| (task.wanted)(g.monomial_at(0)));
    [&mut expected, &mut found]
        .into_iter()
        .for_each(|basis| basis.sort_by(|f, g| ring.compare_leading(f, g)));
    if if tails { found == expected } else { have_same_leads(&found, &expected) } {
        Ok(())
    } else {
        Err(Stop::UnluckyPrime)
    }
}

/// Vectors whose coefficients are polynomials in the parameters over Z or Z/p.
struct Family<'a> {
    polys: &'a [Poly],
    /// By vector and coefficient.
    terms: Vec<Vec<Vec<ParameterTerm>>>,
    parameters: usize,
}

impl<'a> Family<'a> {
    fn new(domain: &Domain, polys: &'a [Poly]) -> Result<Family<'a>> {
        let terms = polys
            .iter()
            .map(|f| f.coefficients().iter().map(|c| domain.terms(c)).try_collect())
            .try_collect()?;
        Ok(Family { polys, terms, parameters: domain.parameters().len() })
    }

    fn terms(&self) -> usize {
        self.terms.iter().flatten().map(Vec::len).sum()
    }

    fn at(&self, field: PrimeField, point: &[u32]) -> Vec<Poly> {
        let term = |(c, exponents): &ParameterTerm| {
            let powers = point
                .iter()
                .zip(exponents)
                .filter(|power| *power.1 > 0)
                .map(|(&x, &e)| field.pow(x, e.into()));
            powers.fold(field.of_number(c).unwrap_or(0), |product, power| field.mul(product, power))
        };
        let value = |terms: &Vec<ParameterTerm>| {
            Number::from_residue(terms.iter().fold(0, |sum, t| field.add(sum, term(t))))
        };
        self.polys
            .iter()
            .zip(&self.terms)
            .map(|(f, terms)| Poly::of_parts(terms.iter().map(value).collect(), f.words().to_vec()))
            .collect()
    }

    fn specialization(&self, field: PrimeField, point: &[u32]) -> Specialization {
        Specialization { field, inputs: self.at(field, point).into_iter().filter(|f| !f.is_zero()).collect() }
    }

    /// A point at which no term vanishes.
    fn at_random_point(&self, field: PrimeField, rng: &mut Rng) -> Attempt<(Vec<u32>, Specialization)> {
        let mut points = (0..16).map(|_| (0..self.parameters).map(|_| rng.u32(2..field.p())).collect_vec());
        let keeps_terms =
            |image: &Specialization| image.inputs.iter().map(Poly::len).eq(self.polys.iter().map(Poly::len));
        let at = |point: Vec<u32>| {
            Some(self.specialization(field, &point)).filter(keeps_terms).map(|image| (point, image))
        };
        points.find_map(at).ok_or(Stop::UnluckyPrime)
    }
}
