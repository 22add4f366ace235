//! Buchberger's completion for rules, by ascending degree.
//!
//! Within a degree the pairs go first, then the relations and then the generators. So of homogeneous generators,
//! those that leave a remainder are a minimal system. A remainder whose degree has risen waits for that degree:
//! under an elimination ordering its long tail would otherwise spread, and the exponents would explode.
//!
//! Reference: Gebauer and Möller, On an installation of Buchberger's algorithm, J. Symbolic Computation 6 (1988).
//! Their criterion for old pairs is tested only when a pair's turn has come.
//!
//! Invariant: the syzygies of the pairs treated and of those waiting generate all syzygies of the leads.

use std::collections::{BTreeMap, VecDeque};

use super::descent::leap;
use super::equation::Equation;
use super::rules::Rules;
use crate::monomial::{Monomial, MonomialOrder};
use crate::{Error, Progress, Result};

/// What orders the work: the degree in a grading, with shifts for the components, and among equals that for other
/// weights. Missing weights and shifts are zero.
#[derive(Clone, Copy)]
pub(super) struct Degrees<'a> {
    grading: &'a [i64],
    shifts: &'a [i64],
    weights: &'a [i64],
}

type Degree = (i64, i64);

const LAST: Degree = (i64::MAX, i64::MAX);

impl<'a> Degrees<'a> {
    /// By the weights of the ordering.
    pub(super) fn declared(order: &'a MonomialOrder, shifts: &'a [i64]) -> Degrees<'a> {
        Degrees { grading: order.degree_weights(), shifts, weights: &[] }
    }

    /// By a grading in which variables may have no weight, and then by the weights of the ordering.
    pub(super) fn refining(grading: &'a [i64], order: &'a MonomialOrder) -> Degrees<'a> {
        Degrees { grading, shifts: &[], weights: order.degree_weights() }
    }

    pub(super) fn of(&self, m: &Monomial) -> Degree {
        let shift = self.shifts.get(m.component()).copied().unwrap_or(0);
        (m.weighted_degree(self.grading).saturating_add(shift), m.weighted_degree(self.weights))
    }
}

/// What waits in one degree.
#[derive(Default)]
struct Agenda {
    pairs: VecDeque<[u32; 2]>,
    relations: VecDeque<Equation>,
    generators: VecDeque<Equation>,
}

pub(super) struct Completion<'a> {
    pub(super) rules: Rules<'a>,
    degrees: Degrees<'a>,
    waiting: BTreeMap<Degree, Agenda>,
    pair_count: usize,
    /// The degree that is being treated.
    current: Degree,
    /// Pairs of a greater degree are left untreated.
    bound: Option<i64>,
    /// The rules that are remainders of generators.
    from_generators: Vec<usize>,
}

