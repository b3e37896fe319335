//! The search where every example must be covered: depth first over sets of rules, under a rising bound on
//! their length.
//!
//! Each lesson that applies to the rules chosen so far names the rules that could put it right. The search
//! branches on the lesson with the fewest, and a rule that one branch has tried is barred in the later ones.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::search::Search;
use super::slice::Rules;
use super::stage::{Horizon, Lesson};
use super::store::{Open, Store};
use super::world::RuleSet;
use crate::engine::Failure;

/// With no more branches than this, taking them is cheaper than asking the examples for a better lesson.
const FEW_BRANCHES: u64 = 2;
/// With less work than this under a hypothesis that fails, doing it is cheaper than finding out why it fails.
const LITTLE_WORK: u64 = 10;
/// About how many times more nodes lie under a branch with one more unit of length to spend.
const GROWTH: u64 = 4;
/// Each part of a pass takes in at least this many times the rules of the parts before.
const WIDENING: usize = 6;

enum Flow {
    Onward,
    Done,
}

enum Outlook {
    Hopeless,
    /// No lesson applies.
    Clear,
    /// The lesson to branch on, and a measure of the work under it.
    Branch(Rc<RuleSet>, u64),
}

struct Deepening<'s, 'a> {
    search: &'s mut Search<'a>,
    lengths: &'a [u32],
    store: Store,
    /// The rules in the order they were chosen, and the lessons that apply before each and after the last.
    chosen: Vec<u32>,
    open: Vec<Vec<Open>>,
    /// The relevant demands, the one that last refuted a hypothesis first.
    order: Vec<usize>,
    /// Rules of one class have the same instances in every relevant context. Class 0 has none.
    classes: Vec<u32>,
    /// The shortest living rule of each class.
    useful: RuleSet,
    bound: u64,
    /// The least length that the bound has kept out of this pass.
    next_bound: u64,
    slack: Vec<u32>,
    /// The fixes of a failure whose reason is not known.
    everything: Rc<RuleSet>,
    /// For each small length, how many rules are no longer.
    reaches: Vec<usize>,
}

pub fn search(search: &mut Search) -> Result<(), Failure> {
    let lengths = &search.problem.lengths[..];
    let mut this = Deepening {
        search,
        lengths,
        store: Store::default(),
        chosen: Vec::new(),
        open: Vec::new(),
        order: Vec::new(),
        classes: vec![0; lengths.len()],
        useful: RuleSet::with_capacity(lengths.len()),
        bound: 0,
        next_bound: u64::MAX,
        slack: Vec::new(),
        reaches: (0..=64).map(|most| lengths.partition_point(|&each| each <= most)).collect(),
        everything: Rc::new(RuleSet::from_iter(0..lengths.len())),
    };
    while let Flow::Onward = this.pass()? {
        if !this.search.standing.optimal.is_empty() || this.next_bound == u64::MAX {
            break;
        }
        if this.next_bound > this.search.problem.max_length {
            this.search.standing.met_length = true;
            break;
        }
        // Lessons have looked no further than the old bound.
        (this.bound, this.store) = (this.next_bound, Store::default());
        this.search.raise(this.bound);
    }
    Ok(())
}

/// The members of both sets, below `end`.
fn common<'s>(first: &'s RuleSet, second: &'s RuleSet, end: usize) -> impl Iterator<Item = usize> + 's {
    const BITS: usize = usize::BITS as usize;
    let words = first.as_slice().iter().zip(second.as_slice()).take(end.div_ceil(BITS)).enumerate();
    let bits = |(place, (a, b)): (usize, (&usize, &usize))| {
        let rests = std::iter::successors(Some(a & b), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| place * BITS + rest.trailing_zeros() as usize)
    };
    words.flat_map(bits).take_while(move |&member| member < end)
}

impl Deepening<'_, '_> {
    fn hypothesis(&self) -> Rules {
        let mut rules = Rules::from_slice(&self.chosen);
        rules.sort_unstable();
        rules
    }

