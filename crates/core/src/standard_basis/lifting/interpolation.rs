//! Vectors of polynomials in several parameters over Z/p, from their values divided by the first entry.
//!
//! The parameters are freed one after the other from their values at a random anchor. Along a line in the new one,
//! a random combination of the entries shows the first entry as its denominator, up to a factor that the previous
//! stage knows. The earlier parameters keep the monomials that they had at the anchor, so as many lines suffice as
//! an entry has terms. Lines through the powers of a point make that a transposed Vandermonde system.
//!
//! Reference: Zippel, Interpolating polynomials from their values, J. Symbolic Computation 9 (1990); for the
//! unknown scale, de Kleine, Monagan and Wittkopf, Algorithms for the non-monic case of the sparse modular GCD
//! algorithm (ISSAC 2005).

use std::rc::Rc;

use ecart_numbers::PrimeField;
use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::line::{Lagrange, dot, evaluate};
use super::primes::Values;
use crate::Result;
use crate::standard_basis::work::{Attempt, Meter, Stop};

/// Below this prime, coefficients vanish by chance so often that the entries of a vector pool their monomials.
const LEAST_PRIME_TO_TRUST: u32 = 1 << 24;
/// Along one line. Their basis takes the square of this in memory.
pub(super) const MOST_SAMPLES: usize = 1 << 13;
/// The work of a product of residues.
const PRODUCT_WORK: usize = 2;

/// Gives the values at each point, or none where a point is unlucky.
pub(super) type BlackBox<'a> = &'a (dyn Fn(&[Vec<u32>]) -> Result<Vec<Option<Values>>> + 'a);

/// Ascending monomials with their coefficients. A monomial is the number whose digits are its exponents.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) keys: Rc<[u64]>,
    pub(super) coefficients: Vec<u32>,
}

/// The degrees of a vector along a line.
#[derive(Clone, Copy)]
struct Degrees {
    highest: usize,
    first: usize,
}

/// For each parameter that has been freed, the degrees of each vector. They are the same at all primes.
#[derive(Default)]
pub(super) struct Bounds(Vec<Vec<Degrees>>);

impl Bounds {
    fn radices(&self) -> impl Iterator<Item = u64> {
        self.0.iter().map(|degrees| degrees.iter().map(|d| d.highest as u64 + 1).max().unwrap_or(1))
    }

    pub(super) fn exponents(&self, mut key: u64) -> Vec<u32> {
        self.radices().map(|radix| ((key % radix) as u32, key /= radix).0).collect()
    }
}

/// Gives monomials their values at one point.
pub(super) struct Powers(PrimeField, Vec<Vec<u32>>);

impl Powers {
    fn new(field: PrimeField, bounds: &Bounds, point: &[u32]) -> Powers {
        let powers = |(radix, &x): (u64, &u32)| {
            std::iter::successors(Some(1), |&c| Some(field.mul(c, x))).take(radix as usize).collect()
        };
        Powers(field, bounds.radices().zip(point).map(powers).collect())
    }

    fn of(&self, keys: &[u64]) -> Vec<u32> {
        let digit = |(value, key): (u32, u64), powers: &Vec<u32>| {
            (self.0.mul(value, powers[(key % powers.len() as u64) as usize]), key / powers.len() as u64)
        };
        keys.iter().map(|&key| self.1.iter().fold((1, key), digit).0).collect()
    }

    fn value(&self, entry: &Entry) -> u32 {
        dot(self.0, &self.of(&entry.keys), &entry.coefficients)
    }
}

type BasisAndForms = (Lagrange, Vec<Vec<u32>>);

/// The values along a line.
struct Samples {
    /// The point with some value for the parameter that moves.
    point: Vec<u32>,
    abscissas: Vec<u32>,
    values: Vec<Values>,
    /// For the first so many abscissas: their basis and its forms.
    bases: FxHashMap<usize, Rc<BasisAndForms>>,
}

impl Samples {
    fn new(point: Vec<u32>) -> Samples {
        Samples { point, abscissas: Vec::new(), values: Vec::new(), bases: FxHashMap::default() }
    }

