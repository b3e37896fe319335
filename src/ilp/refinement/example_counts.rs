//! Counts the examples that every constant and every threshold of a shape would cover, however many bindings each has.
//!
//! The positives and the negatives are counted by the same loop, so each private pair of numbers is indexed by its side.

use smallvec::SmallVec;

use super::shapes::Signs;
use super::threshold::threshold_between;
use crate::engine::{Budget, Halt, Values};
use crate::ilp::clause::{Condition, Shape};
use crate::ilp::coverage::{Bindings, Covered, SolutionTable, Solutions};
use crate::syntax::ast::Comparison;
use crate::trace::Counts;

const POSITIVES: usize = 0;
const NEGATIVES: usize = 1;

fn named(pair: [u32; 2]) -> Counts {
    Counts { positive: pair[POSITIVES].into(), negative: pair[NEGATIVES].into() }
}

/// The examples that have a solution in one group.
#[derive(Clone, Copy, Default)]
struct GroupCounts {
    /// Those in which some binding has one, and those in which every binding does.
    some: [u32; 2],
    every: [u32; 2],
    /// Those for which it is the lowest group that they have in its run, and those for which it is the highest.
    lowest: [u32; 2],
    highest: [u32; 2],
}

/// The sides are counted one at a time, since the positives alone often show that a shape cannot win.
#[derive(Default)]
pub struct ExampleCounts {
    of_group: Vec<GroupCounts>,
    touched: Vec<u32>,
    examples: [u32; 2],
    matched: [u32; 2],
    bindings: [usize; 2],
}

/// The best condition of a shape.
pub struct BestCondition {
    pub condition: Condition,
    /// The examples that it leaves.
    pub after: Counts,
    pub score: f64,
}

/// One way to make a condition of a shape, which has the constants of `group`.
#[derive(Clone, Copy)]
struct Filling {
    group: u32,
    negated: bool,
    /// A threshold lies between `group` and this next one.
    threshold: Option<(Comparison, u32)>,
    after: [u32; 2],
}

impl ExampleCounts {
    /// Starts the counts for a new shape, which has these solutions.
    pub fn count_positives(
        &mut self,
        solutions: &Solutions,
        covered: &Covered,
        budget: &Budget,
    ) -> Result<(), Halt> {
        self.clear();
        self.count(solutions, POSITIVES, &covered.positives, budget)
    }

    /// Follows [`Self::count_positives`].
    pub fn count_negatives(
        &mut self,
        solutions: &Solutions,
        covered: &Covered,
        budget: &Budget,
    ) -> Result<(), Halt> {
        self.count(solutions, NEGATIVES, &covered.negatives, budget)
    }

    /// The examples that have any solution.
    pub fn matched(&self) -> Counts {
        named(self.matched)
    }

    /// The bindings that the clause would have with the shape.
    pub fn bindings(&self) -> Counts {
        Counts { positive: self.bindings[POSITIVES] as u64, negative: self.bindings[NEGATIVES] as u64 }
    }

    fn clear(&mut self) {
        for group in self.touched.drain(..) {
            self.of_group[group as usize] = GroupCounts::default();
        }
        (self.examples, self.matched, self.bindings) = Default::default();
    }

    fn count(
        &mut self,
        solutions: &Solutions,
        side: usize,
        bindings: &Bindings,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let table = &*solutions.table;
        if self.of_group.len() < table.group_count() {
            self.of_group.resize(table.group_count(), GroupCounts::default());
        }
        // For one example, each group once for each binding that has a solution in it.
        let mut groups = SmallVec::<[u32; 32]>::new();
        let mut first_row = 0;
        for rows in bindings.example_of_each().chunk_by(u32::eq).map(<[u32]>::len) {
            groups.clear();
            for row in first_row..first_row + rows {
                let own = solutions.of(bindings, row);
                groups.extend(own.chunk_by(|a, b| a.group == b.group).map(|same| same[0].group));
                self.bindings[side] += own.len();
                budget.spend(1 + own.len())?;
            }
            if rows > 1 {
                groups.sort_unstable();
            }
            for run in groups.chunk_by(|&a, &b| table.are_in_one_run(a, b)) {
                for same in run.chunk_by(u32::eq) {
                    let counts = &mut self.of_group[same[0] as usize];
                    if counts.some == [0, 0] {
                        self.touched.push(same[0]);
                    }
                    counts.some[side] += 1;
                    counts.every[side] += u32::from(same.len() == rows);
                }
                self.of_group[run[0] as usize].lowest[side] += 1;
                self.of_group[run[run.len() - 1] as usize].highest[side] += 1;
            }
            first_row += rows;
            self.examples[side] += 1;
            self.matched[side] += u32::from(!groups.is_empty());
        }
        Ok(())
    }

    /// `score` gets the examples that a condition leaves, whether it is negated, and the score to beat. It gives `None`
    /// if the condition does not beat that.
    pub fn best(
        &mut self,
        shape: &Shape,
        table: &SolutionTable,
        signs: Signs,
        values: &Values,
        score: impl Fn(Counts, bool, f64) -> Option<f64>,
    ) -> Option<BestCondition> {
        let (mut best, mut top) = (None, f64::MIN);
        let mut consider = |filling: Filling| {
            if let Some(own) = score(named(filling.after), filling.negated, top) {
                best = Some(filling);
                top = own;
            }
        };
        self.touched.sort_unstable();
        let has_threshold = shape.has_threshold();
        for run in self.touched.chunk_by(|&a, &b| table.are_in_one_run(a, b)) {
            if has_threshold {
                self.each_threshold(run, &mut consider);
                continue;
            }
            let (group, counts) = (run[0], self.of_group[run[0] as usize]);
            if signs.positive {
                consider(Filling { group, negated: false, threshold: None, after: counts.some });
            }
            if signs.negated {
                let after = [POSITIVES, NEGATIVES].map(|side| self.examples[side] - counts.every[side]);
                consider(Filling { group, negated: true, threshold: None, after });
            }
        }
        let Filling { group, negated, threshold, after } = best?;
        let limit = |next: u32| threshold_between(table.number(group, values), table.number(next, values));
        let condition = Condition {
            constants: table.group(group)[..shape.constant_count()].into(),
            threshold: threshold.map(|(comparison, next)| (comparison, limit(next))),
            negated,
            ..Condition::plain(shape.clone())
        };
        Some(BestCondition { condition, after: named(after), score: top })
    }

    /// An example passes `>` if its highest value does, and `<=` if its lowest does.
    fn each_threshold(&self, run: &[u32], consider: &mut impl FnMut(Filling)) {
        let add = |a: [u32; 2], b: [u32; 2]| [a[0] + b[0], a[1] + b[1]];
        let filling = |pair: &[u32], comparison, after| Filling {
            group: pair[0],
            negated: false,
            threshold: Some((comparison, pair[1])),
            after,
        };
        let mut above = [0, 0];
        for pair in run.windows(2).rev() {
            above = add(above, self.of_group[pair[1] as usize].highest);
            consider(filling(pair, Comparison::Greater, above));
        }
        let mut below = [0, 0];
        for pair in run.windows(2) {
            below = add(below, self.of_group[pair[0] as usize].lowest);
            consider(filling(pair, Comparison::LessOrEqual, below));
        }
    }
}
