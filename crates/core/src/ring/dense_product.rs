//! Products of dense polynomials in several variables, by evaluation and interpolation.
//!
//! A polynomial of degree D is determined by its values at the points whose coordinates are natural numbers with a
//! sum of at most D. In the basis of falling factorials, both the way from the coefficients and the way to these
//! values are triangular along each axis, so they never leave that simplex. Kronecker's substitution would fill
//! the whole cube, which is n! times as large.
//!
//! Reference: van der Hoeven and Schost, Multi-point evaluation in higher dimensions, AAECC 24 (2013).

use std::array::from_fn;

use ecart_numbers::{Domain, Integer, Moduli, PrimeField};
use itertools::Itertools;

use super::Ring;
use crate::monomial::MonomialBuf;
use crate::poly::Poly;
use crate::{Context, Result};

/// So many primes are handled side by side.
const LANES: usize = 4;
/// A sum of `MAX_DEGREE + 1` products of residues of this size fits 64 bits.
const PRIME_BITS: u32 = 28;
const MAX_DEGREE: usize = 255;
const MAX_POINTS: usize = 1 << 26;
/// Beyond this degree for each variable, and in fewer variables, FLINT's Fourier transforms win.
const DEGREE_PER_VARIABLE: usize = 40;
const LEAST_VARIABLES: usize = 3;

type Residues = [u32; LANES];

impl Ring {
    /// The product over Q, Z/p, Z or Z/n, if this method takes fewer steps than multiplying all terms.
    pub(super) fn dense_product(&self, cx: &Context, f: &Poly, g: &Poly) -> Result<Option<Poly>> {
        let (domain, variables) = (self.domain(), self.occurring_variables([f, g]));
        let (n, degree) = (variables.len(), (f.degree().unwrap_or(0) + g.degree().unwrap_or(0)) as usize);
        if n < LEAST_VARIABLES || degree > MAX_DEGREE.min(DEGREE_PER_VARIABLE * n) {
            return Ok(None);
        }
        let points = Integer::from(degree + n).binomial(n as u32).to_usize().unwrap_or(usize::MAX);
        if points > MAX_POINTS || points * n * (100 + 3 * degree / n) > f.len() * g.len() {
            return Ok(None);
        }
        let denominators = [f, g].map(|f| domain.common_denominator(f.coefficients()));
        let factors = [self.scale(f, &denominators[0]), self.scale(g, &denominators[1])];
        let bits = |f: &Poly| f.coefficients().iter().map(|c| Domain::Integers.size(c)).max().unwrap_or(0);
        let bound =
            Integer::from(f.len().min(g.len())) << (bits(&factors[0]) + bits(&factors[1]) + 1) as usize;
        let Some(primes) = primes_beyond(&bound) else { return Ok(None) };
        let simplex = Simplex::new(variables, degree);
        let images: Vec<Vec<Residues>> = cx
            .parallel_map(primes.clone(), |fields| simplex.product(cx, fields, &factors))
            .into_iter()
            .try_collect()?;
        let moduli = Moduli::new(&primes.as_flattened().iter().map(|field| field.p().into()).collect_vec())?;
        let (mut product, mut monomial, mut index) = (Poly::zero(), MonomialBuf::one(self.variables()), 0);
        simplex.for_each_point(|point| {
            let residues = images.iter().flat_map(|image| image[index]);
            let sum: Integer =
                moduli.idempotents().iter().zip(residues).fold(Integer::new(), |sum, (e, r)| sum + e * r);
            simplex.variables.iter().zip(point).for_each(|(&x, &e)| monomial.exponents_mut()[x] = e);
            product.push(domain.of_integer(&moduli.centred(sum)), &monomial);
            index += 1;
        });
        drop(images);
        let (product, denominator) = (self.reorder(&product), domain.mul(&denominators[0], &denominators[1]));
        Ok(Some(if denominator.is_one() { product } else { self.div_number(&product, &denominator)? }))
    }
}

