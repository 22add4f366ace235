//! The normalization of a plane curve, as a module over the polynomials in x.
//!
//! Over a common denominator c(x) the integral elements form an ideal. Each element of its lexicographic standard
//! basis is c/d(x) times a polynomial g that is monic in y, so the fractions g/d and their products with powers of
//! y are a triangular basis. Writing a product in this basis takes only long division by one g after the other.
//!
//! Reference: Lazard, Ideal bases and primary decomposition: case of two variables, J. Symbolic Comput. 1 (1985).

use itertools::Itertools;

use super::plane::{Fibre, PlaneCurve, Y, degree_in, divide_in_y};
use crate::monomial::MonomialBuf;
use crate::normalization::algebra::{Table, pairs};
use crate::normalization::fractions::Fractions;
use crate::poly::{Module, Poly};
use crate::{Context, Number, Result, Ring, RingMap, StandardBasis};

#[derive(Clone, Debug)]
pub(in crate::normalization) struct IntegralBasis {
    curve: PlaneCurve,
    /// The variables that x and y stand for.
    axes: [usize; 2],
    /// The standard basis, ascending. It starts with c.
    numerators: Vec<Poly>,
    delta: usize,
}

/// The fraction g/d.
struct Element {
    numerator: Poly,
    denominator: Poly,
}

impl IntegralBasis {
    /// For a domain with a single relation in two of the variables. Under a local ordering only the origin counts.
    pub(in crate::normalization) fn of_hypersurface(
        cx: &Context,
        ring: &Ring,
        place: &Ring,
    ) -> Result<Option<IntegralBasis>> {
        let ([f], &[x, y]) = (ring.relations(), &ring.occurring_variables(ring.relations())[..]) else {
            return Ok(None);
        };
        let origin = [x, y].into_iter().filter(|_| place.order().is_local()).map(|x| ring.variable(x));
        IntegralBasis::new(cx, ring, f, [x, y], &Module::ideal(origin.collect())).map(Some)
    }

    /// For the points of the curve f = 0 where an ideal in the same two variables vanishes.
    pub(in crate::normalization) fn new(
        cx: &Context,
        source: &Ring,
        f: &Poly,
        [x, y]: [usize; 2],
        ideal: &Module,
    ) -> Result<IntegralBasis> {
        let choice = |axes| PlaneCurve::new(cx, source, f, axes).map(|curve| (curve, axes));
        let cost = |(curve, _): &(PlaneCurve, _)| (!curve.is_monic(), degree_in(&curve.equation, Y));
        let (curve, axes) = std::cmp::min_by_key(choice([x, y])?, choice([y, x])?, cost);
        let ideal = ideal.try_map(|g| PlaneCurve::new(cx, source, g, axes).map(|image| image.equation))?;
        let (mut numerators, mut delta) = (vec![curve.ring.one()], 0);
        for part in
            cx.parallel_map(curve.singular_fibres(cx, &ideal)?, |fibre| fibre_basis(cx, &curve, &fibre))
        {
            let (basis, gain) = part?;
            (numerators, delta) = (merged(cx, &curve.ring, &numerators, basis.generators())?, delta + gain);
        }
        Ok(IntegralBasis { curve, axes, numerators, delta })
    }

    pub(in crate::normalization) fn delta(&self) -> usize {
        self.delta
    }

    /// Whether the normalization is a free module over the polynomials in x, which [`IntegralBasis::table`] needs.
    pub(in crate::normalization) fn is_free(&self) -> bool {
        self.curve.is_monic()
    }

    /// In the ring that the curve came from. Those of a free module are the elements of the basis.
    pub(in crate::normalization) fn fractions(&self, cx: &Context, ring: &Ring) -> Result<Fractions> {
        let fractions = self.plain_fractions(cx, ring)?;
        if self.is_free() { Ok(fractions) } else { fractions.simplified(cx, ring) }
    }

    pub(in crate::normalization) fn plain_fractions(&self, cx: &Context, ring: &Ring) -> Result<Fractions> {
        let fractions =
            Fractions { numerators: self.numerators[1..].to_vec(), denominator: self.numerators[0].clone() };
        fractions.mapped(cx, &self.inclusion(ring))
    }

    fn inclusion(&self, ring: &Ring) -> RingMap {
        RingMap::of_variables(&self.curve.ring, ring, self.axes.map(Some))
    }

    pub(in crate::normalization) fn table(&self, cx: &Context, target: &Ring) -> Result<Table> {
        let (ring, count) = (&self.curve.ring, self.numerators.len() - 1);
        let element = |u: &Poly| {
            let (leading, numerator) = split(cx, ring, u)?;
            Ok(Element { numerator, denominator: ring.cofactor(cx, &self.numerators[0], &leading)? })
        };
        let basis: Vec<Element> = self.numerators.iter().map(element).collect::<Result<_>>()?;
        let inclusion = self.inclusion(target);
        let vector = |mut coordinates: Vec<Poly>| {
            coordinates.rotate_left(1);
            coordinates
                .iter()
                .map(|a| inclusion.apply(cx, a))
                .process_results(|entries| target.vector(entries))
        };
        let products = cx.parallel_map(pairs(count).collect(), |(i, j)| {
            let (a, b) = (&basis[i + 1], &basis[j + 1]);
            let numerator = ring.mul(cx, &a.numerator, &b.numerator)?;
            vector(self.coordinates(
                cx,
                &basis,
                &numerator,
                &ring.mul(cx, &a.denominator, &b.denominator)?,
            )?)
        });
        let syzygies = (0..=count).filter(|_| count > 0).map(|k| vector(self.syzygy(cx, &basis, k)?));
        Ok(Table { syzygies: syzygies.try_collect()?, products: products.into_iter().try_collect()? })
    }

