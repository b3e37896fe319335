//! The literals that could extend a clause, and the chains that start with a literal of no gain of its own.
//!
//! `sibling(X,Z)` says little about uncles until `parent(Z,Y)` follows. So each literal that brings in a
//! variable is also tried with the literals that use it, and those with a third, while the work allows.

use super::space::Relations;
use crate::engine::Halt;
use crate::ilp::clause::{Clause, Condition, Shape};
use crate::ilp::coverage::{Covered, Sides, listed};
use crate::learners::fold_plus::cost::DENIAL_BITS;
use crate::learners::fold_plus::space::{Extension, Judge, Space};

const MAX_CHAIN: usize = 3;
/// The bindings that one choice may visit beyond its single literals.
const MAX_WORK: usize = 600_000;
/// How many candidates from a sample stay in the running to be counted exactly.
const SHORTLIST: usize = 8;

pub struct Lookahead<'a, 'b> {
    space: &'a mut Relations<'b>,
    judge: Judge,
    /// How many examples of each side a counted one stands for.
    weights: [f64; 2],
    work: usize,
}

/// Literals that bring in variables, and the most positives that can survive them.
struct Opening {
    tests: Vec<Condition>,
    wanted: f64,
}

struct Scored {
    best: Option<Extension<Condition>>,
    /// The positives that match the shape at all.
    wanted: f64,
}

impl<'a, 'b> Lookahead<'a, 'b> {
    pub fn new(space: &'a mut Relations<'b>, judge: Judge) -> Self {
        Lookahead { space, judge, weights: [1.0; 2], work: 0 }
    }

    pub fn extensions(
        mut self,
        body: &[Condition],
        sides: &Sides,
    ) -> Result<Vec<Extension<Condition>>, Halt> {
        let samples = [&sides.wanted, &sides.unwanted].map(|side| self.space.sampler.sample(side));
        self.weights = samples.each_ref().map(|sample| sample.weight);
        let start = self.space.bind(body, samples.map(|sample| sample.rows))?;
        let (mut found, mut openings) =
            (Vec::new(), vec![Opening { tests: Vec::new(), wanted: self.judge.before[0] }]);
        for length in 1..=MAX_CHAIN {
            for opening in std::mem::take(&mut openings) {
                if self.work < MAX_WORK && self.could_win(&opening.tests, opening.wanted, &found) {
                    openings.extend(self.follow(body, &opening.tests, &start, &mut found)?);
                }
            }
            openings.sort_by(|a, b| b.wanted.total_cmp(&a.wanted));
            if length == 1 {
                self.work = 0;
            }
        }
        found.sort_by(|a, b| b.score.total_cmp(&a.score));
        if self.weights == [1.0; 2] { Ok(found) } else { self.recounted(body, sides, found) }
    }

    /// Whether a chain that starts with `tests` and keeps so many positives could be the best.
    fn could_win(&self, tests: &[Condition], wanted: f64, found: &[Extension<Condition>]) -> bool {
        let most = self.judge.ceiling(wanted) - self.judge.charge(self.space.bits(tests) + 1.0);
        tests.is_empty() || (wanted > 0.0 && found.iter().all(|other| most > other.score))
    }

    /// Scores each literal that could follow `opening`, and returns the longer openings.
    fn follow(
        &mut self,
        body: &[Condition],
        opening: &[Condition],
        start: &Covered,
        found: &mut Vec<Extension<Condition>>,
    ) -> Result<Vec<Opening>, Halt> {
        let (clause, mut longer) = (self.space.clause(&[body, opening].concat()), Vec::new());
        let covered = self.space.refiner.evaluator.narrowed_by_all(start.clone(), opening)?;
        let fresh = opening.last().map(|last| clause.types.len() - last.shape.new_variables());
        for shape in self.space.refiner.shapes(&clause)? {
            // Two values that are read apart may still be compared by a third literal.
            let is_linked = fresh.is_none_or(|fresh| shape.old_variables().any(|old| old >= fresh));
            if !(is_linked || (self.space.compares && opening.len() == 1 && shape.only_adds_variables())) {
                continue;
            }
            let Some(Scored { best, wanted }) = self.score(&clause, opening, &shape, &covered, found)? else {
                continue;
            };
            found.extend(best.filter(|_| is_linked));
            if shape.only_adds_variables() {
                longer.push(Opening { tests: [opening, &[Condition::plain(shape)]].concat(), wanted });
            }
        }
        Ok(longer)
    }

