//! Gcds and factors over a number field, lifted from their images in residue fields and proved by division.
//!
//! No image of a gcd is too small as long as no leading coefficient vanishes, so a common divisor with the monomials
//! of an image is the greatest.
//!
//! A polynomial in several variables may split further in a residue field. But on almost every line its true
//! factors stay irreducible, by Hilbert's theorem, so the factors there tell which images belong together.
//!
//! Reference: Encarnación, Computing GCDs of polynomials over algebraic number fields, J. Symbolic Computation
//! 20 (1995).

use ecart_numbers::flint::Splitting;
use ecart_numbers::{Domain, Reduction};
use itertools::Itertools;

use crate::ring::{random_primes, reduce_all};
use crate::standard_basis::{Stop, lift, within};
use crate::{BlockKind, Context, Error, MonomialOrder, Poly, Result, Ring, RingMap};

/// What a method says about its input over one residue field.
enum Image {
    Of(Vec<Poly>),
    /// There is nothing to lift.
    Stop,
}

/// The residue fields at random primes. FLINT is far quicker over Z/p, so those that split are preferred.
pub(super) fn reductions<'a>(domain: &'a Domain, inputs: &[Poly]) -> impl Iterator<Item = Reduction> + 'a {
    let degree = domain.minimal_polynomial().map_or(0, <[_]>::len);
    let (mut primes, mut patience) = (random_primes(inputs), if degree <= 64 { 4 * degree + 64 } else { 0 });
    std::iter::from_fn(move || {
        let splitting = primes.by_ref().take(patience).find(|&prime| Reduction::splits(domain, prime));
        patience = if splitting.is_some() { patience } else { patience / 2 };
        Some(Reduction::new(domain, splitting.or_else(|| primes.next())?))
    })
    .flatten()
}

impl Ring {
    pub(super) fn gcd_over_number_field(&self, cx: &Context, f: &Poly, g: &Poly) -> Result<Poly> {
        let ring = self.with_order(MonomialOrder::simple(BlockKind::DegRevLex, self.variables())?)?;
        let inputs = [ring.reorder(f), ring.reorder(g)];
        let image = |ring: &Ring, images: &[Poly]| {
            let gcd = ring.gcd(cx, &images[0], &images[1])?;
            Ok(if gcd.is_constant() { Image::Stop } else { Image::Of(vec![gcd]) })
        };
        let divides = |gcd: &[Poly]| {
            Ok(ring.exact_quotient(cx, &inputs[0], &gcd[0])?.is_some()
                && ring.exact_quotient(cx, &inputs[1], &gcd[0])?.is_some())
        };
        Ok(ring
            .lift_images(cx, &inputs, usize::MAX, image, divides)?
            .map_or_else(|| self.one(), |gcd| self.reorder(&gcd[0])))
    }

    /// The irreducible factors of a squarefree polynomial in several variables.
    pub(super) fn split_along_lines(&self, cx: &Context, f: Poly) -> Result<Vec<Poly>> {
        let (mut rng, domain) = (cx.rng(), self.domain());
        let size =
            |numbers: &[crate::Number]| numbers.iter().map(|c| domain.size(c) as usize).max().unwrap_or(0);
        let usual_primes =
            8 + (size(f.coefficients()) + 8 * size(domain.minimal_polynomial().unwrap_or_default())) / 8;
        for attempt in 1..=i64::from(i32::MAX) {
            let line = (0..self.variables())
                .map(|_| [0; 2].map(|_| rng.i64(-2 * attempt..=2 * attempt)))
                .collect_vec();
            let restrict = |ring: &Ring, f: &Poly| {
                let coordinate = |&[a, b]: &[i64; 2]| {
                    ring.add(&ring.scale(&ring.variable(0), &ring.domain().of_i64(a)), &ring.integer(b))
                };
                RingMap::new(ring, ring, line.iter().map(coordinate).collect()).apply(cx, f)
            };
            let restriction = restrict(self, &f)?;
            let parts = if restriction.degree() == f.degree() {
                self.split(cx, &restriction, Splitting::Irreducible)?
            } else {
                continue;
            };
            match &parts[..] {
                [(_, 1)] => return Ok(vec![f]),
                _ if parts.iter().any(|part| part.1 > 1) => continue,
                _ => {}
            }
            let inputs = [f.clone()].into_iter().chain(parts.into_iter().map(|part| part.0)).collect_vec();
            let image =
                |ring: &Ring, images: &[Poly]| ring.grouped_factors(cx, &images[0], &images[1..], restrict);
            let multiplies_back =
                |factors: &[Poly]| Ok(self.monic(&self.product(cx, factors)?)? == self.monic(&f)?);
            if let Some(factors) =
                self.lift_images(cx, &inputs, usual_primes << attempt.min(20), image, multiplies_back)?
            {
                return Ok(factors);
            }
        }
        Err(Error::TooLarge("a coefficient of a factor".into()))
    }

