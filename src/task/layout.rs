//! `#set(graph, ...)` and `#set(board, ...)`: which atoms a picture is made of.

use crate::syntax::ast::{Name, Term, TermKind};
use crate::syntax::{Diagnostic, Span, words};

/// Atoms whose instances are places, and the variables that tell the places apart.
#[derive(Clone)]
pub struct Places {
    pub atoms: Vec<Term>,
    pub variables: Vec<Name>,
}

#[derive(Clone)]
pub struct Layout {
    /// A graph's nodes, or a board's cells by row and column.
    pub spots: Places,
    /// `None` for a board.
    pub edges: Option<Places>,
    /// What may stand on a place. Each holds the variables of the spots or of the edges, and any others are
    /// its value.
    pub marks: Vec<Term>,
}

fn variables(terms: &[Term]) -> Vec<Name> {
    let mut names = Vec::new();
    terms.iter().for_each(|term| term.collect_variables(&mut names));
    names
}

fn is_plain_atom(term: &Term) -> bool {
    let computes =
        |kind: &TermKind| matches!(kind, TermKind::Binary(..) | TermKind::Pool(_) | TermKind::Interval(..));
    term.as_atom().is_some() && term.find(computes).is_none()
}

impl Places {
    fn read(term: &Term, count: usize) -> Option<Places> {
        let atoms = match &term.kind {
            TermKind::Function(name, atoms) if name.is_empty() => atoms.clone(),
            _ => vec![term.clone()],
        };
        Some(Places { variables: variables(&atoms), atoms })
            .filter(|places| places.variables.len() == count && places.atoms.iter().all(is_plain_atom))
    }

    /// Whether `mark` stands on places of this kind.
    pub fn bears(&self, mark: &Term) -> bool {
        let own = variables(std::slice::from_ref(mark));
        self.variables.iter().all(|name| own.contains(name))
    }
}

impl Layout {
    pub fn atoms(&self) -> impl Iterator<Item = &Term> {
        self.spots.atoms.iter().chain(self.edges.iter().flat_map(|edges| &edges.atoms)).chain(&self.marks)
    }

    pub fn read(is_graph: bool, terms: &[Term], span: Span) -> Result<Layout, Diagnostic> {
        let form = if is_graph {
            "`#set(graph, node(N), edge(A,B), red(N), blue(N)).`"
        } else {
            "`#set(board, (row(R), col(C)), queen(R,C)).`"
        };
        let error = |span, text: &str| Diagnostic::error(span, text).help(format!("write it like {form}"));
        let places = |place: usize, count, what: &str| {
            let term =
                terms.get(place).ok_or_else(|| error(span, &format!("this picture lacks its {what}")))?;
            let text = format!("the {what} need an atom with {}", words::count(count, "variable"));
            Places::read(term, count).ok_or_else(|| error(term.span, &text))
        };
        let (spots, edges) = if is_graph {
            (places(0, 1, "nodes")?, Some(places(1, 2, "edges")?))
        } else {
            (places(0, 2, "cells")?, None)
        };
        let marks = terms[1 + usize::from(is_graph)..].to_vec();
        let is_placed =
            |mark: &Term| spots.bears(mark) || edges.as_ref().is_some_and(|edges| edges.bears(mark));
        match marks.iter().find(|mark| {
            !is_plain_atom(mark)
                || !is_placed(mark)
                || mark.find(|kind| matches!(kind, TermKind::Anonymous)).is_some()
        }) {
            Some(stray) => Err(error(
                stray.span,
                &format!("`{stray}` must be an atom that holds the variables of its place"),
            )),
            None => Ok(Layout { spots, edges, marks }),
        }
    }
}
