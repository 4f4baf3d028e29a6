//! A FRBRoo catalogue in one SQLite file.
