//! The generic fibre over some variables u: the extension of a module to K(u)[x], and its contraction.
//!
//! A Gröbner basis under a product ordering with u last is one over K(u) too. Its leading coefficients there lie in
//! K[u], and the contraction is the saturation by them: the intersection of the primary components whose primes do
//! not meet K[u]. So no rational function is ever formed.
//!
//! Reference: Gianni, Trager and Zacharias, Gröbner bases and primary decomposition of polynomial ideals,
//! J. Symbolic Computation 6 (1988), section 3.

use itertools::Itertools;

use super::space::Space;
use crate::monomial::{Block, BlockKind, Monomial, MonomialBuf, MonomialOrder, colength};
use crate::poly::{Module, Poly};
use crate::{Error, Result, RingMap, StandardBasis};

pub(super) struct Fibre {
    /// The variables u.
    pub(super) free: Vec<usize>,
    /// The variables x.
    pub(super) bound: Vec<usize>,
    /// A minimal Gröbner basis over K(u).
    pub(super) elements: Vec<Element>,
}

pub(super) struct Element {
    pub(super) poly: Poly,
    /// Its leading monomial in x.
    lead: MonomialBuf,
    /// The coefficient of that, in K[u].
    pub(super) coefficient: Poly,
}

impl Fibre {
    /// The bound variables that are not polynomials in the others over K(u), the last one first.
    pub(super) fn generating_variables(&self) -> Vec<usize> {
        let is_lead =
            |x: usize| self.elements.iter().any(|g| g.lead.degree() == 1 && g.lead.exponents()[x] == 1);
        self.bound.iter().rev().copied().filter(|&x| !is_lead(x)).collect()
    }
}

impl Space<'_> {
    pub(super) fn fibre(self, basis: &StandardBasis, free: &[usize]) -> Result<Fibre> {
        let bound = (0..self.ring.variables()).filter(|x| !free.contains(x)).collect_vec();
        let is_monic = |g: &Poly| free.iter().all(|&u| g.monomial_at(0).exponents()[u] == 0);
        let elements = if basis.generators().iter().all(is_monic) {
            // The quotient is then free over K[u], with the standard monomials in x as its basis.
            let element = |g: &Poly| Element {
                poly: g.clone(),
                lead: g.monomial_at(0).to_owned(),
                coefficient: self.ring.one(),
            };
            basis.generators().iter().map(element).collect()
        } else {
            self.elements_over(basis, &bound, free)?
        };
        Ok(Fibre { free: free.to_vec(), bound, elements })
    }

    fn elements_over(self, module: &Module, bound: &[usize], free: &[usize]) -> Result<Vec<Element>> {
        let components = (module.rank() > 1).then(|| Block::new(BlockKind::DescendingComponents, 0));
        let blocks = [bound, free].map(|variables| Block::new(BlockKind::DegRevLex, variables.len()));
        let product =
            self.ring.with_order(MonomialOrder::new(components.into_iter().chain(blocks).collect())?)?;
        let variables = [bound, free].concat();
        let places = (0..variables.len()).map(|x| variables.iter().position(|&y| y == x));
        let moved = RingMap::of_variables(self.ring, &product, places).apply_to_module(self.cx, module)?;
        let back = RingMap::of_variables(&product, self.ring, variables.into_iter().map(Some));
        let mut elements: Vec<Element> = Vec::new();
        // They ascend, so of those with one leading monomial in x, that with the least coefficient comes first.
        for g in product.standard_basis(self.cx, &moved)?.generators() {
            let mut lead = MonomialBuf::one(self.ring.variables()).in_component(g.monomial_at(0).component());
            bound.iter().zip(g.monomial_at(0).exponents()).for_each(|(&x, &e)| lead.exponents_mut()[x] = e);
            if !elements.iter().any(|element| element.lead.divides(&lead)) {
                let coefficient = product.expand_in(g, &(0..bound.len()).collect_vec()).swap_remove(0).1;
                let (poly, coefficient) = (back.apply(self.cx, g)?, back.apply(self.cx, &coefficient)?);
                elements.push(Element { poly, lead, coefficient });
            }
        }
        Ok(elements)
    }

    /// The dimension over K(u) of the quotient by a zero-dimensional ideal.
    pub(super) fn fibre_degree(self, fibre: &Fibre) -> Result<usize> {
        let n = self.ring.variables();
        let free = fibre.free.iter().map(|&u| MonomialBuf::power(n, u, 1)).collect_vec();
        let leads: Vec<&Monomial> =
            fibre.elements.iter().map(|g| &g.lead).chain(&free).map(|m| &**m).collect();
        let degree = colength(self.cx, &leads, n, 1)?.and_then(|degree| degree.to_usize());
        degree.ok_or_else(|| Error::TooLarge("the degree of a component".into()))
    }

    /// The irreducible factors of the leading coefficients, the simplest first.
    pub(super) fn denominators(self, fibre: &Fibre) -> Result<Vec<Poly>> {
        let coefficients =
            fibre.elements.iter().map(|g| &g.coefficient).filter(|c| !c.is_constant()).unique();
        let factors: Vec<Poly> =
            coefficients.map(|c| self.irreducible_factors(c)).flatten_ok().try_collect()?;
        Ok(factors.into_iter().unique().sorted_by_key(|f| (f.degree(), f.len())).collect())
    }

    pub(super) fn contraction(self, basis: &StandardBasis, fibre: &Fibre) -> Result<StandardBasis> {
        self.denominators(fibre)?.iter().try_fold(basis.clone(), |basis, h| self.saturate(&basis, h))
    }

    /// The intersection of the primary components in which these variables are independent.
    pub(super) fn dominant_part(self, basis: &StandardBasis, free: &[usize]) -> Result<StandardBasis> {
        self.contraction(basis, &self.fibre(basis, free)?)
    }

    /// The intersection of the primary components of the largest dimension.
    pub(super) fn hull(self, basis: &StandardBasis) -> Result<StandardBasis> {
        let mut rest = basis.clone();
        let (dimension, mut parts) = (self.dimension(&rest)?, Vec::new());
        while !self.is_whole(&rest) && self.dimension(&rest)? == dimension {
            let part = self.dominant_part(&rest, &self.free_variables(&rest)?)?;
            let degree = |basis| self.ring.multiplicity(self.cx, basis);
            let is_last = degree(&part)? == degree(&rest)?;
            parts.push(part.clone());
            if is_last {
                break;
            }
            rest = self.ring.saturation(self.cx, &rest, &*self.annihilator(&part)?)?;
        }
        self.intersect(basis.rank(), &parts)
    }
}
