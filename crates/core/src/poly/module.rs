//! Submodules of free modules, by generators.

use ecart_numbers::limits::memory::expect_room;

use super::Poly;

/// A list of vectors in a free module of known rank. An ideal is a module of rank one.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Module {
    rank: usize,
    generators: Vec<Poly>,
}

impl Clone for Module {
    fn clone(&self) -> Module {
        expect_room(self.generators.len(), size_of::<Poly>());
        Module { rank: self.rank, generators: self.generators.clone() }
    }
}

impl Module {
    /// Every generator must lie in the first `rank` components.
    pub fn new(rank: usize, generators: Vec<Poly>) -> Module {
        debug_assert!(generators.iter().all(|g| g.rank() <= rank));
        Module { rank, generators }
    }

    pub fn ideal(generators: Vec<Poly>) -> Module {
        Module::new(1, generators)
    }

    /// In the least free module that holds the vectors and has at least this rank.
    pub fn spanned_by(generators: Vec<Poly>, least_rank: usize) -> Module {
        Module { rank: generators.iter().map(Poly::rank).fold(least_rank, usize::max), generators }
    }

    /// The rank of the surrounding free module.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Zeros may be among them, and the list may be empty.
    pub fn generators(&self) -> &[Poly] {
        &self.generators
    }

    pub fn into_generators(self) -> Vec<Poly> {
        self.generators
    }

    pub fn nonzero_generators(&self) -> impl DoubleEndedIterator<Item = &Poly> + Clone {
        self.generators.iter().filter(|g| !g.is_zero())
    }

    pub fn is_zero(&self) -> bool {
        self.generators.iter().all(Poly::is_zero)
    }

    /// The number of terms in all generators.
    pub(crate) fn terms(&self) -> usize {
        self.generators.iter().map(Poly::len).sum()
    }

    /// How many more generators there are than the rank.
    pub(crate) fn excess(&self) -> usize {
        self.nonzero_generators().count().saturating_sub(self.rank)
    }

    pub fn without_zeros(mut self) -> Module {
        self.generators.retain(|g| !g.is_zero());
        self
    }

    /// Sets one generator. The list and the rank grow as needed.
    pub fn set(&mut self, index: usize, generator: Poly) {
        if index >= self.generators.len() {
            expect_room(index - self.generators.len(), size_of::<Poly>());
            self.generators.resize(index + 1, Poly::zero());
        }
        self.rank = self.rank.max(generator.rank());
        self.generators[index] = generator;
    }

    pub fn push(&mut self, generator: Poly) {
        self.set(self.generators.len(), generator);
    }

    /// [`Module::sum`], in place.
    pub fn append(&mut self, other: Module) {
        self.rank = self.rank.max(other.rank);
        self.generators.extend(other.generators);
    }

    /// The sum of two modules: both lists of generators, one after the other.
    pub fn sum(&self, other: &Module) -> Module {
        expect_room(self.generators.len() + other.generators.len(), size_of::<Poly>());
        Module {
            rank: self.rank.max(other.rank),
            generators: [self.generators(), other.generators()].concat(),
        }
    }

    /// Changes each generator within the same free module.
    pub fn map(&self, f: impl FnMut(&Poly) -> Poly) -> Module {
        Module::new(self.rank, self.generators.iter().map(f).collect())
    }

    pub fn try_map<E>(&self, f: impl FnMut(&Poly) -> Result<Poly, E>) -> Result<Module, E> {
        Ok(Module::new(self.rank, self.generators.iter().map(f).collect::<Result<_, E>>()?))
    }
}
