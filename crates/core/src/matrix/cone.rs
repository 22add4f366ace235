//! The vectors in the span of a lattice that are not negative in some chosen variables.
//!
//! By Farkas's lemma a variable either is positive on a ray of this cone, or has a positive weight in a grading of
//! the lattice whose other weights are on chosen variables and not negative. The simplex method tells which, with
//! Bland's rule against cycling. The origin is always feasible, so each question starts where the last one ended.
//!
//! Invariant: the rows span the space, and each is one at a chosen variable of its own, where the others are zero.

use itertools::Itertools;

use crate::{Context, Integer, Rational, Result};

pub(crate) struct Cone {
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

/// Weights that give each vector the degree zero, none negative and as many as possible positive.
pub(crate) fn widest_grading(
    cx: &Context,
    vectors: impl Iterator<Item = Vec<i64>>,
    variables: usize,
) -> Result<Vec<Integer>> {
    let mut cone =
        Cone::spanned_by(cx, vectors.map(|v| v.into_iter().map(Rational::from).collect()), variables)?;
    let mut grading = vec![Integer::new(); variables];
    cone.is_chosen.fill(true);
    cone.widen(cx, &mut grading)?;
    Ok(grading)
}

impl Cone {
    /// Of the lattice with this basis. At first as many variables are chosen as make the projection injective.
    pub(crate) fn new(cx: &Context, basis: &[Vec<Integer>], variables: usize) -> Result<Cone> {
        let row = |(i, vector): (usize, &Vec<Integer>)| {
            let coordinates = (0..basis.len()).map(|j| Rational::from(i == j));
            vector.iter().map(Rational::from).chain(coordinates).collect()
        };
        Cone::spanned_by(cx, basis.iter().enumerate().map(row), variables)
    }

    /// Large pivots keep vectors that are short in the chosen variables short in the others.
    fn spanned_by(cx: &Context, rows: impl Iterator<Item = Vec<Rational>>, variables: usize) -> Result<Cone> {
        let mut cone = Cone { rows: Vec::new(), pivots: Vec::new(), is_chosen: vec![false; variables] };
        for mut row in rows {
            cx.poll()?;
            cone.rows.iter().zip(&cone.pivots).for_each(|(known, &x)| eliminate(&mut row, known, x));
            let occurring = (0..variables).filter(|&x| row[x].cmp0().is_ne());
            if let Some(largest) = occurring.max_by(|&x, &y| row[x].cmp_abs(&row[y])) {
                cone.rows.push(row);
                cone.pivots.push(largest);
                cone.choose(largest);
                cone.pivot(cone.rows.len() - 1, largest);
            }
        }
        Ok(cone)
    }

    pub(crate) fn is_chosen(&self, x: usize) -> bool {
        self.is_chosen[x]
    }

    pub(crate) fn choose(&mut self, x: usize) {
        self.is_chosen[x] = true;
    }

    /// Chooses further variables as long as a vector of a new cone is positive in all chosen ones. Returns such a
    /// vector of the lattice.
    pub(crate) fn choose_unbounded(&mut self, cx: &Context, basis: &[Vec<Integer>]) -> Result<Vec<Integer>> {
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
    pub(crate) fn grading_with(&mut self, cx: &Context, x: usize) -> Result<Option<Vec<Integer>>> {
        Ok(match self.examine(cx, x)? {
            Certificate::Ray(_) => None,
            Certificate::Grading(weights) => Some(weights),
        })
    }

    /// Adds to a grading others, until as many chosen variables as possible have a positive weight.
    pub(crate) fn widen(&mut self, cx: &Context, grading: &mut [Integer]) -> Result<()> {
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
        self.rows.iter_mut().filter(|other| !other.is_empty()).for_each(|other| eliminate(other, &row, x));
        (self.rows[i], self.pivots[i]) = (row, x);
    }
}

/// Clears the entry at x with a row that is one there.
fn eliminate(row: &mut [Rational], pivot_row: &[Rational], x: usize) {
    if row[x].cmp0().is_ne() {
        add_multiple(row, &-row[x].clone(), pivot_row);
    }
}

fn add_multiple(sum: &mut [Rational], factor: &Rational, row: &[Rational]) {
    sum.iter_mut()
        .zip(row)
        .filter(|(_, e)| e.cmp0().is_ne())
        .for_each(|(s, e)| *s += Rational::from(factor * e));
}
