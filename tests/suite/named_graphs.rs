//! Named graphs.
