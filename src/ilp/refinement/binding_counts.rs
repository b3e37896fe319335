//! Counts, in one pass over the bindings, what every constant and every threshold of a shape would cover.
//!
//! The counts are of bindings, as FOIL's are. They are kept for each group of the shape's solutions. What `A <= 5` covers
//! is then a sum over the groups of one run up to 5.

use super::heuristics::{gain, is_purer};
use super::scored::Scored;
use super::shapes::Signs;
use super::threshold::threshold_between;
use crate::engine::{Budget, Halt, Values};
use crate::ilp::clause::{Condition, Shape};
use crate::ilp::coverage::{Covered, SolutionTable, Solutions};
use crate::syntax::ast::Comparison;
use crate::trace::Counts;

/// Each pair counts positives, then negatives.
#[derive(Clone, Copy, Default)]
struct GroupCounts {
    solutions: [u64; 2],
    /// The bindings for which this is the lowest group that they have in its run, and those for which it is the highest.
    /// Summing either counts a binding once, however many solutions it has.
    lowest: [u64; 2],
    highest: [u64; 2],
}

/// All zero between shapes, so that a shape costs only as much as the groups that it touches.
#[derive(Default)]
pub struct BindingCounts {
    of_group: Vec<GroupCounts>,
    touched: Vec<u32>,
    /// Smaller counters, for shapes that have at most one solution for each example.
    compact: Vec<[u32; 2]>,
}

/// A threshold between two neighbouring groups, and what the clause would cover with it.
#[derive(Clone, Copy)]
pub struct Split {
    pub below: u32,
    pub above: u32,
    pub after: Counts,
    pub kept: u64,
    /// Whether the gain can be highest here: the last value that passes has a positive, and the next has a negative
    /// or ends the run.
    may_peak: bool,
}

impl BindingCounts {
    pub fn count(&mut self, solutions: &Solutions, covered: &Covered, budget: &Budget) -> Result<(), Halt> {
        let table = &*solutions.table;
        if self.of_group.len() < table.group_count() {
            self.of_group.resize(table.group_count(), GroupCounts::default());
        }
        if let Some(groups) = solutions.group_of_each_example() {
            budget.spend((covered.positives.len() + covered.negatives.len()) / 4)?;
            self.count_by_example(groups, table.group_count(), covered);
            return Ok(());
        }
        for (side, bindings) in [&covered.positives, &covered.negatives].into_iter().enumerate() {
            for row in 0..bindings.len() {
                let own = solutions.of(bindings, row);
                if let Err(halt) = budget.spend(1 + own.len() / 4) {
                    self.clear();
                    return Err(halt);
                }
                for run in own.chunk_by(|a, b| table.are_in_one_run(a.group, b.group)) {
                    for solution in run {
                        let counts = &mut self.of_group[solution.group as usize];
                        if counts.solutions == [0, 0] {
                            self.touched.push(solution.group);
                        }
                        counts.solutions[side] += 1;
                    }
                    self.of_group[run[0].group as usize].lowest[side] += 1;
                    self.of_group[run[run.len() - 1].group as usize].highest[side] += 1;
                }
            }
        }
        Ok(())
    }

    /// `groups` gives each example's group, or `group_count` for none. Large tasks spend most of their time here.
    fn count_by_example(&mut self, groups: &[u32], group_count: usize, covered: &Covered) {
        let sides = [covered.positives.example_of_each(), covered.negatives.example_of_each()];
        if self.compact.len() <= group_count {
            self.compact.resize(group_count + 1, [0, 0]);
        }
        for (side, examples) in sides.into_iter().enumerate() {
            for &example in examples {
                self.compact[groups[example as usize] as usize][side] += 1;
            }
        }
        self.compact[group_count] = [0, 0];
        // Visit every group or every example's, whichever are fewer.
        if group_count <= 4 * (sides[0].len() + sides[1].len()) {
            for group in 0..group_count as u32 {
                self.take_compact(group);
            }
        } else {
            for &example in sides.into_iter().flatten() {
                self.take_compact(groups[example as usize]);
            }
        }
    }

    #[inline]
    fn take_compact(&mut self, group: u32) {
        let solutions = std::mem::take(&mut self.compact[group as usize]).map(u64::from);
        if solutions != [0, 0] {
            self.of_group[group as usize] = GroupCounts { solutions, lowest: solutions, highest: solutions };
            self.touched.push(group);
        }
    }