    /// The best filling of `shape`, unless it is not worth a look.
    fn score(
        &mut self,
        clause: &Clause,
        opening: &[Condition],
        shape: &Shape,
        covered: &Covered,
        rivals: &[Extension<Condition>],
    ) -> Result<Option<Scored>, Halt> {
        let signs = self.space.refiner.signs(clause, shape, true);
        let (solutions, judge, weights) =
            (self.space.refiner.evaluator.solve(shape, covered)?, self.judge, self.weights);
        self.space.counts.clear();
        self.space.counts.count(&solutions, 0, &covered.positives, self.space.refiner.budget)?;
        let wanted = f64::from(self.space.counts.matched[0]) * weights[0];
        self.work += covered.positives.len();
        if !signs.negated && (!signs.positive || !self.could_win(opening, wanted, rivals)) {
            return Ok(None);
        }
        self.space.counts.count(&solutions, 1, &covered.negatives, self.space.refiner.budget)?;
        let made = self.space.counts.bindings;
        self.work += covered.negatives.len() + made[1];
        let most = (self.space.refiner.budget.size / 10) as f64;
        if shape.new_variables() > 0
            && made[0] as f64 * weights[0] + made[1] as f64 * weights[1]
                > most.max(judge.before[0] + judge.before[1])
        {
            return Ok(None);
        }
        let bits = self.bits(opening, shape);
        let scaled = |after: [u32; 2]| [0, 1].map(|side| f64::from(after[side]) * weights[side]);
        let values = &self.space.refiner.language.model.values;
        let best = self.space.counts.best(shape, &solutions.table, signs, values, |after, negated, top| {
            judge.score(scaled(after), bits + if negated { DENIAL_BITS } else { 0.0 }, top)
        });
        let best = best.map(|best| Extension {
            tests: [opening, &[best.condition]].concat(),
            after: scaled(best.after),
            score: best.score,
        });
        Ok(Some(Scored { best, wanted }))
    }

    /// What it takes to write `opening`, and then a plain literal of `shape`.
    fn bits(&self, opening: &[Condition], shape: &Shape) -> f64 {
        self.space.bits(opening) + self.space.shape_bits(shape) + 1.0 + opening.len() as f64
    }

    /// Counts the leader on all the examples, until an exact one leads.
    fn recounted(
        &mut self,
        body: &[Condition],
        sides: &Sides,
        found: Vec<Extension<Condition>>,
    ) -> Result<Vec<Extension<Condition>>, Halt> {
        let mut found: Vec<_> = found.into_iter().take(SHORTLIST).map(|each| (each, false)).collect();
        self.weights = [1.0; 2];
        while let Some((leader, false)) = found.first().cloned() {
            let Some((last, opening)) = leader.tests.split_last() else { break };
            let start = [body, opening].concat();
            let exact = if last.constants.is_empty() && last.threshold.is_none() {
                self.best_sign(&start, opening, &last.shape, sides)?
            } else {
                let covered = self.space.bind(&start, [listed(&sides.wanted), listed(&sides.unwanted)])?;
                let scored = self.score(&self.space.clause(&start), opening, &last.shape, &covered, &[])?;
                scored.and_then(|scored| scored.best)
            };
            found.splice(..1, exact.map(|best| (best, true)));
            found.sort_by(|a, b| b.0.score.total_cmp(&a.0.score));
        }
        Ok(found.into_iter().map(|(each, _)| each).collect())
    }

    /// The better sign for a shape that has nothing to fill in, after `start`, which ends with `opening`. That needs
    /// no bindings, only what the space knows of coverage.
    fn best_sign(
        &mut self,
        start: &[Condition],
        opening: &[Condition],
        shape: &Shape,
        sides: &Sides,
    ) -> Result<Option<Extension<Condition>>, Halt> {
        let signs = self.space.refiner.signs(&self.space.clause(start), shape, true);
        let mut best = None::<Extension<Condition>>;
        for negated in [false, true].into_iter().filter(|&negated| signs.allow(negated)) {
            let test = [Condition { negated, ..Condition::plain(shape.clone()) }];
            let counts = sides.counts_in(&self.space.covered(&[start, &test].concat(), &sides.all())?);
            let after = [counts.positive as f64, counts.negative as f64];
            let bits = self.bits(opening, shape) + if negated { DENIAL_BITS } else { 0.0 };
            if let Some(score) =
                self.judge.score(after, bits, best.as_ref().map_or(f64::MIN, |best| best.score))
            {
                best = Some(Extension { tests: [opening, &test].concat(), after, score });
            }
        }
        Ok(best)
    }
}
