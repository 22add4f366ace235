//! Buchberger's completion over Z and Z/n.
//!
//! Beside S-polynomials, which cancel the lcm of two leading terms, it treats gcd-polynomials, whose leading
//! coefficient is the gcd of the two, and over Z/n the multiples that lose their leading term. Gebauer and Möller's
//! criteria apply to the S-polynomials, with terms in the place of monomials.
//!
//! Reference: Eder and Hofmann, Efficient Gröbner bases computation over principal ideal rings, J. Symbolic
//! Computation 103 (2021).

use super::division::{Divisor, Term, remainder, without_unit};
use crate::standard_basis::textbook::budget::{Attempt, Budget};
use crate::{Domain, Module, Poly, Result, Ring};

const Z: &Domain = &Domain::Integers;

enum Task {
    Gcd([usize; 2]),
    Generator(Poly),
    Syzygy([usize; 2]),
}

struct Waiting {
    task: Task,
    /// The leading term that the task makes or cancels.
    term: Term,
    sugar: i64,
}

struct Element {
    divisor: Divisor,
    /// By how much the sugar exceeds the degree of the leading monomial.
    excess: i64,
    /// Its leading term is a multiple of a later one.
    is_redundant: bool,
}

struct Completion<'a> {
    ring: &'a Ring,
    is_ideal: bool,
    basis: Vec<Element>,
    waiting: Vec<Waiting>,
}

/// A minimal strong basis.
pub(in crate::standard_basis::textbook) fn complete(
    budget: &mut Budget,
    ring: &Ring,
    module: &Module,
) -> Attempt<Vec<Poly>> {
    let mut state = Completion { ring, is_ideal: module.rank() == 1, basis: vec![], waiting: vec![] };
    module.generators().iter().for_each(|f| state.add_generator(f.clone(), 0));
    while let Some(next) = state.pop() {
        state.treat(budget, next)?;
    }
    let minimal: Vec<&Divisor> = state.minimal().collect();
    minimal.iter().map(|g| remainder(budget, ring, &minimal, g.poly.clone(), 1)).collect()
}

fn lcm(a: &Term, b: &Term) -> Term {
    let cofactor = Z.div_rem(&b.coefficient, &Z.gcd(&a.coefficient, &b.coefficient)).0;
    Term { coefficient: Z.mul(&a.coefficient, &cofactor), monomial: a.monomial.lcm(&b.monomial) }
}

