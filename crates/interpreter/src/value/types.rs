//! The types of the language.

/// Among overloads that all need conversions, the one whose types come first here is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    /// Declared as `def`.
    None,
    Int,
    BigInt,
    Number,
    Poly,
    IntVec,
    IntMat,
    BigIntVec,
    BigIntMat,
    Vector,
    Ideal,
    Module,
    Matrix,
    String,
    List,
    Resolution,
    Map,
    Ring,
    Domain,
    Proc,
    Package,
    Link,
    Reference,
    Shared,
    /// Any type made by `newstruct`.
    Struct,
}

/// The words that declare a variable. The first for each type is its name.
const WORDS: &[(&str, Type)] = &[
    ("int", Type::Int),
    ("bigint", Type::BigInt),
    ("number", Type::Number),
    ("poly", Type::Poly),
    ("intvec", Type::IntVec),
    ("intmat", Type::IntMat),
    ("bigintvec", Type::BigIntVec),
    ("bigintmat", Type::BigIntMat),
    ("vector", Type::Vector),
    ("ideal", Type::Ideal),
    ("module", Type::Module),
    ("matrix", Type::Matrix),
    ("string", Type::String),
    ("list", Type::List),
    ("resolution", Type::Resolution),
    ("map", Type::Map),
    ("ring", Type::Ring),
    ("cring", Type::Domain),
    ("proc", Type::Proc),
    ("package", Type::Package),
    ("link", Type::Link),
    ("reference", Type::Reference),
    ("shared", Type::Shared),
    ("def", Type::None),
    ("qring", Type::Ring),
    ("polyBucket", Type::Poly),
    ("smatrix", Type::Matrix),
];

impl Type {
    pub fn words() -> impl Iterator<Item = (&'static str, Type)> {
        WORDS.iter().copied()
    }

    pub fn name(self) -> &'static str {
        match self {
            Type::None => "none",
            _ => WORDS.iter().find(|word| word.1 == self).map_or("newstruct", |word| word.0),
        }
    }

    #[inline]
    pub fn needs_ring(self) -> bool {
        use Type::*;
        matches!(self, Number | Poly | Vector | Ideal | Module | Matrix | Resolution | Map)
    }
}
