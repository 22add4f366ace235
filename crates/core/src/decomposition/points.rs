//! Splits an ideal that is zero-dimensional over K(u), by minimal polynomials of multiplication maps.
//!
//! The factors of the minimal polynomial of any element split the quotient. If it has just one, of the degree of the
//! quotient, that is a field. The variables are tried first: once theirs are separable the ideal is radical, by
//! Seidenberg's lemma, and random elements soon split the quotient or generate it.
//!
//! Reference: Krick and Logar, An algorithm for the computation of the radical of an ideal in the ring of
//! polynomials (AAECC 1991); Monico, Computing the primary decomposition of zero-dimensional ideals, J. Symbolic
//! Computation 34 (2002).
//!
//! Invariant: each ideal is the contraction of its generic fibre.

use fastrand::Rng;
use itertools::Itertools;

use super::fibre::Fibre;
use super::search::Goal;
use super::space::{Space, degree_order};
use crate::poly::{Module, Poly};
use crate::{Integer, Number, Result, Ring, RingMap, StandardBasis};

/// How many special fibres are asked for a proof, before minimal polynomials are computed over K(u).
const SPECIAL_FIBRES: usize = 6;
/// Random elements get more complicated after this many have failed.
const ATTEMPTS_PER_DEGREE: usize = 3;

/// The minimal polynomial of an element, in a ring with one more variable for it.
struct MinimalPolynomial {
    element: Poly,
    ring: Ring,
    /// Irreducible ones, or for a radical just its squarefree part.
    factors: Vec<Poly>,
    is_squarefree: bool,
}

impl MinimalPolynomial {
    fn exponents(f: &Poly) -> impl Iterator<Item = u32> {
        f.monomials().filter_map(|m| m.exponents().last().copied())
    }

    fn degree(f: &Poly) -> usize {
        Self::exponents(f).max().unwrap_or(0) as usize
    }
}

/// The variables whose minimal polynomials need no more splitting, each with a power of the characteristic. For
/// primes that power of the variable is separable, and for a radical it is 1 only if the variable is.
type Settled = Vec<(usize, u32)>;

