//! Sequential covering: grows a rule by gain, cuts it back to what pays, and learns its exceptions.

use super::cost::{body_bits, price, rule_bits};
use super::narrate::{Narrator, Outcome};
use super::space::{Aim, Extension, Judge, Rule, Space};
use crate::engine::{Budget, Halt};
use crate::ilp::coverage::{ExampleSet, Sides, count};
use crate::task::Settings;
use crate::trace::Counts;

/// How many bits a run of hopeful rules may lose before covering stops.
const PATIENCE: f64 = 64.0;

pub struct Search<'a, S> {
    pub space: &'a mut S,
    pub narrator: Narrator<'a>,
    pub budget: &'a Budget,
    pub settings: &'a Settings,
    /// Where the rules will stand in the theory: 1 if they are the exceptions to "always".
    pub top: usize,
    /// When a rule is cut back, what a wanted example counts beside an unwanted one. Below 1, it trusts later
    /// rules to cover what this one misses.
    pub breadth: f64,
    /// What an error costs, in bits, as the search assumes it.
    pub price: f64,
}

impl<S: Space> Search<'_, S> {
    pub fn fires(&mut self, rule: &Rule<S::Test>, within: &ExampleSet) -> Result<ExampleSet, Halt> {
        self.budget.spend((1 + rule.conditions()) * (1 + within.len() / 4000))?;
        rule.fires(within, &mut |body, within| self.space.covered(body, within))
    }

    pub fn any_fires(&mut self, rules: &[Rule<S::Test>], sides: &Sides) -> Result<ExampleSet, Halt> {
        let all = sides.all();
        rules.iter().try_fold(sides.none(), |rows, rule| Ok(&rows | &self.fires(rule, &all)?))
    }

    /// The bits that a rule saves, if it covers `covered` and takes `bits` to write.
    pub fn saving(&self, covered: Counts, bits: f64) -> f64 {
        self.price * (covered.positive as f64 - covered.negative as f64) - bits
    }

    /// Adds rules while they save bits at the assumed price. That price may be too hopeful, so it also stops
    /// once they have lost too much at the price that `sober` gives for the errors that are left.
    pub fn cover(
        &mut self,
        rules: &mut Vec<Rule<S::Test>>,
        sides: &Sides,
        depth: usize,
        sober: &dyn Fn(u64) -> f64,
    ) -> Result<(), Halt> {
        let fired = self.any_fires(rules, sides)?;
        let (mut left, mut errors, mut debt) = (sides.outside(&fired), sides.errors(&fired), 0.0_f64);
        while count(&left.wanted) > 0 && debt <= PATIENCE {
            let (name, real) = (self.narrator.rule_started(self.space, rules.len(), &left), sober(errors));
            let rule = self.grow(&left, depth, real)?;
            let outcome = self.outcome(&rule, &left, depth)?;
            let covered = left.counts_in(&outcome.fired);
            // A rule with no test is what drafting for the other side starts from.
            let is_blank = rule.body.is_empty() && covered.negative > 0;
            if is_blank || self.saving(covered, outcome.bits) <= 0.0 {
                self.narrator.rule_judged(self.space, &rule, name, None, &left, &outcome);
                break;
            }
            rules.push(rule.clone());
            let step = self.narrator.rule_judged(self.space, &rule, name, Some(rules), &left, &outcome);
            rules.last_mut().into_iter().for_each(|rule| rule.step = step);
            let fixed = covered.positive - covered.negative;
            debt = (debt + outcome.bits - real * fixed as f64).max(0.0);
            (left, errors) = (left.outside(&outcome.fired), errors - fixed);
        }
        Ok(())
    }

    fn outcome(&mut self, rule: &Rule<S::Test>, sides: &Sides, depth: usize) -> Result<Outcome, Halt> {
        Ok(Outcome { bits: rule_bits(self.space, rule, depth), fired: self.fires(rule, &sides.all())? })
    }

    /// One rule for `sides`, with its exceptions.
    pub fn grow(&mut self, sides: &Sides, depth: usize, sober: f64) -> Result<Rule<S::Test>, Halt> {
        let (body, covered) = self.specialise(sides, depth)?;
        let mut rule = Rule::new(body, Vec::new());
        if count(&covered.unwanted) > 0 && !rule.body.is_empty() && depth < self.settings.max_depth {
            let swapped = covered.clone().swapped();
            self.narrator.swap(self.space, &swapped);
            self.cover(&mut rule.exceptions, &swapped, depth + 1, &|_| sober)?;
            if !self.narrator.is_silent() {
                let fired = self.fires(&rule, &sides.all())?;
                self.narrator.swap_back(self.space, &rule, sides, &covered, &fired);
            }
        }
        Ok(rule)
    }

    /// The tests that could follow `body`, which covers `covered`.
    pub fn extensions(
        &mut self,
        body: &[S::Test],
        covered: &Sides,
        aim: Aim,
    ) -> Result<Vec<Extension<S::Test>>, Halt> {
        let counts = covered.counts();
        self.budget.spend(500 + (counts.positive + counts.negative) as usize / 8)?;
        self.space.extensions(body, covered, Judge::new(aim, counts))
    }

    /// Adds tests while a longer body could still be worth more, and returns the best body on the way.
    pub fn specialise(&mut self, sides: &Sides, depth: usize) -> Result<(Vec<S::Test>, Sides), Halt> {
        let (mut body, mut covered, mut counts) = (Vec::new(), sides.clone(), sides.counts());
        let (mut best, mut best_worth) = ((0, sides.clone()), f64::NEG_INFINITY);
        let worth = |search: &Self, counts: Counts, body: &[S::Test]| {
            let balance = search.breadth * counts.positive as f64 - counts.negative as f64;
            search.price * balance - body_bits(search.space, body, depth)
        };
        while counts.negative > 0
            && body.len() < self.settings.max_body()
            && worth(self, Counts { negative: 0, ..counts }, &body) > best_worth
        {
            let mut ranked = self.extensions(&body, &covered, Aim::Gain)?;
            let wish = self.narrator.forced_choice(self.space, &body, &ranked);
            if let Some(place) = wish {
                ranked[..=place].rotate_right(1);
            }
            let forced = wish.is_some();
            let Some(chosen) = ranked.first() else { break };
            body.extend(chosen.tests.iter().cloned());
            let narrowed = covered.within(&self.space.covered(&body, &covered.all())?);
            self.narrator.test_added(self.space, &body, [sides, &covered, &narrowed], &ranked, forced);
            (counts, covered) = (narrowed.counts(), narrowed);
            if forced || worth(self, counts, &body) > best_worth {
                (best, best_worth) = ((body.len(), covered.clone()), worth(self, counts, &body));
            }
        }
        let (length, covered) = best;
        self.narrator.cut_back(self.space, &body, length, sides, &covered);
        Ok((self.space.tidied(&body[..length]), covered))
    }

    /// Prices errors as if only the share `hope` of them were left.
    pub fn hope_for(&mut self, sides: &Sides, hope: f64) {
        let Counts { positive, negative } = sides.counts();
        self.price = price(positive + negative, hope * positive.min(negative) as f64);
    }
}
