/// Why an operation on coefficients has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    #[error("division by zero")]
    DivisionByZero,
    #[error("{0} is not a prime below 2^31")]
    NotAPrime(u64),
    #[error("a denominator vanishes in characteristic {0}")]
    DenominatorVanishes(u32),
    #[error("the power is too large to store")]
    PowerTooLarge,
    #[error("a number of more than 2^31 bits is too large to store")]
    NumberTooLarge,
    /// With the limit in bytes.
    #[error("out of memory: the limit is {} MiB", .0.div_ceil(1 << 20))]
    OutOfMemory(usize),
    #[error("the degrees are too large for this operation")]
    DegreeTooLarge,
    #[error("interrupted")]
    Interrupted,
    #[error("{0} is not divisible by {1} over the integers")]
    NotDivisible(String, String),
    #[error("cannot divide by {0}, which is a zero divisor modulo {1}")]
    ZeroDivisor(String, String),
    #[error("the minimal polynomial is reducible: it has the factor {0}")]
    ReducibleMinimalPolynomial(String),
    /// The text says what is wrong with the description of the domain.
    #[error("{0}")]
    InvalidDomain(String),
    #[error("the denominator {0} is mapped to zero")]
    DenominatorMapsToZero(String),
    #[error("a parameter in a denominator cannot become a polynomial")]
    ParameterInDenominator,
    #[error("the parameter {0} has no image in the coefficients of this ring")]
    NoImage(String),
    #[error("a complex number has no image in the coefficients of this ring")]
    NotReal,
    #[error("the factors of {0} are too large to be found")]
    CannotFactor(String),
    #[error("the moduli must be positive and pairwise coprime")]
    InvalidModuli,
}
