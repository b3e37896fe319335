//! The literals that could extend a body, and the chains that start with a literal of no gain of its own.
//!
//! `sibling(X,Z)` says little about uncles until `parent(Z,Y)` follows. So each literal that brings in a variable is
//! also tried as a prefix: with the literals that use it, and those with a third, while the work allows.

use super::lengths::Lengths;
use crate::engine::Halt;
use crate::ilp::clause::{Clause, Condition, Shape};
use crate::ilp::coverage::{ComponentCache, Covered, ExampleLists, ExampleSets, Sampler};
use crate::ilp::refinement::{ExampleCounts, Refiner};
use crate::learners::fold_plus::dataset::Extension;
use crate::learners::fold_plus::description_length::sign_bits;
use crate::learners::fold_plus::heuristic::{Heuristic, WeightedCounts};

const MAX_CHAIN: usize = 3;
/// The bindings that one choice may visit beyond its single literals.
const MAX_WORK: usize = 600_000;
/// How many candidates from a sample stay in the running to be counted exactly.
const SHORTLIST: usize = 8;

/// One choice of what should follow `body`.
pub struct Lookahead<'a, 'b> {
    pub refiner: &'a mut Refiner<'b>,
    pub counts: &'a mut ExampleCounts,
    pub components: &'a mut ComponentCache,
    pub lengths: &'a Lengths,
    /// Whether some mode compares two variables.
    pub has_comparison: bool,
    pub body: &'a [Condition],
    pub heuristic: Heuristic,
    /// How many examples of each side a counted one stands for.
    pub weights: WeightedCounts,
    /// The bindings visited so far.
    pub work: usize,
}

/// The start of a chain: literals that only bring in variables.
struct Prefix {
    tests: Vec<Condition>,
    /// The most positives that a chain with this start can keep.
    positives: f64,
}

struct ScoredShape {
    /// With its best sign, constants and threshold.
    best: Option<Extension<Condition>>,
    /// The positives that match the shape at all.
    positives: f64,
}

struct Shortlisted {
    extension: Extension<Condition>,
    is_exact: bool,
}

impl Lookahead<'_, '_> {
    /// Searches a sample of `covered` breadth first, by the length of the chain. The best comes first.
    pub fn extensions(
        mut self,
        covered: &ExampleSets,
        sampler: &Sampler,
    ) -> Result<Vec<Extension<Condition>>, Halt> {
        let positives = sampler.sample(&covered.positives);
        let negatives = sampler.sample(&covered.negatives);
        self.weights = WeightedCounts { positive: positives.weight, negative: negatives.weight };
        let sample = ExampleLists { positives: positives.rows, negatives: negatives.rows };
        let bindings = self.refiner.bindings(self.body, &sample)?;
        let mut found = Vec::new();
        let mut prefixes = vec![Prefix { tests: Vec::new(), positives: self.heuristic.before.positive }];
        for length in 1..=MAX_CHAIN {
            let mut longer = Vec::new();
            for prefix in prefixes {
                if self.work < MAX_WORK && self.could_win(&prefix.tests, prefix.positives, &found) {
                    longer.extend(self.expand(&prefix.tests, &bindings, &mut found)?);
                }
            }
            longer.sort_by(|a, b| b.positives.total_cmp(&a.positives));
            prefixes = longer;
            if length == 1 {
                self.work = 0;
            }
        }
        found.sort_by(|a, b| b.score.total_cmp(&a.score));
        if self.weights == WeightedCounts::ONE { Ok(found) } else { self.recounted(found, covered) }
    }

    /// The body, and then `prefix`.
    fn clause(&self, prefix: &[Condition]) -> Clause {
        Clause::with_body(self.refiner.goal, &[self.body, prefix].concat(), self.refiner.language)
    }

    /// Whether a chain that starts with `prefix` and keeps so many positives could beat all that has been `found`.
    fn could_win(&self, prefix: &[Condition], positives: f64, found: &[Extension<Condition>]) -> bool {
        let at_most = self.heuristic.upper_bound(positives)
            - self.heuristic.charge(self.lengths.of_tests(prefix) + 1.0);
        prefix.is_empty() || (positives > 0.0 && found.iter().all(|other| at_most > other.score))
    }

    /// Adds to `found` each literal that could follow `prefix`, and returns the longer prefixes. `bindings` are the
    /// body's.
    fn expand(
        &mut self,
        prefix: &[Condition],
        bindings: &Covered,
        found: &mut Vec<Extension<Condition>>,
    ) -> Result<Vec<Prefix>, Halt> {
        let clause = self.clause(prefix);
        let covered = self.refiner.evaluator.narrowed_by_all(bindings.clone(), prefix)?;
        // The first of the variables that the prefix's last literal brought in. The next literal should use one of
        // those.
        let newest = prefix.last().map(|last| clause.types.len() - last.shape.new_variables());
        let mut longer = Vec::new();
        for shape in self.refiner.shapes(&clause)? {
            let is_linked = newest.is_none_or(|newest| shape.old_variables().any(|old| old >= newest));
            // In `size(X,Y), weight(X,Z), Y > Z`, only the third literal links the first two.
            let may_be_compared = self.has_comparison && prefix.len() == 1 && shape.only_adds_variables();
            if !is_linked && !may_be_compared {
                continue;
            }
            let Some(scored) = self.score(&clause, prefix, &shape, &covered, found)? else { continue };
            if is_linked && let Some(best) = scored.best {
                found.push(best);
            }
            if shape.only_adds_variables() {
                let tests = [prefix, &[Condition::plain(shape)]].concat();
                longer.push(Prefix { tests, positives: scored.positives });
            }
        }
        Ok(longer)
    }