/// None if so many are needed that the quadratic Chinese remaindering would dominate.
fn primes_beyond(bound: &Integer) -> Option<Vec<[PrimeField; LANES]>> {
    const MOST_GROUPS: usize = 64;
    let mut primes = (0..1 << PRIME_BITS).rev().filter_map(|p| PrimeField::new(p).ok());
    let (mut groups, mut product) = (Vec::new(), Integer::from(1));
    while product <= *bound {
        let group: [PrimeField; LANES] = primes.next_array().filter(|_| groups.len() < MOST_GROUPS)?;
        group.iter().for_each(|field| product *= field.p());
        groups.push(group);
    }
    Some(groups)
}

/// The exponents of the monomials up to a degree, which are also the points, in lexicographic order.
struct Simplex {
    variables: Vec<usize>,
    degree: usize,
    /// The number of monomials in so many variables below this degree.
    counts: Vec<Vec<usize>>,
    /// Where each point goes when its last coordinate becomes the first.
    rotation: Vec<u32>,
    /// The lengths of the runs of points along the last axis.
    runs: Vec<usize>,
}

/// A triangular matrix by rows, each with the column at which it starts.
type Triangle = Vec<(usize, Vec<Residues>)>;

impl Simplex {
    fn new(variables: Vec<usize>, degree: usize) -> Simplex {
        let mut counts = vec![(0..degree + 2).map(|d| usize::from(d > 0)).collect_vec()];
        for k in 0..variables.len() {
            counts.push(counts[k].iter().scan(0, |sum, count| Some((*sum += count, *sum).1)).collect());
        }
        let mut simplex = Simplex { variables, degree, counts, rotation: Vec::new(), runs: Vec::new() };
        let (mut rotation, mut runs) = (Vec::new(), Vec::new());
        simplex.for_each_point(|point| {
            let (others, last) = point.split_at(point.len() - 1);
            rotation.push(simplex.index(last.iter().chain(others).copied()) as u32);
            runs.extend((last == [0]).then(|| degree + 1 - others.iter().sum::<u32>() as usize));
        });
        (simplex.rotation, simplex.runs) = (rotation, runs);
        simplex
    }

    fn for_each_point(&self, mut visit: impl FnMut(&[u32])) {
        let (mut point, mut sum) = (vec![0; self.variables.len()], 0);
        loop {
            visit(&point);
            let mut axis = point.len() - 1;
            while sum == self.degree {
                sum -= std::mem::take(&mut point[axis]) as usize;
                let Some(earlier) = axis.checked_sub(1) else { return };
                axis = earlier;
            }
            (point[axis], sum) = (point[axis] + 1, sum + 1);
        }
    }

    fn index(&self, point: impl Iterator<Item = u32>) -> usize {
        let step = |(index, room): (usize, usize), (e, counts): (u32, &Vec<usize>)| {
            (index + counts[room] - counts[room - e as usize], room - e as usize)
        };
        point.zip(self.counts.iter().rev()).fold((0, self.degree + 1), step).0
    }

    fn product(
        &self,
        cx: &Context,
        fields: [PrimeField; LANES],
        factors: &[Poly; 2],
    ) -> Result<Vec<Residues>> {
        let [to_factorials, to_values, from_values, from_factorials] = triangles(fields, self.degree + 1);
        let values = |f: &Poly| {
            let mut dense = vec![[0; LANES]; self.rotation.len()];
            for (c, m) in f.terms() {
                let residue = |lane: usize| fields[lane].of_number(c).unwrap_or(0);
                dense[self.index(self.variables.iter().map(|&x| m.exponents()[x]))] = from_fn(residue);
            }
            self.transform(cx, fields, [&to_factorials, &to_values], dense)
        };
        let mut product = values(&factors[0])?;
        let other = if factors[0] == factors[1] { product.clone() } else { values(&factors[1])? };
        product
            .iter_mut()
            .zip(other)
            .for_each(|(a, b)| *a = from_fn(|lane| fields[lane].mul(a[lane], b[lane])));
        self.transform(cx, fields, [&from_values, &from_factorials], product)
    }