    fn basis(&mut self, field: PrimeField, count: usize) -> Rc<(Lagrange, Vec<Vec<u32>>)> {
        const CACHED_ENTRIES: usize = 1 << 22;
        if self.bases.keys().filter(|&&other| other != count).map(|other| other * other).sum::<usize>()
            > CACHED_ENTRIES
        {
            self.bases.clear();
        }
        let new = || {
            let lagrange = Lagrange::new(field, &self.abscissas[..count]);
            let forms = lagrange.forms();
            Rc::new((lagrange, forms))
        };
        self.bases.entry(count).or_insert_with(new).clone()
    }
}

pub(super) struct Interpolation<'a> {
    pub(super) field: PrimeField,
    pub(super) black_box: BlackBox<'a>,
    pub(super) work_per_point: usize,
    pub(super) bounds: &'a mut Bounds,
    pub(super) rng: &'a mut Rng,
}

impl Interpolation<'_> {
    /// The vectors of these lengths, each without a common factor and with one for its first coefficient.
    pub(super) async fn run(
        &mut self,
        meter: &Meter<'_>,
        parameters: usize,
        lengths: &[usize],
    ) -> Attempt<Vec<Vec<Entry>>> {
        let (field, anchor) = (self.field, self.random_point(parameters));
        let one = Entry { keys: Rc::new([0]), coefficients: vec![1] };
        let mut vectors: Vec<Vec<Entry>> = lengths.iter().map(|&length| vec![one.clone(); length]).collect();
        for parameter in 0..parameters {
            vectors = self.free(meter, &vectors, &anchor, parameter).await?;
        }
        for vector in &mut vectors {
            vector.iter_mut().for_each(|entry| *entry = entry.keeping(|k| entry.coefficients[k] != 0));
            let inverse = field.inv(*vector[0].coefficients.first().ok_or(Stop::UnluckyPrime)?);
            vector
                .iter_mut()
                .flat_map(|entry| &mut entry.coefficients)
                .for_each(|c| *c = field.mul(*c, inverse));
        }
        let point = self.random_point(parameters);
        let (powers, values) = (Powers::new(field, self.bounds, &point), (self.black_box)(&[point])?);
        let agrees = |(vector, values): (&Vec<Entry>, &Vec<u32>)| {
            let first = powers.value(&vector[0]);
            vector.iter().zip(values).all(|(entry, &value)| powers.value(entry) == field.mul(first, value))
        };
        if values[0].as_ref().is_some_and(|values| vectors.iter().zip(values).all(agrees)) {
            Ok(vectors)
        } else {
            Err(Stop::UnluckyPrime)
        }
    }

    fn random_point(&mut self, parameters: usize) -> Vec<u32> {
        (0..parameters).map(|_| self.rng.u32(2..self.field.p())).collect()
    }

    /// One stage: from the vectors in the earlier parameters to those in this one too.
    async fn free(
        &mut self,
        meter: &Meter<'_>,
        known: &[Vec<Entry>],
        anchor: &[u32],
        parameter: usize,
    ) -> Attempt<Vec<Vec<Entry>>> {
        let field = self.field;
        let (start, (ratios, stride)) = (self.random_point(parameter), self.ratios(parameter)?);
        let mut point = [&start, &anchor[parameter..]].concat();
        // By line, vector, entry and power.
        let mut lines: Vec<Vec<Vec<Vec<u32>>>> = Vec::new();
        for line in 0..known.iter().flatten().map(|entry| entry.keys.len()).max().unwrap_or(0) {
            let (mut samples, powers) =
                (Samples::new(point.clone()), Powers::new(field, self.bounds, &point[..parameter]));
            if self.bounds.0.len() == parameter {
                let degrees = self.find_degrees(meter, &mut samples, parameter, known.len()).await?;
                self.bounds.0.push(degrees);
            }
            let mut restrictions = vec![Vec::new(); known.len()];
            for (i, vector) in known.iter().enumerate() {
                if vector.iter().any(|entry| entry.keys.len() > line) {
                    let scale = (anchor[parameter], powers.value(&vector[0]));
                    restrictions[i] = self.restriction(meter, &mut samples, parameter, i, scale).await?;
                }
            }
            lines.push(restrictions);
            point.iter_mut().zip(&ratios).for_each(|(x, &ratio)| *x = field.mul(*x, ratio));
        }
        let [start, ratios] = [start, ratios].map(|point| Powers::new(field, self.bounds, &point));
        let mut vectors = Vec::new();
        for (i, vector) in known.iter().enumerate() {
            let lines = lines.iter().map(|line| &line[i]).collect_vec();
            vectors.push(solve(meter, vector, &lines, [&start, &ratios], stride).await?);
        }
        Ok(vectors)
    }

    /// A point at which each monomial in the first parameters is some number to the power of its key, and the
    /// key of the next parameter.
    fn ratios(&mut self, parameters: usize) -> Attempt<(Vec<u32>, u64)> {
        let base = self.rng.u32(2..self.field.p());
        let (mut ratios, mut stride) = (Vec::new(), 1u64);
        for radix in self.bounds.radices().take(parameters) {
            ratios.push(self.field.pow(base, stride));
            stride = stride
                .checked_mul(radix)
                .filter(|&stride| stride <= u64::from(u32::MAX) << 8)
                .ok_or(Stop::UnluckyPrime)?;
        }
        Ok((ratios, stride))
    }

    /// Makes sure of this many samples.
    async fn sample(
        &mut self,
        meter: &Meter<'_>,
        samples: &mut Samples,
        parameter: usize,
        count: usize,
    ) -> Attempt<()> {
        let mut failures = 0;
        while samples.abscissas.len() < count {
            if failures > 2 + count / 2 || count > MOST_SAMPLES.min(self.field.p() as usize / 4) {
                return Err(Stop::UnluckyPrime);
            }
            let fresh = std::iter::repeat_with(|| self.rng.u32(2..self.field.p()))
                .unique()
                .filter(|x| !samples.abscissas.contains(x));
            let at = |x: u32| [&samples.point[..parameter], &[x], &samples.point[parameter + 1..]].concat();
            let points = fresh.take(count - samples.abscissas.len()).map(at).collect_vec();
            meter.spend(points.len() * self.work_per_point).await?;
            for (point, values) in points.iter().zip((self.black_box)(&points)?) {
                failures += usize::from(values.is_none());
                samples.abscissas.extend(values.is_some().then_some(point[parameter]));
                samples.values.extend(values);
            }
        }
        Ok(())
    }

    /// Samples more and more until each vector's fraction leaves points to spare.
    async fn find_degrees(
        &mut self,
        meter: &Meter<'_>,
        samples: &mut Samples,
        parameter: usize,
        vectors: usize,
    ) -> Attempt<Vec<Degrees>> {
        let spare = (48 / self.field.p().ilog2() as usize).max(2);
        let (mut found, mut count) = (vec![None; vectors], spare + 3);
        while found.contains(&None) {
            self.sample(meter, samples, parameter, count).await?;
            for (i, degrees) in found.iter_mut().enumerate().filter(|degrees| degrees.1.is_none()) {
                *degrees = self
                    .fraction(meter, samples, i, count, spare, None)
                    .await?
                    .map(|(highest, first)| (highest, first.len() - 1));
            }
            samples.bases.clear();
            count += 2 + count / 4;
        }
        Ok(found.into_iter().flatten().map(|(highest, first)| Degrees { highest, first }).collect())
    }

    /// The degree of the numerator, and the denominator, of a random combination of a vector's entries.
    async fn fraction(
        &mut self,
        meter: &Meter<'_>,
        samples: &mut Samples,
        vector: usize,
        count: usize,
        spare: usize,
        expected: Option<usize>,
    ) -> Attempt<Option<(usize, Vec<u32>)>> {
        let (field, weights) = (self.field, self.random_point(samples.values[0][vector].len()));
        meter.spend(count * (8 * count + weights.len()) * PRODUCT_WORK).await?;
        let values =
            samples.values[..count].iter().map(|values| dot(field, &values[vector], &weights)).collect_vec();
        let (lagrange, forms) = &*samples.basis(field, count);
        Ok(lagrange.fraction(forms.iter().map(|form| dot(field, form, &values)).collect(), spare, expected))
    }

    /// A vector's entries along the line, so scaled that the first takes a known value at one abscissa.
    async fn restriction(
        &mut self,
        meter: &Meter<'_>,
        samples: &mut Samples,
        parameter: usize,
        vector: usize,
        known: (u32, u32),
    ) -> Attempt<Vec<Vec<u32>>> {
        let (field, Degrees { highest, first }) = (self.field, self.bounds.0[parameter][vector]);
        self.sample(meter, samples, parameter, highest + first + 1).await?;
        // Now and then a combination shares a root with the denominator.
        let mut denominator = Vec::new();
        for _ in 0..3 {
            if denominator.len() <= first {
                let fraction =
                    self.fraction(meter, samples, vector, highest + first + 1, 0, Some(highest)).await?;
                denominator = std::cmp::max_by_key(denominator, fraction.unwrap_or_default().1, Vec::len);
            }
        }
        let scale = field.mul(known.1, field.inv(evaluate(field, &denominator, known.0)));
        if scale == 0 {
            return Err(Stop::UnluckyPrime);
        }
        let factors = samples.abscissas[..=highest]
            .iter()
            .map(|&x| field.mul(scale, evaluate(field, &denominator, x)))
            .collect_vec();
        let (length, forms) = (samples.values[0][vector].len(), &samples.basis(field, highest + 1).1);
        meter.spend(length * forms.len() * (8 + forms.len()) * PRODUCT_WORK).await?;
        let entry = |k: usize| {
            let values = samples
                .values
                .iter()
                .zip(&factors)
                .map(|(values, &c)| field.mul(c, values[vector][k]))
                .collect_vec();
            forms.iter().map(|form| dot(field, form, &values)).collect()
        };
        Ok((0..length).map(entry).collect())
    }
}

