//! A theory in other forms: a program for clingo or Prolog, a tree of defaults, English and LaTeX.

mod columns;
mod defaults;
mod english;
mod grammar;
mod handout;
mod latex;
mod members;
mod outline;
mod phrases;
mod prolog;
mod scale;
mod variables;

pub use columns::{ColumnProgram, decimal};
pub use defaults::{Branch, branches, exception_names};
pub use english::English;
pub use handout::Handout;
pub use latex::latex;
pub use outline::{indented, outline};
pub use prolog::prolog;
pub use scale::Scales;

use crate::syntax::ast::Rule;

/// A program that clingo runs unchanged, with the remarks as comments.
pub fn program<'a>(remarks: &[String], rules: impl Iterator<Item = &'a Rule>) -> String {
    let comments = remarks.iter().flat_map(|remark| remark.lines()).map(|line| format!("% {line}\n"));
    comments.chain(rules.map(|rule| format!("{rule}\n"))).collect()
}
