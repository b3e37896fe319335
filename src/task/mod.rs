//! A learning task: background knowledge, examples, bias and settings.

mod bias;
pub mod edit;
mod layout;
mod read;
mod settings;
pub mod table;

pub use bias::{Bias, Placeholder, Role, placeholders};
pub use layout::{Layout, Places};
pub use settings::{Alpha, Framework, Learner, Settings, Ties};

use rustc_hash::FxHashSet;

use crate::engine::lint;
use crate::syntax::Span;
use crate::syntax::ast::{Name, Program, Rule, Signature, Term};

#[derive(Clone, Default)]
pub struct Task {
    pub background: Program,
    pub examples: Vec<Example>,
    pub closed_world: Option<Span>,
    pub interpretations: Vec<Interpretation>,
    pub bias: Bias,
    pub settings: Settings,
    /// How to say an atom in English: its arguments are variables, which the text names.
    pub phrases: Vec<(Term, Name)>,
    pub layout: Option<Layout>,
}

/// An atom that must, or must not, follow. It has no variables and no arithmetic.
#[derive(Clone)]
pub struct Example {
    pub positive: bool,
    pub atom: Term,
    /// What it costs to miss. Without one it must be covered.
    pub penalty: Option<u32>,
    pub priority: u32,
    pub span: Span,
}

/// A partial interpretation that some answer set must extend, or none may.
#[derive(Clone)]
pub struct Interpretation {
    pub name: String,
    pub positive: bool,
    pub included: Vec<Term>,
    pub excluded: Vec<Term>,
    pub context: Program,
    pub penalty: Option<u32>,
    pub span: Span,
}

impl Interpretation {
    /// Its own name, or else `#3` for the third. `place` counts from 0.
    pub fn short_name(&self, place: usize) -> String {
        if self.name == Self::unnamed(place) { format!("#{}", place + 1) } else { self.name.clone() }
    }

    fn unnamed(place: usize) -> String {
        format!("example {}", place + 1)
    }
}

impl Task {
    /// The predicates of the `#example` atoms, in the order they first appear.
    pub fn example_predicates(&self) -> Vec<Signature> {
        distinct(self.examples.iter().flat_map(|example| example.atom.signatures()))
    }

    /// The predicates that a theory is expected to define.
    pub fn targets(&self) -> Vec<Signature> {
        let heads = self.bias.heads().filter_map(|(mode, _)| mode.literal.as_atom());
        distinct(heads.flat_map(Term::signatures).chain(self.example_predicates()))
    }

    /// The background's rules, and those of every context.
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.background
            .rules
            .iter()
            .chain(self.interpretations.iter().flat_map(|example| &example.context.rules))
    }

    /// Every predicate that the background, a context or a theory may define.
    pub fn defined(&self) -> Vec<Signature> {
        let contexts = self.interpretations.iter().flat_map(|example| lint::defined(&example.context));
        let all = lint::defined(&self.background)
            .into_iter()
            .chain(self.background.defined.clone())
            .chain(contexts)
            .chain(self.targets());
        distinct(all)
    }

    pub fn learner(&self) -> Learner {
        self.settings.learner.unwrap_or(if self.interpretations.is_empty() {
            Learner::FoldPlus
        } else {
            Learner::Xfold
        })
    }
}

fn distinct(signatures: impl Iterator<Item = Signature>) -> Vec<Signature> {
    let mut seen = FxHashSet::default();
    signatures.filter(|signature| seen.insert(signature.clone())).collect()
}
