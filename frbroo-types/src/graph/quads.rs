//! Statements with the names of their graphs.
