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

use super::interpolation::{Bounds, Entry, Interpolation, MOST_SAMPLES};
use super::primes::{lift, persevere};
use super::replay::{Recording, Specialization, have_same_leads};
use crate::poly::Poly;
use crate::ring::{random_primes, seeded_by};
use crate::standard_basis::reductions::{Portfolio, Task};
use crate::standard_basis::work::{Attempt, Meter, Stop};
use crate::{Result, Ring};

/// The work of evaluating a term in the parameters.
const TERM_WORK: usize = 16;
/// The least size in bits of the extension in which a result over Z/p is confirmed.
const WITNESS_BITS: u32 = 56;

/// Declines if the degrees that occur are too high for interpolation. Over Z/p the result still needs a [`Witness`].
pub(super) async fn basis(
    meter: &Meter<'_>,
    task: Task<'_>,
    portfolio: &Portfolio,
    generators: &[Poly],
) -> Attempt<Vec<Poly>> {
    let (ring, inputs) = (task.ring, Family::new(task.ring.domain(), generators)?);
    if inputs
        .terms
        .iter()
        .flatten()
        .flatten()
        .flat_map(|term| &term.1)
        .any(|&e| e as usize > MOST_SAMPLES / 8)
    {
        return Err(Stop::Declined);
    }
    let (mut rng, mut primes) = (seeded_by(generators), random_primes(generators));
    let mut next_field = || match ring.domain().base() {
        Domain::Prime(field) => Ok(*field),
        _ => primes.next().ok_or(Stop::UnluckyPrime),
    };
    persevere(async || {
        let (point, witness) = inputs.at_random_point(next_field()?, &mut rng)?;
        let (check, method) = witness.race(meter, task, portfolio).await?;
        let first = inputs.at_random_point(next_field()?, &mut rng)?.1;
        if task.request.leads_suffice {
            return first.confirm_leads(meter, task, &(check, method)).await;
        }
        let recording = Recording::new(meter, task, (&check, &method), &first).await?;
        let basis = interpolate(meter, task, &inputs, &recording, &mut next_field, &mut rng).await?;
        let image = Family::new(ring.domain(), &basis)?.at(witness.field, &point);
        let at_witness = ring.with_domain(Domain::Prime(witness.field));
        match image.iter().map(|g| at_witness.monic(g)).try_collect::<_, Vec<Poly>, _>()? == check {
            true => Ok(basis),
            false => Err(Stop::UnluckyPrime),
        }
    })
    .await
}

async fn interpolate(
    meter: &Meter<'_>,
    task: Task<'_>,
    inputs: &Family<'_>,
    recording: &Recording<'_>,
    mut next_field: impl FnMut() -> Attempt<PrimeField>,
    rng: &mut Rng,
) -> Attempt<Vec<Poly>> {
    let (ring, work_per_point) = (task.ring, recording.work + TERM_WORK * inputs.terms());
    let (domain, lengths) = (ring.domain(), recording.model.iter().map(Poly::len).collect_vec());
    let (mut bounds, mut shape) = (Bounds::default(), None::<Vec<Vec<Entry>>>);
    let mut modulo_a_prime = async || -> Attempt<_> {
        let field = next_field()?;
        let black_box = &|points: &[Vec<u32>]| {
            recording
                .values(meter.cx, points.iter().map(|point| inputs.specialization(field, point)).collect())
        };
        let mut interpolation = Interpolation { field, black_box, work_per_point, bounds: &mut bounds, rng };
        let vectors = interpolation.run(meter, domain.parameters().len(), &lengths).await;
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
        0 => lift(meter, task.is_canonical(), 0, async |_| Ok(vec![modulo_a_prime().await?]))
            .await?
            .into_iter()
            .map(|vector| vector.into_iter().map(Number::from).collect())
            .collect(),
        _ => {
            let values = modulo_a_prime().await?.ok_or(Stop::UnluckyPrime)?.1;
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
    Ok(itertools::izip!(&recording.model, shape.unwrap_or_default(), coefficients)
        .map(element)
        .try_collect()?)
}

/// A random point of a large finite field, at which a basis over Z/p can be confirmed.
pub(in crate::standard_basis) struct Witness<'a> {
    source: &'a Domain,
    pub(in crate::standard_basis) ring: Ring,
    point: Vec<Number>,
}

impl<'a> Witness<'a> {
    pub(in crate::standard_basis) fn new(ring: &'a Ring, generators: &[Poly]) -> Result<Witness<'a>> {
        let (source, p, mut rng) =
            (ring.domain(), ring.domain().characteristic(), seeded_by(generators).fork());
        let degree = WITNESS_BITS.div_ceil(p.ilog2());
        let domain = Domain::galois(p, degree as usize, String::new())?;
        let mut random =
            || domain.of_terms((0..degree).map(|e| (Number::from_residue(rng.u32(..p)), vec![e])).collect());
        let point = source.parameters().iter().map(|_| random()).collect();
        Ok(Witness { source, ring: ring.with_domain(domain), point })
    }

    /// The monic images that are not zero.
    pub(in crate::standard_basis) fn images(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        let value = |c: &Number| self.ring.domain().evaluate(self.source, c, |i| Ok(self.point[i].clone()));
        polys
            .iter()
            .map(|f| self.ring.monic(&f.map_coefficients(value)?))
            .filter_ok(|f| !f.is_zero())
            .collect()
    }

    /// Compares the basis, or only its leading monomials, with the one at this point.
    pub(in crate::standard_basis) fn confirms(
        &self,
        basis: &[Poly],
        mut expected: Vec<Poly>,
        tails: bool,
    ) -> Result<bool> {
        let mut found = self.images(basis)?;
        [&mut expected, &mut found].into_iter().for_each(|basis| self.ring.sort_basis(basis));
        Ok(if tails { found == expected } else { have_same_leads(&found, &expected) })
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
