//! The rational univariate representation of a radical zero-dimensional ideal over Q.
//!
//! Almost every linear form u separates the points. Its minimal polynomial f then has their number as its degree,
//! and the lexicographic basis gives each coordinate as a polynomial h(u). The numerator g = h·f' mod f has about as
//! many digits as f, and h that many times the degree. So only f and the g are lifted from their images modulo primes.
//!
//! Invariant: where f keeps its degree and stays squarefree, the image is the reduction of the true result. So no
//! prime is unlucky unnoticed.
//!
//! Reference: Rouillier, Solving zero-dimensional systems through the rational univariate representation, AAECC 9
//! (1999).

use itertools::Itertools;

use crate::ring::random_primes;
use crate::standard_basis::{Stop, lift, reduces_to, within};
use crate::{
    BlockKind, Context, Domain, Error, Integer, Module, MonomialOrder, Number, Poly, PrimeField, Rational,
    Result, Ring, RingMap, StandardBasis,
};

/// The points are (g(u)/f'(u) for each numerator g) at the roots u of f. All polynomials lie on `line`.
pub(super) struct Parametrization {
    pub line: Ring,
    pub minimal_polynomial: Poly,
    pub numerators: Vec<Poly>,
}

/// The coefficients of f from the top, and then for each g a one and its coefficients from the top.
type Image = Vec<Vec<u32>>;

/// An ideal together with u minus a linear form, in a lexicographic ring whose last variable is u.
struct Graph {
    ring: Ring,
    ideal: Module,
    degree: usize,
}

impl Ring {
    /// For a reduced basis of this colength. None if so many forms have failed, as all do unless the ideal is radical.
    pub(super) fn univariate_representation(
        &self,
        cx: &Context,
        basis: &StandardBasis,
        degree: usize,
        attempts: u32,
    ) -> Result<Option<Parametrization>> {
        let n = self.variables();
        let order = MonomialOrder::simple(BlockKind::Lex, n + 1)?;
        let ring = Ring::new(Domain::Rationals, vec![String::new(); n + 1], order)?;
        let ideal = RingMap::by_position(self, &ring).apply_to_module(cx, basis)?;
        let mut rng = cx.rng();
        for (attempt, field) in (0..attempts).zip(random_primes(basis.generators())) {
            let bound = (1 << (4 * attempt.min(10))) - 1;
            let others = (0..n - 1)
                .map(|x| ring.scale(&ring.variable(x), &ring.domain().of_i64(rng.i64(-bound..=bound))));
            let form = ring.sum(others.chain([ring.variable(n - 1)]));
            let ideal = ideal.sum(&Module::ideal(vec![ring.sub(&ring.variable(n), &form)]));
            let graph = Graph { ring: ring.clone(), ideal, degree };
            if let Some(witness) = graph.image(cx, field)? {
                let primes =
                    &mut random_primes(graph.ideal.generators()).filter(|other| other.p() != field.p());
                let result = Parametrization::of_vectors(graph.lift(cx, primes, field, &witness)?)?;
                if !cx.is_certifying() || result.lies_on(cx, &graph.ideal)? {
                    return Ok(Some(result));
                }
            }
        }
        Ok(None)
    }
}

impl Parametrization {
    fn of_vectors(vectors: Vec<Vec<Integer>>) -> Result<Parametrization> {
        let line = Ring::line(&Domain::Rationals)?;
        let poly = |entries: &[Integer], denominator: &Integer| {
            line.of_dense(entries.iter().rev().map(|n| Rational::from((n, denominator)).into()))
        };
        let minimal_polynomial = poly(&vectors[0], &vectors[0][0]);
        let numerators = vectors[1..].iter().map(|vector| poly(&vector[1..], &vector[0])).collect();
        Ok(Parametrization { line, minimal_polynomial, numerators })
    }

    /// Whether f has simple roots and their points solve the equations of the graph. They are then all solutions.
    fn lies_on(&self, cx: &Context, graph: &Module) -> Result<bool> {
        let (line, f) = (&self.line, &self.minimal_polynomial);
        let derivative = line.derivative(f, 0);
        let last = [line.mul(cx, &line.variable(0), &derivative)?, derivative.clone()];
        for g in graph.nonzero_generators() {
            let mut value = Poly::zero();
            for (c, m) in g.terms() {
                let exponents =
                    m.exponents().iter().copied().chain([(g.degree().unwrap_or(0) - m.degree()) as u32]);
                let powers = self.numerators.iter().chain(&last).zip(exponents);
                let mut factors = powers.flat_map(|(base, e)| std::iter::repeat_n(base, e as usize));
                let times =
                    |term: Poly, factor| Ok::<_, Error>(line.divide(cx, &line.mul(cx, &term, factor)?, f)?.1);
                line.add_assign(&mut value, &factors.try_fold(line.constant(c.clone()), times)?);
            }
            if !value.is_zero() {
                return Ok(false);
            }
        }
        Ok(line.gcd(cx, f, &derivative)?.is_constant())
    }
}

impl Graph {
    /// None if the prime divides a coefficient, or u does not separate as many points as the degree says.
    fn image(&self, cx: &Context, field: PrimeField) -> Result<Option<Image>> {
        let (ring, u) = (self.ring.with_domain(Domain::Prime(field)), self.ring.variables() - 1);
        let residue =
            |c: &Number| field.of_number(c).ok().filter(|&r| r != 0).map(Number::from_residue).ok_or(());
        let Ok(ideal) = self.ideal.try_map(|f| f.map_coefficients(residue)) else { return Ok(None) };
        let basis = ring.standard_basis(cx, &ideal)?;
        let f = &basis.generators()[0];
        let derivative = ring.derivative(f, u);
        if f.degree() != Some(self.degree as i64) || !ring.gcd(cx, f, &derivative)?.is_constant() {
            return Ok(None);
        }
        let from_the_top = |g: &Poly| -> Result<Vec<u32>> {
            let mut residues = ring.dense(g, u)?.iter().map(Number::residue).collect_vec();
            residues.resize(self.degree, 0);
            Ok([1].into_iter().chain(residues.into_iter().rev()).collect())
        };
        let mut image = vec![from_the_top(f)?];
        for equation in basis.generators()[1..].iter().rev() {
            let coordinate = ring.neg(&equation.slice(1..equation.len()));
            image.push(from_the_top(&ring.divide(cx, &ring.mul(cx, &coordinate, &derivative)?, f)?.1)?);
        }
        Ok(Some(image))
    }

    /// Starts afresh unless the result reduces to the witness, which has no part in it.
    fn lift(
        &self,
        cx: &Context,
        primes: &mut impl Iterator<Item = PrimeField>,
        field: PrimeField,
        witness: &Image,
    ) -> Result<Vec<Vec<Integer>>> {
        let single = cx.single_threaded();
        let images = async |count: usize| {
            let batch = primes.take(count).collect_vec();
            let image = |prime| Ok(self.image(&single, prime)?.map(|image| (prime, image)));
            if batch.is_empty() {
                Err(Stop::Declined)
            } else {
                cx.parallel_map(batch, image).into_iter().collect()
            }
        };
        match within(cx, u64::MAX, async |meter| lift(meter, true, 0, images).await)? {
            None => Err(Error::TooLarge("a system whose solutions have so many digits".into())),
            Some(vectors) if reduces_to(cx, &vectors, field, witness) => Ok(vectors),
            Some(_) => self.lift(cx, primes, field, witness),
        }
    }
}