    /// Tries every hypothesis within the bound: those of short rules first, since solutions tend to be made of them.
    /// An example that becomes relevant on the way may tell rules apart that seemed the same, and then the
    /// hypotheses with one of those rules are still to be tried.
    fn pass(&mut self) -> Result<Flow, Failure> {
        let (mut tried, mut fixes) = (RuleSet::with_capacity(self.lengths.len()), None);
        self.next_bound = u64::MAX;
        loop {
            let mut open = Vec::from_iter(fixes.map(|fixes| Open { fixes: Rc::new(fixes), demand: None }));
            self.store.visit(0, &[], None, &mut |lesson| open.push(lesson.clone()));
            self.open = vec![open];
            if let Flow::Done = self.descend(0, tried.clone())? {
                return Ok(Flow::Done);
            }
            let untried = self.useful.difference(&tried).take(1 + WIDENING * tried.count_ones(..));
            let Some(last) = untried.last() else { return Ok(Flow::Onward) };
            let mut newcomers = self.useful.clone();
            newcomers.difference_with(&tried);
            newcomers.remove_range(self.reach(self.lengths[last].into())..);
            tried.union_with(&newcomers);
            fixes = Some(newcomers);
        }
    }

    fn descend(&mut self, length: u64, mut allowed: RuleSet) -> Result<Flow, Failure> {
        let (hypothesis, left) = (self.hypothesis(), self.bound - length);
        let (mut asked, mut outlook) = (0, self.outlook(left, &mut allowed));
        let fixes = loop {
            self.search.step()?;
            match (&outlook, self.order.get(asked).copied()) {
                (Outlook::Hopeless, _) => return Ok(Flow::Onward),
                (Outlook::Branch(fixes, work), next) if *work <= FEW_BRANCHES || next.is_none() => {
                    break fixes.clone();
                }
                (_, Some(demand)) => {
                    asked += 1;
                    let work = match outlook {
                        Outlook::Branch(_, work) => work,
                        _ => allowed.count_ones(..self.reach(left)) as u64,
                    };
                    if self.open[self.chosen.len()].iter().any(|open| open.demand == Some(demand)) {
                        continue;
                    }
                    if !self.search.examiner.meets(demand, &hypothesis, &[])? {
                        self.learn(demand, &hypothesis, work)?;
                        self.order[..asked].rotate_right(1);
                    } else if work >= LITTLE_WORK
                        && let Some(bans) = self.search.examiner.bans(demand, self.reach(left))
                        && !bans.is_disjoint(&allowed)
                    {
                        allowed.difference_with(&bans);
                    } else {
                        continue;
                    }
                    outlook = self.outlook(left, &mut allowed);
                }
                (_, None) => {
                    if let Some(flow) = self.round(&hypothesis)? {
                        return Ok(flow);
                    }
                }
            }
        };
        let branches: Vec<usize> = common(&fixes, &allowed, self.reach(left)).collect();
        for rule in branches {
            allowed.remove(rule);
            if self.useful[rule] && self.chosen.iter().all(|&own| self.useful[own as usize]) {
                self.choose(rule as u32);
                let flow = self.descend(length + u64::from(self.lengths[rule]), allowed.clone())?;
                self.chosen.pop();
                self.open.pop();
                if !matches!(flow, Flow::Onward) {
                    return Ok(flow);
                }
            }
        }
        Ok(Flow::Onward)
    }

    /// How many rules are no longer than `left`.
    fn reach(&self, left: u64) -> usize {
        let search = || self.lengths.partition_point(|&length| u64::from(length) <= left);
        usize::try_from(left).ok().and_then(|left| self.reaches.get(left).copied()).unwrap_or_else(search)
    }

    fn choose(&mut self, rule: u32) {
        let inherited = self.open[self.chosen.len()].iter().filter(|open| !open.fixes[rule as usize]);
        let mut open: Vec<Open> = inherited.cloned().collect();
        self.chosen.push(rule);
        let hypothesis = self.hypothesis();
        self.store.visit(0, &hypothesis, Some(rule), &mut |lesson| {
            open.extend(hypothesis.iter().all(|&own| !lesson.fixes[own as usize]).then(|| lesson.clone()))
        });
        self.open.push(open);
    }

    /// Notes that the hypothesis has just failed a relevant demand, and why, if that could save `work`.
    fn learn(&mut self, demand: usize, hypothesis: &[u32], work: u64) -> Result<(), Failure> {
        if work < LITTLE_WORK {
            self.open[self.chosen.len()].push(Open { fixes: self.everything.clone(), demand: Some(demand) });
            return Ok(());
        }
        let horizon = Horizon { lengths: self.lengths, bound: self.bound };
        let lessons = self.search.examiner.lessons(demand, hypothesis, &[], horizon)?;
        for Lesson { needs, fixes, .. } in &lessons {
            let open = Open { fixes: fixes.clone(), demand: Some(demand) };
            let first = self.chosen.iter().rposition(|rule| needs.contains(rule)).map_or(0, |last| last + 1);
            if needs.len() < hypothesis.len() {
                self.store.add(needs, open.clone());
            }
            self.open[first..].iter_mut().for_each(|lessons| lessons.push(open.clone()));
        }
        Ok(())
    }

