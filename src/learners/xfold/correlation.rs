//! Matthews' correlation between a head and each literal over its variables.
//!
//! The paper takes a value "close to -1" to mean exclusion, but k heads that exclude each other only reach
//! about -1/(k-1). Here a literal excludes the head when the correlation is as low as their frequencies
//! allow, which is when the two are never true together.

use crate::engine::Halt;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::ExampleLists;
use crate::ilp::refinement::Refiner;
use crate::syntax::ast::Signature;
use crate::trace::Counts;

/// How often one literal and the head are true, together and apart.
pub struct Contingency {
    /// The literal's negation.
    pub negation: Condition,
    /// The head's true and false atoms for which the literal holds, and those for which it does not.
    pub holds: Counts,
    pub fails: Counts,
    /// Whether the literal has the predicate of some head.
    pub is_head: bool,
}

impl Contingency {
    /// `None` if the literal or the head is always true, or never.
    pub fn coefficient(&self) -> Option<f64> {
        let both = self.holds.positive as f64;
        let literal_alone = self.holds.negative as f64;
        let head_alone = self.fails.positive as f64;
        let neither = self.fails.negative as f64;
        let spread = libm::sqrt(
            (both + literal_alone) * (both + head_alone) * (neither + literal_alone) * (neither + head_alone),
        );
        if spread > 0.0 { Some((both * neither - literal_alone * head_alone) / spread) } else { None }
    }

    /// Whether each is sometimes true, but never both at once.
    pub fn excludes(&self) -> bool {
        self.holds.positive == 0 && self.holds.negative > 0 && self.fails.positive > 0
    }

    pub fn literal(&self) -> Condition {
        Condition { negated: false, ..self.negation.clone() }
    }
}

pub struct Correlation {
    pub literals: Vec<Contingency>,
}

impl Correlation {
    /// `stated` holds the head's true atoms and its false ones.
    pub fn of(refiner: &mut Refiner, stated: &ExampleLists, heads: &[Signature]) -> Result<Self, Halt> {
        let (clause, language) = (refiner.most_general(), refiner.language);
        let covered = refiner.evaluator.bind_head(&stated.positives, &stated.negatives);
        let all = covered.counts();
        let head = Clause::head(refiner.goal).to_string();
        let mut literals = Vec::new();
        // Only a literal without new variables is ever negated, so these are the literals over the head's variables.
        for candidate in refiner.candidates(&clause, &covered, true)? {
            if !candidate.condition.negated {
                continue;
            }
            let fails = candidate.after;
            let holds =
                Counts { positive: all.positive - fails.positive, negative: all.negative - fails.negative };
            let predicate = language.modes[candidate.condition.shape.mode].predicate();
            let is_head = predicate.is_some_and(|predicate| heads.contains(&predicate));
            let contingency = Contingency { negation: candidate.condition, holds, fails, is_head };
            if clause.text_of(&contingency.literal(), language) != head {
                literals.push(contingency);
            }
        }
        Ok(Correlation { literals })
    }

    /// The other heads that are never true together with this one, over the same arguments.
    pub fn exclusive_heads(&self) -> impl Iterator<Item = &Contingency> + Clone {
        self.literals.iter().filter(|each| {
            each.is_head && each.excludes() && each.negation.shape.old_variables().is_sorted_by(|a, b| a < b)
        })
    }

    /// Whether the correlation has made this negated literal a candidate.
    pub fn admits(&self, negation: &Condition) -> bool {
        self.literals.iter().any(|each| each.negation == *negation && each.excludes() && !each.is_head)
            || self.exclusive_heads().any(|each| each.negation == *negation)
    }
}
