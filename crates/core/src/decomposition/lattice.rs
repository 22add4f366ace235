//! Binomial ideals in the torus, as lattices with a character: the row (v, c) stands for x^v = c.
//!
//! Reference: Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), section 2.
//!
//! Invariant: the rows are in echelon form, each stored at the column of its first entry.

use crate::{Domain, Number};

/// No larger multiple of a row is formed, since over Q its constant would grow too long.
const LARGEST_MULTIPLE: i64 = 1 << 12;

#[derive(Clone)]
pub(super) struct Row {
    pub(super) exponents: Vec<i64>,
    pub(super) value: Number,
}

/// Its methods return none when the numbers outgrow their bounds.
pub(super) struct Lattice<'a> {
    domain: &'a Domain,
    rows: Vec<Option<Row>>,
}

impl<'a> Lattice<'a> {
    pub(super) fn new(domain: &'a Domain, columns: usize) -> Lattice<'a> {
        Lattice { domain, rows: vec![None; columns] }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.iter().flatten().count()
    }

    /// Adds an equation, and says whether there still is a solution.
    pub(super) fn insert(&mut self, mut row: Row) -> Option<bool> {
        for (column, place) in self.rows.iter_mut().enumerate() {
            while row.exponents[column] != 0 {
                let Some(pivot) = place else {
                    *place = Some(row);
                    return Some(true);
                };
                row.reduce(self.domain, pivot, column)?;
                if row.exponents[column] != 0 {
                    std::mem::swap(pivot, &mut row);
                }
            }
        }
        Some(row.value.is_one())
    }

    /// Whether the equation follows from the rows.
    pub(super) fn implies(&self, mut row: Row) -> Option<bool> {
        for (column, pivot) in self.rows.iter().enumerate() {
            if let Some(pivot) = pivot {
                row.reduce(self.domain, pivot, column)?;
            }
            if row.exponents[column] != 0 {
                return Some(false);
            }
        }
        Some(row.value.is_one())
    }

    /// Whether the quotient by the lattice has no torsion, which makes the ideal prime. Just then the columns
    /// generate all integer vectors.
    pub(super) fn is_saturated(&self) -> Option<bool> {
        let mut columns = Lattice::new(self.domain, self.rank());
        for column in 0..self.rows.len() {
            let exponents = self.rows.iter().flatten().map(|row| row.exponents[column]).collect();
            columns.insert(Row { exponents, value: Number::ONE })?;
        }
        Some(columns.rows.iter().flatten().enumerate().all(|(i, row)| row.exponents[i].abs() == 1))
    }
}

impl Row {
    /// Leaves in this column the remainder of the division by the pivot.
    fn reduce(&mut self, domain: &Domain, pivot: &Row, column: usize) -> Option<()> {
        let multiple = self.exponents[column].checked_div(pivot.exponents[column])?;
        if multiple == 0 {
            return Some(());
        }
        for (e, &d) in self.exponents.iter_mut().zip(&pivot.exponents).skip(column) {
            *e = e.checked_sub(d.checked_mul(multiple)?)?;
        }
        if !pivot.value.is_one() {
            let multiple = Some(multiple).filter(|m| (-LARGEST_MULTIPLE..=LARGEST_MULTIPLE).contains(m))?;
            self.value = domain.mul(&self.value, &domain.pow(&pivot.value, -multiple).ok()?);
        }
        Some(())
    }
}
