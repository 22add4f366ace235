//! The pairs and vectors that wait to be reduced, in a heap by their sugar.
//!
//! Gebauer and Möller's criteria apply to terms, whose coefficients over a field all count as one. The chain criterion
//! is asked only when a pair is next, so nothing is ever removed from inside the heap. Over Z and Z/n a pair may also
//! have a gcd-polynomial, whose leading coefficient is the gcd of the two.
//!
//! References: Gebauer and Möller, On an installation of Buchberger's algorithm, J. Symbolic Computation 6 (1988);
//! Giovini, Mora, Niesi, Robbiano and Traverso, One sugar cube, please (ISSAC 1991); Eder and Hofmann, Efficient
//! Gröbner bases computation over principal ideal rings, J. Symbolic Computation 103 (2021).
//!
//! Invariant: the syzygies of the pairs treated and of those waiting generate all syzygies of the leading terms.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use ecart_numbers::{Domain, Number};

use super::colon::{Component, Head, divides, least_multiple, minimal_cofactors};
use super::leads::Exponents;
use super::packing::{Packed, Packing};
use super::vector::Vector;
use crate::Result;

const Z: &Domain = &Domain::Integers;

pub(super) enum Task {
    Generator(Vector),
    /// A vector whose reduction is to go on, and its sugar so far.
    Postponed(Vector, i64),
    /// Of two elements, by their positions in the component.
    Syzygy([usize; 2]),
    Gcd([usize; 2]),
}

pub(super) struct Waiting {
    pub(super) task: Task,
    pub(super) sugar: i64,
    /// The leading term that the task makes or cancels.
    pub(super) coefficient: Number,
    pub(super) monomial: Packed,
    /// Among equal sugar: the rank of the kind of task, whether small monomials go first, and the age.
    precedence: u8,
    ascends: bool,
    serial: Reverse<usize>,
}

/// The greatest is next. Small coefficients go first, since they keep the others small.
impl Ord for Waiting {
    fn cmp(&self, other: &Waiting) -> Ordering {
        let by_monomial = || match self.ascends {
            true => other.monomial.cmp(&self.monomial),
            false => self.monomial.cmp(&other.monomial),
        };
        (other.sugar, other.precedence)
            .cmp(&(self.sugar, self.precedence))
            .then_with(by_monomial)
            .then_with(|| Z.size(&other.coefficient).cmp(&Z.size(&self.coefficient)))
            .then(self.serial.cmp(&other.serial))
    }
}