impl Entry {
    fn keeping(&self, keep: impl Fn(usize) -> bool) -> Entry {
        let (keys, coefficients): (Vec<u64>, Vec<u32>) =
            (0..self.keys.len()).filter(|&k| keep(k)).map(|k| (self.keys[k], self.coefficients[k])).unzip();
        Entry { keys: keys.into(), coefficients }
    }
}

/// One vector in one more parameter, from its restrictions to the lines through start·ratios^0, start·ratios^1, …
async fn solve(
    meter: &Meter<'_>,
    known: &[Entry],
    lines: &[&Vec<Vec<u32>>],
    [start, ratios]: [&Powers; 2],
    stride: u64,
) -> Attempt<Vec<Entry>> {
    let field = start.0;
    let mut systems: FxHashMap<Rc<[u64]>, (Lagrange, Vec<u32>)> = FxHashMap::default();
    let mut vector = Vec::new();
    for (k, Entry { keys, .. }) in known.iter().enumerate() {
        if !systems.contains_key(keys) {
            let nodes = ratios.of(keys);
            if !nodes.iter().all_unique() {
                return Err(Stop::UnluckyPrime);
            }
            meter.spend(8 * keys.len().pow(2) * PRODUCT_WORK).await?;
            systems.retain(|_, system| system.1.len() < 256);
            systems.insert(
                keys.clone(),
                (Lagrange::new(field, &nodes), start.of(keys).into_iter().map(|c| field.inv(c)).collect()),
            );
        }
        let ((lagrange, scales), powers) = (&systems[keys], lines[0][k].len());
        meter.spend(powers * keys.len() * (8 + keys.len()) * PRODUCT_WORK).await?;
        let mut coefficients = Vec::new();
        for e in 0..powers {
            let values = lines[..keys.len()].iter().map(|line| line[k][e]).collect_vec();
            let is_zero = values.iter().all(|&value| value == 0);
            coefficients.extend(
                lagrange
                    .basis
                    .iter()
                    .zip(scales)
                    .map(|(f, &c)| if is_zero { 0 } else { field.mul(c, dot(field, f, &values)) }),
            );
        }
        let keys = (0..powers as u64).flat_map(|e| keys.iter().map(move |key| key + e * stride)).collect();
        vector.push(Entry { keys, coefficients });
    }
    let occurs = |entry: &Entry, k: usize| entry.coefficients[k] != 0;
    let pruned = |entry: &Entry| match field.p() < LEAST_PRIME_TO_TRUST {
        true => entry.keeping(|k| vector.iter().any(|other| occurs(other, k))),
        false => entry.keeping(|k| occurs(entry, k)),
    };
    Ok(vector.iter().map(pruned).collect())
}
