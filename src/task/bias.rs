//! Mode declarations and the other directives that shape a search.

use crate::syntax::Span;
use crate::syntax::ast::{Comparison, Literal, LiteralKind, Name, Program, Rule, Term, TermKind};
use crate::syntax::directive::{Marker, Mode, ModeKind};

#[derive(Clone, Default)]
pub struct Bias {
    pub modes: Vec<(Mode, Span)>,
    /// `#constant(type, value).`, with intervals and pools written out.
    pub constants: Vec<(Name, Term)>,
    pub explicit_rules: Vec<ExplicitRule>,
    /// Of `#weight`: a number, or a type.
    pub weights: Vec<Term>,
    /// What the `#bias` strings say, and where the first stands.
    pub filter: Option<(Program, Span)>,
    pub one_head_variable: bool,
    /// For a type of a head's input, the predicate that gives it values in a rule whose body does not.
    pub domains: Vec<(Name, Name)>,
    /// Whether a mode is spelt without brackets, as only XHAIL spells it, or there is only its `#display`.
    pub is_xhail: bool,
    /// Directives that only a learner with a whole space reads, by name.
    pub for_spaces: Vec<(String, Span)>,
    /// Directives that no learner here reads, by name.
    pub unread: Vec<(String, Span)>,
}

/// `length ~ rule`, which the manual calls an offered rule.
#[derive(Clone)]
pub struct ExplicitRule {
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

    /// Whether the modes are written with `+`, `-` and `#`, as opposed to `var` and `const`. XHAIL's are,
    /// even if none has an argument.
    pub fn has_markers(&self) -> bool {
        self.placeholders().any(|place| place.is_marker)
            || (self.is_xhail && self.placeholders().next().is_none())
    }

    /// The head or body modes that give a literal. Without markers, a mode may give its negation too.
    pub fn fits<'a>(&'a self, literal: &'a Literal, is_head: bool) -> impl Iterator<Item = Fit<'a>> {
        let modes = self.modes.iter().map(|(mode, _)| mode).filter(move |mode| mode.is_head() == is_head);
        modes.filter_map(|mode| {
            let (template, places) = placeholders(&mode.literal);
            let (mut patterns, mut terms) = (Vec::new(), Vec::new());
            template.terms(&mut |pattern, _| patterns.push(pattern));
            let mut patterns = patterns.into_iter();
            literal.terms(&mut |term, _| {
                if let Some(pattern) = patterns.next() {
                    fillers(pattern, term, &mut terms);
                }
            });
            let is_variable = |kind: &TermKind| matches!(kind, TermKind::Variable(_) | TermKind::Anonymous);
            let suits = |(place, term): (&Placeholder, &Term)| match place.role {
                Role::Constant => term.find(is_variable).is_none(),
                _ => is_variable(&term.kind),
            };
            let is_signed = template.sign == literal.sign || !places.iter().any(|place| place.is_marker);
            let is_fit = is_signed
                && terms.len() == places.len()
                && places.iter().zip(&terms).all(suits)
                && Literal { sign: literal.sign, ..filled(&template, |slot| terms[slot].clone()) }
                    .to_string()
                    == literal.to_string();
            is_fit.then_some(Fit { mode, template, places, terms })
        })
    }

    /// The type and the value of each argument of an example's atom that a head mode takes as an input.
    pub fn inputs_of(&self, atom: &Term) -> Vec<(Name, Term)> {
        let mut inputs = Vec::new();
        for (mode, _) in self.heads() {
            let ((template, places), mut values) = (placeholders(&mode.literal), Vec::new());
            if let Some(pattern) = template.as_atom().filter(|own| own.signatures().eq(atom.signatures())) {
                fillers(pattern, atom, &mut values);
            }
            let own = places.into_iter().zip(values).filter(|(place, _)| place.role == Role::Input);
            inputs.extend(own.map(|(place, value)| (place.type_name, value)));
        }
        inputs
    }

