//! What a search has shown so far: a lower bound on the score, and the best hypothesis, which gives an upper one.

use super::nogood::Rules;

/// A hypothesis, and how it fares on all the requirements.
#[derive(Clone)]
pub struct Evaluation {
    pub hypothesis: Rules,
    /// The requirements that it does not cover, ascending.
    pub uncovered: Vec<usize>,
    /// How many examples those stand for.
    pub missed_examples: usize,
    /// How many of those examples have no penalty.
    pub missed_hard_examples: usize,
    /// Its length, plus the penalties of the others.
    pub cost: u64,
}

impl Evaluation {
    /// `None` if it is no solution.
    pub fn score(&self) -> Option<u64> {
        if self.missed_hard_examples == 0 { Some(self.cost) } else { None }
    }

    /// Whether it is nearer to being a solution, or as near and cheaper.
    pub fn is_better_than(&self, other: &Evaluation) -> bool {
        (self.missed_hard_examples, self.cost) < (other.missed_hard_examples, other.cost)
    }
}

/// All of it holds at every moment, so a search may be stopped anywhere.
#[derive(Default)]
pub struct SearchBounds {
    /// No solution scores less.
    pub lower: u64,
    /// The best hypothesis that a round has evaluated. It need not be a solution.
    pub best: Option<Evaluation>,
    /// Solutions whose score is the lower bound.
    pub optimal: Vec<Rules>,
    /// Whether the limit on a hypothesis' length kept the search from going on.
    pub reached_max_length: bool,
    /// Requirements that no set of the space's rules covers together, however long.
    pub contradiction: Option<Vec<usize>>,
    pub rounds: usize,
}

impl SearchBounds {
    /// The score of the best solution so far.
    pub fn upper(&self) -> Option<u64> {
        self.best.as_ref()?.score()
    }

    /// The first optimal hypothesis, or else the best so far, or else the empty one.
    pub fn best_hypothesis(&self) -> &[u32] {
        match (self.optimal.first(), &self.best) {
            (Some(optimal), _) => optimal,
            (None, Some(best)) => &best.hypothesis,
            (None, None) => &[],
        }
    }
}
