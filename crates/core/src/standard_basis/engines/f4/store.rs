//! The monomials of all polynomials that F4 has met. Their coefficients are kept apart, as the tails of matrices.
//!
//! An element is monic, and its tail is dense over the end of a support, a descending list of monomials.
//! Elements that come from one matrix mostly share a support, so that a multiple of it is worked out only once.

use ecart_linalg::Workers;
use ecart_numbers::limits::checkpoint;
use ecart_numbers::{Number, PrimeField};

use super::packing::Packing;
use crate::monomial::{Monomial, MonomialBuf};
use crate::poly::Poly;

/// Waking a thread takes about as long as handling this many terms.
const TERMS_WORTH_A_THREAD: usize = 20_000;

/// The coefficients of each element's tail.
pub(super) type Tails = Vec<Vec<u32>>;

#[derive(Clone, Copy)]
pub(super) struct Element {
    pub(super) support: usize,
    /// Where the tail starts in the support.
    pub(super) offset: usize,
}

pub(super) struct Store {
    pub(super) packing: Packing,
    pub(super) supports: Vec<Vec<u64>>,
    pub(super) elements: Vec<Element>,
    leads: Vec<u64>,
    /// For each support, how many elements lie on it.
    users: Vec<u32>,
}

impl Store {
    /// With these non-zero polynomials as its first elements.
    pub(super) fn new(packing: Packing, polys: &[Poly]) -> Store {
        let mut store = Store {
            packing,
            supports: Vec::new(),
            elements: Vec::new(),
            leads: Vec::new(),
            users: Vec::new(),
        };
        for f in polys {
            store.push(&packing.pack(f.monomial_at(0)), Element { support: store.supports.len(), offset: 0 });
            let mut support = Vec::with_capacity((f.len() - 1) * packing.stride);
            f.monomials().skip(1).for_each(|m| support.extend_from_slice(&packing.pack(m)));
            store.supports.push(support);
        }
        store
    }

    pub(super) fn push(&mut self, lead: &[u64], element: Element) {
        self.leads.extend_from_slice(lead);
        self.elements.push(element);
        self.users.resize(self.users.len().max(element.support + 1), 0);
        self.users[element.support] += 1;
    }

    pub(super) fn is_shared(&self, support: usize) -> bool {
        self.users[support] > 1
    }

    #[inline]
    pub(super) fn lead(&self, element: usize) -> &[u64] {
        &self.leads[element * self.packing.stride..][..self.packing.stride]
    }

    pub(super) fn leading_monomial(&self, element: usize) -> MonomialBuf {
        self.packing.unpack(self.lead(element))
    }

    /// Unpacks what is needed to write out these elements.
    pub(super) fn export(&self, elements: &[usize]) -> Export {
        let mut supports = vec![Vec::new(); self.supports.len()];
        let mut monomial = MonomialBuf::one(self.packing.variables);
        for support in elements.iter().map(|&element| self.elements[element].support) {
            if supports[support].is_empty() {
                for packed in self.supports[support].chunks_exact(self.packing.stride) {
                    self.packing.unpack_into(packed, &mut monomial);
                    supports[support].extend_from_slice(monomial.words());
                }
            }
        }
        Export {
            supports,
            elements: elements.iter().map(|&i| (i, self.leading_monomial(i), self.elements[i])).collect(),
        }
    }
}

/// The tails of the polynomials made monic.
pub(super) fn monic_tails(field: PrimeField, polys: &[Poly]) -> Tails {
    let tail = |f: &Poly| {
        let inverse = field.inv(f.coefficients()[0].residue());
        f.coefficients()[1..].iter().map(|c| field.mul(c.residue(), inverse)).collect()
    };
    polys.iter().map(tail).collect()
}

/// The monomials of a result, waiting for coefficients.
pub(super) struct Export {
    supports: Vec<Vec<u32>>,
    elements: Vec<(usize, MonomialBuf, Element)>,
}

impl Export {
    pub(super) fn polys(&self, workers: &Workers, mut tails: Tails) -> Vec<Poly> {
        let poly = |((_, lead, element), tail): (&(usize, MonomialBuf, Element), Vec<u32>)| {
            assemble(lead, &tail, &self.supports[element.support][element.offset * lead.words().len()..])
        };
        let parts: Vec<_> =
            self.elements.iter().map(|entry| (entry, std::mem::take(&mut tails[entry.0]))).collect();
        let terms = parts.iter().map(|part| part.1.len()).sum();
        map_terms(workers, parts, terms, poly)
    }
}

/// Maps the items, on all threads if that is worth it for so many terms.
pub(super) fn map_terms<T: Send, U: Send>(
    workers: &Workers,
    items: Vec<T>,
    terms: usize,
    f: impl Fn(T) -> U + Sync + Send,
) -> Vec<U> {
    let f = |item: T| {
        checkpoint();
        f(item)
    };
    if terms < TERMS_WORTH_A_THREAD { items.into_iter().map(f).collect() } else { workers.map(items, f) }
}

/// Copies the monomials in runs between the zeros of the tail.
fn assemble(lead: &Monomial, tail: &[u32], monomials: &[u32]) -> Poly {
    let (stride, terms) = (lead.words().len(), 1 + tail.iter().filter(|&&c| c != 0).count());
    let (mut coefficients, mut words) = (Vec::with_capacity(terms), Vec::with_capacity(terms * stride));
    coefficients.push(Number::ONE);
    words.extend_from_slice(lead.words());
    let mut start = 0;
    for run in tail.split(|&c| c == 0) {
        coefficients.extend(run.iter().map(|&c| Number::from_residue(c)));
        words.extend_from_slice(&monomials[start * stride..][..run.len() * stride]);
        start += run.len() + 1;
    }
    Poly::of_parts(coefficients, words)
}