    /// What a literal adds to a rule's length: the least weight among its modes.
    pub fn weight(&self, literal: &Literal, is_head: bool) -> usize {
        let is_weighted = self.modes.iter().any(|(mode, _)| mode.weight.is_some());
        let own = self.fits(literal, is_head).filter(|fit| fit.template.sign == literal.sign);
        if is_weighted { own.map(|fit| fit.mode.weight.unwrap_or(1) as usize).min().unwrap_or(1) } else { 1 }
    }

    /// Whether a literal bounds a variable by a number, as a `num_var` may be bounded.
    pub fn is_threshold(&self, literal: &Literal) -> bool {
        let LiteralKind::Comparison(Term { kind: TermKind::Variable(_), .. }, rest) = &literal.kind else {
            return false;
        };
        matches!(&rest[..], [(Comparison::GreaterOrEqual | Comparison::LessOrEqual, bound)] if bound.as_number().is_some())
            && self.placeholders().any(|place| place.is_numeric)
    }

    /// Every placeholder of every mode.
    pub fn placeholders(&self) -> impl Iterator<Item = Placeholder> {
        self.modes.iter().flat_map(|(mode, _)| placeholders(&mode.literal).1)
    }

    pub fn types(&self) -> Vec<Name> {
        self.placeholders().map(|place| place.type_name).collect()
    }
}

/// A mode that gives a literal, and the term that stands for each of its placeholders.
pub struct Fit<'a> {
    pub mode: &'a Mode,
    pub template: Literal,
    pub places: Vec<Placeholder>,
    pub terms: Vec<Term>,
}

/// Adds the parts of `term` that stand where `pattern` has variables.
fn fillers(pattern: &Term, term: &Term, found: &mut Vec<Term>) {
    if matches!(pattern.kind, TermKind::Variable(_)) {
        return found.push(term.clone());
    }
    let mut inner = Vec::new();
    term.children(&mut |child| inner.push(child));
    let mut inner = inner.into_iter();
    pattern.children(&mut |pattern| {
        if let Some(term) = inner.next() {
            fillers(pattern, term, found);
        }
    });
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
    pub type_name: Name,
    pub is_marker: bool,
    /// FastLAS's `num_var(type)`: a variable that a rule may bound.
    pub is_numeric: bool,
    pub span: Span,
}

impl Placeholder {
    fn of(term: &Term) -> Option<Placeholder> {
        let (role, kind) = match &term.kind {
            TermKind::Marker(Marker::Input, kind) => (Role::Input, kind),
            TermKind::Marker(Marker::Output, kind) => (Role::Output, kind),
            TermKind::Marker(Marker::Constant, kind) => (Role::Constant, kind),
            TermKind::Function(name, arguments) => match (&**name, arguments.as_slice()) {
                ("var" | "num_var", [kind]) => (Role::Variable, kind.as_constant()?),
                ("const", [kind]) => (Role::Constant, kind.as_constant()?),
                _ => return None,
            },
            _ => return None,
        };
        let is_marker = matches!(term.kind, TermKind::Marker(..));
        let is_numeric = matches!(&term.kind, TermKind::Function(name, _) if **name == *"num_var");
        Some(Placeholder { role, type_name: kind.clone(), is_marker, is_numeric, span: term.span })
    }

    /// As a mode spells it.
    pub fn term(&self) -> Term {
        let named = |name: &str| Term::function(name, vec![Term::function(&self.type_name, Vec::new())]);
        let marked = |marker| Term::generated(TermKind::Marker(marker, self.type_name.clone()));
        match self.role {
            Role::Input => marked(Marker::Input),
            Role::Output => marked(Marker::Output),
            Role::Variable => named(if self.is_numeric { "num_var" } else { "var" }),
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

/// A template with a term for each of its numbered variables.
pub fn filled(template: &Literal, term: impl Fn(usize) -> Term) -> Literal {
    let mut literal = template.clone();
    literal.terms_mut(&mut |outer, _| {
        outer.replace(&mut |inner| match &inner.kind {
            TermKind::Variable(slot) => slot.parse().ok().map(&term),
            _ => None,
        })
    });
    literal
}
