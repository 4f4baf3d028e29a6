//! Decides which records belong to one work, and which to one expression.
