//! Why a run ends without an answer.

use std::fmt;

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

/// Returns bad input with a formatted message, after the number of its line if it has one.
macro_rules! refuse {
    ($message:literal $($values:tt)*) => {
        return Err($crate::failure::Failure::new(format_args!($message $($values)*)))
    };
    ($line:expr, $($message:tt)+) => {
        return Err($crate::failure::Failure::at($line, format_args!($($message)+)))
    };
}
pub(crate) use refuse;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad input or usage.
    Input(String),
    /// `--verify` found the answer wrong.
    Unverified(String),
}

impl Failure {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self::Input(message.to_string())
    }

    #[cold]
    pub(crate) fn at(line: usize, message: impl fmt::Display) -> Self {
        Self::new(format_args!("line {line}: {message}"))
    }

    /// Names the file or flag that the bad input came from.
    pub(crate) fn within(self, source: &str) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{source}: {message}")),
            Self::Unverified(_) => self,
        }
    }

    pub(crate) fn exit_status(&self) -> u8 {
        match self {
            Self::Input(_) => 2,
            Self::Unverified(_) => 3,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) => f.write_str(message),
            Self::Unverified(reason) => {
                write!(f, "verification failed, which is a bug in bbranch: {reason}")
            }
        }
    }
}

/// The user's text inside a message: in quotes, cut short, and with control characters escaped.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 60;
        match self.0.char_indices().nth(SHOWN) {
            Some((cut, _)) => write!(f, "{:?}...", &self.0[..cut]),
            None => write!(f, "{:?}", self.0),
        }
    }
}
