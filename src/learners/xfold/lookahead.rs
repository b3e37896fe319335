//! Look-ahead: judges a literal that has new variables together with a second literal that uses them.
//!
//! On a regular graph `edge(X,Y)` gains nothing, but `edge(X,Y), red(Y)` does. Pairs are compared by the atoms that
//! they cover and not by bindings, since the first literal multiplies those.

use rustc_hash::FxHashSet;

use super::call::RuleKind;
use super::state::GoalSearch;
use super::ties::Preference;
use crate::engine::Halt;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::Covered;
use crate::ilp::refinement::heuristics::gain;
use crate::ilp::refinement::{Ranking, Scored};
use crate::trace::Counts;

/// How many first literals are tried, and how many second ones for each.
const MAX_FIRSTS: usize = 16;
const MAX_SECONDS: usize = 3;
/// A first literal may multiply the bindings up to this many, or else up to four times the negative ones.
const MAX_BINDINGS: u64 = 20_000;

/// The clause to look ahead from.
#[derive(Clone, Copy)]
pub struct Lookahead<'a> {
    pub clause: &'a Clause,
    pub covered: &'a Covered,
    pub kind: RuleKind,
    /// Whether one of the two literals must depend on a head.
    pub must_test_head: bool,
}

struct Pair {
    /// By its place among the ranking's candidates.
    first: usize,
    second: Scored,
}

impl GoalSearch<'_, '_> {
    /// If a pair gains more than the winner of `ranking` does alone, makes its first literal the winner, and returns
    /// its second.
    pub fn look_ahead(&mut self, from: Lookahead, ranking: &mut Ranking) -> Result<Option<Condition>, Halt> {
        let before = self.atom_counts(from.covered, from.kind);
        let mut to_beat = 0.0;
        if let Some(alone) = ranking.best() {
            let narrowed = self.refiner.evaluator.narrowed(from.covered, &alone.condition)?;
            let after = self.atom_counts(&narrowed, from.kind);
            to_beat = gain(before, after, after.positive);
        }
        let mut best = None;
        // A pair that separates no atoms yet, but does separate bindings, so that a third literal may.
        let mut last_resort = None::<Pair>;
        for first in first_literals(ranking, from.covered) {
            let literal = &ranking.candidates[first].condition;
            let (mut longer, mut narrowed) = (from.clause.clone(), from.covered.clone());
            self.refiner.add(&mut longer, &mut narrowed, literal.clone())?;
            for second in self.second_literals(from, literal, &longer, &narrowed)? {
                let by_both = self.refiner.evaluator.narrowed(&narrowed, &second.condition)?;
                let after = self.atom_counts(&by_both, from.kind);
                let together = gain(before, after, after.positive);
                if together > to_beat + 1e-9 {
                    to_beat = together;
                    best = Some(Pair { first, second });
                } else if from.must_test_head
                    && together == 0.0
                    && second.gain > last_resort.as_ref().map_or(0.0, |pair| pair.second.gain)
                {
                    last_resort = Some(Pair { first, second });
                }
            }
        }
        if best.is_none() && ranking.best().is_none() {
            best = last_resort;
        }
        let Some(Pair { first, second }) = best else { return Ok(None) };
        ranking.choose(first);
        Ok(Some(second.condition))
    }

    /// The atoms that are covered. A constraint is done with a negative example once it covers one of its atoms, so its
    /// positives count once for each world.
    fn atom_counts(&self, covered: &Covered, kind: RuleKind) -> Counts {
        let atoms = covered.examples();
        let positive = if kind == RuleKind::Constraint {
            let world_of = |&atom: &u32| self.run.language.world_of(self.refiner.goal, atom);
            atoms.positives.iter().map(world_of).collect::<FxHashSet<_>>().len()
        } else {
            atoms.positives.len()
        };
        Counts { positive: positive as u64, negative: atoms.negatives.len() as u64 }
    }

    /// The best few literals that could follow `first`. `longer` is the clause with `first`, and covers `narrowed`.
    fn second_literals(
        &mut self,
        from: Lookahead,
        first: &Condition,
        longer: &Clause,
        narrowed: &Covered,
    ) -> Result<Vec<Scored>, Halt> {
        let mut seconds = self.candidates(longer, narrowed, from.kind)?;
        let lacks_head = from.must_test_head && !self.tests_a_head(longer);
        let first_is_linked = !self.is_unlinked(from.clause, first);
        let is_new = |variable: usize| variable >= from.clause.types.len();
        let is_world = |variable: usize| Some(longer.types[variable]) == self.run.language.world_type();
        seconds.retain(|Scored { condition, kept, gain, .. }| {
            let is_useful =
                if lacks_head { *kept > 0 && self.depends_on_head(condition) } else { *gain > 0.0 };
            let variables = || condition.shape.old_variables().filter(|&variable| !is_world(variable));
            let uses_first = variables().any(is_new);
            let uses_clause = !variables().all(is_new);
            // If the first literal shares no variable with the clause, the second must link the two.
            is_useful && uses_first && (uses_clause || first_is_linked)
        });
        seconds.sort_by(|a, b| {
            b.gain.total_cmp(&a.gain).then(Preference::of(&a.condition).cmp(&Preference::of(&b.condition)))
        });
        seconds.truncate(MAX_SECONDS);
        Ok(seconds)
    }
}

/// The places of the candidates that are tried as the first of a pair.
fn first_literals(ranking: &Ranking, covered: &Covered) -> Vec<usize> {
    let most_bindings = MAX_BINDINGS.max(4 * covered.negatives.len() as u64);
    let mut places = Vec::new();
    for (place, Scored { condition, after, kept, .. }) in ranking.candidates.iter().enumerate() {
        if *kept > 0
            && condition.shape.new_variables() > 0
            && after.positive + after.negative <= most_bindings
        {
            places.push(place);
        }
    }
    places.sort_by_key(|&place| Preference::of(&ranking.candidates[place].condition));
    places.truncate(MAX_FIRSTS);
    places
}
