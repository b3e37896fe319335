//! Picks XFOLD's next literal, by its gain summed over the worlds, or else by its gain on their pooled counts.

use super::call::{Call, Decision, RuleKind, WorldGains};
use super::lookahead::Lookahead;
use super::state::GoalSearch;
use crate::engine::Halt;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::Covered;
use crate::ilp::refinement::Scored;
use crate::trace::Counts;

/// A gain no larger than this is rounding.
const EPSILON: f64 = 1e-9;

impl GoalSearch<'_, '_> {
    /// `follow_up` is the second literal of a pair, if look-ahead chose the clause's last literal as the first.
    pub fn choose_literal(
        &mut self,
        call: &Call,
        clause: &Clause,
        covered: &Covered,
        follow_up: Option<&Condition>,
    ) -> Result<Decision, Halt> {
        let mut candidates = self.candidates(clause, covered, call.kind)?;
        let exclusive_heads_first =
            call.kind == RuleKind::Default && candidates.iter().any(|each| self.negates_exclusive_head(each));
        if exclusive_heads_first {
            candidates.retain(|each| self.negates_exclusive_head(each));
        }
        let by_world = match call.kind {
            RuleKind::Default | RuleKind::Exception => self.sum_gains(clause, covered, &mut candidates)?,
            RuleKind::Constraint => Vec::new(),
        };
        self.discount_mere_bindings(clause, covered, &mut candidates)?;
        let ranking = self.rank(candidates.clone(), covered);
        let mut decision = Decision { ranking, by_world, follow_up: None, exclusive_heads_first };

        if let Some(place) = candidates.iter().position(|each| Some(&each.condition) == follow_up) {
            decision.ranking.choose(place);
            return Ok(decision);
        }
        if call.needs_second_head && !self.tests_a_head(clause) {
            // Try first the literals that depend on a head, and the pairs that hold one.
            for candidate in &mut candidates {
                if !self.depends_on_head(&candidate.condition) {
                    candidate.score = 0.0;
                }
            }
            let mut ranking = self.rank(candidates, covered);
            let lookahead = Lookahead { clause, covered, kind: call.kind, must_test_head: true };
            let follow_up = self.look_ahead(lookahead, &mut ranking)?;
            if ranking.best().is_some() {
                return Ok(Decision { ranking, follow_up, ..decision });
            }
        }
        if call.kind != RuleKind::Default {
            let lookahead = Lookahead { clause, covered, kind: call.kind, must_test_head: false };
            decision.follow_up = self.look_ahead(lookahead, &mut decision.ranking)?;
        }
        Ok(decision)
    }

    /// Whether a candidate gains, and is like `not blue(X)` in a rule for `red(X)`.
    fn negates_exclusive_head(&self, candidate: &Scored) -> bool {
        candidate.gain > 0.0
            && self.correlation.exclusive_heads().any(|other| other.negation == candidate.condition)
    }

    /// Gives each candidate the sum of its gains in the worlds, each a problem of its own, and returns the terms. If no
    /// sum is above zero, as when each example states one atom, the pooled gains stay.
    fn sum_gains(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        candidates: &mut [Scored],
    ) -> Result<Vec<WorldGains>, Halt> {
        let by_world = self.gains_by_world(clause, covered)?;
        if !candidates.iter().any(|each| summed_gain(&by_world, &each.condition) > EPSILON) {
            return Ok(Vec::new());
        }
        for candidate in candidates {
            candidate.gain = summed_gain(&by_world, &candidate.condition);
            candidate.score = if candidate.gain > EPSILON { candidate.gain } else { 0.0 };
        }
        Ok(by_world)
    }

    fn gains_by_world(&mut self, clause: &Clause, covered: &Covered) -> Result<Vec<WorldGains>, Halt> {
        let (language, goal) = (self.run.language, self.refiner.goal);
        let worlds = language.world_names().len();
        let world_of = |atom| language.world_of(goal, atom).unwrap_or(0);
        let positives = covered.positives.split(worlds, world_of);
        let negatives = covered.negatives.split(worlds, world_of);
        let mut by_world = Vec::new();
        for (world, (positives, negatives)) in positives.into_iter().zip(negatives).enumerate() {
            let in_world = Covered { positives, negatives };
            if in_world.counts() == Counts::default() {
                continue;
            }
            let scored = self.refiner.candidates(clause, &in_world, true)?;
            let candidates = scored.into_iter().map(|each| (each.condition.clone(), each)).collect();
            by_world.push(WorldGains { world, before: in_world.counts(), candidates });
        }
        Ok(by_world)
    }

    /// Takes the score from each literal with new variables that is unlinked or rules out no atom. It gains only by
    /// multiplying bindings, which is no progress. Look-ahead may still find a use for it.
    fn discount_mere_bindings(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        candidates: &mut [Scored],
    ) -> Result<(), Halt> {
        let negative_atoms = |covered: &Covered| covered.negatives.examples().len();
        for Scored { condition, score, .. } in candidates {
            if *score > 0.0
                && condition.shape.new_variables() > 0
                && (self.is_unlinked(clause, condition)
                    || negative_atoms(&self.refiner.evaluator.narrowed(covered, condition)?)
                        == negative_atoms(covered))
            {
                *score = 0.0;
            }
        }
        Ok(())
    }
}

fn summed_gain(by_world: &[WorldGains], condition: &Condition) -> f64 {
    let mut sum = 0.0;
    for world in by_world {
        if let Some(scored) = world.candidates.get(condition) {
            sum += scored.gain;
        }
    }
    sum
}