impl<'a> Completion<'a> {
    pub(super) fn new(rules: Rules<'a>, degrees: Degrees<'a>) -> Completion<'a> {
        Completion {
            rules,
            degrees,
            waiting: BTreeMap::new(),
            pair_count: 0,
            current: (0, 0),
            bound: None,
            from_generators: Vec::new(),
        }
    }

    /// Like a generator, but it does not count as one.
    pub(super) fn add_relation(&mut self, equation: Equation) {
        self.waiting.entry(self.degree_of(&equation)).or_default().relations.push_back(equation);
    }

    pub(super) fn add_generator(&mut self, equation: Equation) {
        self.waiting.entry(self.degree_of(&equation)).or_default().generators.push_back(equation);
    }

    fn degree_of(&self, Equation { left, right }: &Equation) -> Degree {
        let degree = self.degrees.of(left.monomial());
        if right.is_zero() { degree } else { degree.max(self.degrees.of(right.monomial())) }
    }

    /// Completes through the degrees of homogeneous generators, and returns the rules that minimally generate.
    pub(super) fn run_through_generators(&mut self) -> Result<Vec<usize>> {
        let highest = self.waiting.iter().rfind(|(_, agenda)| !agenda.generators.is_empty());
        self.run(Some(highest.map_or(i64::MIN, |(degree, _)| degree.0)))?;
        Ok(std::mem::take(&mut self.from_generators))
    }

    /// Treats all input, and the pairs up to the bound.
    pub(super) fn run(&mut self, bound: Option<i64>) -> Result<()> {
        self.run_within(bound, usize::MAX).map(drop)
    }

    /// Pauses once there are more rules than this, and says whether it has finished.
    pub(super) fn run_within(&mut self, bound: Option<i64>, most_rules: usize) -> Result<bool> {
        self.bound = bound;
        let (mut scratch, mut reported) =
            (Equation::trivial(&self.rules.coefficients, self.rules.order.variables()), None);
        while let Some(mut entry) = self.waiting.first_entry() {
            self.rules.cx.poll()?;
            if self.rules.len() > most_rules {
                return Ok(false);
            }
            self.current = *entry.key();
            let (degree, agenda) = (entry.key().0, entry.get_mut());
            if let Some(pair) = agenda.pairs.pop_front() {
                if bound.is_none_or(|bound| degree <= bound) {
                    if reported.replace(degree) != Some(degree) {
                        let (pairs, elements) = (self.pair_count, self.rules.len());
                        self.rules.cx.report(Progress::Pairs { degree, pairs, elements });
                    }
                    self.treat_pair(pair.map(|rule| rule as usize), &mut scratch)?;
                }
                self.pair_count -= 1;
            } else if let Some(mut relation) = agenda.relations.pop_front() {
                self.insert(&mut relation)?;
            } else if let Some(mut generator) = agenda.generators.pop_front() {
                let rule = self.insert(&mut generator)?;
                self.from_generators.extend(rule);
            } else {
                entry.remove();
            }
        }
        Ok(true)
    }

    fn treat_pair(&mut self, [i, j]: [usize; 2], equation: &mut Equation) -> Result<()> {
        let rules = &self.rules;
        equation.left.set_to_lcm(rules.lead(i), rules.lead(j));
        if rules.has_chain([i, j], equation.left.monomial()) {
            return Ok(());
        }
        equation.right.set_to_lcm(rules.lead(i), rules.lead(j));
        rules.apply(i, &mut equation.left)?;
        rules.apply(j, &mut equation.right)?;
        for (f, g, term) in [(j, i, &equation.left), (i, j, &equation.right)] {
            if term.monomial().divides(self.rules.lead(f))
                && let Some(mut further) = leap(&self.rules, f, g)
                && self.rules.reduce(&mut further)?
            {
                self.add_rule(&further)?;
            }
        }
        self.insert(equation).map(drop)
    }

    /// Returns the rule that the remainder becomes, unless that is zero or has to wait. One that overflows gets
    /// another try at the very end, when further rules may keep its exponents down.
    fn insert(&mut self, equation: &mut Equation) -> Result<Option<usize>> {
        let degree = match self.rules.reduce(equation) {
            Ok(false) => return Ok(None),
            Ok(true) => self.degree_of(equation),
            Err(Error::ExponentOverflow) if self.bound.is_none() && self.current < LAST => LAST,
            Err(error) => return Err(error),
        };
        if degree <= self.current {
            return self.add_rule(equation).map(Some);
        }
        self.waiting.entry(degree).or_default().relations.push_back(equation.clone());
        Ok(None)
    }

    fn add_rule(&mut self, reduced: &Equation) -> Result<usize> {
        let (new, mut lcm) = (self.rules.len(), reduced.left.clone());
        for old in self.rules.insert(reduced)? {
            lcm.set_to_lcm(self.rules.lead(old), self.rules.lead(new));
            let agenda = self.waiting.entry(self.degrees.of(lcm.monomial())).or_default();
            agenda.pairs.push_back([old as u32, new as u32]);
            self.pair_count += 1;
        }
        Ok(new)
    }
}
