//! Drafts several theories, each in a manner of its own, revises them, and keeps the cheapest.
//!
//! Drafts are made with no recorder. A trace comes from making the best one again, so each stage must give the
//! same rules each time that it runs, unless the user has forced a choice.

use super::cost::{body_bits, error_bits, price, rule_bits, theory_bits};
use super::grow::Search;
use super::narrate::Narrator;
use super::revise::Effort;
use super::space::{Rule, Space};
use crate::engine::{Budget, Halt};
use crate::ilp::coverage::{Sides, count};
use crate::task::Settings;
use crate::trace::Recorder;

/// A theory with no error is preferred while it costs at most this factor times another, plus this many bits:
/// where every example must be covered, and where some may be noise. Rules that single out noise cost several
/// times what listing it would.
const GRACE: [(f64, f64); 2] = [(1.25, 64.0), (1.1, 16.0)];
/// With more examples than this, only the cheapest draft is reworked.
const MANY_EXAMPLES: u64 = 5000;

/// One way to draft a theory. See [`Search::breadth`] and [`Search::hope_for`].
#[derive(Clone, Copy)]
pub struct Manner {
    pub name: &'static str,
    breadth: f64,
    hope: f64,
}

const MANNERS: [Manner; 2] =
    [Manner { name: "broad", breadth: 1.0, hope: 0.25 }, Manner { name: "narrow", breadth: 0.25, hope: 0.0 }];

pub struct Problem<'a> {
    pub sides: Sides,
    pub settings: &'a Settings,
    /// Whether rules for the unwanted examples are as good an answer. If not, such rules become the
    /// exceptions to "always".
    pub is_symmetric: bool,
    pub expects_noise: bool,
}

/// A theory, and the recipe that makes it again.
#[derive(Clone)]
pub struct Found<T> {
    pub rules: Vec<Rule<T>>,
    /// Whether the rules describe the unwanted examples.
    pub reversed: bool,
    pub halt: Option<Halt>,
    pub manner: Manner,
    /// The bits that it was given to cover its last errors, if it did.
    completed_with: Option<f64>,
    pub errors: u64,
    bits: f64,
}

/// Only a symmetric problem gets rules that are `reversed`.
pub fn learn<S: Space>(
    space: &mut S,
    problem: &Problem,
    trace: &mut Recorder,
    budget: &Budget,
) -> Found<S::Test> {
    let mut drafts = problem.draft_all(space, budget);
    problem.rework_best(space, &mut drafts, budget);
    let mut best = problem.advance(space, Found { halt: None, ..drafts[0].clone() }, budget, rephrase);
    best.halt = drafts.iter().find_map(|draft| draft.halt).map(|halt| budget.check().err().unwrap_or(halt));
    if trace.is_on() && best.halt.is_none() {
        best.rules = problem.retell(space, &drafts, trace, budget).unwrap_or(best.rules);
    }
    if best.reversed && !problem.is_symmetric {
        let step = best.rules.first().and_then(|first| first.step);
        (best.rules, best.reversed) = (vec![Rule::new(Vec::new(), best.rules).made_at(step)], false);
    }
    best
}

/// How much of the wanted examples' cost one rule saves. Of several classes, the easiest is best learned first.
pub fn ease<S: Space>(space: &mut S, problem: &Problem, budget: &Budget) -> f64 {
    let (mut silent, found, all) =
        (Recorder::default(), problem.blank(MANNERS[0], false), problem.sides.counts());
    let mut search = problem.search(space, &found, &mut silent, budget);
    search.hope_for(&problem.sides, found.manner.hope);
    let Ok((body, covered)) = search.specialise(&problem.sides, 0) else { return 0.0 };
    search.saving(covered.counts(), body_bits(search.space, &body, 0)) / (search.price * all.positive as f64)
}

fn draft<S: Space>(search: &mut Search<S>, found: &mut Found<S::Test>, sides: &Sides) -> Result<(), Halt> {
    let examples = count(&sides.all());
    search.hope_for(sides, found.manner.hope);
    search.cover(&mut found.rules, sides, search.top, &|errors| price(examples, errors as f64))?;
    search.settle(&mut found.rules, sides, Effort::Prune)
}

fn rework<S: Space>(search: &mut Search<S>, found: &mut Found<S::Test>, sides: &Sides) -> Result<(), Halt> {
    search.settle(&mut found.rules, sides, Effort::Rework)
}

fn complete<S: Space>(search: &mut Search<S>, found: &mut Found<S::Test>, sides: &Sides) -> Result<(), Halt> {
    found.completed_with.map_or(Ok(()), |bits| search.complete(&mut found.rules, sides, bits))
}

fn rephrase<S: Space>(search: &mut Search<S>, found: &mut Found<S::Test>, sides: &Sides) -> Result<(), Halt> {
    search.rephrase(&mut found.rules, sides)
}

type Stage<S> = fn(&mut Search<S>, &mut Found<<S as Space>::Test>, &Sides) -> Result<(), Halt>;

