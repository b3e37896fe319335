//! Revisions that move tests between a rule and its exceptions.

use super::cost::theory_bits;
use super::grow::Search;
use super::revise::{EPSILON, Effort};
use super::space::{Rule, Space};
use crate::engine::Halt;
use crate::ilp::coverage::Sides;

impl<S: Space> Search<'_, S> {
    /// Replaces rules that share a test by one default with exceptions, where that saves bits.
    pub fn merge(
        &mut self,
        rules: &mut Vec<Rule<S::Test>>,
        sides: &Sides,
        depth: usize,
    ) -> Result<bool, Halt> {
        let (before, mut tried) = (rules.len(), Vec::new());
        let tests: Vec<S::Test> = rules.iter().flat_map(|rule| rule.body.clone()).collect();
        for test in tests.iter().filter(|_| depth < self.settings.max_depth) {
            let (group, others): (Vec<_>, Vec<_>) =
                rules.iter().cloned().partition(|rule| rule.body.contains(test));
            let Some(body) = self.shared(&group).filter(|body| group.len() > 1 && !tried.contains(body))
            else {
                continue;
            };
            tried.push(body.clone());
            let concern = sides.outside(&self.any_fires(&others, sides)?);
            let merged = self.quietly(|search| search.with_exceptions(body, &concern, depth))?;
            if self.theory_saving(std::slice::from_ref(&merged), &concern, depth)?
                > self.theory_saving(&group, &concern, depth)? + EPSILON
            {
                let place = rules.iter().position(|rule| rule.body.contains(test)).unwrap_or(0);
                *rules = others;
                rules.insert(place, merged.clone());
                self.tell_revision(rules, place, [&group, &[merged]], &concern)?;
            }
        }
        Ok(rules.len() < before)
    }

    /// The tests that all of `group` have, if they can stand without the rest.
    fn shared(&self, group: &[Rule<S::Test>]) -> Option<Vec<S::Test>> {
        let mut body = group.first()?.body.clone();
        while let Some(place) =
            body.iter().rposition(|test| group.iter().any(|rule| !rule.body.contains(test)))
        {
            body = self.space.without(&body, place)?;
        }
        Some(body).filter(|body| !body.is_empty())
    }

    fn with_exceptions(
        &mut self,
        body: Vec<S::Test>,
        concern: &Sides,
        depth: usize,
    ) -> Result<Rule<S::Test>, Halt> {
        let (inside, price) =
            (concern.within(&self.space.covered(&body, &concern.all())?).swapped(), self.price);
        let mut rule = Rule::new(body, Vec::new());
        self.cover(&mut rule.exceptions, &inside, depth + 1, &|_| price)?;
        self.revise(&mut rule.exceptions, &inside, depth + 1, Effort::Prune)?;
        Ok(rule)
    }

    pub fn theory_saving(
        &mut self,
        rules: &[Rule<S::Test>],
        concern: &Sides,
        depth: usize,
    ) -> Result<f64, Halt> {
        let fired = self.any_fires(rules, concern)?;
        Ok(self.saving(concern.counts_in(&fired), theory_bits(self.space, rules, depth)))
    }

    /// The search may deny a literal outright, which is easier to find. A theory says "unless" instead.
    pub fn rephrase(&mut self, rules: &mut [Rule<S::Test>], sides: &Sides) -> Result<(), Halt> {
        self.narrator.is_rephrasing = true;
        for place in 0..rules.len() {
            let (old, new) = (rules[place].clone(), self.rephrased(&rules[place], self.top));
            if new != old {
                rules[place] = new.clone();
                self.tell_revision(rules, place, [&[old], &[new]], sides)?;
            }
        }
        Ok(())
    }

    /// An exception keeps at least one test of its own.
    fn rephrased(&self, rule: &Rule<S::Test>, depth: usize) -> Rule<S::Test> {
        let mut new = Rule::new(Vec::new(), Vec::new()).made_at(rule.step);
        let may_move = depth < self.settings.max_depth
            && (depth == 0 || rule.body.iter().any(|test| self.space.denied(test).is_none()));
        for test in &rule.body {
            match self.space.denied(test).filter(|_| may_move) {
                Some(denied) => new.exceptions.push(Rule::new(vec![denied], Vec::new())),
                None => new.body.push(test.clone()),
            }
        }
        new.exceptions.extend(rule.exceptions.iter().map(|inner| self.rephrased(inner, depth + 1)));
        new
    }
}
