//! Which records are gathered into one work.
