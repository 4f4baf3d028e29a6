use std::fmt;

/// How many values one entity has for a property.
///
/// It displays in words (`exactly one`), or with `{:#}` as bounds (`1..1`).
/// A graph never refuses data over a quantifier; validation reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Quantifier {
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
}

impl Quantifier {
    /// The fewest values that a complete description has.
    pub const fn min(self) -> u32 {
        self.min
    }

    /// The most values allowed, if there is a limit.
    pub const fn max(self) -> Option<u32> {
        self.max
    }
}

/// Any number.
impl Default for Quantifier {
    fn default() -> Self {
        Self { min: 0, max: None }
    }
}

impl fmt::Display for Quantifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |count: u32| match count {
            1 => "one".to_owned(),
            2 => "two".to_owned(),
            _ => count.to_string(),
        };
        f.write_str(&match (self.min, self.max) {
            (min, Some(max)) if f.alternate() => format!("{min}..{max}"),
            (min, None) if f.alternate() => format!("{min}..n"),
            (0, None) => "any number".to_owned(),
            (min, None) => format!("at least {}", word(min)),
            (_, Some(0)) => "none".to_owned(),
            (0, Some(max)) => format!("at most {}", word(max)),
            (min, Some(max)) if min == max => format!("exactly {}", word(min)),
            (min, Some(max)) => format!("{} to {}", word(min), word(max)),
        })
    }
}
