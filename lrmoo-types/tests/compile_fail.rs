//! What must not compile: the cases in `tests/ui`, judged as those of `frbroo-types` are.

#[path = "../../tests/compile_fail.rs"]
mod judge;
