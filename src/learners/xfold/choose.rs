//! Picks XFOLD's next literal: by gain summed over the examples, or pooled, and with one literal of
//! look-ahead.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Search;
use super::specialise::{Purpose, Stage};
use crate::engine::Halt;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::{Bindings, Covered};
use crate::ilp::refinement::heuristics::gain;
use crate::ilp::refinement::{Ranking, Scored, Scores};
use crate::task::Ties;
use crate::trace::Counts;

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
const MAX_OPENERS: usize = 16;
const MAX_SECONDS: usize = 3;
/// A first literal may multiply the bindings up to this many, or else fourfold.
const MAX_OPENED: u64 = 20_000;

impl Search<'_, '_> {
    /// `promised` is the literal that look-ahead has chosen the last one for.
    pub(super) fn decide(
        &mut self,
        stage: &Stage,
        clause: &Clause,
        covered: &Covered,
        promised: Option<&Condition>,
    ) -> Result<Decision, Halt> {
        let mut candidates = self.candidates(clause, covered, stage.purpose)?;
        let is_rival = |each: &Scored| {
            each.gain > 0.0 && self.correlation.rivals().any(|row| row.negation == each.condition)
        };
        let rivals_first = stage.purpose == Purpose::Default && candidates.iter().any(is_rival);
        candidates.retain(|each| !rivals_first || is_rival(each));
        let shares = if stage.purpose == Purpose::Constraint {
            Vec::new()
        } else {
            self.sum_gains(clause, covered, &mut candidates)?
        };
        self.discount_idle_openers(clause, covered, &mut candidates)?;
        let mut decision = Decision {
            ranking: self.rank(candidates.clone(), covered),
            shares,
            follow_up: None,
            rivals_first,
        };
        if let Some(place) = candidates.iter().position(|each| Some(&each.condition) == promised) {
            decision.ranking.choose(place);
            return Ok(decision);
        }
        if stage.wants_partner && !self.has_chosen(clause) {
            candidates
                .iter_mut()
                .filter(|each| !self.is_chosen(&each.condition))
                .for_each(|each| each.score = 0.0);
            let mut ranking = self.rank(candidates, covered);
            let follow_up = self.look_ahead(clause, covered, (stage.purpose, true), &mut ranking)?;
            if ranking.best().is_some() {
                return Ok(Decision { ranking, follow_up, ..decision });
            }
        }
        if stage.purpose != Purpose::Default {
            decision.follow_up =
                self.look_ahead(clause, covered, (stage.purpose, false), &mut decision.ranking)?;
        }
        Ok(decision)
    }

    /// A literal that only multiplies bindings makes no progress. Look-ahead may still find a use for it.
    fn discount_idle_openers(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        candidates: &mut [Scored],
    ) -> Result<(), Halt> {
        for each in
            candidates.iter_mut().filter(|each| each.score > 0.0 && each.condition.shape.new_variables() > 0)
        {
            if self.is_loose(clause, &each.condition)
                || atoms(&self.refiner.evaluator.narrowed(covered, &each.condition)?).negative
                    == atoms(covered).negative
            {
                each.score = 0.0;
            }
        }
        Ok(())
    }

    fn rank(&self, candidates: Vec<Scored>, covered: &Covered) -> Ranking {
        let mut ranking = Scores::default().rank(candidates, covered.counts(), self.run.settings.ties);
        ranking.break_ties_by(|condition| (self.has_own_predicate(condition), generality(condition)));
        ranking
    }

    /// Where the best two candidates tie, what puts the winner first, as in "it is not negated".
    pub(super) fn tie_break(&self, ranking: &Ranking) -> Option<&'static str> {
        let mut tied = ranking.tied().map(|each| &each.condition);
        let (winner, next) = (tied.next()?, tied.next()?);
        let (own, other) = (generality(winner), generality(next));
        Some(match self.run.settings.ties {
            _ if self.has_own_predicate(winner) != self.has_own_predicate(next) => {
                "does not test the head's predicate"
            }
            _ if own.0 != other.0 => "repeats fewer variables",
            _ if own.1 != other.1 => "uses more of the rule's variables",
            _ if own.2 != other.2 => "is not negated",
            _ if own.3 != other.3 => "has fewer new variables",
            Ties::First => "comes first",
            Ties::Last => "comes last",
        })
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
            side.split(language.world_names().len(), |example| language.world_of(goal, example).unwrap_or(0))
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
        // An empty sum is -0, which adding 0 makes plain.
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

