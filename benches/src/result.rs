//! Any error ends the benchmark.

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