    /// Scores `shape` as the next literal of `clause`, which ends with `prefix` and covers `covered`. Gives `None` if
    /// it cannot beat what has been `found`, or makes more bindings than there is room for.
    fn score(
        &mut self,
        clause: &Clause,
        prefix: &[Condition],
        shape: &Shape,
        covered: &Covered,
        found: &[Extension<Condition>],
    ) -> Result<Option<ScoredShape>, Halt> {
        let (heuristic, weights, budget) = (self.heuristic, self.weights, self.refiner.budget);
        let signs = self.refiner.signs(clause, shape, true);
        let solutions = self.refiner.evaluator.solve(shape, covered)?;

        self.counts.count_positives(&solutions, covered, budget)?;
        self.work += covered.positives.len();
        let positives = self.counts.matched().positive as f64 * weights.positive;
        if !signs.negated && (!signs.positive || !self.could_win(prefix, positives, found)) {
            return Ok(None);
        }

        self.counts.count_negatives(&solutions, covered, budget)?;
        self.work += covered.negatives.len() + self.counts.bindings().negative as usize;
        let bindings = WeightedCounts::from(self.counts.bindings()).times(weights);
        let room = ((budget.size / 10) as f64).max(heuristic.before.positive + heuristic.before.negative);
        if shape.new_variables() > 0 && bindings.positive + bindings.negative > room {
            return Ok(None);
        }

        let bits = self.chain_bits(prefix, shape);
        let values = &self.refiner.language.model.values;
        let best = self.counts.best(shape, &solutions.table, signs, values, |after, negated, to_beat| {
            heuristic.score(WeightedCounts::from(after).times(weights), bits + sign_bits(negated), to_beat)
        });
        let best = best.map(|best| Extension {
            tests: [prefix, &[best.condition]].concat(),
            after: WeightedCounts::from(best.after).times(weights),
            score: best.score,
        });
        Ok(Some(ScoredShape { best, positives }))
    }

    /// What it takes to write `prefix` and then a positive literal of `shape`, with a bit to announce each.
    fn chain_bits(&self, prefix: &[Condition], shape: &Shape) -> f64 {
        self.lengths.of_tests(prefix) + self.lengths.of_shape(shape) + 1.0 + prefix.len() as f64
    }

    /// Counts the leader on all of `covered`, until an exact one leads.
    fn recounted(
        &mut self,
        estimates: Vec<Extension<Condition>>,
        covered: &ExampleSets,
    ) -> Result<Vec<Extension<Condition>>, Halt> {
        self.weights = WeightedCounts::ONE;
        let mut shortlist: Vec<Shortlisted> = estimates
            .into_iter()
            .take(SHORTLIST)
            .map(|extension| Shortlisted { extension, is_exact: false })
            .collect();
        while shortlist.first().is_some_and(|leader| !leader.is_exact) {
            let leader = shortlist.remove(0).extension;
            if let Some(extension) = self.exact(&leader.tests, covered)? {
                shortlist.insert(0, Shortlisted { extension, is_exact: true });
            }
            shortlist.sort_by(|a, b| b.extension.score.total_cmp(&a.extension.score));
        }
        Ok(shortlist.into_iter().map(|each| each.extension).collect())
    }

    /// The best chain on all of `covered` that differs from this one only in how its last shape is filled in.
    fn exact(
        &mut self,
        chain: &[Condition],
        covered: &ExampleSets,
    ) -> Result<Option<Extension<Condition>>, Halt> {
        let Some((last, prefix)) = chain.split_last() else { return Ok(None) };
        if last.constants.is_empty() && last.threshold.is_none() {
            return self.best_sign(prefix, &last.shape, covered);
        }
        let bindings = self.refiner.bindings(&[self.body, prefix].concat(), &covered.listed())?;
        let scored = self.score(&self.clause(prefix), prefix, &last.shape, &bindings, &[])?;
        Ok(scored.and_then(|scored| scored.best))
    }

    /// The better sign for a shape that has nothing else to fill in. That needs no bindings, only the sets of examples
    /// that have been cached.
    fn best_sign(
        &mut self,
        prefix: &[Condition],
        shape: &Shape,
        covered: &ExampleSets,
    ) -> Result<Option<Extension<Condition>>, Halt> {
        let signs = self.refiner.signs(&self.clause(prefix), shape, true);
        let mut best = None;
        let mut top = f64::MIN;
        for negated in [false, true] {
            if !signs.allow(negated) {
                continue;
            }
            let tests = [prefix, &[Condition { negated, ..Condition::plain(shape.clone()) }]].concat();
            let body = [self.body, &tests].concat();
            let passing = self.components.covered(&body, &covered.all(), &mut self.refiner.evaluator)?;
            let after = WeightedCounts::from(covered.counts_in(&passing));
            if let Some(score) =
                self.heuristic.score(after, self.chain_bits(prefix, shape) + sign_bits(negated), top)
            {
                best = Some(Extension { tests, after, score });
                top = score;
            }
        }
        Ok(best)
    }
}
