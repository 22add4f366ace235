//! The maps of Schreyer's resolution, as modules.

use ecart_numbers::{Domain, Number};
use itertools::Itertools;

use super::field::{Field, Residues};
use super::filling::{Filling, Term};
use super::frame::{Element, Frame};
use super::local;
use crate::Result;
use crate::poly::{Module, Poly};
use crate::resolution::bases::scaled_coefficients;
use crate::standard_basis::{Attempt, Meter};

impl Frame {
    /// At most this many. The first has the elements of the basis as its columns.
    pub(in crate::resolution) async fn maps(&self, meter: &Meter<'_>, length: usize) -> Attempt<Vec<Module>> {
        let maps = match self.ring().domain() {
            _ if !self.is_graded && !self.ring().order().is_global() => {
                local::maps(meter, self, length).await?
            }
            Domain::Prime(field) => self.filled(meter, &Residues(*field), length).await?,
            domain => self.filled(meter, domain, length).await?,
        };
        Ok(self.on_the_basis(maps)?)
    }

    /// The same with only the leading term of each later column, and perhaps the one that cancels its image.
    pub(in crate::resolution) fn outline(&self, length: usize, with_second: bool) -> Result<Vec<Module>> {
        let mut maps = vec![self.basis.clone()];
        for level in (2..self.levels.len()).take_while(|&level| level <= length) {
            let columns = self.levels[level].iter().map(|element| self.head(level, element, with_second));
            maps.push(Module::new(self.levels[level - 1].len(), columns.try_collect()?));
        }
        self.on_the_basis(maps)
    }

    /// Puts the elements of the basis, in their own order, in place of their monic multiples.
    fn on_the_basis(&self, mut maps: Vec<Module>) -> Result<Vec<Module>> {
        let ring = self.ring();
        maps[0] = self.basis.clone();
        if let Some(second) = maps.get_mut(1) {
            let inverse = |g: &Poly| ring.domain().inv(&g.coefficients()[0]);
            let factors: Vec<Number> = self.basis.generators().iter().map(inverse).try_collect()?;
            *second = second.map(|f| {
                let f = ring.map_components(f, |row| Some(self.origins[row]));
                Poly::of_parts(scaled_coefficients(ring, &f, &factors), f.words().to_vec())
            });
        }
        Ok(maps)
    }

    async fn filled<F: Field>(&self, meter: &Meter<'_>, field: &F, length: usize) -> Attempt<Vec<Module>> {
        let (mut filling, mut maps) = (Filling::new(field, self, |_| true)?, vec![self.basis.clone()]);
        for level in (2..self.levels.len()).take_while(|&level| level <= length) {
            filling.advance(meter, i64::MAX).await?;
            let column = |(element, tail): (&Element, &Vec<Term<F::Value>>)| {
                let terms =
                    tail.iter().map(|term| (field.number(&term.value), term.monomial, term.component));
                let terms = terms.chain([(Number::ONE, element.monomial, element.parent)]);
                self.ring().collect(
                    terms.map(|(c, id, row)| (c, filling.monomials.get(id).in_component(row as usize))),
                )
            };
            let columns = self.levels[level].iter().zip(&filling.tails).map(column);
            maps.push(Module::new(self.levels[level - 1].len(), columns.collect()));
        }
        Ok(maps)
    }
}
