//! What validation says of untidy data.
