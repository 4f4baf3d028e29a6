//! What every catalogue page asks.
