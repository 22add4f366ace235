//! Monomial ideals by their minimal generators, and the operations that take them apart.

use ecart_numbers::limits::checkpoint;
use itertools::Itertools;

use super::{Monomial, MonomialBuf};

/// Invariant: no generator divides another.
#[derive(Clone, Debug)]
pub(super) struct MonomialIdeal {
    variables: usize,
    /// The generators, one after the other.
    words: Vec<u32>,
}

/// The monomials that no other divides, each once, ascending by degree.
pub(crate) fn minimal_monomials<M: AsRef<Monomial>>(monomials: impl IntoIterator<Item = M>) -> Vec<M> {
    let mut by_degree: Vec<M> = monomials.into_iter().inspect(|_| checkpoint()).collect();
    by_degree.sort_by_cached_key(|m| m.as_ref().degree());
    let (mut masks, mut minimal) = (Vec::<u64>::new(), Vec::<M>::new());
    for m in by_degree {
        let mask = m.as_ref().divisor_mask();
        if !masks.iter().zip(&minimal).any(|(bits, g)| bits & !mask == 0 && g.as_ref().divides(m.as_ref())) {
            masks.push(mask);
            minimal.push(m);
        }
    }
    minimal
}

impl MonomialIdeal {
    /// One ideal for each component of the free module.
    pub(super) fn by_component(generators: &[&Monomial], variables: usize, rank: usize) -> Vec<Self> {
        let mut groups = vec![Vec::new(); rank];
        generators.iter().for_each(|&m| groups[m.component()].push(m));
        groups.into_iter().map(|group| MonomialIdeal::of(variables, minimal_monomials(group))).collect()
    }

    fn of<'a>(variables: usize, minimal: impl IntoIterator<Item = &'a Monomial>) -> MonomialIdeal {
        let mut ideal = MonomialIdeal { variables, words: Vec::new() };
        minimal.into_iter().for_each(|m| ideal.words.extend_from_slice(m.words()));
        ideal
    }

    pub(super) fn variables(&self) -> usize {
        self.variables
    }

    pub(super) fn generators(&self) -> impl ExactSizeIterator<Item = &Monomial> + Clone {
        self.words.chunks_exact(self.variables + 1).map(Monomial::of_words)
    }

    pub(super) fn is_whole_ring(&self) -> bool {
        self.generators().next().is_some_and(Monomial::is_constant)
    }

    /// The sum with a power of a variable that the ideal does not contain.
    pub(super) fn plus_power(&self, variable: usize, exponent: u32) -> MonomialIdeal {
        let mut power = MonomialBuf::power(self.variables, variable, exponent);
        power.set_component(self.generators().next().map_or(0, Monomial::component));
        let kept = self.generators().filter(|m| m.exponents()[variable] < exponent);
        MonomialIdeal::of(self.variables, kept.chain([&*power]))
    }

    /// The quotient by a power of a variable.
    pub(super) fn over_power(&self, variable: usize, exponent: u32) -> MonomialIdeal {
        let mut lowered = self.clone();
        let exponents = lowered.words.iter_mut().skip(variable).step_by(self.variables + 1);
        exponents.for_each(|e| *e = e.saturating_sub(exponent));
        let old_exponents = || self.generators().map(|m| m.exponents()[variable]);
        let with_old = || lowered.generators().zip(old_exponents());
        // Only a generator that lost the variable can divide another now, and only one that had less of it.
        let freed = with_old().filter(|&(_, old)| (1..=exponent).contains(&old));
        let freed = freed.map(|(m, old)| (m.divisor_mask(), old, m)).collect_vec();
        let is_minimal = |&(m, old): &(&Monomial, u32)| {
            checkpoint();
            let mask = m.divisor_mask();
            old >= exponent || !freed.iter().any(|g| g.0 & !mask == 0 && g.1 > old && g.2.divides(m))
        };
        MonomialIdeal::of(self.variables, with_old().filter(is_minimal).map(|pair| pair.0))
    }

    pub(super) fn radical(&self) -> MonomialIdeal {
        let squarefree = |m: &Monomial| {
            let mut support = m.to_owned();
            support.exponents_mut().iter_mut().for_each(|e| *e = (*e).min(1));
            support
        };
        let minimal = minimal_monomials(self.generators().map(squarefree));
        MonomialIdeal::of(self.variables, minimal.iter().map(|m| &**m))
    }

    /// As many summands as possible that have no variable in common. The ideal must be proper.
    pub(super) fn independent_parts(&self) -> Vec<MonomialIdeal> {
        let mut class = (0..self.variables).collect_vec();
        let first = |m: &Monomial| m.support().next().unwrap_or(0);
        for m in self.generators() {
            let joined = class[first(m)];
            for variable in m.support() {
                let other = class[variable];
                if other != joined {
                    class.iter_mut().filter(|c| **c == other).for_each(|c| *c = joined);
                }
            }
        }
        let mut parts = vec![MonomialIdeal::of(self.variables, []); self.variables];
        self.generators().for_each(|m| parts[class[first(m)]].words.extend_from_slice(m.words()));
        parts.retain(|part| !part.words.is_empty());
        parts
    }

    /// The variable that occurs in the most generators.
    pub(super) fn commonest_variable(&self) -> usize {
        let mut counts = vec![0u32; self.variables];
        for m in self.generators() {
            counts.iter_mut().zip(m.exponents()).for_each(|(count, &e)| *count += u32::from(e > 0));
        }
        counts.iter().position_max().unwrap_or(0)
    }
}

impl AsRef<Monomial> for Monomial {
    fn as_ref(&self) -> &Monomial {
        self
    }
}

impl AsRef<Monomial> for MonomialBuf {
    fn as_ref(&self) -> &Monomial {
        self
    }
}
