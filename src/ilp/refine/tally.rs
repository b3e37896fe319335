//! Counts, in one pass over the bindings, what every constant and every threshold of a shape would cover.

use rust_decimal::Decimal;

use super::gain::{Scored, gain, is_purer};
use super::probe::{Lookup, Probe};
use super::shapes::{Argument, Shape};
use super::{Condition, Covered};
use crate::engine::{Budget, Halt, Values};
use crate::syntax::ast::Comparison;
use crate::trace::Counts;

/// Each pair counts positives, then negatives.
#[derive(Clone, Copy, Default)]
struct Tally {
    matches: [u64; 2],
    /// The bindings for which this group is the lowest, and the highest, that they match in its run.
    lowest: [u64; 2],
    highest: [u64; 2],
}

/// All zero between shapes.
#[derive(Default)]
pub struct Tallies {
    of_group: Vec<Tally>,
    touched: Vec<u32>,
    /// The same counts, packed, for shapes that match each binding at most once.
    once: Vec<[u32; 2]>,
}

impl Tallies {
    pub fn count(&mut self, lookup: &Lookup, covered: &Covered, budget: &Budget) -> Result<(), Halt> {
        let runs = &lookup.probe.runs;
        self.of_group.resize(self.of_group.len().max(runs.len()), Tally::default());
        if let Some(groups) = lookup.groups() {
            budget.spend((covered.positives.len() + covered.negatives.len()) / 4)?;
            self.count_once(groups, runs.len(), covered);
            return Ok(());
        }
        for (side, bindings) in [&covered.positives, &covered.negatives].into_iter().enumerate() {
            for row in 0..bindings.len() {
                let matches = lookup.matches(bindings, row);
                budget.spend(1 + matches.len() / 4).inspect_err(|_| self.clear())?;
                for run in matches.chunk_by(|a, b| runs[a.0 as usize] == runs[b.0 as usize]) {
                    for &(group, _) in run {
                        let tally = &mut self.of_group[group as usize];
                        if tally.matches == [0, 0] {
                            self.touched.push(group);
                        }
                        tally.matches[side] += 1;
                    }
                    self.of_group[run[0].0 as usize].lowest[side] += 1;
                    self.of_group[run[run.len() - 1].0 as usize].highest[side] += 1;
                }
            }
        }
        Ok(())
    }

    fn clear(&mut self) {
        self.touched.drain(..).for_each(|group| self.of_group[group as usize] = Tally::default());
    }

    /// `groups` gives each example's group, or `count` for none. This is the loop that large tasks live in.
    fn count_once(&mut self, groups: &[u32], count: usize, covered: &Covered) {
        let sides = [covered.positives.example_of_each(), covered.negatives.example_of_each()];
        self.once.resize(self.once.len().max(count + 1), [0, 0]);
        for (side, examples) in sides.into_iter().enumerate() {
            examples.iter().for_each(|&example| self.once[groups[example as usize] as usize][side] += 1);
        }
        self.once[count] = [0, 0];
        let mut unpack = |group: u32| {
            let matches = std::mem::take(&mut self.once[group as usize]).map(u64::from);
            if matches != [0, 0] {
                self.of_group[group as usize] = Tally { matches, lowest: matches, highest: matches };
                self.touched.push(group);
            }
        };
        let rows = sides[0].len() + sides[1].len();
        match count <= 4 * rows {
            true => (0..count as u32).for_each(unpack),
            false => sides.into_iter().flatten().for_each(|&example| unpack(groups[example as usize])),
        }
    }

