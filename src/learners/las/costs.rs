//! Which weak constraints could put a failed ordering right.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::world::{Role, RuleSet, View, World, any};
use crate::engine::program::{Head, Literal};
use crate::syntax::ast::Comparison;

/// For each level, the least and the most that the first side may cost more than the second.
type Gaps = BTreeMap<i64, (i64, i64)>;

/// What each weak constraint would add to the gap between two sides, whose answer sets lie within `views`.
pub struct Effects {
    pub views: [View; 2],
    /// A candidate, a level, and its gap there. Gaps that are surely zero are left out.
    gaps: Vec<(u32, i64, (i64, i64))>,
}

/// Adds the cost of some ground rules to one side. With `is_extra`, a tuple that other rules share may be paid already.
fn charge<'a>(
    gaps: &mut Gaps,
    side: usize,
    world: &World,
    view: &View,
    rules: impl Iterator<Item = (Head, &'a [Literal])>,
    is_extra: bool,
) {
    let mut fired: Vec<_> = rules
        .filter(|&(head, _)| world.is_cost(head))
        .filter_map(|(head, body)| Some((head.atom()?, world.all(body, view))))
        .collect();
    fired.sort_unstable();
    for ways in fired.chunk_by(|a, b| a.0 == b.0) {
        let (atom, value) = (ways[0].0.index(), any(ways.iter().map(|&(_, value)| value)));
        let Role::Cost(level, weight) = world.roles[atom] else { continue };
        let owners: usize =
            world.supports[atom].iter().map(|&instance| world.owners[instance as usize].len()).sum();
        let is_sure = value.is_some() && !(is_extra && owners + world.rules_for[atom].len() > ways.len());
        let (weight, gap) = (if side == 0 { weight } else { -weight }, gaps.entry(level).or_default());
        if value != Some(false) {
            gap.0 += if is_sure { weight } else { weight.min(0) };
            gap.1 += if is_sure { weight } else { weight.max(0) };
        }
    }
}

fn instances(world: &World, candidate: u32) -> impl Iterator<Item = (Head, &[Literal])> {
    world.instances_of(candidate).iter().map(|&instance| world.instances.rule(instance as usize))
}

impl Effects {
    pub fn new(worlds: [&World; 2], views: [View; 2]) -> Effects {
        let mut candidates = [&worlds[0].weak[..], &worlds[1].weak].concat();
        candidates.sort_unstable();
        candidates.dedup();
        let mut all = Vec::new();
        for candidate in candidates {
            let mut gaps = Gaps::new();
            (0..2).for_each(|side| {
                charge(&mut gaps, side, worlds[side], &views[side], instances(worlds[side], candidate), true)
            });
            all.extend(
                gaps.into_iter()
                    .filter(|&(_, gap)| gap != (0, 0))
                    .map(|(level, gap)| (candidate, level, gap)),
            );
        }
        Effects { views, gaps: all }
    }

    pub fn matters(&self, candidate: u32) -> bool {
        self.gaps.binary_search_by_key(&candidate, |&(own, ..)| own).is_ok()
    }

    /// Adds the candidates that could move the gap that `hypothesis` leaves towards `wanted`.
    pub fn helpful(&self, worlds: [&World; 2], hypothesis: &[u32], wanted: Comparison, found: &mut RuleSet) {
        let mut gaps = Gaps::new();
        for (side, world) in worlds.into_iter().enumerate() {
            let background = world.background.iter().map(|&rule| world.fixed.rule(rule as usize));
            let rules = background.chain(hypothesis.iter().flat_map(|&rule| instances(world, rule)));
            charge(&mut gaps, side, world, &self.views[side], rules, false);
            for &(level, cost) in &world.fixed_costs {
                let (gap, cost) = (gaps.entry(level).or_default(), if side == 0 { cost } else { -cost });
                *gap = (gap.0 + cost, gap.1 + cost);
            }
        }
        // Where the highest level that differs is surely wrong, nothing below it can help.
        let top = gaps.into_iter().rfind(|&(_, gap)| gap != (0, 0));
        let decided =
            top.filter(|(_, gap)| gap.0 > 0 || gap.1 < 0).map(|(level, gap)| (level, gap.0.cmp(&0)));
        let ways = [Ordering::Less, Ordering::Greater].map(|way| match decided {
            Some((_, wrong)) => way != wrong,
            None => wanted == Comparison::Equal || wanted.holds(way),
        });
        for &(candidate, level, (least, most)) in &self.gaps {
            let helps = (ways[0] && least < 0) || (ways[1] && most > 0);
            if helps && decided.is_none_or(|(lowest, _)| level >= lowest) && !hypothesis.contains(&candidate)
            {
                found.insert(candidate as usize);
            }
        }
    }
}
