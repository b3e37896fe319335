//! Text to syntax tree and back, and the messages that point into the text.
//!
//! Parsing always gives a tree and a list of errors. Nothing here knows what a program means.

pub mod ast;
mod canonical;
mod decode;
mod diagnostic;
pub mod directive;
mod lexer;
mod parser;
mod print;
pub mod prolog;
mod source;
mod visit;
pub mod words;

pub use decode::{decode, decode_unicode};
pub use diagnostic::{Diagnostic, Message, Place, Severity};
pub use lexer::comments;
pub use parser::{is_gringo3, parse, parse_as, parse_atoms, parse_term};
pub use print::{Joined, Quoted};
pub use source::{Origins, Source, Sources, Span};

#[cfg(test)]
pub fn parse_rule(text: &str) -> ast::Rule {
    parse(Sources::default().add("rule", text).unwrap()).document.program.rules.remove(0)
}
