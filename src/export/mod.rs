//! A theory in other forms: a program for clingo, a tree of defaults, and English.

mod defaults;
mod english;
mod grammar;
mod phrases;

pub use defaults::{Branch, branches, exception_names};
pub use english::English;

use crate::syntax::ast::Rule;

/// A program that clingo runs unchanged, with the remarks as comments.
pub fn program<'a>(remarks: &[String], rules: impl Iterator<Item = &'a Rule>) -> String {
    let comments = remarks.iter().flat_map(|remark| remark.lines()).map(|line| format!("% {line}\n"));
    comments.chain(rules.map(|rule| format!("{rule}\n"))).collect()
}