impl Completion<'_> {
    fn minimal(&self) -> impl Iterator<Item = &Divisor> {
        self.basis.iter().filter(|g| !g.is_redundant).map(|g| &g.divisor)
    }

    fn degree(&self, term: &Term) -> i64 {
        term.monomial.weighted_degree(self.ring.order().degree_weights())
    }

    fn add_generator(&mut self, f: Poly, sugar: i64) {
        if let Some(degree) = f.weighted_degree(self.ring.order().degree_weights()) {
            self.waiting.push(Waiting {
                term: Term::leading(&f),
                task: Task::Generator(f),
                sugar: sugar.max(degree),
            });
        }
    }

    /// By sugar and monomial, and then small coefficients first, since they keep the others small.
    fn pop(&mut self) -> Option<Waiting> {
        let compare = |a: &Waiting, b: &Waiting| {
            let monomials = || self.ring.compare(&a.term.monomial, &b.term.monomial);
            a.sugar
                .cmp(&b.sugar)
                .then_with(monomials)
                .then_with(|| Z.size(&a.term.coefficient).cmp(&Z.size(&b.term.coefficient)))
        };
        let first = (0..self.waiting.len()).min_by(|&i, &j| compare(&self.waiting[i], &self.waiting[j]))?;
        Some(self.waiting.swap_remove(first))
    }

    fn treat(&mut self, budget: &mut Budget, Waiting { task, term, sugar }: Waiting) -> Attempt<()> {
        let ring = self.ring;
        let leading = |pair: [usize; 2]| pair.map(|i| &self.basis[i].divisor.leading.coefficient);
        let combine = |pair: [usize; 2], factors: [crate::Number; 2]| -> Result<Poly> {
            let multiple = |k: usize| {
                self.basis[pair[k]].divisor.multiple(
                    ring,
                    &ring.domain().map_from(Z, &factors[k])?,
                    &term.monomial,
                )
            };
            Ok(ring.add(&multiple(0)?, &multiple(1)?))
        };
        let f = match task {
            Task::Generator(f) => f,
            Task::Gcd(_) if self.minimal().any(|g| g.leading.divides(&term)) => return Ok(()),
            Task::Gcd(pair) => combine(pair, Z.bezout(leading(pair)[0], leading(pair)[1]))?,
            Task::Syzygy(pair) => {
                let [u, v] = leading(pair).map(|c| Z.div_rem(&term.coefficient, c).0);
                combine(pair, [u, Z.neg(&v)])?
            }
        };
        // Mora's normal form needs the redundant elements too, for their small ecart.
        let useful = self.basis.iter().filter(|g| !g.is_redundant || !ring.order().is_global());
        let h = remainder(budget, ring, &useful.map(|g| &g.divisor).collect::<Vec<_>>(), f, 0)?;
        if !h.is_zero() {
            self.insert(Divisor::new(ring, without_unit(ring.primitive(h)?))?, sugar)?;
        }
        Ok(())
    }

    fn insert(&mut self, divisor: Divisor, sugar: i64) -> Result<()> {
        let (domain, order) = (self.ring.domain(), self.ring.order());
        let degree = divisor.poly.weighted_degree(order.degree_weights()).unwrap_or(0);
        let sugar = if order.is_global() { sugar.max(degree) } else { degree };
        if let Some(modulus) = domain.modulus() {
            let annihilator =
                domain.map_from(Z, &Z.div(&Z.of_integer(modulus), &divisor.leading.coefficient)?)?;
            self.add_generator(self.ring.scale(&divisor.poly, &annihilator), sugar);
        }
        let new = Element { excess: sugar - self.degree(&divisor.leading), divisor, is_redundant: false };
        self.drop_chains(&new.divisor.leading);
        self.add_pairs(&new);
        self.basis.iter_mut().for_each(|g| g.is_redundant |= new.divisor.leading.divides(&g.divisor.leading));
        self.basis.push(new);
        Ok(())
    }

    /// Drops the S-polynomials that follow from two with the new element.
    fn drop_chains(&mut self, new: &Term) {
        self.waiting.retain(|waiting| match waiting.task {
            Task::Syzygy(pair) if new.divides(&waiting.term) => {
                pair.iter().any(|&i| lcm(&self.basis[i].divisor.leading, new) == waiting.term)
            }
            _ => true,
        });
    }

    fn add_pairs(&mut self, new: &Element) {
        let (last, b) = (self.basis.len(), &new.divisor.leading);
        let mut syzygies: Vec<(Waiting, bool)> = Vec::new();
        for (i, g) in self.basis.iter().enumerate() {
            let a = &g.divisor.leading;
            if g.is_redundant || a.monomial.component() != b.monomial.component() {
                continue;
            }
            let (term, gcd) = (lcm(a, b), Z.gcd(&a.coefficient, &b.coefficient));
            let sugar = self.degree(&term) + g.excess.max(new.excess);
            let is_trivial = self.is_ideal && gcd.is_one() && a.monomial.is_coprime_to(&b.monomial);
            if gcd != a.coefficient && gcd != b.coefficient {
                let term = Term { coefficient: gcd, monomial: term.monomial.clone() };
                self.waiting.push(Waiting { task: Task::Gcd([i, last]), term, sugar });
            }
            match syzygies.iter_mut().find(|other| other.0.term.divides(&term)) {
                Some(other) => other.1 |= is_trivial && other.0.term == term,
                None => {
                    syzygies.retain(|other| !term.divides(&other.0.term));
                    syzygies.push((Waiting { task: Task::Syzygy([i, last]), term, sugar }, is_trivial));
                }
            }
        }
        self.waiting.extend(syzygies.into_iter().filter(|pair| !pair.1).map(|pair| pair.0));
    }
}
