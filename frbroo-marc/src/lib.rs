//! Turns MARC 21 records into FRBRoo works, expressions, publications and copies.
