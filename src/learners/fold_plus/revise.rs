//! Revision: changes one rule at a time, wherever that makes the whole theory cheaper.
//!
//! A rule's concern is the examples whose verdict it alone decides. Every change is judged on those.

use super::cost::{RULE_BITS, body_bits, price};
use super::grow::Search;
use super::space::{Aim, Rule, Space};
use crate::engine::Halt;
use crate::ilp::coverage::{Sides, count};

/// Revision usually settles in two or three passes.
const MAX_PASSES: usize = 6;
/// A price at which no saving of bits is worth an error.
const PROHIBITIVE: f64 = 1e6;
/// A saving smaller than this is rounding.
pub const EPSILON: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// Only drops tests, exceptions and rules.
    Prune,
    /// Also swaps and adds tests, regrows and merges rules, and adds rules and exceptions.
    Rework,
}

type Rules<S> = Vec<Rule<<S as Space>::Test>>;

impl<S: Space> Search<'_, S> {
    /// Revises until nothing changes, each time at the price that the errors so far imply.
    pub fn settle(&mut self, rules: &mut Rules<S>, sides: &Sides, effort: Effort) -> Result<(), Halt> {
        for _ in 0..MAX_PASSES {
            let errors = sides.errors(&self.any_fires(rules, sides)?);
            self.price = price(count(&sides.all()), errors as f64);
            if !self.revise(rules, sides, self.top, effort)? {
                break;
            }
        }
        Ok(())
    }

    /// Tries to leave no error, with exceptions and rules that take about `bits` in all.
    pub fn complete(&mut self, rules: &mut Rules<S>, sides: &Sides, bits: f64) -> Result<(), Halt> {
        // Revision will shorten what is added here, so it may cost more at first.
        let (rate, depth) = (2.0 * bits / sides.errors(&self.any_fires(rules, sides)?) as f64, self.top);
        (self.price, self.breadth) = (PROHIBITIVE, 1e-3);
        for place in 0..if depth < self.settings.max_depth { rules.len() } else { 0 } {
            let old = rules[place].clone();
            let inside = sides.within(&self.space.covered(&old.body, &sides.all())?).swapped();
            self.quietly(|search| search.cover(&mut rules[place].exceptions, &inside, depth + 1, &|_| rate))?;
            if rules[place] != old {
                let new = rules[place].clone();
                self.tell_revision(rules, place, [&[old], &[new]], sides)?;
            }
            if sides.counts_in(&self.fires(&rules[place], &sides.all())?).negative > 0 {
                return Ok(());
            }
        }
        let (before, mut fired) = (rules.len(), self.any_fires(rules, sides)?);
        self.quietly(|search| search.cover(rules, sides, depth, &|_| rate))?;
        for place in before..rules.len() {
            let new = rules[place].clone();
            self.tell_revision(
                &mut rules[..=place],
                place,
                [&[], std::slice::from_ref(&new)],
                &sides.outside(&fired),
            )?;
            fired.union_with(&self.fires(&new, &sides.all())?);
        }
        for _ in 0..MAX_PASSES {
            if sides.errors(&fired) > 0 || !self.revise(rules, sides, depth, Effort::Rework)? {
                break;
            }
        }
        Ok(())
    }

    /// One pass over a list of rules. Says whether it changed any.
    pub fn revise(
        &mut self,
        rules: &mut Rules<S>,
        sides: &Sides,
        depth: usize,
        effort: Effort,
    ) -> Result<bool, Halt> {
        let (all, mut later) = (sides.all(), vec![sides.none()]);
        for rule in rules.iter().skip(1).rev() {
            later.push(&self.fires(rule, &all)? | &later[later.len() - 1]);
        }
        let (mut earlier, mut place, mut changed) = (sides.none(), 0, false);
        while let Some(later) = later.pop().filter(|_| place < rules.len()) {
            let concern = sides.outside(&(&earlier | &later));
            let old = rules[place].clone();
            let new = self.quietly(|search| search.improved(old.clone(), &concern, depth, effort))?;
            let is_changed = new.as_ref() != Some(&old);
            match new.clone() {
                Some(new) => rules[place] = new,
                None => drop(rules.remove(place)),
            }
            let fired = new.iter().try_fold(sides.none(), |_, new| self.fires(new, &all))?;
            if is_changed {
                self.tell_revision(rules, place, [&[old], new.as_slice()], &concern)?;
            }
            earlier.union_with(&fired);
            (place, changed) = (place + usize::from(new.is_some()), changed || is_changed);
        }
        if effort == Effort::Rework {
            changed |= self.add_rules(rules, sides.outside(&earlier), depth)?;
            changed = changed || self.merge(rules, sides, depth)?;
        }
        Ok(changed)
    }

    fn add_rules(&mut self, rules: &mut Rules<S>, mut left: Sides, depth: usize) -> Result<bool, Halt> {
        let before = rules.len();
        while let Some(rule) = self.quietly(|search| search.regrown(&left, depth, 0.0))? {
            let (place, fired) = (rules.len(), self.fires(&rule, &left.all())?);
            rules.push(rule.clone());
            self.tell_revision(rules, place, [&[], &[rule]], &left)?;
            left = left.outside(&fired);
        }
        Ok(rules.len() > before)
    }

    /// A new rule for `concern`, if one saves more than `to_beat`.
    fn regrown(
        &mut self,
        concern: &Sides,
        depth: usize,
        to_beat: f64,
    ) -> Result<Option<Rule<S::Test>>, Halt> {
        if self.price * count(&concern.wanted) as f64 - 2.0 * RULE_BITS <= to_beat {
            return Ok(None);
        }
        let mut rule = self.grow(concern, depth, self.price)?;
        if rule.body.is_empty() {
            return Ok(None);
        }
        self.polish(&mut rule, concern, depth, Effort::Prune)?;
        let saving = self.theory_saving(std::slice::from_ref(&rule), concern, depth)?;
        Ok((saving > to_beat + EPSILON).then_some(rule))
    }

    /// The best version of a rule that was found, or `None` if it is better dropped.
    fn improved(
        &mut self,
        mut rule: Rule<S::Test>,
        concern: &Sides,
        depth: usize,
        effort: Effort,
    ) -> Result<Option<Rule<S::Test>>, Halt> {
        let old = rule.clone();
        let effort = if rule.notes.settled == Some(concern.counts()) { Effort::Prune } else { effort };
        self.polish(&mut rule, concern, depth, effort)?;
        if depth < self.settings.max_depth && !rule.body.is_empty() {
            let inside = concern.within(&self.space.covered(&rule.body, &concern.all())?).swapped();
            self.revise(&mut rule.exceptions, &inside, depth + 1, effort)?;
        }
        let mut saving = self.theory_saving(std::slice::from_ref(&rule), concern, depth)?;
        if !rule.exceptions.is_empty() {
            let mut strict = Rule { exceptions: Vec::new(), ..rule.clone() };
            self.polish(&mut strict, concern, depth, effort)?;
            let own = self.theory_saving(std::slice::from_ref(&strict), concern, depth)?;
            if own >= saving {
                (rule, saving) = (strict, own);
            }
        }
        if effort == Effort::Rework {
            if let Some(rival) = self.regrown(concern, depth, saving.max(0.0))? {
                return Ok(Some(rival));
            }
            rule.notes.settled = (rule == old).then(|| concern.counts());
        }
        Ok((saving > 0.0).then_some(rule))
    }

    /// Drops, swaps and adds tests, the best change first, while that saves bits. The exceptions stay.
    fn polish(
        &mut self,
        rule: &mut Rule<S::Test>,
        concern: &Sides,
        depth: usize,
        effort: Effort,
    ) -> Result<(), Halt> {
        let concern = concern.outside(&self.any_fires(&rule.exceptions, concern)?);
        let all = concern.all();
        let saving = |search: &mut Self, body: &[S::Test]| -> Result<f64, Halt> {
            let covered = concern.counts_in(&search.space.covered(body, &all)?);
            Ok(search.saving(covered, body_bits(search.space, body, depth)))
        };
        let best_of = |search: &mut Self, bodies: &[Vec<S::Test>], best: &mut f64| -> Result<_, Halt> {
            let mut found = None;
            for body in bodies.iter().filter(|body| !body.is_empty()) {
                let own = saving(search, body)?;
                if own > *best + EPSILON {
                    (found, *best) = (Some(body.clone()), own);
                }
            }
            Ok(found)
        };
        let mut best = saving(self, &rule.body)?;
        loop {
            let shorter: Vec<_> = (0..rule.body.len())
                .rev()
                .filter_map(|place| self.space.without(&rule.body, place))
                .collect();
            let mut found = best_of(self, &shorter, &mut best)?;
            if found.is_none() && effort == Effort::Rework {
                let whole = (rule.body.len() < self.settings.max_body()).then(|| rule.body.clone());
                let longer = shorter.into_iter().chain(whole).map(|body| self.extended(body, &concern));
                let longer: Vec<_> = longer.collect::<Result<_, _>>()?;
                found = best_of(self, &longer, &mut best)?;
            }
            let Some(body) = found else { return Ok(()) };
            (rule.body, rule.notes.settled) = (body, None);
        }
    }

    /// `body` with the test that removes most errors.
    fn extended(&mut self, mut body: Vec<S::Test>, concern: &Sides) -> Result<Vec<S::Test>, Halt> {
        let covered = concern.within(&self.space.covered(&body, &concern.all())?);
        let counts = covered.counts();
        if counts.positive > 0 && counts.negative > 0 {
            let ranked = self.extensions(&body, &covered, Aim::Saving(self.price))?;
            body.extend(ranked.into_iter().take(1).flat_map(|best| best.tests));
        }
        Ok(self.space.tidied(&body))
    }

    /// Trials that may come to nothing are not part of the story.
    pub fn quietly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let was_quiet = std::mem::replace(&mut self.narrator.is_quiet, true);
        let result = work(self);
        self.narrator.is_quiet = was_quiet;
        result
    }

    /// `versions` holds the rules that go and the one, if any, that takes their `place`. `rules` is the theory after.
    pub fn tell_revision(
        &mut self,
        rules: &mut [Rule<S::Test>],
        place: usize,
        versions: [&[Rule<S::Test>]; 2],
        concern: &Sides,
    ) -> Result<(), Halt> {
        if self.narrator.is_silent() {
            return Ok(());
        }
        let [before, after] = versions.map(|version| self.any_fires(version, concern));
        let step = self.narrator.revised(self.space, rules, place, versions, concern, [before?, after?]);
        versions[1].iter().for_each(|_| rules[place].step = step);
        Ok(())
    }
}
