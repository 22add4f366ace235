//! Where a submodule is smaller than another: the minimal primes of the conductor N : L.
//!
//! They are the minimal ones among those of all N : v, for the generators v of L, where N may grow by the generators
//! already seen. Most v add none, which shows in that low powers of the radical so far multiply them into N. So the
//! conductor itself is never needed.

use itertools::Itertools;

use super::space::Space;
use crate::poly::{Module, Poly};
use crate::{Result, StandardBasis};

/// Higher powers, and longer products, cost more than the quotient that they could save.
const POWERS_TRIED: usize = 6;
const MOST_TERMS: usize = 500;

/// The primes so far, negligible ones included: without them no power of the radical would annihilate anything.
struct Support {
    primes: Vec<StandardBasis>,
    radical: StandardBasis,
}

impl Space<'_> {
    /// They are associated primes of the smaller module. The search may stop once it has all the `suspects`.
    pub(super) fn support_of_excess(
        self,
        basis: &StandardBasis,
        larger: &StandardBasis,
        suspects: &[&StandardBasis],
    ) -> Result<Vec<StandardBasis>> {
        let mut support = Support { primes: Vec::new(), radical: self.intersect(1, [])? };
        let (mut basis, mut excess) = (basis.clone(), self.ring.normal_forms(self.cx, larger, basis)?);
        'degrees: while !excess.is_zero() {
            let lowest = excess.nonzero_generators().cloned().min_set_by_key(Poly::degree);
            for v in lowest.iter().sorted_by_key(|v| v.len()) {
                self.extend_support(&mut support, &basis, v)?;
                if !suspects.is_empty() && suspects.iter().all(|&suspect| support.primes.contains(suspect)) {
                    break 'degrees;
                }
            }
            if lowest.len() == excess.nonzero_generators().count() {
                break;
            }
            basis = self.basis(&basis.sum(&Module::new(basis.rank(), lowest)))?;
            excess = self.ring.normal_forms(self.cx, &excess, &basis)?;
        }
        Ok(self.without_negligible(self.minimal_among(support.primes)?))
    }

    fn extend_support(self, support: &mut Support, basis: &StandardBasis, v: &Poly) -> Result<()> {
        if !support.primes.is_empty() && self.powers_annihilate(&support.radical, v, basis)? {
            return Ok(());
        }
        let conductor = self.ring.transporter(self.cx, basis, &Module::new(basis.rank(), vec![v.clone()]))?;
        for prime in (Space { at_origin: false, ..self }).minimal_primes(&conductor)? {
            if !self.contains(&prime, &support.radical)? {
                support.radical = self.intersect(1, [&support.radical, &prime])?;
                support.primes.push(prime);
            }
        }
        Ok(())
    }

    fn powers_annihilate(self, ideal: &Module, v: &Poly, basis: &StandardBasis) -> Result<bool> {
        let mut pairs = ideal.generators().iter().map(|g| (g, v.clone())).collect_vec();
        for _ in 0..POWERS_TRIED {
            if pairs.is_empty() || pairs.iter().any(|(g, rest)| g.len() * rest.len() > MOST_TERMS) {
                break;
            }
            let multiples = pairs.iter().map(|(g, rest)| self.ring.mul(self.cx, rest, g)).try_collect()?;
            let rests = self.ring.normal_forms(self.cx, &Module::new(basis.rank(), multiples), basis)?;
            pairs = pairs.iter().map(|pair| pair.0).zip(rests.into_generators()).collect();
            pairs.retain(|pair| !pair.1.is_zero());
        }
        Ok(pairs.is_empty())
    }
}
