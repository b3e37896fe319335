//! A learning task: background knowledge, examples, bias and settings.

mod bias;
pub mod edit;
mod layout;
mod read;
mod settings;

pub use bias::{Bias, Placeholder, Role, placeholders};
pub use layout::{Layout, Places};
pub use settings::{Alpha, Framework, Learner, Settings, Ties};

use crate::syntax::Span;
use crate::syntax::ast::{Name, Program, Signature, Term};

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
        distinct(self.examples.iter().map(|example| &example.atom))
    }

    /// The predicates that a theory is expected to define.
    pub fn targets(&self) -> Vec<Signature> {
        let heads = self.bias.heads().filter_map(|(mode, _)| mode.literal.as_atom());
        distinct(heads.chain(self.examples.iter().map(|example| &example.atom)))
    }

    pub fn learner(&self) -> Learner {
        self.settings.learner.unwrap_or(if self.interpretations.is_empty() {
            Learner::Fold2
        } else {
            Learner::Xfold
        })
    }
}

fn distinct<'a>(atoms: impl Iterator<Item = &'a Term>) -> Vec<Signature> {
    let mut seen = rustc_hash::FxHashSet::default();
    let signatures = atoms.filter_map(Term::as_atom).map(|(signature, _)| signature);
    signatures.filter(|signature| seen.insert(signature.clone())).collect()
}
