//! All minimal covers of a squarefree monomial ideal, which are its minimal primes.
//!
//! A cover grows by a variable of some generator that it does not meet yet, and the variables that were tried there
//! before are barred. So no cover is found twice.
//!
//! Invariant: each variable of the cover is the only one to meet some generator.

use itertools::Itertools;

use super::ideal::MonomialIdeal;
use super::sparse::Occurrences;
use crate::{Context, Result};

/// In no particular order.
pub(super) fn minimal_covers(cx: &Context, ideal: &MonomialIdeal) -> Result<Vec<Vec<usize>>> {
    let mut search = Search {
        ideal,
        occurrences: ideal.occurrences(),
        cover: Vec::new(),
        is_barred: vec![false; ideal.variables()],
        meetings: vec![(0, 0); ideal.len()],
        met_alone: vec![0; ideal.variables()],
        found: Vec::new(),
    };
    search.extend(cx, &(0..ideal.len()).collect_vec())?;
    Ok(search.found)
}

struct Search<'a> {
    ideal: &'a MonomialIdeal,
    occurrences: Occurrences,
    cover: Vec<usize>,
    is_barred: Vec<bool>,
    /// For each generator, how many variables of the cover it has, and their sum, which names a single one.
    meetings: Vec<(usize, usize)>,
    /// For each variable of the cover, how many generators no other meets.
    met_alone: Vec<usize>,
    found: Vec<Vec<usize>>,
}

impl Search<'_> {
    /// `open` lists the generators that the cover does not meet.
    fn extend(&mut self, cx: &Context, open: &[usize]) -> Result<()> {
        cx.poll()?;
        let choices = |&i: &usize| self.ideal.get(i).support().filter(|&x| !self.is_barred[x]);
        let Some(tightest) = open.iter().min_by_key(|i| choices(i).count()) else {
            self.found.push(self.cover.clone());
            return Ok(());
        };
        let choices = choices(tightest).collect_vec();
        for &x in &choices {
            self.push(x);
            if self.cover.iter().all(|&y| self.met_alone[y] > 0) {
                self.extend(cx, &open.iter().copied().filter(|&i| self.meetings[i].0 == 0).collect_vec())?;
            }
            self.pop(x);
            self.is_barred[x] = true;
        }
        choices.into_iter().for_each(|x| self.is_barred[x] = false);
        Ok(())
    }

    fn push(&mut self, x: usize) {
        self.cover.push(x);
        for &i in &self.occurrences[x] {
            let (count, sum) = self.meetings[i];
            match count {
                0 => self.met_alone[x] += 1,
                1 => self.met_alone[sum] -= 1,
                _ => {}
            }
            self.meetings[i] = (count + 1, sum + x);
        }
    }

    fn pop(&mut self, x: usize) {
        self.cover.pop();
        self.met_alone[x] = 0;
        for &i in &self.occurrences[x] {
            let (count, sum) = (self.meetings[i].0 - 1, self.meetings[i].1 - x);
            if count == 1 {
                self.met_alone[sum] += 1;
            }
            self.meetings[i] = (count, sum);
        }
    }
}