    /// Prefers a literal with new variables if, with a second literal, it separates the atoms better than the
    /// best one does alone. Returns that second literal. With `needs_chosen`, one of the two must test a head
    /// atom.
    fn look_ahead(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        (purpose, needs_chosen): (Purpose, bool),
        ranking: &mut Ranking,
    ) -> Result<Option<Condition>, Halt> {
        let (language, goal) = (self.run.language, self.refiner.goal);
        // A constraint is done with an example once it covers one atom, so there the examples count.
        let count = |covered: &Covered| {
            let worlds: FxHashSet<_> =
                covered.positives.examples().into_iter().map(|atom| language.world_of(goal, atom)).collect();
            if purpose == Purpose::Constraint {
                Counts { positive: worlds.len() as u64, ..atoms(covered) }
            } else {
                atoms(covered)
            }
        };
        let before = count(covered);
        let worth = |narrowed: &Covered| gain(before, count(narrowed), count(narrowed).positive);
        let alone = ranking
            .best()
            .map(|best| self.refiner.evaluator.narrowed(covered, &best.condition))
            .transpose()?;
        let (mut to_beat, mut found, mut last_resort) = (alone.as_ref().map_or(0.0, worth), None, None);
        let is_opener = |Scored { condition, after, kept, .. }: &Scored| {
            *kept > 0
                && condition.shape.new_variables() > 0
                && after.positive + after.negative <= MAX_OPENED.max(4 * covered.negatives.len() as u64)
        };
        let mut openers: Vec<usize> =
            (0..ranking.candidates.len()).filter(|&place| is_opener(&ranking.candidates[place])).collect();
        openers.sort_by_key(|&place| generality(&ranking.candidates[place].condition));
        for place in openers.into_iter().take(MAX_OPENERS) {
            let (mut longer, mut narrowed) = (clause.clone(), covered.clone());
            self.refiner.add(&mut longer, &mut narrowed, ranking.candidates[place].condition.clone())?;
            let opener = &ranking.candidates[place].condition;
            let seconds = self.seconds([clause, &longer], opener, &narrowed, (purpose, needs_chosen))?;
            for second in seconds.into_iter().take(MAX_SECONDS) {
                let together = worth(&self.refiner.evaluator.narrowed(&narrowed, &second.condition)?);
                if together > to_beat + 1e-9 {
                    (to_beat, found) = (together, Some((place, second.condition)));
                } else if needs_chosen
                    && together == 0.0
                    && last_resort.as_ref().map_or(0.0, |(gain, _)| *gain) < second.gain
                {
                    // The pair separates no atoms yet, but it does separate bindings, so a third literal may.
                    last_resort = Some((second.gain, (place, second.condition)));
                }
            }
        }
        let found = found.or(last_resort.filter(|_| alone.is_none()).map(|(_, pair)| pair));
        Ok(found.map(|(place, second)| {
            ranking.choose(place);
            second
        }))
    }

    /// The literals that could follow `opener`, the best first. `longer` is `clause` with it, and covers `narrowed`.
    fn seconds(
        &mut self,
        [clause, longer]: [&Clause; 2],
        opener: &Condition,
        narrowed: &Covered,
        (purpose, needs_chosen): (Purpose, bool),
    ) -> Result<Vec<Scored>, Halt> {
        let mut seconds = self.candidates(longer, narrowed, purpose)?;
        seconds.retain(|each| {
            let is_wanted = if needs_chosen && !self.has_chosen(longer) {
                each.kept > 0 && self.is_chosen(&each.condition)
            } else {
                each.gain > 0.0
            };
            let uses = |is_new: bool| {
                each.condition.shape.old_variables().any(|variable| {
                    (variable >= clause.types.len()) == is_new
                        && Some(longer.types[variable]) != self.run.language.world_type()
                })
            };
            // After a literal that shares no variable with the rule, the second must tie the two
            // together.
            is_wanted && uses(true) && (uses(false) || !self.is_loose(clause, opener))
        });
        seconds.sort_by(|a, b| {
            b.gain.total_cmp(&a.gain).then(generality(&a.condition).cmp(&generality(&b.condition)))
        });
        Ok(seconds)
    }
}

fn atoms(covered: &Covered) -> Counts {
    Counts {
        positive: covered.positives.examples().len() as u64,
        negative: covered.negatives.examples().len() as u64,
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
