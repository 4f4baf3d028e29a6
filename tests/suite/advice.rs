//! Advice, tested by following it.
