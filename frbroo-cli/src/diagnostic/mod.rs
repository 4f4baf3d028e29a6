//! What is said about the data, whether validation or reading found it.

mod files;
mod mark;
mod remark;
mod text;

use frbroo_types::Severity;

pub use self::files::{FILE_RULES, NOT_UNDERSTOOD, about_files};
pub use self::remark::Diagnostic;
pub use self::text::write_text;
use crate::input::Catalogue;
use crate::terminal;

/// For the commands that do not judge the data: what reading found, as warnings on standard error.
pub fn tell_about_files(catalogue: &Catalogue, verbose: bool) {
    tell(about_files(catalogue), verbose);
}

/// The same for a command that takes both models.
pub fn tell_but_for_models(catalogue: &Catalogue, verbose: bool) {
    tell(about_files(catalogue).filter(|it| it.suggestion != Some(files::OTHER_MODEL)), verbose);
}

fn tell<'a>(diagnostics: impl Iterator<Item = Diagnostic<'a>>, verbose: bool) {
    let warnings = diagnostics.map(|it| Diagnostic { severity: Severity::Warning, ..it });
    terminal::tell_with(|out| write_text(out, warnings, verbose));
}