impl PartialOrd for Waiting {
    fn partial_cmp(&self, other: &Waiting) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Waiting {
    fn eq(&self, other: &Waiting) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Waiting {}

pub(super) struct Pairs<'a> {
    packing: &'a Packing,
    is_global: bool,
    components: Vec<Component>,
    waiting: BinaryHeap<Box<Waiting>>,
    serial: usize,
    /// Pairs of greater sugar are left out.
    most_sugar: i64,
    /// Done and not yet announced.
    pub(super) work: usize,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(packing: &'a Packing, rank: usize, is_global: bool) -> Pairs<'a> {
        let components = vec![Component::default(); rank];
        Pairs {
            packing,
            is_global,
            components,
            waiting: BinaryHeap::new(),
            serial: 0,
            most_sugar: i64::MAX,
            work: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    pub(super) fn count(&self, sugar: i64) -> usize {
        self.waiting.iter().filter(|waiting| waiting.sugar == sugar).count()
    }

    pub(super) fn push(&mut self, task: Task, sugar: i64, coefficient: Number, monomial: Packed) {
        let is_generator = matches!(task, Task::Generator(_));
        let (precedence, ascends) = (u8::from(!is_generator), self.is_global || is_generator);
        self.serial += 1;
        self.work += 300;
        let serial = Reverse(self.serial);
        self.waiting.push(Box::new(Waiting {
            task,
            sugar,
            coefficient,
            monomial,
            precedence,
            ascends,
            serial,
        }));
    }

    /// The sugar of the next task that is needed.
    pub(super) fn next_sugar(&mut self) -> Option<i64> {
        while self.is_needless(self.waiting.peek()?) {
            self.pop();
        }
        self.waiting.peek().map(|next| next.sugar)
    }

    pub(super) fn pop(&mut self) -> Option<Waiting> {
        let next = self.waiting.pop()?;
        self.work += 250 + self.components[self.packing.component(&next.monomial)].heads.len() / 2;
        Some(*next)
    }

    pub(super) fn retain(&mut self, keep: impl Fn(&Waiting) -> bool) {
        self.waiting.retain(|waiting| keep(waiting));
    }

    /// Leaves out all pairs of greater sugar, those to come as well.
    pub(super) fn close_above(&mut self, sugar: i64) {
        self.most_sugar = self.most_sugar.min(sugar);
    }

    /// Whether a task that is needed lies in the first so many components.
    pub(super) fn wait_in(&self, components: usize) -> bool {
        self.waiting
            .iter()
            .any(|next| self.packing.component(&next.monomial) < components && !self.is_needless(next))
    }

    /// The reducer and the leading coefficient of the element at a position in the component of this monomial.
    pub(super) fn element(&self, monomial: &[u64], position: usize) -> (usize, &Number) {
        let Component { leads, heads } = &self.components[self.packing.component(monomial)];
        (leads.reducers[position], &heads[position].coefficient)
    }

    /// The reducers whose leading terms are minimal.
    pub(super) fn minimal(&self) -> impl Iterator<Item = usize> {
        let elements = self.components.iter().flat_map(|c| c.leads.reducers.iter().zip(&c.heads));
        elements.filter(|(_, head)| head.is_minimal).map(|(&reducer, _)| reducer)
    }

    /// A syzygy follows from two with a later element whose lcms are smaller, and a gcd-polynomial is needless once
    /// some leading term divides its own.
    fn is_needless(&self, waiting: &Waiting) -> bool {
        let (Task::Syzygy(pair) | Task::Gcd(pair)) = waiting.task else { return false };
        let (packing, is_gcd) = (self.packing, matches!(waiting.task, Task::Gcd(_)));
        let Component { leads, heads } = &self.components[packing.component(&waiting.monomial)];
        let lcm = Exponents::of(packing, &waiting.monomial);
        // An element that a later one makes redundant is still to be reduced, or the basis would not generate.
        if waiting.sugar > self.most_sugar && (is_gcd || *leads.exponents(packing, pair[0]) != *lcm.words) {
            return true;
        }
        let has_same_lcm = |i: usize, k: usize| {
            let (a, b) = (leads.exponents(packing, i), leads.exponents(packing, k));
            packing.excess(a, b).zip(b).map(|(excess, b)| excess + b).eq(lcm.words.iter().copied())
                && least_multiple(&heads[i].coefficient, &heads[k].coefficient) == waiting.coefficient
        };
        leads
            .dividing(packing, &lcm, if is_gcd { 0 } else { pair[1] + 1 })
            .filter(|&k| divides(&heads[k].coefficient, &waiting.coefficient))
            .any(|k| is_gcd || !pair.iter().any(|&i| has_same_lcm(i, k)))
    }

    /// Registers a basis element, whose leading term no earlier one divides.
    pub(super) fn add_element(
        &mut self,
        reducer: usize,
        coefficient: Number,
        lead: &[u64],
        ecart: i64,
    ) -> Result<()> {
        let (packing, component) = (self.packing, self.packing.component(lead));
        let (exponents, head) = (Exponents::of(packing, lead), Head { coefficient, ecart, is_minimal: true });
        let last = self.components[component].heads.len();
        let cofactors = minimal_cofactors(packing, &self.components[component], &exponents.words, &head);
        self.work += last * (16 + 4 * packing.stride()) + 4 * cofactors.len().pow(2);
        let is_ideal = self.components.len() == 1;
        let syzygies = cofactors.into_iter().filter(|c| !(is_ideal && c.is_coprime));
        let syzygies = syzygies.map(|c| (Task::Syzygy([c.partner, last]), c.partner, c.coefficient));
        let gcds = self.new_gcds(component, &head).into_iter().map(|(i, gcd)| (Task::Gcd([i, last]), i, gcd));
        for (task, partner, coefficient) in syzygies.chain(gcds) {
            let Component { leads, heads } = &self.components[component];
            let excess = packing.excess(leads.exponents(packing, partner), &exponents.words);
            let mut lcm = packing
                .unpack_exponents(&excess.zip(&exponents.words).map(|(a, b)| a + b).collect::<Packed>());
            lcm.set_component(component);
            let lcm = packing.pack(&lcm)?;
            let sugar = packing.degree(&lcm).saturating_add(ecart.max(heads[partner].ecart));
            self.push(task, sugar, coefficient, lcm);
        }
        let Component { leads, heads } = &mut self.components[component];
        for i in leads.multiples(packing, &exponents) {
            heads[i].is_minimal &= !divides(&head.coefficient, &heads[i].coefficient);
        }
        leads.push(reducer, &exponents);
        heads.push(head);
        Ok(())
    }

    /// The partners of which neither leading coefficient divides the other, with the gcd.
    fn new_gcds(&self, component: usize, head: &Head) -> Vec<(usize, Number)> {
        let (heads, b) = (&self.components[component].heads, &head.coefficient);
        let gcd = |(i, Head { coefficient: a, is_minimal, .. }): (usize, &Head)| {
            (*is_minimal && !divides(a, b) && !divides(b, a)).then(|| (i, Z.gcd(a, b)))
        };
        if b.is_one() { Vec::new() } else { heads.iter().enumerate().filter_map(gcd).collect() }
    }
}
