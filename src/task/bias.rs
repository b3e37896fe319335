//! Mode declarations and the other directives that shape a search.

use crate::syntax::Span;
use crate::syntax::ast::{Literal, Name, Term, TermKind};
use crate::syntax::directive::{Marker, Mode, ModeKind};

#[derive(Clone, Default)]
pub struct Bias {
    pub modes: Vec<(Mode, Span)>,
    /// `#constant(type, value).`, with intervals and pools written out.
    pub constants: Vec<(Name, Term)>,
    /// Directives that no learner here reads, by name.
    pub unread: Vec<(String, Span)>,
}

impl Bias {
    pub fn heads(&self) -> impl Iterator<Item = &(Mode, Span)> {
        self.modes.iter().filter(|(mode, _)| mode.kind == ModeKind::Head)
    }

    pub fn bodies(&self) -> impl Iterator<Item = &(Mode, Span)> {
        self.modes.iter().filter(|(mode, _)| mode.kind == ModeKind::Body)
    }

    /// Every placeholder of every mode.
    pub fn placeholders(&self) -> impl Iterator<Item = Placeholder> {
        self.modes.iter().flat_map(|(mode, _)| placeholders(&mode.literal).1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// `+type`: a variable that the rule has already.
    Input,
    /// `-type`: that, or a new one.
    Output,
    /// `var(type)`: any variable.
    Variable,
    /// `#type` or `const(type)`.
    Constant,
}

#[derive(Clone, Debug)]
pub struct Placeholder {
    pub role: Role,
    pub kind: Name,
    pub span: Span,
}

impl Placeholder {
    fn of(term: &Term) -> Option<Placeholder> {
        let (role, kind) = match &term.kind {
            TermKind::Marker(Marker::Input, kind) => (Role::Input, kind),
            TermKind::Marker(Marker::Output, kind) => (Role::Output, kind),
            TermKind::Marker(Marker::Constant, kind) => (Role::Constant, kind),
            TermKind::Function(name, arguments) => match (&**name, arguments.as_slice()) {
                ("var", [kind]) => (Role::Variable, kind.as_constant()?),
                ("const", [kind]) => (Role::Constant, kind.as_constant()?),
                _ => return None,
            },
            _ => return None,
        };
        Some(Placeholder { role, kind: kind.clone(), span: term.span })
    }

    /// The variable that stands for the placeholder at `place` in a template.
    pub fn variable(place: usize) -> Term {
        Term::variable(&place.to_string())
    }
}

/// A mode's literal as a template, with a numbered variable for each placeholder, and those placeholders.
pub fn placeholders(literal: &Literal) -> (Literal, Vec<Placeholder>) {
    let (mut template, mut found) = (literal.clone(), Vec::new());
    template.terms_mut(&mut |term, _| {
        term.replace(&mut |term| {
            found.push(Placeholder::of(term)?);
            Some(Placeholder::variable(found.len() - 1))
        });
    });
    (template, found)
}