    /// Turns the counts into candidates, plain and negated as `signs` allows, and clears them.
    pub fn score(
        &mut self,
        shape: &Shape,
        probe: &Probe,
        before: Counts,
        signs: [bool; 2],
        values: &Values,
        found: &mut Vec<Scored>,
    ) {
        let constants = shape.columns(Argument::Constant).count();
        let has_threshold = shape.arguments.contains(&Argument::Threshold);
        if self.touched.is_empty() && constants == 0 && !has_threshold && signs[0] {
            found.push(Scored::new(Condition::plain(shape.clone()), before, Counts::default(), 0));
        }
        self.touched.sort_unstable();
        for run in self.touched.chunk_by(|&a, &b| probe.runs[a as usize] == probe.runs[b as usize]) {
            let condition = Condition {
                constants: probe.group(run[0])[..constants].into(),
                ..Condition::plain(shape.clone())
            };
            if has_threshold {
                found.extend(self.thresholds(run, probe, &condition, before, values));
                continue;
            }
            let Tally { matches: [positive, negative], lowest, .. } = self.of_group[run[0] as usize];
            let unmatched =
                Counts { positive: before.positive - lowest[0], negative: before.negative - lowest[1] };
            found.extend(
                signs[0].then(|| {
                    Scored::new(condition.clone(), before, Counts { positive, negative }, lowest[0])
                }),
            );
            found.extend(signs[1].then(|| {
                Scored::new(Condition { negated: true, ..condition }, before, unmatched, unmatched.positive)
            }));
        }
        self.clear();
    }

    /// The gain of a threshold between each two adjacent groups of one run. Clears the counts.
    pub fn gains(
        &mut self,
        is_in_run: impl Fn(u32) -> bool,
        upwards: bool,
        before: Counts,
    ) -> Vec<([u32; 2], f64)> {
        let mut run: Vec<u32> = self.touched.iter().copied().filter(|&group| is_in_run(group)).collect();
        run.sort_unstable_by_key(|&group| if upwards { group } else { !group });
        let (mut after, mut kept) = (Counts::default(), 0);
        let step = |pair: &[u32]| {
            let Tally { matches, lowest, highest } = self.of_group[pair[0] as usize];
            after = Counts { positive: after.positive + matches[0], negative: after.negative + matches[1] };
            kept += if upwards { lowest[0] } else { highest[0] };
            ([pair[0].min(pair[1]), pair[0].max(pair[1])], gain(before, after, kept))
        };
        let mut gains: Vec<_> = run.windows(2).map(step).collect();
        gains.sort_unstable_by_key(|&(pair, _)| pair);
        self.clear();
        gains
    }

    /// The best `>` and the best `<=` between adjacent values of one run.
    fn thresholds(
        &self,
        run: &[u32],
        probe: &Probe,
        condition: &Condition,
        before: Counts,
        values: &Values,
    ) -> Vec<Scored> {
        let number = |group: u32| probe.number(group, values);
        let best = |comparison: Comparison| {
            let upwards = comparison == Comparison::LessOrEqual;
            let (mut after, mut kept, mut best) = (Counts::default(), 0, None::<(f64, usize, Counts, u64)>);
            for step in 0..run.len() - 1 {
                let place = if upwards { step } else { run.len() - 1 - step };
                let tally = &self.of_group[run[place] as usize];
                after = Counts {
                    positive: after.positive + tally.matches[0],
                    negative: after.negative + tally.matches[1],
                };
                kept += if upwards { tally.lowest[0] } else { tally.highest[0] };
                // The gain can peak only after a positive, where the next value brings a negative or is the last.
                let next = &self.of_group[run[if upwards { place + 1 } else { place - 1 }] as usize];
                let may_win = best.is_none() || is_purer(after, before);
                if tally.matches[0] > 0 && may_win && (next.matches[1] > 0 || step + 2 == run.len()) {
                    let gain = gain(before, after, kept);
                    best = best.filter(|best| best.0 >= gain).or(Some((
                        gain,
                        place - usize::from(!upwards),
                        after,
                        kept,
                    )));
                }
            }
            let (_, below, after, kept) = best?;
            let threshold = Some((comparison, between(number(run[below]), number(run[below + 1]))));
            Some(Scored::new(Condition { threshold, ..condition.clone() }, before, after, kept))
        };
        [Comparison::Greater, Comparison::LessOrEqual].into_iter().filter_map(best).collect()
    }
}

/// The midpoint, rounded down to as many decimals as the two numbers have, so that whole numbers stay whole.
pub fn between(low: Decimal, high: Decimal) -> Decimal {
    let middle = low / Decimal::TWO + high / Decimal::TWO;
    let rounded = middle.round_dp_with_strategy(
        low.scale().max(high.scale()),
        rust_decimal::RoundingStrategy::ToNegativeInfinity,
    );
    if (low..high).contains(&rounded) { rounded.normalize() } else { low }
}
