//! Where a submodule is smaller than another: the minimal primes of the conductor N : L.
//!
//! They are the minimal ones among those of all N : v, for the generators v of L. Most v add none, which shows in that
//! low powers of the radical so far multiply them into N. So the conductor itself is never needed.

use itertools::Itertools;

use super::space::Space;
use crate::poly::{Module, Poly};
use crate::{Result, StandardBasis};

/// Higher powers, and longer remainders, cost more than the quotient that they could save.
const POWERS_TRIED: usize = 16;
const MOST_TERMS: usize = 300;

impl Space<'_> {
    /// They are associated primes of the smaller module. The search may stop once it has all the `suspects`.
    pub(super) fn support_of_excess(
        self,
        basis: &StandardBasis,
        larger: &StandardBasis,
        suspects: &[&StandardBasis],
    ) -> Result<Vec<StandardBasis>> {
        let excess = self.ring.normal_forms(self.cx, larger, basis)?;
        let (mut primes, mut radical) = (Vec::new(), self.intersect(1, [])?);
        for v in excess.nonzero_generators().sorted_by_key(|v| (v.degree(), v.len())) {
            if !primes.is_empty() && self.powers_annihilate(&radical, v, basis)? {
                continue;
            }
            let conductor =
                self.ring.transporter(self.cx, basis, &Module::new(basis.rank(), vec![v.clone()]))?;
            // Without the negligible primes, no power of the radical would annihilate anything.
            let mut new = Space { at_origin: false, parameters: 0, ..self }.minimal_primes(&conductor)?;
            new.retain(|prime| !primes.contains(prime));
            primes.extend(new.iter().cloned());
            if !suspects.is_empty() && suspects.iter().all(|&suspect| primes.contains(suspect)) {
                break;
            }
            radical = self.intersect(1, new.iter().chain([&radical]))?;
        }
        self.without_negligible(self.minimal_among(primes)?)
    }

    fn powers_annihilate(self, ideal: &Module, v: &Poly, basis: &StandardBasis) -> Result<bool> {
        let mut pairs = ideal.generators().iter().map(|g| (g, v.clone())).collect_vec();
        for _ in 0..POWERS_TRIED {
            let multiples = pairs.iter().map(|(g, rest)| self.ring.mul(self.cx, rest, g)).try_collect()?;
            let rests = self.ring.normal_forms(self.cx, &Module::new(basis.rank(), multiples), basis)?;
            pairs = pairs.iter().map(|pair| pair.0).zip(rests.into_generators()).collect();
            pairs.retain(|pair| !pair.1.is_zero());
            if pairs.is_empty() || pairs.iter().any(|pair| pair.1.len() > MOST_TERMS) {
                break;
            }
        }
        Ok(pairs.is_empty())
    }
}
