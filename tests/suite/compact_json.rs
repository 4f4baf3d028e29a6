//! Compact JSON-LD.
