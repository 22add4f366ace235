use ecart_numbers::NumberError;

pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("interrupted")]
    Interrupted,
    #[error("an exponent exceeds the limit of {}", crate::MAX_EXPONENT)]
    ExponentOverflow,
    #[error(transparent)]
    Number(NumberError),
    #[error("invalid ordering: {0}")]
    InvalidOrdering(String),
    /// The arguments do not meet the operation's conditions; the text says which.
    #[error("{0}")]
    InvalidArgument(String),
    /// The question makes sense, but Ecart has no method for it.
    #[error("{0} is not supported")]
    Unsupported(String),
    #[error("{0} is too large to store")]
    TooLarge(String),
}

impl From<ecart_linalg::Interrupted> for Error {
    fn from(_: ecart_linalg::Interrupted) -> Error {
        Error::Interrupted
    }
}

impl From<NumberError> for Error {
    fn from(error: NumberError) -> Error {
        if error == NumberError::Interrupted { Error::Interrupted } else { Error::Number(error) }
    }
}
