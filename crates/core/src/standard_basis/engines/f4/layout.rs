//! How the rows that come out of a matrix are laid over supports.
//!
//! A few stored zeros cost less than a support of one's own, since rows with one support are multiplied and
//! reduced together.

use ecart_linalg::{SparseRow, Workers};
use itertools::Itertools;

use super::store::{Element, Tails, map_terms};

/// A row shares a support if it fills at least this many tenths of its part.
const LEAST_FILL: usize = 6;

#[derive(Default)]
pub(super) struct Layout {
    /// Ascending columns of the matrix.
    pub(super) supports: Vec<Vec<u32>>,
    pub(super) rows: Vec<Element>,
    /// The first column of each row if that is no part of its tail, else nothing.
    pub(super) leads: Vec<u32>,
}

impl Layout {
    /// Only rows of one class share a support.
    pub(super) fn new(rows: &[SparseRow], have_leads: bool, classes: &[u32], width: usize) -> Layout {
        let tails: Vec<&[u32]> = rows.iter().map(|row| &row.columns[usize::from(have_leads)..]).collect();
        let leads = rows.iter().filter(|_| have_leads).map(|row| row.columns[0]).collect();
        let mut layout =
            Layout { supports: Vec::new(), rows: vec![Element { support: 0, offset: 0 }; rows.len()], leads };
        let mut marks = vec![false; width];
        for &class in classes.iter().unique() {
            let mut members: Vec<usize> = (0..rows.len()).filter(|&i| classes[i] == class).collect();
            layout.share(&tails, &mut members, &mut marks);
            members.sort_by_key(|&i| std::cmp::Reverse(tails[i].len()));
            let first = layout.supports.len();
            members.into_iter().for_each(|i| layout.place(i, tails[i], first));
        }
        layout
    }

    /// Puts on the union of all tails those members that are dense in it, and leaves the others.
    fn share(&mut self, tails: &[&[u32]], members: &mut Vec<usize>, marks: &mut [bool]) {
        let mut union = Vec::new();
        for &column in members.iter().flat_map(|&i| tails[i]) {
            if !std::mem::replace(&mut marks[column as usize], true) {
                union.push(column);
            }
        }
        union.iter().for_each(|&column| marks[column as usize] = false);
        union.sort_unstable();
        let before = members.len();
        members.retain(|&i| {
            let offset = dense_offset(&union, tails[i]);
            offset.map(|offset| self.rows[i] = Element { support: self.supports.len(), offset }).is_none()
        });
        if members.len() < before {
            self.supports.push(union);
        }
    }

    /// Uses one of the latest supports from `first` on that holds the tail, or else makes a new one.
    fn place(&mut self, row: usize, tail: &[u32], first: usize) {
        const SUPPORTS_TRIED: usize = 16;
        let fitting = (first..self.supports.len()).rev().take(SUPPORTS_TRIED).find_map(|support| {
            let offset = dense_offset(&self.supports[support], tail)?;
            let mut columns = self.supports[support][offset..].iter();
            tail.iter()
                .all(|column| columns.find(|&other| other >= column) == Some(column))
                .then_some(Element { support, offset })
        });
        self.rows[row] = fitting.unwrap_or_else(|| {
            self.supports.push(tail.to_vec());
            Element { support: self.supports.len() - 1, offset: 0 }
        });
    }

    /// The dense tails, or none if the rows do not fit, as happens at an unlucky prime.
    pub(super) fn fill(&self, workers: &Workers, rows: Vec<SparseRow>) -> Option<Tails> {
        let skipped = usize::from(!self.leads.is_empty());
        if rows.len() != self.rows.len()
            || rows.iter().zip(&self.leads).any(|(row, &lead)| row.columns[0] != lead)
        {
            return None;
        }
        let tail = |(row, place): (SparseRow, &Element)| {
            let support = &self.supports[place.support][place.offset..];
            if row.columns[skipped..] == *support {
                return Some(row.values[skipped..].to_vec());
            }
            let mut entries = row.columns.into_iter().zip(row.values).skip(skipped).peekable();
            let value = |&column: &u32| entries.next_if(|entry| entry.0 == column).map_or(0, |entry| entry.1);
            let tail: Vec<u32> = support.iter().map(value).collect();
            entries.next().is_none().then_some(tail)
        };
        let terms = rows.iter().map(|row| row.columns.len()).sum::<usize>();
        map_terms(workers, rows.into_iter().zip(&self.rows).collect(), terms / 4, tail).into_iter().collect()
    }
}

/// Where the tail starts in the support, if it is long enough for the rest.
fn dense_offset(support: &[u32], tail: &[u32]) -> Option<usize> {
    let offset = tail.first().map_or(support.len(), |first| support.partition_point(|column| column < first));
    (10 * tail.len() >= LEAST_FILL * (support.len() - offset)).then_some(offset)
}
