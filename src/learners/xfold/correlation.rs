//! Matthews' correlation between a head and each literal over its variables.
//!
//! The paper takes a value "close to -1" to mean exclusion, but k heads that exclude each other only reach
//! about -1/(k-1). Here a literal excludes the head when the correlation is as low as their frequencies
//! allow, which is when the two are never true together.

use crate::engine::Halt;
use crate::ilp::bias::fill;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::refinement::Refiner;
use crate::syntax::ast::Signature;
use crate::trace::Counts;

pub struct Row {
    /// The literal's negation.
    pub negation: Condition,
    /// The head's true and false atoms for which the literal holds, and those for which it does not.
    pub holds: Counts,
    pub fails: Counts,
    pub is_head: bool,
}

impl Row {
    pub fn coefficient(&self) -> Option<f64> {
        let [tp, fp, fn_, tn] =
            [self.holds.positive, self.holds.negative, self.fails.positive, self.fails.negative]
                .map(|count| count as f64);
        let spread = libm::sqrt((tp + fp) * (tp + fn_) * (tn + fp) * (tn + fn_));
        (spread > 0.0).then(|| (tp * tn - fp * fn_) / spread)
    }

    pub fn excludes(&self) -> bool {
        self.holds.positive == 0 && self.holds.negative > 0 && self.fails.positive > 0
    }

    pub fn literal(&self) -> Condition {
        Condition { negated: false, ..self.negation.clone() }
    }
}

pub struct Correlation {
    pub rows: Vec<Row>,
}

impl Correlation {
    pub fn of(
        refiner: &mut Refiner,
        [included, excluded]: &[Vec<u32>; 2],
        heads: &[Signature],
    ) -> Result<Self, Halt> {
        let (clause, language) = (refiner.most_general(), refiner.language);
        let covered = refiner.evaluator.bind_head(included, excluded);
        let (all, own) = (covered.counts(), fill(&refiner.goal.template, Clause::variable).to_string());
        let row = |negation: Condition, fails: Counts| Row {
            holds: Counts {
                positive: all.positive - fails.positive,
                negative: all.negative - fails.negative,
            },
            is_head: language.modes[negation.shape.mode]
                .predicate()
                .is_some_and(|predicate| heads.contains(&predicate)),
            negation,
            fails,
        };
        let negations =
            refiner.candidates(&clause, &covered, true)?.into_iter().filter(|each| each.condition.negated);
        let rows = negations
            .map(|each| row(each.condition, each.after))
            .filter(|row| clause.text_of(&row.literal(), language) != own);
        Ok(Correlation { rows: rows.collect() })
    }

    /// The other heads that are never true together with this one, over the same arguments.
    pub fn rivals(&self) -> impl Iterator<Item = &Row> + Clone {
        self.rows.iter().filter(|row| {
            row.is_head && row.excludes() && row.negation.shape.old_variables().is_sorted_by(|a, b| a < b)
        })
    }

    /// Whether the correlation has made this negated literal a candidate.
    pub fn admits(&self, negation: &Condition) -> bool {
        self.rows.iter().any(|row| row.negation == *negation && row.excludes() && !row.is_head)
            || self.rivals().any(|row| row.negation == *negation)
    }
}
