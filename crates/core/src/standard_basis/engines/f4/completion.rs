//! The main loop of F4: take the pairs and generators of least degree, reduce them in one matrix, and add the
//! rows that remain to the basis.
//!
//! Invariant: the basis and the waiting generators generate the module, and each pair that is not waiting has a
//! standard representation by the basis. No leading monomial in the divisor index divides another.

use std::cmp::Reverse;
use std::ops::Range;

use ecart_linalg::{Matrix, Reduction, Shape, Solver, SparseRow};
use ecart_numbers::PrimeField;
use itertools::Itertools;

use super::divisors::DivisorIndex;
use super::layout::Layout;
use super::packing::{Packed, Packing, quotient};
use super::pairs::Pairs;
use super::store::{Element, Export, Store, Tails, monic_tails};
use super::symbolic::{Columns, Symbolic};
use super::trace::{Step, Trace, work_of};
use crate::monomial::{Monomial, MonomialBuf, MonomialOrder, has_finite_colength, highest_corner};
use crate::poly::Poly;
use crate::standard_basis::engines::drive::HilbertDrive;
use crate::standard_basis::engines::{Problem, Variant};
use crate::standard_basis::work::{Attempt, Meter, Stop};
use crate::{Error, Progress};

/// The work before the first matrix, and for each term of the input.
const SET_UP: usize = 20_000;
const TERM_WORK: usize = 30;

/// The selected elements of the reduced basis of these non-zero vectors, monic, and the trace if one is asked for.
pub(in crate::standard_basis) async fn run(
    meter: &Meter<'_>,
    field: PrimeField,
    problem: &Problem<'_>,
    inputs: &[Poly],
    recording: bool,
) -> Attempt<(Vec<Poly>, Option<Trace>)> {
    meter.spend(SET_UP + TERM_WORK * inputs.iter().map(Poly::len).sum::<usize>()).await?;
    let highest =
        inputs.iter().flat_map(Poly::monomials).flat_map(|m| m.exponents()).copied().max().unwrap_or(0);
    let solver = meter.cx.solver(field);
    for packing in Packing::candidates(problem.order.variables(), problem.grading.rank(), highest) {
        let (export, tails, steps) =
            match Completion::new(problem, solver, packing, inputs, recording).run(meter).await {
                Err(Stop::Failed(Error::ExponentOverflow)) => continue,
                outcome => outcome?,
            };
        let basis = export.polys(solver.workers, tails);
        let inputs = inputs.iter().map(|f| f.words().to_vec());
        return Ok((basis, recording.then(|| Trace { inputs: inputs.collect(), steps, export })));
    }
    Err(Error::ExponentOverflow.into())
}

struct Completion<'a> {
    problem: &'a Problem<'a>,
    solver: Solver<'a>,
    store: Store,
    tails: Tails,
    divisors: DivisorIndex,
    pairs: Pairs<'a>,
    /// The degree and element of each input that is still to enter, the next one last.
    generators: Vec<(i64, usize)>,
    /// Terms of this degree or more count as zero.
    bound: Option<i64>,
    /// The trace, if one is being recorded.
    steps: Option<Vec<Step>>,
}

