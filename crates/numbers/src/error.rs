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
}
