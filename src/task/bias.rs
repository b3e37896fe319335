//! Mode declarations and the other directives that shape a search.

use crate::syntax::Span;
use crate::syntax::ast::{Literal, Name, Program, Rule, Term, TermKind};
use crate::syntax::directive::{Marker, Mode, ModeKind};

#[derive(Clone, Default)]
pub struct Bias {
    pub modes: Vec<(Mode, Span)>,
    /// `#constant(type, value).`, with intervals and pools written out.
    pub constants: Vec<(Name, Term)>,
    pub offered: Vec<Offered>,
    /// Of `#weight`: a number, or a type.
    pub weights: Vec<Term>,
    /// What the `#bias` strings say, and where the first stands.
    pub filter: Option<(Program, Span)>,
    pub one_head_variable: bool,
    /// Directives that only a learner with a whole space reads, by name.
    pub for_spaces: Vec<(String, Span)>,
    /// Directives that no learner here reads, by name.
    pub unread: Vec<(String, Span)>,
}

/// `length ~ rule`.
#[derive(Clone)]
pub struct Offered {
    pub length: u32,
    pub rule: Rule,
}

impl Bias {
    pub fn of_kind(&self, kind: ModeKind) -> impl Iterator<Item = &(Mode, Span)> {
        self.modes.iter().filter(move |(mode, _)| mode.kind == kind)
    }

    pub fn heads(&self) -> impl Iterator<Item = &(Mode, Span)> {
        self.of_kind(ModeKind::Head)
    }

    pub fn bodies(&self) -> impl Iterator<Item = &(Mode, Span)> {
        self.of_kind(ModeKind::Body)
    }

    /// Whether the modes are written with `+`, `-` and `#`, as opposed to `var` and `const`.
    pub fn has_markers(&self) -> bool {
        self.placeholders().any(|place| place.is_marker)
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
    pub is_marker: bool,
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
        let is_marker = matches!(term.kind, TermKind::Marker(..));
        Some(Placeholder { role, kind: kind.clone(), is_marker, span: term.span })
    }

    /// As a mode spells it.
    pub fn term(&self) -> Term {
        let named = |name: &str| Term::function(name, vec![Term::function(&self.kind, Vec::new())]);
        let marked = |marker| Term::generated(TermKind::Marker(marker, self.kind.clone()));
        match self.role {
            Role::Input => marked(Marker::Input),
            Role::Output => marked(Marker::Output),
            Role::Variable => named("var"),
            Role::Constant if self.is_marker => marked(Marker::Constant),
            Role::Constant => named("const"),
        }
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
