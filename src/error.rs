//! Why a piece of mathematics gave no answer.

/// A refusal, worded for the person who asked: lower case, no full stop, and naming the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input does not meet the function's hypotheses.
    #[error("{0}")]
    Invalid(String),
    /// The question makes sense, and Torus has no algorithm for it.
    #[error("Torus does not support {0}")]
    Unsupported(String),
    /// The computation would pass a stated limit.
    #[error("{0}")]
    Limit(String),
    #[error("division by zero")]
    DivisionByZero,
}

impl Error {
    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self::Invalid(cause.into())
    }

    pub(crate) fn unsupported(what: impl Into<String>) -> Self {
        Self::Unsupported(what.into())
    }

    pub(crate) fn limit(cause: impl Into<String>) -> Self {
        Self::Limit(cause.into())
    }
}

pub type Result<T> = std::result::Result<T, Error>;
