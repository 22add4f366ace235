//! The maps of Schreyer's resolution, as modules.

use ecart_numbers::{Domain, Number};
use itertools::Itertools;

use super::field::{Field, Residues};
use super::filling::Filling;
use super::frame::{Element, Frame};
use super::monomials::ONE;
use crate::poly::{Module, Poly};
use crate::{Context, Result};

impl Frame {
    /// At most this many. The first has the elements of the basis as its columns.
    pub(in crate::resolution) fn maps(&self, cx: &Context, length: usize) -> Result<Vec<Module>> {
        self.on_the_basis(self.filled(cx, length, false)?)
    }

    /// The same with only the leading term of each later column, and perhaps the one that cancels its image.
    pub(in crate::resolution) fn outline(&self, length: usize, with_second: bool) -> Result<Vec<Module>> {
        let (ring, mut maps) = (self.ring(), vec![self.basis.clone()]);
        for level in (2..self.levels.len()).take_while(|&level| level <= length) {
            let below = |i: u32| {
                (self.monomials.get(self.levels[level - 1][i as usize].monomial), self.place(level, i))
            };
            let column = |element: &Element| {
                let (monomial, (own, place)) = (self.monomials.get(element.monomial), below(element.parent));
                let (image, grandparent) =
                    (monomial.times(own)?, self.levels[level - 1][element.parent as usize].parent);
                let mut siblings = self.levels[level - 2][grandparent as usize].children.clone().map(below);
                let second = siblings.find(|sibling| with_second && sibling.0.divides(&image));
                let second =
                    second.map(|(m, place)| (ring.domain().of_i64(-1), image.over(m).in_component(place)));
                Ok(ring.collect(second.into_iter().chain([(Number::ONE, monomial.in_component(place))])))
            };
            let columns = self.levels[level].iter().map(column).collect::<Result<_>>()?;
            maps.push(Module::new(self.levels[level - 1].len(), columns));
        }
        self.on_the_basis(maps)
    }

    /// The row in the map from a level that belongs to an element below.
    fn place(&self, level: usize, index: u32) -> usize {
        if level == 2 { self.origins[index as usize] } else { index as usize }
    }

    /// Puts the elements of the basis in place of their monic multiples.
    fn on_the_basis(&self, mut maps: Vec<Module>) -> Result<Vec<Module>> {
        let ring = self.ring();
        maps[0] = self.basis.clone();
        if let Some(second) = maps.get_mut(1) {
            let inverse = |g: &Poly| ring.domain().inv(&g.coefficients()[0]);
            let factors: Vec<Number> = self.basis.generators().iter().map(inverse).try_collect()?;
            *second = second.map(|f| ring.scale_components(f, &factors));
        }
        Ok(maps)
    }

    /// As many, but the first with monic columns, and then enough of one more to show what cancels in the last.
    pub(in crate::resolution) fn monic_maps(&self, cx: &Context, length: usize) -> Result<Vec<Module>> {
        self.filled(cx, length, true)
    }

    fn filled(&self, cx: &Context, length: usize, looks_ahead: bool) -> Result<Vec<Module>> {
        match self.ring().domain() {
            Domain::Prime(field) => self.filled_over(cx, &Residues(*field), length, looks_ahead),
            domain => self.filled_over(cx, domain, length, looks_ahead),
        }
    }

    fn filled_over<F: Field>(
        &self,
        cx: &Context,
        field: &F,
        length: usize,
        looks_ahead: bool,
    ) -> Result<Vec<Module>> {
        let ring = self.ring();
        let mut filling = Filling::new(field, self, |_| true)?;
        let mut maps = vec![self.basis.try_map(|g| ring.monic(g))?];
        for level in (2..self.levels.len()).take_while(|&level| level - usize::from(looks_ahead) <= length) {
            let top = self.levels[level - 1].iter().map(|element| element.degree).max();
            let is_ahead = level > length && self.is_graded;
            filling.advance(cx, top.filter(|_| is_ahead).unwrap_or(i64::MAX))?;
            let place = |component: u32| self.place(level, component);
            let columns =
                self.levels[level].iter().zip(&filling.tails).map(|(element, tail)| {
                    let terms =
                        tail.iter().map(|term| (field.number(&term.value), term.monomial, term.component));
                    let terms = terms.chain([(Number::ONE, element.monomial, element.parent)]);
                    let terms = terms.filter(|term| !is_ahead || term.1 == ONE);
                    ring.collect(terms.map(|(c, id, component)| {
                        (c, filling.monomials.get(id).in_component(place(component)))
                    }))
                });
            maps.push(Module::new(self.levels[level - 1].len(), columns.collect()));
        }
        Ok(maps)
    }
}