    /// Applies one matrix along every axis, and then the other.
    fn transform(
        &self,
        cx: &Context,
        fields: [PrimeField; LANES],
        triangles: [&Triangle; 2],
        mut input: Vec<Residues>,
    ) -> Result<Vec<Residues>> {
        let mut output = input.clone();
        for triangle in
            triangles.into_iter().flat_map(|triangle| std::iter::repeat_n(triangle, self.variables.len()))
        {
            cx.poll()?;
            let mut start = 0;
            for &length in &self.runs {
                let run = &input[start..start + length];
                let run = &run[..run.iter().rposition(|a| *a != [0; LANES]).map_or(0, |last| last + 1)];
                for ((first, row), &place) in triangle.iter().zip(&self.rotation[start..start + length]) {
                    let mut sum = [0u64; LANES];
                    for (a, b) in row.iter().zip(run.get(*first..).unwrap_or_default()) {
                        (0..LANES).for_each(|lane| sum[lane] += u64::from(a[lane]) * u64::from(b[lane]));
                    }
                    output[place as usize] = from_fn(|lane| fields[lane].reduce(sum[lane]));
                }
                start += length;
            }
            std::mem::swap(&mut input, &mut output);
        }
        Ok(input)
    }
}

/// From powers to falling factorials, from those to values, and both ways back. The first and the last hold
/// Stirling's numbers.
fn triangles(fields: [PrimeField; LANES], size: usize) -> [Triangle; 4] {
    let square = |field: PrimeField, which: usize| {
        let mut rows = vec![vec![0; size]; size];
        rows[0][0] = 1;
        for (i, k) in (1..size).flat_map(|i| (0..=i).map(move |k| (i, k))) {
            let (diagonal, above) = (k.checked_sub(1).map_or(0, |k| rows[i - 1][k]), rows[i - 1][k]);
            rows[i][k] = match which {
                0 => field.add(diagonal, field.mul(k as u32, above)),
                1 => field.add(above, field.mul(k as u32, diagonal)),
                2 => field.mul(field.sub(diagonal, above), field.inv(i as u32)),
                _ => field.sub(diagonal, field.mul(i as u32 - 1, above)),
            };
        }
        rows
    };
    from_fn(|which| {
        let squares = fields.map(|field| square(field, which));
        let entry = |i: usize, k: usize| from_fn(|lane| squares[lane][i][k]);
        let row = |i: usize| match which {
            1 | 2 => (0, (0..=i).map(|k| entry(i, k)).collect()),
            _ => (i, (i..size).map(|k| entry(k, i)).collect()),
        };
        (0..size).map(row).collect()
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::{cx, poly, ring};

    #[test]
    fn agrees_with_merging() {
        for (characteristic, order) in [(0, "dp"), (2147483647, "ls"), (101, "lp")] {
            let r = ring(characteristic, "xyzw", order);
            let [f, g] = ["1-x+300y-7w", "5x-2y+w-1000"]
                .map(|text| r.pow(&cx(), &r.monic(&poly(&r, text)).unwrap(), 28).unwrap());
            let product = r.dense_product(&cx(), &f, &g).unwrap().unwrap();
            let low = |f: &crate::Poly| f.filter(|m| m.degree() <= 8);
            assert_eq!(low(&product), low(&r.mul_by_merging(&cx(), &low(&f), &low(&g)).unwrap()));
            let value = |f| {
                crate::RingMap::new(&r, &r, [2, 3, 0, -5].map(|n| r.integer(n)).into())
                    .apply(&cx(), f)
                    .unwrap()
            };
            assert_eq!(value(&product), r.mul(&cx(), &value(&f), &value(&g)).unwrap());
        }
    }
}
