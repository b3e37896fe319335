//! The syntax tree of what a task adds to a program: examples, bias and settings.

use super::Span;
use super::ast::{Comparison, Literal, Name, Program, Rule, Term};

#[derive(Clone, Debug)]
pub enum Directive {
    /// `#example not fly(d) =3 @2.`
    Example {
        positive: bool,
        atom: Term,
        penalty: Option<u32>,
        priority: Option<u32>,
    },
    ClosedWorld,
    /// `#pos(...)` or `#neg(...)`.
    Interpretation(Box<Interpretation>),
    Ordering(Box<Ordering>),
    /// `3 ~ rule.`
    ExplicitRule {
        length: u32,
        rule: Box<Rule>,
    },
    Mode(Box<Mode>),
    /// `#set(name, value, ...)`.
    Setting(Vec<Term>),
    /// The rest of the bias, all of the form `#name(arguments).`: `#maxv`, `#constant` and so on.
    Bias(Name, Vec<Term>),
}

impl Directive {
    /// Whether this gives evidence, as opposed to shaping the search.
    pub fn is_example(&self) -> bool {
        use Directive::{ClosedWorld, Example, Interpretation, Ordering};
        matches!(self, Example { .. } | ClosedWorld | Interpretation(_) | Ordering(_))
    }
}

/// `name@penalty`, each part optional.
#[derive(Clone, Debug, Default)]
pub struct Label {
    pub name: Option<Term>,
    pub penalty: Option<u32>,
}

#[derive(Clone, Debug)]
pub struct Interpretation {
    pub positive: bool,
    pub label: Label,
    pub included: Vec<Term>,
    pub excluded: Vec<Term>,
    /// Where the two sets stand, braces included.
    pub sets: Span,
    pub context: Program,
}

#[derive(Clone, Debug)]
pub struct Ordering {
    pub brave: bool,
    pub label: Label,
    pub examples: [Term; 2],
    pub comparison: Comparison,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    Input,
    Output,
    Constant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeKind {
    Head,
    ChoiceHead,
    Body,
    Condition,
    Weak,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub kind: ModeKind,
    pub literal: Literal,
    /// The most times that a rule may use this mode.
    pub recall: Option<u32>,
    /// `positive`, `symmetric` and so on.
    pub options: Vec<Term>,
    /// Whether it is spelt as XHAIL spells it, without brackets.
    pub is_bare: bool,
    /// XHAIL's lower bound on uses, weight and priority.
    pub least_uses: Option<u32>,
    pub weight: Option<u32>,
    pub priority: Option<u32>,
}

impl Mode {
    pub fn is_head(&self) -> bool {
        matches!(self.kind, ModeKind::Head | ModeKind::ChoiceHead)
    }

    pub fn has_option(&self, name: &str) -> bool {
        self.options.iter().any(|option| option.as_constant().is_some_and(|own| **own == *name))
    }
}
