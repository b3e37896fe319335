//! A learning task: background knowledge, examples, bias and settings.

mod abilities;
mod bias;
mod dependents;
mod dialect;
pub mod edit;
mod framework;
pub mod import;
mod layout;
mod limits;
mod parts;
mod profile;
mod read;
mod respell;
mod scoring;
mod settings;
pub mod table;

pub use abilities::Ability;
pub use bias::{Bias, ExplicitRule, Placeholder, Role, filled, placeholders};
pub use dependents::dependents;
pub use dialect::Dialect;
pub use framework::Framework;
pub use layout::{Layout, Places};
pub use limits::{Limit, Limits};
pub use profile::{ExampleForm, Feature, Profile, Search};
pub use settings::{Alpha, Generality, Semantics, Settings, Ties};

use rustc_hash::FxHashSet;

use crate::engine::{lint, wfs};
use crate::syntax::Span;
use crate::syntax::ast::{Comparison, Name, Program, Rule, Signature, Term};
use crate::syntax::directive::ModeKind;

#[derive(Clone, Default)]
pub struct Task {
    pub background: Program,
    pub examples: Vec<Example>,
    pub closed_world: Option<Span>,
    pub interpretations: Vec<Interpretation>,
    pub orderings: Vec<Ordering>,
    pub bias: Bias,
    pub settings: Settings,
    /// How to say an atom in English: its arguments are variables, which the text names.
    pub phrases: Vec<(Term, Name)>,
    pub layout: Option<Layout>,
    /// The texts of theories to compare.
    pub hypotheses: Vec<Name>,
    /// What the task looks like, whatever its settings say.
    pub seems: Dialect,
    /// Set where what is searched falls short of what was declared: no hypothesis outside the search scores less
    /// than this. It is 0 if nothing is known of them.
    pub left_out: Option<u64>,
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

/// How the answer sets that extend two positive examples must compare in cost.
#[derive(Clone)]
pub struct Ordering {
    pub name: String,
    /// Whether one pair of answer sets will do. If not, every pair must compare so.
    pub brave: bool,
    /// By their places among the task's interpretations.
    pub examples: [usize; 2],
    pub comparison: Comparison,
    pub penalty: Option<u32>,
    pub span: Span,
}

impl Example {
    pub fn name(&self) -> String {
        format!("{}{}", if self.positive { "" } else { "not " }, self.atom)
    }
}

impl Interpretation {
    /// Each atom, and whether it is included.
    pub fn stated(&self) -> impl Iterator<Item = (&Term, bool)> {
        self.included.iter().map(|atom| (atom, true)).chain(self.excluded.iter().map(|atom| (atom, false)))
    }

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

    /// The targets, and the heads of choice modes and explicit rules.
    pub fn learnable(&self) -> Vec<Signature> {
        let chosen = self.bias.of_kind(ModeKind::ChoiceHead).filter_map(|(mode, _)| mode.literal.as_atom());
        let explicit =
            self.bias.explicit_rules.iter().flat_map(|each| each.rule.head_atoms()).map(|(atom, _)| atom);
        distinct(self.targets().into_iter().chain(chosen.chain(explicit).flat_map(Term::signatures)))
    }

    /// The predicates whose atoms a theory can change: the learnable ones, and all that depend on those.
    pub fn depending_on_theory(&self) -> FxHashSet<Signature> {
        dependents(self.rules(), self.learnable())
    }

    pub fn semantics(&self) -> Semantics {
        let is_three_valued = self.settings.learner.is_some_and(|learner| learner.can(Ability::ThreeValues));
        let usual = if is_three_valued { Semantics::Wfsx } else { Semantics::Stable };
        self.settings.semantics.unwrap_or(usual)
    }

    pub fn dialect(&self) -> Dialect {
        self.settings.dialect.unwrap_or(self.seems)
    }

    /// A limit on a whole space. ILASP's narrow defaults are for its own modes, and FastLAS shares only one of them.
    pub fn space_limit(&self, limit: Limit) -> usize {
        let is_narrow =
            !self.bias.has_markers() && (self.dialect() != Dialect::FastLas || limit == Limit::Variables);
        self.settings.limits.get(limit, is_narrow && !(limit == Limit::Length && self.bias.modes.is_empty()))
    }

    /// A limit as `learner` takes it.
    pub fn limit(&self, limit: Limit, learner: &Profile) -> usize {
        if learner.has_space() { self.space_limit(limit) } else { self.settings.limits.get(limit, false) }
    }

    pub fn max_length(&self) -> usize {
        self.space_limit(Limit::Length)
    }

    /// Whether a rule gets the atom of each variable's type, where the background defines that.
    pub fn adds_types(&self) -> bool {
        self.bias.has_markers() || self.dialect() == Dialect::FastLas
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
            .chain(self.learnable())
            .chain((self.semantics() == Semantics::Wfsx).then(wfs::undefined_signature));
        distinct(all)
    }

    /// A lower bound on the score of all that was declared, given one for what is searched.
    pub fn declared_bound(&self, searched: u64) -> u64 {
        searched.min(self.left_out.unwrap_or(u64::MAX))
    }
}

fn distinct(signatures: impl Iterator<Item = Signature>) -> Vec<Signature> {
    let mut seen = FxHashSet::default();
    signatures.filter(|signature| seen.insert(signature.clone())).collect()
}