impl Problem<'_> {
    fn sides(&self, reversed: bool) -> Sides {
        if reversed { self.sides.clone().swapped() } else { self.sides.clone() }
    }

    fn blank<T>(&self, manner: Manner, reversed: bool) -> Found<T> {
        let errors = count(&self.sides(reversed).wanted);
        Found { rules: Vec::new(), reversed, halt: None, manner, completed_with: None, errors, bits: 0.0 }
    }

    pub fn cost<T>(&self, found: &Found<T>) -> f64 {
        found.bits + error_bits(count(&self.sides.all()), found.errors)
    }

    /// The most that a theory with no error may cost, and still be preferred to `found`.
    fn worth<T>(&self, found: &Found<T>) -> f64 {
        let (factor, slack) = GRACE[usize::from(self.expects_noise)];
        if found.errors == 0 { found.bits } else { factor * self.cost(found) + slack }
    }

    fn rank<T>(&self, drafts: &mut [Found<T>]) {
        drafts.sort_by(|a, b| self.worth(a).total_cmp(&self.worth(b)));
    }

    fn search<'a, S: Space>(
        &'a self,
        space: &'a mut S,
        found: &Found<S::Test>,
        trace: &'a mut Recorder,
        budget: &'a Budget,
    ) -> Search<'a, S> {
        let top = usize::from(found.reversed && !self.is_symmetric);
        let narrator = Narrator::new(trace, self.sides.all(), found.reversed, top);
        Search {
            space,
            narrator,
            budget,
            settings: self.settings,
            top,
            breadth: found.manner.breadth,
            price: 0.0,
        }
    }

    /// Runs one stage of the search on `found`, and measures it anew, even if the stage was halted.
    fn advance<S: Space>(
        &self,
        space: &mut S,
        mut found: Found<S::Test>,
        budget: &Budget,
        stage: Stage<S>,
    ) -> Found<S::Test> {
        let (sides, mut silent, unlimited) =
            (self.sides(found.reversed), Recorder::default(), Budget::default());
        let mut search = self.search(space, &found, &mut silent, budget);
        found.halt = found.halt.or_else(|| stage(&mut search, &mut found, &sides).err());
        search.budget = &unlimited;
        found.errors =
            search.any_fires(&found.rules, &sides).map_or(found.errors, |fired| sides.errors(&fired));
        found.bits = match search.top {
            0 => theory_bits(search.space, &found.rules, 0),
            _ => rule_bits(search.space, &Rule::new(Vec::new(), found.rules.clone()), 0),
        };
        found
    }

    /// A draft in each manner for each side, the best first.
    fn draft_all<S: Space>(&self, space: &mut S, budget: &Budget) -> Vec<Found<S::Test>> {
        let directions = if self.is_symmetric || self.settings.max_depth > 0 { 2 } else { 1 };
        let mut drafts = space.each(directions * MANNERS.len(), budget, |space, budget, job| {
            self.advance(space, self.blank(MANNERS[job / directions], job % directions == 1), budget, draft)
        });
        self.rank(&mut drafts);
        drafts
    }

    /// Reworks the drafts, or with many examples only the first, and ranks them again.
    fn rework_best<S: Space>(&self, space: &mut S, drafts: &mut Vec<Found<S::Test>>, budget: &Budget) {
        let jobs = if count(&self.sides.all()) > MANY_EXAMPLES { 1 } else { drafts.len() };
        let reworked =
            space.each(jobs, budget, |space, budget, job| self.finish(space, drafts[job].clone(), budget));
        drafts.splice(..jobs, reworked);
        self.rank(drafts);
    }

    /// Reworks a draft, and then covers its last errors if that is worth it.
    fn finish<S: Space>(&self, space: &mut S, found: Found<S::Test>, budget: &Budget) -> Found<S::Test> {
        let reworked = self.advance(space, found, budget, rework);
        // So many errors after revision are noise, and trying to cover them would only take time.
        if reworked.errors == 0 || reworked.errors > 100 + count(&self.sides.all()) / 50 {
            return reworked;
        }
        let completed_with = Some(self.worth(&reworked) - reworked.bits);
        let exact = self.advance(space, Found { completed_with, ..reworked.clone() }, budget, complete);
        if exact.errors == 0 && exact.bits <= self.worth(&reworked) {
            exact
        } else {
            Found { halt: exact.halt, ..reworked }
        }
    }

    /// Makes the best theory again with the recorder on, so that its rules know their steps.
    fn retell<S: Space>(
        &self,
        space: &mut S,
        drafts: &[Found<S::Test>],
        trace: &mut Recorder,
        budget: &Budget,
    ) -> Option<Vec<Rule<S::Test>>> {
        let mut found = Found { rules: Vec::new(), ..drafts[0].clone() };
        let (sides, mut search) = (self.sides(found.reversed), self.search(space, &found, trace, budget));
        search.narrator.start(search.space, &sides, self, drafts);
        let stages: [Stage<S>; 4] = [draft, rework, complete, rephrase];
        stages.into_iter().try_for_each(|stage| stage(&mut search, &mut found, &sides)).ok()?;
        let fired = search.any_fires(&found.rules, &sides).ok()?;
        search.narrator.finish(search.space, &found.rules, &sides, &fired);
        Some(found.rules)
    }
}