    fn clear(&mut self) {
        for group in self.touched.drain(..) {
            self.of_group[group as usize] = GroupCounts::default();
        }
    }

    /// Turns the counts into candidates, adds those to `found`, and clears the counts.
    pub fn take_candidates(
        &mut self,
        shape: &Shape,
        table: &SolutionTable,
        before: Counts,
        signs: Signs,
        values: &Values,
        found: &mut Vec<Scored>,
    ) {
        let (constants, has_threshold) = (shape.constant_count(), shape.has_threshold());
        // A literal that holds of no binding is still listed, unless there would be a value to choose for it.
        if self.touched.is_empty() && constants == 0 && !has_threshold && signs.positive {
            found.push(Scored::new(Condition::plain(shape.clone()), before, Counts::default(), 0));
        }
        self.touched.sort_unstable();
        for run in self.touched.chunk_by(|&a, &b| table.are_in_one_run(a, b)) {
            let constants = table.group(run[0])[..constants].into();
            let condition = Condition { constants, ..Condition::plain(shape.clone()) };
            if has_threshold {
                for comparison in [Comparison::Greater, Comparison::LessOrEqual] {
                    let Some(best) = self.best_split(run, comparison, before) else { continue };
                    let limit =
                        threshold_between(table.number(best.below, values), table.number(best.above, values));
                    let condition = Condition { threshold: Some((comparison, limit)), ..condition.clone() };
                    found.push(Scored::new(condition, before, best.after, best.kept));
                }
                continue;
            }
            let GroupCounts { solutions: [positive, negative], lowest: matched, .. } =
                self.of_group[run[0] as usize];
            if signs.positive {
                found.push(Scored::new(condition.clone(), before, Counts { positive, negative }, matched[0]));
            }
            if signs.negated {
                let after =
                    Counts { positive: before.positive - matched[0], negative: before.negative - matched[1] };
                found.push(Scored::new(
                    Condition { negated: true, ..condition },
                    before,
                    after,
                    after.positive,
                ));
            }
        }
        self.clear();
    }

    /// Every split of the run that has these constants, from the lowest up. Clears the counts.
    pub fn take_splits(&mut self, is_in_run: impl Fn(u32) -> bool, comparison: Comparison) -> Vec<Split> {
        let mut run: Vec<u32> = self.touched.iter().copied().filter(|&group| is_in_run(group)).collect();
        run.sort_unstable();
        let mut splits: Vec<Split> = self.splits(&run, comparison).collect();
        splits.sort_unstable_by_key(|split| split.below);
        self.clear();
        splits
    }

    /// The split with the highest gain, and of several such the tightest.
    fn best_split(&self, run: &[u32], comparison: Comparison, before: Counts) -> Option<Split> {
        let mut best: Option<(f64, Split)> = None;
        for split in self.splits(run, comparison) {
            // The logarithms of the gain are the slow part, so most splits are passed over without them.
            if split.may_peak && (best.is_none() || is_purer(split.after, before)) {
                let gain = gain(before, split.after, split.kept);
                if best.is_none_or(|(highest, _)| gain > highest) {
                    best = Some((gain, split));
                }
            }
        }
        best.map(|(_, split)| split)
    }

    /// The splits of a sorted run, from the one that lets fewest values pass to the one that lets most.
    fn splits(&self, run: &[u32], comparison: Comparison) -> impl Iterator<Item = Split> {
        let low_values_pass = comparison == Comparison::LessOrEqual;
        let (mut after, mut kept) = (Counts::default(), 0);
        (1..run.len()).map(move |passing| {
            let boundary = if low_values_pass { passing } else { run.len() - passing };
            let (below, above) = (run[boundary - 1], run[boundary]);
            let (inside, outside) = if low_values_pass { (below, above) } else { (above, below) };
            let (inside, outside) = (&self.of_group[inside as usize], &self.of_group[outside as usize]);
            after.positive += inside.solutions[0];
            after.negative += inside.solutions[1];
            kept += if low_values_pass { inside.lowest[0] } else { inside.highest[0] };
            let may_peak = inside.solutions[0] > 0 && (outside.solutions[1] > 0 || passing + 1 == run.len());
            Split { below, above, after, kept, may_peak }
        })
    }
}
