//! The variety of a binomial ideal, cell by cell.
//!
//! A cell is the part where just some given variables vanish. Both terms of each binomial vanish there or neither
//! does, and those that remain describe it by a lattice. Integer linear algebra gives its dimension, and tells whether
//! it lies in a component that is known, so only the other cells need a Gröbner basis.
//!
//! Reference: Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), sections 3 and 6.

use itertools::Itertools;

use super::cost;
use super::lattice::{Lattice, Row};
use super::space::Space;
use crate::monomial::{Monomial, MonomialBuf};
use crate::poly::{Module, Poly};
use crate::{Result, StandardBasis};

/// Listing the cells is given up after this many choices, since few components can have very many.
const MOST_CHOICES: usize = 1 << 17;

/// A set of variables.
type Mask = u128;

struct Binomial {
    /// The variables of each term. A monomial has the same twice.
    supports: [Mask; 2],
    /// None for a monomial.
    row: Option<Row>,
}

impl Binomial {
    fn vanishing_terms(&self, zero: Mask) -> usize {
        self.supports.iter().filter(|&support| support & zero != 0).count()
    }
}

/// The ideals of the closures of some cells, which cover the variety.
#[derive(Default)]
pub(super) struct Closures {
    pub(super) primes: Vec<StandardBasis>,
    /// Those that may split further.
    pub(super) others: Vec<StandardBasis>,
}

impl Space<'_> {
    /// None unless the generators are binomials with few enough cells.
    pub(super) fn cell_closures(self, ideal: &Module) -> Result<Option<Closures>> {
        let Some(binomials) = self.binomials(ideal) else { return Ok(None) };
        let Some(cells) = self.cells(&binomials)? else { return Ok(None) };
        let (mut closures, mut known) = (Closures::default(), Vec::<Vec<Binomial>>::new());
        for zero in cells {
            self.cx.poll()?;
            self.cx.spend(cost::of_lattice(self.ring, binomials.len()))?;
            let Some(Some(lattice)) = self.lattice(&binomials, zero) else { continue };
            let vanishes = |f: &Binomial| match (f.vanishing_terms(zero), &f.row) {
                (0, Some(row)) => lattice.implies(row.clone()) == Some(true),
                (terms, _) => terms == 2,
            };
            if !known.iter().any(|ideal| ideal.iter().all(vanishes)) {
                let closure = self.cell_closure(ideal, zero)?;
                known.extend(self.binomials(&closure));
                let is_prime = lattice.is_saturated() == Some(true);
                if is_prime { &mut closures.primes } else { &mut closures.others }.push(closure);
            }
        }
        Ok(Some(closures))
    }

    fn binomials(self, ideal: &Module) -> Option<Vec<Binomial>> {
        let domain = self.ring.domain();
        let binomial = |f: &Poly| match f.terms().collect_vec()[..] {
            [(_, m)] => Some(Binomial { supports: [mask(m); 2], row: None }),
            [(a, m), (b, n)] => {
                let exponents =
                    m.exponents().iter().zip(n.exponents()).map(|(&e, &d)| i64::from(e) - i64::from(d));
                let row = Row { exponents: exponents.collect(), value: domain.neg(&domain.div(b, a).ok()?) };
                Some(Binomial { supports: [mask(m), mask(n)], row: Some(row) })
            }
            _ => None,
        };
        (self.ring.variables() <= Mask::BITS as usize)
            .then(|| ideal.nonzero_generators().map(binomial).collect())?
    }

    /// The cells that are not empty, the largest first. By Krull's theorem, those whose codimension exceeds the number
    /// of generators lie in the closures of others, and are left out.
    fn cells(self, binomials: &[Binomial]) -> Result<Option<Vec<Mask>>> {
        let occurring = binomials.iter().flat_map(|f| f.supports).fold(0, |all, support| all | support);
        let (mut waiting, mut cells): (Vec<(Mask, Mask)>, _) = (vec![(0, 0)], Vec::new());
        for _ in 0..MOST_CHOICES {
            let Some((zero, nonzero)) = waiting.pop() else {
                return Ok(Some(cells.into_iter().sorted().map(|(_, zero)| zero).collect()));
            };
            let fails = |f: &Binomial| {
                f.supports.iter().any(|support| support & !nonzero == 0)
                    && (f.row.is_none() || f.vanishing_terms(zero) > 0)
            };
            let open = occurring & !zero & !nonzero;
            if zero.count_ones() as usize > binomials.len() || binomials.iter().any(fails) {
                continue;
            } else if open != 0 {
                let next = 1 << open.trailing_zeros();
                waiting.extend([(zero | next, nonzero), (zero, nonzero | next)]);
            } else {
                self.cx.spend(cost::of_lattice(self.ring, binomials.len()))?;
                let Some(lattice) = self.lattice(binomials, zero) else { return Ok(None) };
                let Some(lattice) = lattice else { continue };
                let codimension = zero.count_ones() as usize + lattice.rank();
                cells.extend((codimension <= binomials.len()).then_some((codimension, zero)));
            }
        }
        Ok(None)
    }

    /// The inner none is for an empty cell, and the outer one for numbers that grow too large.
    fn lattice(&self, binomials: &[Binomial], zero: Mask) -> Option<Option<Lattice<'_>>> {
        let mut lattice = Lattice::new(self.ring.domain(), self.ring.variables());
        for row in binomials.iter().filter(|f| f.vanishing_terms(zero) == 0).flat_map(|f| &f.row) {
            if !lattice.insert(row.clone())? {
                return Some(None);
            }
        }
        Some(Some(lattice))
    }

    fn cell_closure(self, ideal: &Module, zero: Mask) -> Result<StandardBasis> {
        let n = self.ring.variables();
        let remaining = ideal.map(|f| f.filter(|m| mask(m) & zero == 0)).without_zeros();
        let mut product = MonomialBuf::one(n);
        for x in self.ring.occurring_variables(remaining.generators()) {
            product.exponents_mut()[x] = 1;
        }
        let toric =
            self.ring.saturation(self.cx, &remaining, &Module::ideal(vec![Poly::monomial(&product)]))?;
        let mut basis =
            toric.sum(&self.coordinate_ideal((0..n).filter(|x| zero >> x & 1 == 1))).into_generators();
        self.ring.sort_basis(&mut basis);
        Ok(StandardBasis::assume(Module::ideal(basis)))
    }
}

fn mask(monomial: &Monomial) -> Mask {
    monomial.support().fold(0, |mask, x| mask | 1 << x)
}
