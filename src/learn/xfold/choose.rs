//! Picks XFOLD's next literal: by gain summed over the examples, or pooled, and with one literal of look-ahead.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Search;
use crate::engine::Halt;
use crate::learn::language::Polarity;
use crate::learn::refine::{Bindings, Clause, Condition, Covered, Ranking, Scored, Scores, gain};
use crate::trace::Counts;

/// What a clause is for, which decides what may stand in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A rule for the head.
    Default,
    /// A rule for its explicit negation, from the positive examples.
    Exception,
    /// The same from the negative examples.
    Constraint,
}

/// One example's own counts before any candidate, and its scores for the candidates.
pub struct Share {
    pub world: usize,
    pub before: Counts,
    pub scores: FxHashMap<Condition, Scored>,
}

pub struct Decision {
    pub ranking: Ranking,
    /// Empty where the counts of all examples were pooled.
    pub shares: Vec<Share>,
    /// The literal that makes the chosen one worth adding.
    pub follow_up: Option<Condition>,
    pub rivals_first: bool,
}

/// How many literals with new variables are tried with a second literal, and how many second ones for each.
const LOOK_AHEAD: (usize, usize) = (40, 3);

impl Search<'_, '_> {
    pub(super) fn decide(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        purpose: Purpose,
    ) -> Result<Decision, Halt> {
        let mut candidates = self.candidates(clause, covered, purpose)?;
        let is_rival = |each: &Scored| {
            each.gain > 0.0 && self.correlation.rivals().any(|row| row.negation == each.condition)
        };
        let rivals_first = purpose == Purpose::Default && candidates.iter().any(is_rival);
        candidates.retain(|each| !rivals_first || is_rival(each));
        let shares = if purpose == Purpose::Constraint {
            Vec::new()
        } else {
            self.sum_gains(clause, covered, &mut candidates)?
        };
        // A literal that only multiplies bindings makes no progress. Look-ahead may still find a use for it.
        for each in
            candidates.iter_mut().filter(|each| each.score > 0.0 && each.condition.shape.new_variables() > 0)
        {
            if self.refiner.extend(&covered.negatives, &each.condition)?.examples().len()
                == covered.negatives.examples().len()
            {
                each.score = 0.0;
            }
        }
        let mut ranking = Scores::default().rank(candidates, covered.counts(), self.run.settings.ties);
        ranking.break_ties_by(generality);
        let follow_up = if purpose == Purpose::Default {
            None
        } else {
            self.look_ahead(clause, covered, purpose, &mut ranking)?
        };
        Ok(Decision { ranking, shares, follow_up, rivals_first })
    }

    fn candidates(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        purpose: Purpose,
    ) -> Result<Vec<Scored>, Halt> {
        let (language, own) = (self.run.language, self.head(false).to_string());
        let looping =
            if purpose == Purpose::Default { self.looping_predicates() } else { Default::default() };
        let mut candidates = self.refiner.candidates(clause, covered, true)?;
        candidates.retain(|Scored { condition, .. }| {
            let mode = &language.modes[condition.shape.mode];
            let is_own =
                || clause.text_of(&Condition { negated: false, ..condition.clone() }, language) == own;
            match condition.negated {
                true => {
                    (mode.polarity == Polarity::Negative && !is_own())
                        || (purpose == Purpose::Default && self.correlation.admits(condition))
                }
                // The contrapositive of the generating rule says this much already.
                false
                    if purpose != Purpose::Default
                        && self.correlation.rivals().any(|row| row.literal() == *condition) =>
                {
                    false
                }
                false => !mode.predicate().is_some_and(|predicate| looping.contains(&predicate)) && !is_own(),
            }
        });
        Ok(candidates)
    }

    /// Gives each candidate the sum of its gains in the examples, each a problem of its own. If none is
    /// above zero, as when each example states one atom, the pooled gains stay.
    fn sum_gains(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        candidates: &mut [Scored],
    ) -> Result<Vec<Share>, Halt> {
        let (language, goal) = (self.run.language, self.refiner.goal);
        let split = |side: &Bindings| {
            side.split(language.worlds.len(), |example| language.world_of(goal, example).unwrap_or(0))
        };
        let mut shares = Vec::new();
        for (world, (positives, negatives)) in
            split(&covered.positives).into_iter().zip(split(&covered.negatives)).enumerate()
        {
            let own = Covered { positives, negatives };
            if own.counts() != Counts::default() {
                let scores = self
                    .refiner
                    .candidates(clause, &own, true)?
                    .into_iter()
                    .map(|each| (each.condition.clone(), each));
                shares.push(Share { world, before: own.counts(), scores: scores.collect() });
            }
        }
        let sum = |each: &Scored| {
            shares
                .iter()
                .filter_map(|share| share.scores.get(&each.condition))
                .map(|own| own.gain)
                .sum::<f64>()
                + 0.0
        };
        if !candidates.iter().any(|each| sum(each) > 1e-9) {
            return Ok(Vec::new());
        }
        for each in candidates {
            each.gain = sum(each);
            each.score = if each.gain > 1e-9 { each.gain } else { 0.0 };
        }
        Ok(shares)
    }

    /// Prefers a literal with new variables if, with a second literal, it separates the atoms better than
    /// the best one does alone. Returns that second literal.
    fn look_ahead(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        purpose: Purpose,
        ranking: &mut Ranking,
    ) -> Result<Option<Condition>, Halt> {
        let atoms = |covered: &Covered| Counts {
            positive: covered.positives.examples().len() as u64,
            negative: covered.negatives.examples().len() as u64,
        };
        let worth = |narrowed: &Covered| gain(atoms(covered), atoms(narrowed), atoms(narrowed).positive);
        let alone = ranking.best().map(|best| self.refiner.narrowed(covered, &best.condition)).transpose()?;
        let (mut to_beat, mut found) = (alone.as_ref().map_or(0.0, worth), None);
        let openers = ranking.listed(usize::MAX).into_iter().filter(|&place| {
            ranking.candidates[place].kept > 0
                && ranking.candidates[place].condition.shape.new_variables() > 0
        });
        for place in openers.take(LOOK_AHEAD.0).collect::<Vec<_>>() {
            let (mut longer, mut narrowed) = (clause.clone(), covered.clone());
            self.refiner.add(&mut longer, &mut narrowed, ranking.candidates[place].condition.clone())?;
            let mut seconds = self.candidates(&longer, &narrowed, purpose)?;
            seconds.retain(|each| {
                each.gain > 0.0
                    && each.condition.shape.old_variables().any(|variable| variable >= clause.kinds.len())
            });
            seconds.sort_by(|a, b| {
                b.gain.total_cmp(&a.gain).then(generality(&a.condition).cmp(&generality(&b.condition)))
            });
            for second in seconds.into_iter().take(LOOK_AHEAD.1) {
                let together = worth(&self.refiner.narrowed(&narrowed, &second.condition)?);
                if together > to_beat + 1e-9 {
                    (to_beat, found) = (together, Some((place, second.condition)));
                }
            }
        }
        Ok(found.map(|(place, second)| {
            ranking.choose(place);
            second
        }))
    }
}

/// Lower is preferred: no variable twice, most of the rule's variables used, no negation, few new variables.
fn generality(condition: &Condition) -> (usize, Reverse<usize>, bool, usize) {
    let mut old: Vec<usize> = condition.shape.old_variables().collect();
    let uses = old.len();
    old.sort_unstable();
    old.dedup();
    (uses - old.len(), Reverse(old.len()), condition.negated, condition.shape.new_variables())
}
