//! The factorizing Gröbner basis algorithm.
//!
//! Where a generator factors, the variety is the union of those on which one factor vanishes. Each later branch may
//! assume that the earlier factors do not, which prunes most repetitions.
//!
//! Reference: Gräbe, On factorized Gröbner bases, Computer Algebra in Science and Engineering (1995).

use rustc_hash::FxHashSet;

use crate::{Context, Error, Module, Poly, Result, Ring, StandardBasis};

struct Branch {
    generators: Vec<Poly>,
    /// Parts of the variety on which one of these vanishes are of no interest.
    nonzero: Vec<Poly>,
}

impl Ring {
    /// Standard bases of irreducible polynomials, none of which contains another or one of the `nonzero`
    /// polynomials. Their varieties lie in that of the ideal, and cover it where no `nonzero` polynomial vanishes.
    pub fn factorizing_basis(
        &self,
        cx: &Context,
        ideal: &Module,
        nonzero: &Module,
    ) -> Result<Vec<StandardBasis>> {
        if !self.domain().is_field() || !self.domain().is_exact() {
            return Err(Error::InvalidArgument(
                "factorizing standard bases need an exact field of coefficients".into(),
            ));
        }
        let polys = |module: &Module| module.nonzero_generators().cloned().collect();
        let mut waiting = vec![Branch { generators: polys(ideal), nonzero: polys(nonzero) }];
        let (mut pieces, mut irreducible) = (Vec::<StandardBasis>::new(), FxHashSet::default());
        while let Some(mut branch) = waiting.pop() {
            if self.fork(cx, &branch, &mut irreducible, &mut waiting)? {
                continue;
            }
            let basis = self.standard_basis(cx, &Module::ideal(branch.generators))?;
            let excluded = Module::ideal([&branch.nonzero[..], &[self.one()]].concat());
            if self.normal_forms(cx, &excluded, &basis)?.generators().iter().any(Poly::is_zero)
                || self.contains_one_of(cx, &basis, &pieces)?
            {
                continue;
            }
            branch.generators = polys(&basis);
            if !self.fork(cx, &branch, &mut irreducible, &mut waiting)? {
                for piece in std::mem::take(&mut pieces) {
                    pieces.extend((!self.contains(cx, &piece, &basis)?).then_some(piece));
                }
                pieces.push(basis);
            }
        }
        Ok(pieces)
    }

    fn contains_one_of(&self, cx: &Context, basis: &StandardBasis, pieces: &[StandardBasis]) -> Result<bool> {
        itertools::process_results(pieces.iter().map(|piece| self.contains(cx, basis, piece)), |mut all| {
            all.any(|contains| contains)
        })
    }

    /// Branches at the first generator that has several factors other than units, if there is one.
    fn fork(
        &self,
        cx: &Context,
        branch: &Branch,
        irreducible: &mut FxHashSet<Poly>,
        waiting: &mut Vec<Branch>,
    ) -> Result<bool> {
        for (i, f) in branch.generators.iter().enumerate() {
            if irreducible.contains(f) {
                continue;
            }
            let mut factors = self.factorize(cx, f)?.factors;
            factors.retain(|factor| !factor.0.monomial_at(0).is_constant());
            if factors.iter().map(|factor| factor.1).sum::<u32>() <= 1 {
                irreducible.insert(f.clone());
                continue;
            }
            let factors: Vec<Poly> = factors.into_iter().map(|factor| factor.0).collect();
            for (k, factor) in
                factors.iter().enumerate().rev().filter(|factor| !branch.nonzero.contains(factor.1))
            {
                let mut generators = branch.generators.clone();
                generators[i] = factor.clone();
                waiting.push(Branch { generators, nonzero: [&branch.nonzero, &factors[..k]].concat() });
            }
            irreducible.extend(factors);
            return Ok(true);
        }
        Ok(false)
    }
}