    /// Bounds the length that is still needed by dual ascent: each lesson in turn takes what it can from the
    /// lengths of all its fixes. A rule with more left over than the bound can spare is no longer `allowed`.
    fn outlook(&mut self, left: u64, allowed: &mut RuleSet) -> Outlook {
        let (reach, open) = (self.reach(left), &self.open[self.chosen.len()]);
        let work = |rule: usize| GROWTH.pow((left - u64::from(self.lengths[rule])).min(16) as u32);
        for each in open {
            if common(&each.fixes, allowed, reach).next().is_none() {
                let shortest = common(&each.fixes, allowed, self.lengths.len()).next();
                let needed =
                    shortest.map_or(u64::MAX, |rule| self.bound - left + u64::from(self.lengths[rule]));
                self.next_bound = self.next_bound.min(needed);
                return Outlook::Hopeless;
            }
        }
        let mut lessons: Vec<_> = open
            .iter()
            .map(|each| (common(&each.fixes, allowed, reach).map(work).sum::<u64>(), &each.fixes))
            .collect();
        lessons.sort_by_key(|&(work, _)| work);
        self.slack.clear();
        self.slack.extend_from_slice(&self.lengths[..reach]);
        let mut needed = 0;
        for (_, fixes) in &lessons {
            let least = common(fixes, allowed, reach).try_fold(u32::MAX, |least, rule| {
                Some(least.min(self.slack[rule])).filter(|&least| least > 0)
            });
            if let Some(taken) = least {
                common(fixes, allowed, reach).for_each(|rule| self.slack[rule] -= taken);
                needed += u64::from(taken);
            }
        }
        let Some(&(_, first)) = lessons.first() else { return Outlook::Clear };
        let spare = left.checked_sub(needed);
        let is_dear = |rule: usize| spare.is_none_or(|spare| u64::from(self.slack[rule]) > spare);
        if spare.is_none() || (0..reach).any(|rule| allowed[rule] && is_dear(rule)) {
            self.next_bound = self.next_bound.min(self.bound + 1);
        }
        if let Some(rule) = common(first, allowed, self.lengths.len()).find(|&rule| rule >= reach) {
            self.next_bound = self.next_bound.min(self.bound - left + u64::from(self.lengths[rule]));
        }
        if spare.is_none() {
            return Outlook::Hopeless;
        }
        (0..reach).filter(|&rule| is_dear(rule)).for_each(|rule| allowed.remove(rule));
        Outlook::Branch(first.clone(), common(first, allowed, reach).map(work).sum())
    }

    /// Tries a hypothesis that meets the relevant demands on all the others. `None` means that one more is now
    /// relevant, and the search goes on from here.
    fn round(&mut self, hypothesis: &[u32]) -> Result<Option<Flow>, Failure> {
        let Some(&demand) = self.search.round(hypothesis, &[])?.first() else {
            return Ok(Some(if self.search.is_done() { Flow::Done } else { Flow::Onward }));
        };
        self.search.admit(demand, hypothesis, &[], true)?;
        if self.search.standing.contradiction.is_some() {
            return Ok(Some(Flow::Done));
        }
        self.order.push(demand);
        self.classify(demand)?;
        let is_barred = hypothesis.iter().any(|&rule| !self.useful[rule as usize]);
        Ok(is_barred.then_some(Flow::Onward))
    }

    fn classify(&mut self, demand: usize) -> Result<(), Failure> {
        let examiner = &mut self.search.examiner;
        let alive = examiner.alive.clone();
        for case in examiner.demands.cases_of(demand) {
            let world = &examiner.stage(case, &[])?.0.world;
            let mut classes = FxHashMap::from_iter([((0, &[][..]), 0)]);
            for rule in alive.ones() {
                let next = classes.len() as u32;
                self.classes[rule] =
                    *classes.entry((self.classes[rule], world.instances_of(rule as u32))).or_insert(next);
            }
        }
        // Where ties are wanted, only a shorter rule may stand in for another.
        let mut shortest = FxHashMap::default();
        self.useful.clear();
        for rule in alive.ones().filter(|&rule| self.classes[rule] != 0) {
            let first = *shortest.entry(self.classes[rule]).or_insert(rule);
            self.useful.set(
                rule,
                first == rule || (self.search.wanted > 1 && self.lengths[first] == self.lengths[rule]),
            );
        }
        Ok(())
    }
}
