//! Minimal Betti numbers from the constant entries of a graded Schreyer resolution.
//!
//! The entries between elements of one degree on adjacent levels are constants, and the rank of that block is the
//! number of pairs that cancel. Only the tails that lead up to such a block are filled in, and only modulo the
//! variables that no leading term has.
//!
//! Over Q a rank modulo a prime can only be too small, and only if the prime divides a certain minor. The largest
//! of the ranks at a few primes that depend on the input is taken, unless a proof is asked for.

use std::hash::BuildHasher;

use ecart_numbers::{Domain, Number, NumberError, PrimeField};
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::field::{Field, Residues, Row};
use super::filling::Filling;
use super::frame::Frame;
use super::monomials::ONE;
use crate::Error;
use crate::monomial::Monomial;
use crate::resolution::betti::BettiTable;
use crate::standard_basis::{Attempt, Meter, Stop};

/// How many primes vouch for a rank over Q that is not plainly the largest possible.
const WITNESSES: usize = 3;

/// The constant entries of the map from one level, in one degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Block {
    level: usize,
    degree: i64,
    rank: usize,
}

impl Frame {
    /// What is left of the table once the constant entries of the maps from this level on are cancelled.
    pub(in crate::resolution) async fn cancelled_table(
        &self,
        meter: &Meter<'_>,
        first: usize,
    ) -> Attempt<BettiTable> {
        let blocks = match self.blocks.get() {
            Some(blocks) => blocks,
            None => self.find_blocks(meter).await.map(|blocks| self.blocks.get_or_init(|| blocks))?,
        };
        let mut table = self.table();
        blocks
            .iter()
            .filter(|block| block.level >= first)
            .for_each(|b| table.cancel(b.level, b.degree, b.rank));
        Ok(table)
    }

    async fn find_blocks(&self, meter: &Meter<'_>) -> Attempt<Vec<Block>> {
        let table = self.table();
        let places =
            table.entries().filter(|&(level, degree, _)| level > 0 && table.get(level - 1, degree) > 0);
        let mut blocks = places.map(|(level, degree, _)| Block { level, degree, rank: 0 }).collect_vec();
        match self.ring().domain() {
            _ if blocks.is_empty() => {}
            Domain::Prime(field) => self.raise_ranks(meter, &Residues(*field), &mut blocks).await?,
            Domain::Rationals => {
                self.raise_rational_ranks(meter, &mut blocks).await?;
                if meter.cx.is_certifying() && self.may_cancel_more(&blocks) {
                    self.raise_ranks(meter, &Domain::Rationals, &mut blocks).await?;
                }
            }
            domain => self.raise_ranks(meter, domain, &mut blocks).await?,
        }
        Ok(blocks)
    }

    async fn raise_rational_ranks(&self, meter: &Meter<'_>, blocks: &mut [Block]) -> Attempt<()> {
        let mut rng = fastrand::Rng::with_seed(FxBuildHasher.hash_one(&self.basis));
        let mut witnesses = 0;
        while witnesses < WITNESSES && self.may_cancel_more(blocks) {
            let Ok(field) = PrimeField::new(rng.u32(1 << 30..1 << 31)) else { continue };
            match self.raise_ranks(meter, &Residues(field), blocks).await {
                Err(Stop::Failed(Error::Number(NumberError::DenominatorVanishes(_)))) => {}
                result => witnesses += result.map(|()| 1)?,
            }
        }
        Ok(())
    }

    fn may_cancel_more(&self, blocks: &[Block]) -> bool {
        let mut table = self.table();
        blocks.iter().for_each(|block| table.cancel(block.level, block.degree, block.rank));
        blocks.iter().any(|block| {
            table.get(block.level, block.degree).min(table.get(block.level - 1, block.degree)) > 0
        })
    }

    /// The blocks must ascend by level.
    async fn raise_ranks<F: Field>(&self, meter: &Meter<'_>, field: &F, blocks: &mut [Block]) -> Attempt<()> {
        let needed_for = |level: usize, block: &Block| block.degree - (block.level - level) as i64;
        let highest = |level| blocks.iter().filter(|b| b.level >= level).map(|b| needed_for(level, b)).max();
        let bounds = (1..).map_while(highest).collect_vec();
        let mut leads = vec![false; self.ring().variables()];
        self.basis.generators().iter().flat_map(|g| g.monomial_at(0).support()).for_each(|x| leads[x] = true);
        let mut filling = Filling::new(field, self, |m: &Monomial| m.support().all(|x| leads[x]))?;
        for (level, bound) in (1..).zip(bounds) {
            if level > 1 {
                filling.advance(meter, bound).await?;
            }
            for block in blocks.iter_mut().filter(|block| block.level == level) {
                block.rank = block.rank.max(self.rank(meter, &filling, block).await?);
            }
        }
        Ok(())
    }

    async fn rank<F: Field>(
        &self,
        meter: &Meter<'_>,
        filling: &Filling<'_, F>,
        block: &Block,
    ) -> Attempt<usize> {
        let below = self.levels[block.level - 1].iter().positions(|element| element.degree == block.degree);
        let columns: FxHashMap<u32, u32> = below.map(|i| i as u32).zip(0..).collect();
        let mut rows = Vec::new();
        for (element, tail) in self.levels[block.level].iter().zip(&filling.tails) {
            if element.degree == block.degree {
                let mut row = Row::default();
                if element.monomial == ONE {
                    row.push(columns[&element.parent], filling.field.value(&Number::ONE)?);
                }
                let constants = tail.iter().filter(|term| term.monomial == ONE);
                constants.for_each(|term| row.push(columns[&term.component], term.value.clone()));
                rows.push(row);
            }
        }
        Ok(filling.field.echelon(meter, columns.len(), rows).await?.len())
    }
}
