//! The pivot algorithm, which measures the quotient by a monomial ideal.
//!
//! For a monomial p the sequence 0 → R/(I : p) → R/I → R/(I + p) → 0 is exact, and both outer ideals are simpler
//! than I. A median power of a common variable halves the problem, however large the exponents are. Ideals
//! in disjoint variables give a tensor product, so their measures multiply. Sparse ideals take their pivots from a
//! [dissection](super::dissection), and an ideal that comes up again is looked up.
//!
//! Reference: Bigatti, Computation of Hilbert–Poincaré series, J. Pure Appl. Algebra 119 (1997).

use smallvec::SmallVec;

use super::Monomial;
use super::dissection::priorities;
use super::ideal::{MonomialIdeal, Parts};
use super::memo::Memo;
use super::sparse::{Power, Sparse, SparseList};
use crate::{Context, Result};

/// An invariant of quotients of the ring that adds in exact sequences and multiplies in tensor products.
pub(super) trait Measure {
    type Value: Clone;

    fn of_zero(&self) -> Self::Value;

    fn of_ring(&self) -> Self::Value;

    /// Of the tensor product with a hypersurface.
    fn section(&self, value: Self::Value, equation: Sparse) -> Self::Value;

    /// From the values for I + p and I : p.
    fn extension(&self, sum: Self::Value, quotient: Self::Value, pivot: Power) -> Self::Value;

    fn product(&self, a: Self::Value, b: Self::Value) -> Self::Value;

    /// About how much memory a value holds.
    fn bytes(&self, value: &Self::Value) -> usize;
}

/// Of the quotient of each component of the free module.
pub(super) fn measure<M: Measure>(
    cx: &Context,
    measure: &M,
    generators: &[&Monomial],
    variables: usize,
    rank: usize,
) -> Result<Vec<M::Value>> {
    let mut memo = Memo::new();
    let of_ideal = |ideal: MonomialIdeal| {
        let (priorities, tasks) = (priorities(&ideal), vec![Task::Split(ideal)]);
        Evaluation { measure, priorities, memo: &mut memo, tasks, values: Vec::new() }.run(cx)
    };
    MonomialIdeal::by_component(generators, variables, rank).into_iter().map(of_ideal).collect()
}

/// The recursion keeps its own stacks, since it may be as deep as there are variables.
struct Evaluation<'a, M: Measure> {
    measure: &'a M,
    priorities: Vec<u32>,
    memo: &'a mut Memo<M::Value>,
    tasks: Vec<Task>,
    values: Vec<M::Value>,
}

enum Task {
    /// Pushes the value of an ideal.
    Split(MonomialIdeal),
    /// The same for a connected one.
    Pivot(MonomialIdeal),
    /// Replaces the values of I + p and I : p by that of I.
    Extend(MonomialIdeal, Power),
    /// Replaces so many values by their product with these hypersurfaces.
    Multiply(usize, SparseList),
}

impl<M: Measure> Evaluation<'_, M> {
    fn run(mut self, cx: &Context) -> Result<M::Value> {
        while let Some(task) = self.tasks.pop() {
            cx.poll()?;
            match task {
                Task::Split(ideal) => self.split(ideal),
                Task::Pivot(ideal) => self.pivot(ideal),
                Task::Extend(ideal, pivot) => self.extend(ideal, pivot),
                Task::Multiply(factors, equations) => self.multiply(cx, factors, &equations)?,
            }
        }
        Ok(self.pop())
    }

    fn pop(&mut self) -> M::Value {
        self.values.pop().expect("each task finds the values of those before it")
    }

    fn split(&mut self, ideal: MonomialIdeal) {
        if ideal.is_whole_ring() {
            return self.values.push(self.measure.of_zero());
        }
        let Parts { isolated, connected } = ideal.into_parts();
        self.tasks.push(Task::Multiply(connected.len(), isolated));
        self.tasks.extend(connected.into_iter().map(Task::Pivot));
    }

    fn pivot(&mut self, ideal: MonomialIdeal) {
        if let Some(value) = self.memo.get(&ideal) {
            return self.values.push(value);
        }
        let pivot = median_power(&ideal, ideal.branching_variable(&self.priorities));
        let (sum, quotient) = (ideal.plus_power(pivot), ideal.over_power(pivot));
        self.tasks.extend([Task::Extend(ideal, pivot), Task::Split(quotient), Task::Split(sum)]);
    }

    fn extend(&mut self, ideal: MonomialIdeal, pivot: Power) {
        let (quotient, sum) = (self.pop(), self.pop());
        let value = self.measure.extension(sum, quotient, pivot);
        self.memo.insert(ideal, value.clone(), self.measure.bytes(&value));
        self.values.push(value);
    }

    fn multiply(&mut self, cx: &Context, factors: usize, equations: &SparseList) -> Result<()> {
        let mut product = if factors == 0 { self.measure.of_ring() } else { self.pop() };
        for _ in 1..factors {
            cx.poll()?;
            product = self.measure.product(product, self.pop());
        }
        for equation in equations.iter() {
            cx.poll()?;
            product = self.measure.section(product, equation);
        }
        self.values.push(product);
        Ok(())
    }
}

/// The lower median stays below a pure power, which has the largest exponent of all.
fn median_power(ideal: &MonomialIdeal, variable: usize) -> Power {
    let mut powers: SmallVec<[Power; 32]> =
        ideal.powers().iter().copied().filter(|p| p.variable() == variable).collect();
    let middle = (powers.len() - 1) / 2;
    *powers.select_nth_unstable_by_key(middle, |p| p.exponent).1
}