impl<'a> Completion<'a> {
    fn new(
        problem: &'a Problem<'a>,
        solver: Solver<'a>,
        packing: Packing,
        inputs: &[Poly],
        recording: bool,
    ) -> Completion<'a> {
        let degrees = inputs.iter().map(|f| problem.grading.degree(f.monomial_at(0)));
        Completion {
            problem,
            solver,
            store: Store::new(packing, inputs),
            tails: monic_tails(solver.field, inputs),
            divisors: DivisorIndex::new(packing),
            pairs: Pairs::new(packing, problem.grading),
            generators: degrees.zip(0..).sorted().rev().collect(),
            bound: if let Variant::Truncated(bound) = problem.variant { Some(bound) } else { None },
            steps: recording.then(Vec::new),
        }
    }

    async fn run(mut self, meter: &Meter<'_>) -> Attempt<(Export, Tails, Vec<Step>)> {
        let candidates: Vec<usize> = match self.problem.variant {
            Variant::Reducing => self.adopt(self.tails.len()).collect(),
            Variant::Dividing(basis) => (self.adopt(basis).end..self.tails.len()).collect(),
            _ => {
                self.complete(meter).await?;
                self.divisors.elements().collect()
            }
        };
        let leads: Vec<MonomialBuf> = candidates.iter().map(|&i| self.store.leading_monomial(i)).collect();
        let wanted =
            (self.problem.selection)(&leads).into_iter().map(|position| candidates[position]).collect();
        let reduced = if self.problem.needs_tails { self.reduce_tails(meter, wanted).await? } else { wanted };
        Ok((self.store.export(&reduced), self.tails, self.steps.unwrap_or_default()))
    }

    /// Takes the first so many inputs for the basis.
    fn adopt(&mut self, count: usize) -> Range<usize> {
        (0..count).for_each(|element| self.divisors.insert(element, &self.store.leading_monomial(element)));
        0..count
    }

    async fn complete(&mut self, meter: &Meter<'_>) -> Attempt<()> {
        let mut drive = self.problem.drive();
        while let Some(degree) = self.next_degree() {
            let (shape, columns) = self.matrix_of_degree(meter, degree).await?;
            let (pairs, rows) = (self.pairs.len(), shape.reducers.len() + shape.lower.len());
            meter.cx.report(Progress::Matrix { degree, pairs, rows, columns: shape.width });
            let seed = (self.tails.len() as u64) << 32 ^ degree as u64;
            let takes_all_rows = self.steps.is_some() || meter.cx.is_certifying();
            let reduction = if takes_all_rows { Reduction::Echelon } else { Reduction::Span { seed } };
            let new = self.eliminate(meter, shape, &columns, reduction, &[]).await?;
            if new.is_empty() {
                continue;
            }
            meter.count_elements(new.len());
            self.enter(meter, new).await?;
            if let Some(drive) = &mut drive {
                self.skip_complete_degrees(meter, drive).await?;
            }
            match self.problem.variant {
                Variant::Truncated(_) => self.lower_bound(meter, self.problem.order)?,
                Variant::Saturating(Some(order)) => self.lower_bound(meter, order)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Drops the pairs beyond the degree bound.
    fn next_degree(&mut self) -> Option<i64> {
        if let Some(bound) = self.problem.extent.bound
            && self.pairs.least_degree() > Some(bound.degree)
            && !self.pairs.wait_in(bound.components)
        {
            self.pairs.close(&self.store);
        }
        let degrees = self.pairs.least_degree().into_iter().chain(self.generators.last().map(|g| g.0));
        let is_truncated = matches!(self.problem.variant, Variant::Truncated(_));
        degrees.min().filter(|&degree| !is_truncated || self.bound.is_none_or(|bound| degree < bound))
    }

    async fn matrix_of_degree(&mut self, meter: &Meter<'_>, degree: i64) -> Attempt<(Shape, Columns)> {
        let mut matrix = Symbolic::new(self.problem, &self.store, self.solver.workers, self.bound);
        for pairs in self.pairs.take(degree).chunk_by(|a, b| a.lcm == b.lcm) {
            if matrix.is_cut(&pairs[0].lcm) {
                continue;
            }
            let elements: Vec<usize> =
                pairs.iter().flat_map(|pair| pair.elements).sorted_unstable().dedup().collect();
            matrix.add_reducer(elements[0], &pairs[0].lcm);
            elements[1..].iter().for_each(|&element| matrix.add_lower(element, &pairs[0].lcm));
        }
        while let Some((_, element)) = self.generators.pop_if(|generator| generator.0 <= degree) {
            matrix.add_lower(element, self.store.lead(element));
        }
        let (mut shape, columns) = matrix.finish(meter, &self.divisors).await?;
        // Rows that start last reach the fewest reducers, so a trace should prefer them.
        shape.lower.sort_by_key(|row| Reverse(row.lead));
        Ok((shape, columns))
    }

    /// Reduces a matrix and stores the rows that come out. Remainders are the new tails of the elements `owners`.
    async fn eliminate(
        &mut self,
        meter: &Meter<'_>,
        mut shape: Shape,
        columns: &Columns,
        reduction: Reduction,
        owners: &[usize],
    ) -> Attempt<Range<usize>> {
        meter.spend(work_of(&shape)).await?;
        let rows = self
            .solver
            .reduce(Matrix { shape: &shape, tails: &self.tails }, reduction)
            .map_err(Error::from)?;
        let powers: Vec<u32> =
            rows.iter().map(|row| self.power_to_cancel(row, columns, owners.is_empty())).collect();
        let layout = Layout::new(&rows, owners.is_empty(), &powers, shape.width);
        self.store_monomials(&layout, columns, &powers, owners);
        let origins: Vec<usize> = rows.iter().map(|row| row.origin).sorted_unstable().collect();
        let first = self.tails.len();
        self.tails.extend(layout.fill(self.solver.workers, rows).ok_or(Stop::UnluckyPrime)?);
        if let Some(steps) = self.steps.as_mut().filter(|_| !origins.is_empty()) {
            shape.restrict(&origins);
            steps.push(Step { shape, reduction, layout });
        }
        Ok(first..self.tails.len())
    }

    /// The power of the last variable by which a new element is to be divided.
    fn power_to_cancel(&self, row: &SparseRow, columns: &Columns, is_new: bool) -> u32 {
        let packing = &self.store.packing;
        let exponents =
            row.columns.iter().map(|&column| packing.lane(columns.get(column), packing.variables - 1));
        if is_new && matches!(self.problem.variant, Variant::Saturating(_)) {
            exponents.min().unwrap_or(0)
        } else {
            0
        }
    }

    fn store_monomials(&mut self, layout: &Layout, columns: &Columns, powers: &[u32], owners: &[usize]) {
        let (packing, first) = (self.store.packing, self.store.supports.len());
        self.store.supports.resize(first + layout.supports.len(), Vec::new());
        for (i, place) in layout.rows.iter().enumerate() {
            let mut power = MonomialBuf::one(packing.variables);
            power.exponents_mut().last_mut().into_iter().for_each(|exponent| *exponent = powers[i]);
            let power = packing.pack(&power);
            let monomial = |&column: &u32| quotient(columns.get(column), &power);
            let support = &mut self.store.supports[first + place.support];
            if support.is_empty() {
                layout.supports[place.support]
                    .iter()
                    .for_each(|column| support.extend_from_slice(&monomial(column)));
            }
            let lead =
                layout.leads.get(i).map_or_else(|| Packed::from_slice(self.store.lead(owners[i])), monomial);
            self.store.push(&lead, Element { support: first + place.support, ..*place });
        }
    }

    /// Adds new elements to the basis, multiples before their divisors.
    async fn enter(&mut self, meter: &Meter<'_>, new: Range<usize>) -> Attempt<()> {
        let mut new: Vec<(usize, MonomialBuf)> = new.map(|i| (i, self.store.leading_monomial(i))).collect();
        new.iter().for_each(|(element, lead)| self.divisors.insert(*element, lead));
        new.reverse();
        new.sort_by_cached_key(|(_, lead)| Reverse(self.problem.grading.degree(lead)));
        for (element, lead) in new {
            meter
                .spend(500 + self.tails.len() * (2 + self.store.packing.stride) + self.pairs.len() / 2)
                .await?;
            self.pairs
                .add_element(&self.store, element, &lead)
                .into_iter()
                .for_each(|old| self.divisors.remove(old));
            if self.problem.grading.rank() == 1 && lead.is_constant() {
                self.discard_up_to(i64::MAX);
            }
        }
        Ok(())
    }

    fn discard_up_to(&mut self, degree: i64) {
        self.pairs.take(degree);
        self.generators.retain(|generator| generator.0 > degree);
    }

    fn minimal_leads(&self) -> Vec<MonomialBuf> {
        self.divisors.elements().map(|element| self.store.leading_monomial(element)).collect()
    }

    async fn skip_complete_degrees(
        &mut self,
        meter: &Meter<'_>,
        drive: &mut HilbertDrive<'_>,
    ) -> Attempt<()> {
        let (leads, packing) = (self.minimal_leads(), self.store.packing);
        let next = drive.advance(meter, &leads).await?;
        self.discard_up_to(next.map_or(i64::MAX, |degree| degree - 1));
        let Some(degree) = next else { return Ok(()) };
        let terms: usize = (0..self.tails.len()).map(|element| self.tails[element].len()).sum();
        drive.locate(meter, &leads, self.pairs.count(degree), terms / self.tails.len()).await?;
        self.pairs.retain(|pair| pair.degree > degree || drive.admits(|| packing.unpack(&pair.lcm)));
        Ok(())
    }

    /// The ordering is a local degree ordering of the first variables, and any further one is set to 1.
    fn lower_bound(&mut self, meter: &Meter, order: &MonomialOrder) -> Attempt<()> {
        let (variables, rank) = (order.variables(), self.problem.grading.rank());
        let shorten = |lead: MonomialBuf| MonomialBuf::new(&lead.exponents()[..variables], lead.component());
        let leads: Vec<MonomialBuf> = self.minimal_leads().into_iter().map(shorten).collect();
        let leads: Vec<&Monomial> = leads.iter().map(|lead| &**lead).collect();
        if has_finite_colength(leads.iter().copied(), variables, rank) {
            let corner = highest_corner(meter.cx, order, &leads, rank)?;
            let bound = corner
                .map_or(0, |corner| 1i64.saturating_sub(corner.weighted_degree(&order.leading_weights())));
            self.bound = Some(self.bound.map_or(bound, |old| old.min(bound)));
        }
        Ok(())
    }

    /// Replaces each element that has a reducible term by a new one that has none.
    async fn reduce_tails(&mut self, meter: &Meter<'_>, mut elements: Vec<usize>) -> Attempt<Vec<usize>> {
        let mut matrix = Symbolic::new(self.problem, &self.store, self.solver.workers, self.bound);
        elements.iter().for_each(|&element| matrix.add_lower_tail(element));
        let (mut shape, columns) = matrix.finish(meter, &self.divisors).await?;
        let mut is_pivot = vec![false; shape.width];
        shape.reducers.iter().filter_map(|row| row.lead).for_each(|lead| is_pivot[lead as usize] = true);
        let changes = |&i: &usize| {
            let columns = shape.columns(&shape.lower[i]);
            columns.len() < self.tails[elements[i]].len()
                || columns.iter().any(|&column| is_pivot[column as usize])
        };
        let changing: Vec<usize> = (0..elements.len()).filter(changes).collect();
        if !changing.is_empty() {
            shape.restrict(&changing);
            let owners: Vec<usize> = changing.iter().map(|&i| elements[i]).collect();
            let new = self.eliminate(meter, shape, &columns, Reduction::Remainders, &owners).await?;
            changing.into_iter().zip(new).for_each(|(i, element)| elements[i] = element);
        }
        Ok(elements)
    }
}
