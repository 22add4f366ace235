//! The vectors in the span of a lattice that are not negative in some chosen variables.
//!
//! By Farkas's lemma a variable either is positive on a ray of this cone, or has a positive weight in a grading of
//! the lattice whose other weights are on chosen variables and not negative. The simplex method tells which, with
//! Bland's rule against cycling. The origin is always feasible, so each question starts where the last one ended.
//!
//! Invariant: the rows span the space, and each is one at a chosen variable of its own, where the others are zero.

use itertools::Itertools;

use crate::{Context, Integer, Rational, Result};

pub(super) struct Cone {
    /// The entries at the variables, and then the coordinates in the basis of the lattice.
    rows: Vec<Vec<Rational>>,
    /// For each row, its own variable.
    pivots: Vec<usize>,
    is_chosen: Vec<bool>,
}

enum Certificate {
    /// The number of a row.
    Ray(usize),
    Grading(Vec<Integer>),
}

impl Cone {
    /// Chooses as many variables as make the projection to them injective. Large pivots keep vectors that are short
    /// in these short in the others.
    pub(super) fn new(cx: &Context, basis: &[Vec<Integer>], variables: usize) -> Result<Cone> {
        let row = |(i, vector): (usize, &Vec<Integer>)| {
            let coordinates = (0..basis.len()).map(|j| Rational::from(i == j));
            vector.iter().map(Rational::from).chain(coordinates).collect()
        };
        let rows = basis.iter().enumerate().map(row).collect();
        let mut cone = Cone { rows, pivots: vec![0; basis.len()], is_chosen: vec![false; variables] };
        for i in 0..basis.len() {
            cx.poll()?;
            let largest = cone.rows[i][..variables].iter().position_max_by(|a, b| a.cmp_abs(b)).unwrap_or(0);
            cone.is_chosen[largest] = true;
            cone.pivot(i, largest);
        }
        Ok(cone)
    }

    pub(super) fn is_chosen(&self, x: usize) -> bool {
        self.is_chosen[x]
    }

    pub(super) fn choose(&mut self, x: usize) {
        self.is_chosen[x] = true;
    }

    /// Chooses further variables as long as a vector of a new cone is positive in all chosen ones. Returns such a
    /// vector of the lattice.
    pub(super) fn choose_unbounded(&mut self, cx: &Context, basis: &[Vec<Integer>]) -> Result<Vec<Integer>> {
        let variables = self.is_chosen.len();
        let mut point = vec![Rational::new(); variables + basis.len()];
        self.rows.iter().for_each(|row| add_multiple(&mut point, &Rational::from(1), row));
        for x in 0..variables {
            if point[x] <= 0
                && let Certificate::Ray(i) = self.examine(cx, x)?
            {
                let step = (Rational::from(1) - &point[x]) / &self.rows[i][x];
                add_multiple(&mut point, &step, &self.rows[i]);
            }
            self.is_chosen[x] = point[x] > 0;
        }
        let mut coordinates = point.split_off(variables);
        loop {
            cx.poll()?;
            let rounded = coordinates.iter().map(|c| Integer::from(c.round_ref())).collect_vec();
            let entry =
                |x: usize| rounded.iter().zip(basis).map(|(c, vector)| c * &vector[x]).sum::<Integer>();
            let vector = (0..variables).map(entry).collect_vec();
            if vector.iter().zip(&self.is_chosen).all(|(e, &is_chosen)| *e > 0 || !is_chosen) {
                return Ok(vector);
            }
            coordinates.iter_mut().for_each(|c| *c *= 2);
        }
    }

    /// A grading in which x has a positive weight, unless x is positive somewhere on the cone.
    pub(super) fn grading_with(&mut self, cx: &Context, x: usize) -> Result<Option<Vec<Integer>>> {
        Ok(match self.examine(cx, x)? {
            Certificate::Ray(_) => None,
            Certificate::Grading(weights) => Some(weights),
        })
    }

    /// Adds to a grading others, until as many chosen variables as possible have a positive weight.
    pub(super) fn widen(&mut self, cx: &Context, grading: &mut [Integer]) -> Result<()> {
        let mut is_open = self.is_chosen.clone();
        for x in 0..grading.len() {
            if is_open[x] && grading[x] == 0 {
                match self.examine(cx, x)? {
                    Certificate::Ray(i) => {
                        is_open
                            .iter_mut()
                            .zip(&self.rows[i])
                            .for_each(|(is_open, e)| *is_open &= e.cmp0().is_eq());
                    }
                    Certificate::Grading(more) => {
                        grading.iter_mut().zip(more).for_each(|(w, more)| *w += more)
                    }
                }
            }
        }
        Ok(())
    }

    fn examine(&mut self, cx: &Context, x: usize) -> Result<Certificate> {
        while let Some(i) =
            self.rows.iter().positions(|row| row[x].cmp0().is_gt()).min_by_key(|&i| self.pivots[i])
        {
            cx.poll()?;
            match self
                .is_chosen
                .iter()
                .zip(&self.rows[i])
                .position(|(&is_chosen, e)| is_chosen && e.cmp0().is_lt())
            {
                Some(blocking) => self.pivot(i, blocking),
                None => return Ok(Certificate::Ray(i)),
            }
        }
        let denominator = self.rows.iter().fold(Integer::from(1), |lcm, row| lcm.lcm(row[x].denom()));
        let mut weights = vec![Integer::new(); self.is_chosen.len()];
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            weights[pivot] = -Rational::from(&row[x] * &denominator).into_numer_denom().0;
        }
        weights[x] = denominator;
        Ok(Certificate::Grading(weights))
    }

    fn pivot(&mut self, i: usize, x: usize) {
        let mut row = std::mem::take(&mut self.rows[i]);
        let scale = row[x].clone();
        row.iter_mut().filter(|e| e.cmp0().is_ne()).for_each(|e| *e /= &scale);
        for other in self.rows.iter_mut().filter(|other| other.get(x).is_some_and(|e| e.cmp0().is_ne())) {
            let factor = -other[x].clone();
            add_multiple(other, &factor, &row);
        }
        (self.rows[i], self.pivots[i]) = (row, x);
    }
}

fn add_multiple(sum: &mut [Rational], factor: &Rational, row: &[Rational]) {
    sum.iter_mut()
        .zip(row)
        .filter(|(_, e)| e.cmp0().is_ne())
        .for_each(|(s, e)| *s += Rational::from(factor * e));
}
