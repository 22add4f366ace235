//! Linear programming by the simplex method in two phases.
//!
//! Each row of the tableau gives one basic variable as an affine function of the others, which are zero. Rows
//! of constraints that the origin violates start as "open". The first phase drives their values to zero, the
//! second raises the objective. After a step that gains nothing, Bland's rule takes over, so no cycle occurs.
//!
//! Reference: Chvátal, Linear Programming (1983), chapters 2 and 3.

use ecart_numbers::{Domain, Number};

use super::Matrix;
use crate::{Context, Error, Result, Ring};

/// How a row b + a·x of a linear program is to compare with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    AtLeastZero,
    AtMostZero,
    Zero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimum {
    Attained,
    Unbounded,
    Infeasible,
}

/// The last tableau. The variables count from zero, with one slack variable for each constraint after the others.
#[derive(Clone, Debug)]
pub struct LinearProgram {
    pub optimum: Optimum,
    pub tableau: Matrix,
    /// The variable of each row after the objective.
    pub basic: Vec<usize>,
    /// The variable of each column after the constants.
    pub nonbasic: Vec<usize>,
}

impl Ring {
    /// Maximizes the first row over non-negative variables, subject to the other rows, whose constants must not
    /// be negative.
    pub fn simplex(&self, cx: &Context, rows: &Matrix, constraints: &[Constraint]) -> Result<LinearProgram> {
        let (domain, columns) = (self.domain(), rows.columns());
        if !domain.is_field() || domain.characteristic() != 0 || !domain.parameters().is_empty() {
            return Err(Error::InvalidArgument(
                "a linear program needs rational or real coefficients".into(),
            ));
        }
        let rows = self.constant_rows(rows)?;
        if columns == 0
            || rows.len() != constraints.len() + 1
            || rows[1..].iter().any(|row| sign(domain, &row[0]) < 0)
        {
            return Err(Error::InvalidArgument(
                "each constraint needs a row that starts with no negative number".into(),
            ));
        }
        let open = constraints.iter().map(|&kind| Some(kind).filter(|&kind| kind != Constraint::AtLeastZero));
        let mut tableau = Tableau {
            domain,
            open: [None].into_iter().chain(open).collect(),
            basic: (columns - 1..).take(constraints.len()).collect(),
            nonbasic: (0..columns - 1).collect(),
            is_fixed: vec![false; columns],
            is_stalling: false,
            rows,
        };
        let optimum = if tableau.find_feasible(cx)? { tableau.maximize(cx)? } else { Optimum::Infeasible };
        let Tableau { rows, basic, nonbasic, .. } = tableau;
        Ok(LinearProgram { optimum, tableau: self.matrix_of_rows(&rows, columns)?, basic, nonbasic })
    }
}

fn sign(domain: &Domain, a: &Number) -> i8 {
    domain.compare(a, &Number::ZERO) as i8
}

struct Tableau<'a> {
    domain: &'a Domain,
    rows: Vec<Vec<Number>>,
    /// For each row, its constraint as long as that is not met.
    open: Vec<Option<Constraint>>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// The columns of equations, whose variables must stay zero.
    is_fixed: Vec<bool>,
    is_stalling: bool,
}

impl Tableau<'_> {
    fn find_feasible(&mut self, cx: &Context) -> Result<bool> {
        loop {
            cx.poll()?;
            let open = || self.rows.iter().zip(&self.open).filter(|pair| pair.1.is_some());
            let deficit =
                |j: usize| open().fold(Number::ZERO, |sum, (row, _)| self.domain.sub(&sum, &row[j]));
            let objective: Vec<Number> = (0..self.is_fixed.len()).map(deficit).collect();
            match self.entering(&objective).and_then(|j| Some((self.leaving(j)?, j))) {
                Some((i, j)) => self.exchange(i, j)?,
                None if objective[0].is_zero() => break,
                None => return Ok(false),
            }
        }
        // The rows that are still open have the value zero, so exchanging them moves nothing.
        for i in 0..self.rows.len() {
            let column = (1..self.is_fixed.len()).find(|&j| !self.is_fixed[j] && !self.rows[i][j].is_zero());
            if let (Some(_), Some(j)) = (self.open[i], column) {
                self.exchange(i, j)?;
            }
        }
        Ok(true)
    }

    fn maximize(&mut self, cx: &Context) -> Result<Optimum> {
        while let Some(j) = self.entering(&self.rows[0]) {
            cx.poll()?;
            let Some(i) = self.leaving(j) else { return Ok(Optimum::Unbounded) };
            self.exchange(i, j)?;
        }
        Ok(Optimum::Attained)
    }

    fn entering(&self, objective: &[Number]) -> Option<usize> {
        let gaining =
            (1..objective.len()).filter(|&j| !self.is_fixed[j] && sign(self.domain, &objective[j]) > 0);
        match self.is_stalling {
            true => gaining.min_by_key(|&j| self.nonbasic[j - 1]),
            false => gaining.min_by(|&j, &k| self.domain.compare(&objective[k], &objective[j])),
        }
    }

    /// The row that first reaches zero as the variable of a column grows.
    fn leaving(&self, j: usize) -> Option<usize> {
        let (domain, rows) = (self.domain, &self.rows);
        let cross = |i: usize, k: usize| domain.mul(&rows[i][0], &rows[k][j]);
        let falling = (1..rows.len()).filter(|&i| sign(domain, &rows[i][j]) < 0);
        falling.min_by(|&i, &k| {
            domain.compare(&cross(k, i), &cross(i, k)).then(self.basic[i - 1].cmp(&self.basic[k - 1]))
        })
    }

    fn exchange(&mut self, i: usize, j: usize) -> Result<()> {
        let (domain, constraint) = (self.domain, self.open[i].take());
        self.is_stalling = self.rows[i][0].is_zero();
        self.is_fixed[j] = constraint == Some(Constraint::Zero);
        let factor = domain.neg(&domain.inv(&self.rows[i][j])?);
        // The slack of a row that was open is its negative.
        self.rows[i][j] = domain.of_i64(if constraint.is_some() { 1 } else { -1 });
        let solved: Vec<Number> = self.rows[i].iter().map(|a| domain.mul(a, &factor)).collect();
        for row in &mut self.rows {
            let multiple = std::mem::take(&mut row[j]);
            row.iter_mut().zip(&solved).for_each(|(a, b)| *a = domain.add(a, &domain.mul(&multiple, b)));
        }
        self.rows[i] = solved;
        std::mem::swap(&mut self.basic[i - 1], &mut self.nonbasic[j - 1]);
        Ok(())
    }
}