impl Space<'_> {
    /// The primes of the ideal, or its radical.
    pub(super) fn split_fibre(
        self,
        basis: StandardBasis,
        fibre: &Fibre,
        goal: Goal,
    ) -> Result<Vec<StandardBasis>> {
        self.split_further(basis, fibre, goal, Settled::new())
    }

    fn split_further(
        self,
        basis: StandardBasis,
        fibre: &Fibre,
        goal: Goal,
        mut settled: Settled,
    ) -> Result<Vec<StandardBasis>> {
        let (degree, variables) = (self.fibre_degree(fibre)?, fibre.generating_variables());
        if degree == 1 || !fibre.free.is_empty() && self.special_fibres_prove(fibre, degree, goal)? {
            return Ok(vec![basis]);
        }
        let mut rng = self.cx.rng();
        for attempt in 0.. {
            let variable = variables.iter().copied().find(|&x| settled.iter().all(|entry| entry.0 != x));
            let element = match variable {
                Some(x) => self.ring.variable(x),
                None if settled.iter().any(|entry| entry.1 > 1 && variables.contains(&entry.0)) => {
                    return self.split_inseparable(&basis, &fibre.free, &settled, goal);
                }
                None if goal == Goal::Radical => break,
                None => self.random_element(&mut rng, &variables, attempt)?,
            };
            let minimal = self.minimal_polynomial(&basis, fibre, element, goal)?;
            match &minimal.factors[..] {
                [f] if minimal.is_squarefree && MinimalPolynomial::degree(f) == degree => break,
                [f] if minimal.is_squarefree => settled.extend(self.settle(&minimal, variable, f)?),
                factors => {
                    let ascending =
                        factors.iter().sorted_by_key(|f| MinimalPolynomial::degree(f)).collect_vec();
                    let parts = self.parts(&basis, &minimal, &ascending)?;
                    let pieces =
                        self.map_each(parts.into_iter().zip(ascending).collect(), |space, (part, f)| {
                            let settled = settled.iter().copied().chain(space.settle(&minimal, variable, f)?);
                            space.split_piece(&part, fibre, f, goal, settled.collect())
                        })?;
                    return Ok(pieces.concat());
                }
            }
        }
        Ok(vec![basis])
    }

    /// The ideal plus each factor at the element. A basis costs the more the larger the quotient that it starts from, so
    /// the factors are added by halves of about equal degree.
    fn parts(
        self,
        basis: &StandardBasis,
        minimal: &MinimalPolynomial,
        factors: &[&Poly],
    ) -> Result<Vec<StandardBasis>> {
        let degree = |factors: &[&Poly]| factors.iter().map(|f| MinimalPolynomial::degree(f)).sum::<usize>();
        let middle = (1..factors.len()).min_by_key(|&i| degree(&factors[..i]).max(degree(&factors[i..])));
        let halves = middle.map_or(vec![factors], |i| vec![&factors[..i], &factors[i..]]);
        let parts = self.map_each(halves, |space, half| {
            let product = minimal.ring.product(space.cx, half.iter().copied())?;
            let part = space.basis(&space.plus(basis, &[space.evaluate(minimal, &product, basis)?]))?;
            if half.len() == 1 { Ok(vec![part]) } else { space.parts(&part, minimal, half) }
        })?;
        Ok(parts.concat())
    }

    /// Goes on where one factor of the minimal polynomial vanishes.
    fn split_piece(
        self,
        part: &StandardBasis,
        fibre: &Fibre,
        factor: &Poly,
        goal: Goal,
        settled: Settled,
    ) -> Result<Vec<StandardBasis>> {
        let fibre = self.fibre(part, &fibre.free)?;
        let piece = self.contraction(part, &fibre)?;
        match self.fibre_degree(&fibre)? == MinimalPolynomial::degree(factor) {
            true => Ok(vec![piece]),
            false => self.split_further(piece, &fibre, goal, settled),
        }
    }

    fn settle(
        self,
        minimal: &MinimalPolynomial,
        variable: Option<usize>,
        f: &Poly,
    ) -> Result<Option<(usize, u32)>> {
        let (ring, p) = (&minimal.ring, self.ring.domain().characteristic());
        let Some(x) = variable else { return Ok(None) };
        if !(1..=MinimalPolynomial::degree(f)).contains(&(p as usize)) {
            return Ok(Some((x, 1)));
        }
        let powers = std::iter::successors(Some(p), |q| q.checked_mul(p));
        let power = powers.take_while(|q| MinimalPolynomial::exponents(f).all(|e| e % q == 0)).last();
        let repeated = ring.gcd(self.cx, f, &ring.derivative(f, ring.variables() - 1))?;
        Ok(Some((x, power.unwrap_or(if MinimalPolynomial::degree(&repeated) > 0 { p } else { 1 }))))
    }

    /// By the invariant the elimination ideal is principal, and each factor of its generator has the new variable.
    fn minimal_polynomial(
        self,
        basis: &StandardBasis,
        fibre: &Fibre,
        element: Poly,
        goal: Goal,
    ) -> Result<MinimalPolynomial> {
        let (cx, n) = (self.cx, self.ring.variables());
        let ring = self.ring.with_new_variables(degree_order(n + 1)?)?;
        let inclusion = RingMap::of_variables(self.ring, &ring, (0..n).map(Some));
        let mut graph = inclusion.apply_to_module(cx, basis)?;
        graph.push(ring.sub(&inclusion.apply(cx, &element)?, &ring.variable(n)));
        let f = ring.eliminate(cx, &graph, &fibre.bound)?.into_generators().swap_remove(0);
        let factors = match goal {
            Goal::Primes => ring.factorize(cx, &f)?.factors.into_iter().map(|factor| factor.0).collect(),
            Goal::Radical => vec![ring.squarefree_part(cx, &f)?],
        };
        let is_squarefree =
            factors.iter().map(MinimalPolynomial::degree).sum::<usize>() == MinimalPolynomial::degree(&f);
        Ok(MinimalPolynomial { element, ring, factors, is_squarefree })
    }

    /// The factor at the element, by Horner's rule modulo the ideal.
    fn evaluate(self, minimal: &MinimalPolynomial, factor: &Poly, basis: &StandardBasis) -> Result<Poly> {
        let (ring, n) = (self.ring, self.ring.variables());
        let back = RingMap::of_variables(&minimal.ring, ring, (0..n).map(Some).chain([None]));
        let mut coefficients = vec![Poly::zero(); MinimalPolynomial::degree(factor) + 1];
        for (power, coefficient) in minimal.ring.expand_in(factor, &[n]) {
            coefficients[power.exponents()[n] as usize] = back.apply(self.cx, &coefficient)?;
        }
        coefficients.iter().rev().try_fold(Poly::zero(), |value, coefficient| {
            self.remainder(&ring.add(&ring.mul(self.cx, &value, &minimal.element)?, coefficient), basis)
        })
    }

    /// A linear form at first. A small field may have no suitable one, so later the coefficients are polynomials.
    fn random_element(self, rng: &mut Rng, variables: &[usize], attempt: usize) -> Result<Poly> {
        let (ring, n) = (self.ring, self.ring.variables());
        let failures = attempt.saturating_sub(variables.len());
        let degree = if ring.domain().characteristic() == 0 { 0 } else { failures / ATTEMPTS_PER_DEGREE };
        let mut terms = Vec::new();
        for (&x, length) in variables.iter().cartesian_product(0..=degree) {
            let factors =
                (0..length).map(|_| rng.usize(..n)).chain([x]).map(|y| ring.variable(y)).collect_vec();
            terms.push(ring.scale(&ring.product(self.cx, &factors)?, &self.random_number(rng, attempt)));
        }
        Ok(ring.sum(terms))
    }

    /// Any element of a finite field, and else an integer that is the smaller the fewer attempts have failed.
    fn random_number(self, rng: &mut Rng, attempt: usize) -> Number {
        let domain = self.ring.domain();
        let bound = 2 + (attempt * attempt) as i64;
        let mut integer = || match domain.characteristic() {
            0 => domain.of_i64(rng.i64(-bound..=bound)),
            p => domain.of_i64(rng.u32(..p).into()),
        };
        let digits = if domain.characteristic() == 0 { 1 } else { self.field_degree() };
        (1..digits).fold(integer(), |sum, _| domain.add(&domain.mul(&sum, &domain.parameter(0)), &integer()))
    }

    /// Where no denominator vanishes the quotient is free over the values of u. So it is reduced if one special fibre
    /// is, and the degree of a component is a sum of degrees of points in each reduced one.
    fn special_fibres_prove(self, fibre: &Fibre, degree: usize, goal: Goal) -> Result<bool> {
        let (mut rng, mut possible) = (self.cx.rng(), Integer::from(-1));
        for attempt in 0..SPECIAL_FIBRES {
            let Some(special) = self.special_fibre(fibre, &mut rng, attempt + 2)? else { continue };
            let points = self.split_fibre(special.clone(), &self.fibre(&special, &[])?, goal)?;
            let mut sums = Integer::from(1);
            for point in &points {
                sums |= sums.clone() << self.fibre_degree(&self.fibre(point, &[])?)?;
            }
            if sums.significant_bits() as usize == degree + 1 {
                possible &= sums;
                if goal == Goal::Radical || possible.find_one(1) == Some(degree as u32) {
                    return Ok(true);
                }
            } else if attempt > 0 {
                break;
            }
        }
        Ok(false)
    }

    /// The fibre over a random point, moved to u = 0, unless a denominator vanishes there.
    fn special_fibre(self, fibre: &Fibre, rng: &mut Rng, attempt: usize) -> Result<Option<StandardBasis>> {
        let ring = self.ring;
        let image = |x| match fibre.free.contains(&x) {
            true => ring.constant(self.random_number(rng, attempt)),
            false => ring.variable(x),
        };
        let at_point = RingMap::new(ring, ring, (0..ring.variables()).map(image).collect());
        let mut generators = fibre.free.iter().map(|&u| ring.variable(u)).collect_vec();
        for g in &fibre.elements {
            if at_point.apply(self.cx, &g.coefficient)?.is_zero() {
                return Ok(None);
            }
            generators.push(at_point.apply(self.cx, &g.poly)?);
        }
        self.basis(&Module::ideal(generators)).map(Some)
    }
}