    /// The relation for the least power of y that takes an element to the degree of the next.
    fn syzygy(&self, cx: &Context, basis: &[Element], k: usize) -> Result<Vec<Poly>> {
        let (ring, next) = (&self.curve.ring, self.numerators.get(k + 1).unwrap_or(&self.curve.equation));
        let power =
            Poly::monomial(&MonomialBuf::power(2, Y, degree_in(next, Y) - degree_in(&self.numerators[k], Y)));
        let mut relation =
            self.coordinates(cx, basis, &ring.mul(cx, &power, &basis[k].numerator)?, &basis[k].denominator)?;
        relation[k] = ring.sub(&relation[k], &power);
        Ok(relation)
    }

    /// The coefficients that combine the basis to an integral fraction.
    fn coordinates(
        &self,
        cx: &Context,
        basis: &[Element],
        numerator: &Poly,
        denominator: &Poly,
    ) -> Result<Vec<Poly>> {
        let ring = &self.curve.ring;
        let mut rest = divide_in_y(cx, ring, numerator, &self.curve.equation, Ok)?.1;
        let mut coordinates = vec![Poly::zero(); basis.len()];
        for (coordinate, element) in coordinates.iter_mut().zip(basis).rev() {
            let quotient;
            (quotient, rest) = divide_in_y(cx, ring, &rest, &element.numerator, Ok)?;
            *coordinate = ring.cofactor(cx, &ring.mul(cx, &quotient, &element.denominator)?, denominator)?;
        }
        Ok(coordinates)
    }
}

/// The standard basis of the numerators of the elements with poles only in one fibre, and its delta.
fn fibre_basis(cx: &Context, curve: &PlaneCurve, fibre: &Fibre) -> Result<(StandardBasis, usize)> {
    let (ring, graded) = (&curve.ring, &curve.graded);
    let power = |exponent: u32| ring.pow(cx, &fibre.prime, exponent.into());
    let multiples = |exponent| power(exponent).map(|c| Module::ideal(vec![c, curve.equation.clone()]));
    if let Some(count) = curve.nodes(cx, fibre)? {
        // The conductor of a node is its maximal ideal.
        let numerators = graded.quotient(cx, &graded.reorder_module(&multiples(1)?), &fibre.ideal)?;
        return Ok((ring.standard_basis(cx, &ring.reorder_module(&numerators))?, count));
    }
    let points = curve.singularities(cx, fibre)?;
    let integral = points.iter().flat_map(|point| &point.integral);
    let most = integral.clone().map(|element| element.1).max().unwrap_or(0);
    let mut ideal = multiples(most)?;
    for (numerator, exponent) in integral {
        let rest = ring.divide(cx, numerator, &power(*exponent)?)?.1;
        ideal.push(ring.mul(cx, &rest, &power(most - exponent)?)?);
    }
    Ok((ring.standard_basis(cx, &ideal)?, points.iter().map(|point| point.delta).sum()))
}

/// The basis of the sum of two modules with coprime denominators: in each degree, the numerator that agrees with
/// either modulo its denominator.
fn merged(cx: &Context, ring: &Ring, a: &[Poly], b: &[Poly]) -> Result<Vec<Poly>> {
    let degrees = a.iter().chain(b).map(|u| degree_in(u, Y)).sorted().dedup();
    let at = |basis: &[Poly], degree: u32| -> Result<[Poly; 3]> {
        let u = &basis[basis.partition_point(|u| degree_in(u, Y) <= degree) - 1];
        let (leading, monic) = split(cx, ring, u)?;
        let shift = MonomialBuf::power(2, Y, degree - degree_in(u, Y));
        Ok([ring.mul_term(&monic, &Number::ONE, &shift)?, ring.cofactor(cx, &basis[0], &leading)?, leading])
    };
    let element = |degree: u32| {
        let ([g, d, u], [h, e, v]) = (at(a, degree)?, at(b, degree)?);
        let [unit, inverse, _] = ring.extended_gcd(cx, &d, &e)?;
        let g = ring.add(&g.slice(0..1), &ring.divide(cx, &g.slice(1..g.len()), &d)?.1);
        let step = ring.mul(cx, &ring.sub(&h, &g), &ring.cofactor(cx, &inverse, &unit)?)?;
        let numerator = ring.add(&g, &ring.mul(cx, &ring.divide(cx, &step, &e)?.1, &d)?);
        ring.primitive(ring.product(cx, [&numerator, &u, &v])?)
    };
    degrees.map(element).collect()
}

/// The leading coefficient in y of an element of a standard basis, and the cofactor.
fn split(cx: &Context, ring: &Ring, u: &Poly) -> Result<(Poly, Poly)> {
    let leading = ring.expand_in(u, &[Y]).swap_remove(0).1;
    Ok((leading.clone(), ring.cofactor(cx, u, &leading)?))
}
