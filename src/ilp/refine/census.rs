//! Counts what a shape's constants and thresholds would cover in examples, however many bindings each has.

use smallvec::SmallVec;

use super::probe::Lookup;
use super::shapes::{Argument, Shape};
use super::tally::between;
use super::{Bindings, Condition};
use crate::engine::{Budget, Halt, Values};
use crate::syntax::ast::Comparison;

/// The examples of one side in which one group occurs.
#[derive(Clone, Copy, Default)]
struct Count {
    some: u32,
    /// Those in which every binding matches it, and those in which it is the lowest and highest of its run.
    every: u32,
    lowest: u32,
    highest: u32,
}

/// Positives are counted first, since they alone often show that a shape cannot win.
#[derive(Default)]
pub struct Census {
    of_group: Vec<[Count; 2]>,
    touched: Vec<u32>,
    examples: [u32; 2],
    /// The examples that have any match, and the bindings that the matches would make.
    pub matched: [u32; 2],
    pub bindings: [usize; 2],
}

impl Census {
    pub fn clear(&mut self) {
        self.touched.drain(..).for_each(|group| self.of_group[group as usize] = Default::default());
        (self.examples, self.matched, self.bindings) = Default::default();
    }

    pub fn count(
        &mut self,
        lookup: &Lookup,
        side: usize,
        bindings: &Bindings,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let (runs, mut row, mut groups) = (&lookup.probe.runs, 0, SmallVec::<[u32; 32]>::new());
        self.of_group.resize(self.of_group.len().max(runs.len()), Default::default());
        for own in bindings.example_of_each().chunk_by(u32::eq) {
            groups.clear();
            for matches in (row..row + own.len()).map(|row| lookup.matches(bindings, row)) {
                groups.extend(matches.chunk_by(|a, b| a.0 == b.0).map(|same| same[0].0));
                self.bindings[side] += matches.len();
                budget.spend(1 + matches.len())?;
            }
            if own.len() > 1 {
                groups.sort_unstable();
            }
            for run in groups.chunk_by(|&a, &b| runs[a as usize] == runs[b as usize]) {
                for same in run.chunk_by(u32::eq) {
                    let counts = &mut self.of_group[same[0] as usize];
                    self.touched.extend((counts[0].some + counts[1].some == 0).then_some(same[0]));
                    counts[side].some += 1;
                    counts[side].every += u32::from(same.len() == own.len());
                }
                self.of_group[run[0] as usize][side].lowest += 1;
                self.of_group[run[run.len() - 1] as usize][side].highest += 1;
            }
            row += own.len();
            self.examples[side] += 1;
            self.matched[side] += u32::from(!groups.is_empty());
        }
        Ok(())
    }

    /// The best filling of `shape`, plain or negated as `signs` allows, with the examples that it leaves and
    /// its score. `score` gets those counts, whether it is negated, and the score to beat.
    pub fn best(
        &mut self,
        shape: &Shape,
        lookup: &Lookup,
        signs: [bool; 2],
        values: &Values,
        score: impl Fn([u32; 2], bool, f64) -> Option<f64>,
    ) -> Option<(Condition, [u32; 2], f64)> {
        let (probe, mut best, mut top) = (&lookup.probe, None, f64::MIN);
        let mut offer = |after: [u32; 2], group: u32, negated: bool, cut: Option<(Comparison, u32)>| {
            if let Some(own) = score(after, negated, top) {
                (best, top) = (Some((after, group, negated, cut)), own);
            }
        };
        self.touched.sort_unstable();
        let of = |group: u32, field: fn(Count) -> u32| self.of_group[group as usize].map(field);
        let add = |a: [u32; 2], b: [u32; 2]| [a[0] + b[0], a[1] + b[1]];
        for run in self.touched.chunk_by(|&a, &b| probe.runs[a as usize] == probe.runs[b as usize]) {
            if !shape.arguments.contains(&Argument::Threshold) {
                let unmatched =
                    [0, 1].map(|side| self.examples[side] - of(run[0], |count| count.every)[side]);
                let ways = [(of(run[0], |count| count.some), false), (unmatched, true)];
                ways.into_iter()
                    .filter(|&(_, negated)| signs[usize::from(negated)])
                    .for_each(|(after, negated)| offer(after, run[0], negated, None));
                continue;
            }
            let (mut below, mut above) = ([0, 0], [0, 0]);
            for pair in run.windows(2).rev() {
                above = add(above, of(pair[1], |count| count.highest));
                offer(above, pair[0], false, Some((Comparison::Greater, pair[1])));
            }
            for pair in run.windows(2) {
                below = add(below, of(pair[0], |count| count.lowest));
                offer(below, pair[0], false, Some((Comparison::LessOrEqual, pair[1])));
            }
        }
        let (after, group, negated, cut) = best?;
        let number = |group: u32| probe.number(group, values);
        let condition = Condition {
            constants: probe.group(group)[..shape.columns(Argument::Constant).count()].into(),
            threshold: cut.map(|(comparison, next)| (comparison, between(number(group), number(next)))),
            negated,
            ..Condition::plain(shape.clone())
        };
        Some((condition, after, top))
    }
}