    /// For each part of the restriction of `f`, the product of the factors of `f` that go into it.
    fn grouped_factors(
        &self,
        cx: &Context,
        f: &Poly,
        parts: &[Poly],
        restrict: impl Fn(&Ring, &Poly) -> Result<Poly>,
    ) -> Result<Image> {
        let mut groups = vec![self.one(); parts.len()];
        'factors: for (factor, _) in self.split(cx, f, Splitting::Irreducible)? {
            let restriction = restrict(self, &factor)?;
            for (group, part) in groups.iter_mut().zip(parts) {
                if !restriction.is_zero() && self.exact_quotient(cx, part, &restriction)?.is_some() {
                    *group = self.mul(cx, group, &factor)?;
                    continue 'factors;
                }
            }
            return Ok(Image::Stop);
        }
        Ok(Image::Of(groups))
    }

    /// The polynomials with these images, up to constants, if they pass the proof. The first prime fixes the monomials,
    /// until most others disagree. None if the method stops or so many primes do not suffice.
    fn lift_images(
        &self,
        cx: &Context,
        inputs: &[Poly],
        primes: usize,
        method: impl Fn(&Ring, &[Poly]) -> Result<Image>,
        proof: impl Fn(&[Poly]) -> Result<bool>,
    ) -> Result<Option<Vec<Poly>>> {
        let mut reductions = reductions(self.domain(), inputs).take(primes);
        within(cx, u64::MAX, async |meter| {
            loop {
                let mut model: Option<Vec<Poly>> = None;
                let images = async |_| {
                    let reduction = reductions.next().ok_or(Stop::Declined)?;
                    let images =
                        self.in_residue_fields(cx, &reduction, inputs, &method)?.ok_or(Stop::Declined)?;
                    let Some(first) = images.first() else { return Ok(vec![None]) };
                    let shape = model.get_or_insert_with(|| first.clone()).iter().map(Poly::words);
                    let fits = images.iter().all(|polys| polys.iter().map(Poly::words).eq(shape.clone()));
                    Ok(vec![fits.then(|| (reduction.prime(), coordinates(&reduction, &images)))])
                };
                let lifted = match lift(meter, false, 0, images).await {
                    Err(Stop::UnluckyPrime) => continue,
                    vectors => self.of_coordinates(&model.unwrap_or_default(), vectors?),
                };
                if proof(&lifted)? {
                    return Ok(lifted);
                }
            }
        })
    }

    /// The monic images over each field, or over no field if a term vanishes. None if the method stops.
    fn in_residue_fields(
        &self,
        cx: &Context,
        reduction: &Reduction,
        inputs: &[Poly],
        method: impl Fn(&Ring, &[Poly]) -> Result<Image>,
    ) -> Result<Option<Vec<Vec<Poly>>>> {
        let mut images = Vec::new();
        for field in 0..reduction.fields() {
            cx.poll()?;
            let Some(inputs) = reduce_all(reduction, field, inputs) else { return Ok(Some(Vec::new())) };
            let ring = self.with_domain(reduction.field(field)?);
            let Image::Of(polys) = method(&ring, &inputs)? else { return Ok(None) };
            images.push(polys.iter().map(|f| ring.monic(f)).try_collect()?);
        }
        Ok(Some(images))
    }
}

/// For each polynomial, the coordinates modulo the prime of one coefficient after the other.
fn coordinates(reduction: &Reduction, images: &[Vec<Poly>]) -> Vec<Vec<u32>> {
    let of_term =
        |i: usize, k: usize| reduction.combine(images.iter().map(|polys| &polys[i].coefficients()[k]));
    images[0].iter().enumerate().map(|(i, f)| (0..f.len()).flat_map(|k| of_term(i, k)).collect()).collect()
}
