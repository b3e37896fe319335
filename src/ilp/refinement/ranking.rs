//! The choice among candidates: by score, which may carry over from round to round, and then by the rules for ties.

use rustc_hash::FxHashMap;

use super::scored::Scored;
use crate::ilp::bias::Language;
use crate::ilp::clause::{Clause, Condition};
use crate::task::Ties;
use crate::trace::{self, Choice, Counts, Fate, Recorder};

/// The most candidates that a step lists.
const MAX_LISTED: usize = 8;

/// Scores the rounds of one clause. With an `alpha`, a literal scores its gain plus `alpha` times its last score.
#[derive(Default)]
pub struct Scores {
    alpha: Option<f64>,
    last: FxHashMap<Condition, f64>,
}

impl Scores {
    pub fn new(alpha: Option<f64>) -> Self {
        Scores { alpha, last: FxHashMap::default() }
    }

    pub fn rank(&mut self, mut candidates: Vec<Scored>, before: Counts, ties: Ties) -> Ranking {
        if let Some(alpha) = self.alpha {
            let last = std::mem::take(&mut self.last);
            for candidate in candidates.iter_mut().filter(|candidate| candidate.gain > 0.0) {
                let literal = candidate.condition.without_number();
                candidate.previous = last.get(&literal).copied().unwrap_or(0.0);
                candidate.score = candidate.gain + alpha * candidate.previous;
                self.last.insert(literal, candidate.score);
            }
        }
        let top = candidates.iter().map(|candidate| candidate.score).fold(0.0, f64::max);
        // Scores that differ only by rounding tie.
        let mut tied: Vec<usize> = (0..candidates.len())
            .filter(|&place| top > 0.0 && candidates[place].score >= top * (1.0 - 1e-9))
            .collect();
        if ties == Ties::Last {
            tied.reverse();
        }
        tied.sort_by_key(|&place| candidates[place].condition.shape.new_variables());
        Ranking { candidates, tied, ties, before, alpha: self.alpha, forced: false }
    }
}

pub struct Ranking {
    pub candidates: Vec<Scored>,
    /// Those with the top score, the winner first: the one with the fewest new variables, then by the setting
    /// `ties`.
    tied: Vec<usize>,
    ties: Ties,
    before: Counts,
    alpha: Option<f64>,
    /// Whether the user chose the winner.
    forced: bool,
}

impl Ranking {
    pub fn best(&self) -> Option<&Scored> {
        self.tied().next()
    }

    pub fn tied(&self) -> impl ExactSizeIterator<Item = &Scored> {
        self.tied.iter().map(|&place| &self.candidates[place])
    }

    /// What the winner does that the next of those that tie does not, as in "it comes first".
    pub fn tie_break(&self) -> &'static str {
        let new: Vec<usize> = self.tied().map(|each| each.condition.shape.new_variables()).collect();
        let alike = new.iter().filter(|&&own| own == new[0]).count();
        if alike == 1 {
            return "has the fewest new variables";
        }
        match (alike == new.len(), self.ties) {
            (true, Ties::First) => "comes first",
            (true, Ties::Last) => "comes last",
            (false, Ties::First) => "comes first of those with the fewest new variables",
            (false, Ties::Last) => "comes last of those with the fewest new variables",
        }
    }

    pub fn break_ties_by<K: Ord>(&mut self, key: impl Fn(&Condition) -> K) {
        self.tied.sort_by_key(|&place| key(&self.candidates[place].condition));
    }

    /// Makes one candidate the winner, whatever its score.
    pub fn choose(&mut self, place: usize) {
        self.tied = vec![place];
    }

    /// Makes the user's choice for the next step the winner, and says whether there is one.
    pub fn apply_forced_choice(&mut self, trace: &Recorder, clause: &Clause, language: &Language) -> bool {
        // A literal that keeps no positive cannot be chosen.
        let text = |each: &Scored| {
            if each.kept > 0 { Some(clause.text_of(&each.condition, language)) } else { None }
        };
        let chosen = trace.forced_choice(self.candidates.iter().map(text));
        if let Some(place) = chosen {
            self.choose(place);
        }
        self.forced = chosen.is_some();
        self.forced
    }

    /// The places of up to `most` candidates, best first.
    pub fn listed(&self, most: usize) -> Vec<usize> {
        let mut is_tied = vec![false; self.candidates.len()];
        for &place in &self.tied {
            is_tied[place] = true;
        }
        let mut order: Vec<usize> = (0..self.candidates.len()).filter(|&place| !is_tied[place]).collect();
        let bindings = |each: &Scored| each.after.positive + each.after.negative;
        order.sort_by(|&a, &b| {
            let (a, b) = (&self.candidates[a], &self.candidates[b]);
            b.score.total_cmp(&a.score).then(bindings(b).cmp(&bindings(a)))
        });
        self.tied.iter().copied().chain(order).take(most).collect()
    }

    /// The best candidates for a step, each written as the next literal of `clause`.
    pub fn describe(&self, clause: &Clause, language: &Language) -> Choice {
        let candidate = |place: usize| {
            let Scored { condition, after, kept, gain, previous, score } = self.candidates[place].clone();
            let fate = match self.tied.iter().position(|&each| each == place) {
                Some(0) => Fate::Chosen,
                Some(_) => Fate::Tied,
                None if score > 0.0 && self.forced && self.best().is_some_and(|best| score >= best.score) => {
                    Fate::PassedOver
                }
                None if score > 0.0 => Fate::Lower,
                None => Fate::NoGain,
            };
            trace::Candidate {
                literal: clause.text_of(&condition, language),
                after,
                kept,
                gain,
                previous,
                score,
                fate,
                parts: Vec::new(),
            }
        };
        let candidates: Vec<_> = self.listed(MAX_LISTED).into_iter().map(candidate).collect();
        Choice {
            before: self.before,
            unlisted: self.candidates.len() - candidates.len(),
            candidates,
            alpha: self.alpha,
            forced: self.forced,
            ..Choice::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Condition, Counts, Scored, Scores, Ties};
    use crate::ilp::clause::Shape;

    /// A column of names gives a candidate for each example, and those of the positives all tie.
    #[test]
    fn a_great_many_ties_are_listed_before_the_rest() {
        const SIDE: usize = 200_000;
        let before = Counts { positive: SIDE as u64, negative: SIDE as u64 };
        let candidate = |place: usize| {
            let positive = place as u64 % 2;
            let condition = Condition::plain(Shape { mode: place, arguments: <_>::default() });
            Scored::new(condition, before, Counts { positive, negative: 1 - positive }, positive)
        };
        let ranking = Scores::default().rank((0..2 * SIDE).map(candidate).collect(), before, Ties::Last);
        let listed = ranking.listed(usize::MAX);
        assert_eq!(listed.len(), 2 * SIDE);
        assert_eq!([listed[0], listed[SIDE - 1], listed[SIDE]], [2 * SIDE - 1, 1, 0]);
    }
}
