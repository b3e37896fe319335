//! Tries hypotheses on demands, and turns each failure into lessons about all hypotheses.
//!
//! The whole space is grounded only in the contexts of the demands that have been admitted. The others are
//! tried with the hypothesis alone.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::costs::Effects;
use super::demand::{Claim, Demands};
use super::slice::{Purpose, Rules, Slice};
use super::stage::{Horizon, Lesson, Stage};
use super::world::{RuleSet, View, World};
use crate::engine::ground::Compiled;
use crate::engine::program::Literal;
use crate::engine::{Budget, Failure, ordered_pair};
use crate::syntax::ast::Comparison;

/// How many groundings of the hypothesis alone are kept while it is tried on one demand after another.
const MAX_PASSING: usize = 8;

pub struct Examiner<'a> {
    pub demands: &'a Demands<'a>,
    compiled: &'a Compiled,
    budget: &'a Budget,
    /// The candidates that no demand without a price has ruled out.
    pub alive: RuleSet,
    pub admitted: Vec<usize>,
    is_admitted: Vec<bool>,
    is_whole: Vec<bool>,
    stages: Vec<Option<Box<Stage>>>,
    /// The contexts whose stages hold only one hypothesis, and that hypothesis.
    passing: (Vec<usize>, Rules),
    /// The room that the whole stages take.
    size: usize,
    effects: FxHashMap<usize, Effects>,
}

/// What a demand says before any hypothesis is tried on it.
pub struct Admission {
    /// The candidates with which it cannot be met.
    pub bans: RuleSet,
    /// The admitted demands that cannot be met together with it, itself perhaps among them.
    pub rivals: Vec<usize>,
}

/// One answer set of a pair.
pub struct Side {
    pub view: View,
    /// The part of the hypothesis that keeps it stable.
    reasons: Rules,
    pub cost: Vec<(i64, i64)>,
}

impl<'a> Examiner<'a> {
    pub fn new(demands: &'a Demands<'a>, compiled: &'a Compiled, alive: RuleSet, budget: &'a Budget) -> Self {
        Examiner {
            demands,
            compiled,
            budget,
            alive,
            admitted: Vec::new(),
            is_admitted: vec![false; demands.all.len()],
            is_whole: vec![false; demands.contexts.len()],
            stages: demands.contexts.iter().map(|_| None).collect(),
            passing: (Vec::new(), Rules::new()),
            size: 0,
            effects: FxHashMap::default(),
        }
    }

    pub fn is_admitted(&self, demand: usize) -> bool {
        self.is_admitted[demand]
    }

    /// The stage of a case, fit for `hypothesis`, and the case's literals there.
    pub fn stage(&mut self, case: usize, hypothesis: &[u32]) -> Result<(&mut Stage, Rc<[Literal]>), Failure> {
        let context = self.demands.cases[case].context;
        let stage = match self.stages[context]
            .take()
            .filter(|_| self.is_whole[context] || *self.passing.1 == *hypothesis)
        {
            Some(stage) => stage,
            None => Box::new(self.ground(context, hypothesis)?),
        };
        let stage = self.stages[context].insert(stage);
        let literals = stage.literals(self.demands, case);
        Ok((stage, literals))
    }

    fn ground(&mut self, context: usize, hypothesis: &[u32]) -> Result<Stage, Failure> {
        let (rules, is_whole) = (self.demands.contexts[context], self.is_whole[context]);
        let chosen: Vec<usize> = if is_whole {
            self.alive.ones().collect()
        } else {
            hypothesis.iter().map(|&rule| rule as usize).collect()
        };
        let (ground, owners) = self.compiled.ground(rules, chosen.into_iter(), self.budget)?;
        let world = World::new(ground, &owners);
        if is_whole {
            self.size += world.size;
        } else {
            if *self.passing.1 != *hypothesis {
                self.drop_passing();
            }
            self.passing.0.push(context);
            self.passing.1 = hypothesis.into();
        }
        Ok(Stage::new(world))
    }

    fn drop_passing(&mut self) {
        self.passing
            .0
            .drain(..)
            .filter(|&context| !self.is_whole[context])
            .for_each(|context| self.stages[context] = None);
    }

    /// Forgets groundings that take too much room. Call it only between demands.
    fn tidy(&mut self) {
        if self.passing.0.len() > MAX_PASSING {
            self.drop_passing();
        }
        if self.size > self.budget.size {
            self.stages.fill_with(|| None);
            self.effects.clear();
            self.size = 0;
        }
    }

    fn worlds(&self, cases: [usize; 2]) -> [&World; 2] {
        cases.map(|case| {
            &self.stages[self.demands.cases[case].context]
                .as_ref()
                .expect("both sides were just staged")
                .world
        })
    }

    /// Grounds the whole space for a demand, and draws what needs no hypothesis.
    pub fn admit(&mut self, demand: usize) -> Result<Admission, Failure> {
        self.tidy();
        let demands = self.demands;
        for context in demands.cases_of(demand).into_iter().map(|case| demands.cases[case].context) {
            if !std::mem::replace(&mut self.is_whole[context], true) {
                self.stages[context] = None;
            }
        }
        self.is_admitted[demand] = true;
        self.admitted.push(demand);
        let (mut admission, budget) =
            (Admission { bans: RuleSet::with_capacity(self.alive.len()), rivals: Vec::new() }, self.budget);
        if let Claim::Some(case) = demands.all[demand].claim {
            let (stage, stated) = self.stage(case, &[])?;
            match stage.implied(&stated, budget)? {
                Some(view) => stage.world.broken(&view, usize::MAX, &mut admission.bans),
                None => admission.rivals.push(demand),
            }
            admission.bans.intersect_with(&self.alive);
            if demands.all[demand].price.is_none() {
                self.alive.difference_with(&admission.bans);
            }
        }
        for place in 0..self.admitted.len() {
            let other = self.admitted[place];
            if let (&Claim::Some(wanted), &Claim::None(unwanted))
            | (&Claim::None(unwanted), &Claim::Some(wanted)) =
                (&demands.all[demand].claim, &demands.all[other].claim)
                && demands.cases[wanted].context == demands.cases[unwanted].context
            {
                let forbidden = self.stage(unwanted, &[])?.1;
                let (stage, stated) = self.stage(wanted, &[])?;
                let view = stage.implied(&stated, budget)?;
                admission.rivals.extend(
                    view.filter(|view| stage.world.all(&forbidden, view) == Some(true)).map(|_| other),
                );
            }
        }
        Ok(admission)
    }

    fn extend(&mut self, case: usize, hypothesis: &[u32]) -> Result<bool, Failure> {
        let (budget, (stage, stated)) = (self.budget, self.stage(case, hypothesis)?);
        Ok(stage.extend(hypothesis, &stated, budget)?)
    }

    /// The literals of the members that are not given up, each with its member.
    fn joined(
        &mut self,
        members: &[usize],
        hypothesis: &[u32],
        given_up: &[usize],
    ) -> Result<(Vec<Literal>, Vec<usize>), Failure> {
        let mut joined = (Vec::new(), Vec::new());
        for &member in members.iter().filter(|member| given_up.binary_search(member).is_err()) {
            let stated = self.stage(self.demands.cases_of(member)[0], hypothesis)?.1;
            joined.extend(stated.iter().map(|&literal| (literal, member)));
        }
        Ok(joined)
    }

    pub fn pair(
        &mut self,
        cases: [usize; 2],
        comparison: Comparison,
        hypothesis: &[u32],
    ) -> Result<Option<[Side; 2]>, Failure> {
        let stated = [self.stage(cases[0], hypothesis)?.1, self.stage(cases[1], hypothesis)?.1];
        let worlds = self.worlds(cases);
        let slices = worlds.map(|world| Slice::new(world, hypothesis, Purpose::Costs));
        let stated = [0, 1]
            .map(|side| stated[side].iter().map(|&literal| slices[side].find(literal)).collect::<Vec<_>>());
        let found = ordered_pair(
            [0, 1].map(|side| (&slices[side].program, &stated[side][..])),
            comparison,
            self.budget,
        )?;
        Ok(found.map(|truths| {
            [0, 1].map(|side| {
                let view =
                    slices[side].view(worlds[side], Some(false), |atom| Some(truths[side][atom.index()]));
                Side {
                    view,
                    reasons: slices[side].reasons(hypothesis, &truths[side]),
                    cost: slices[side].program.cost(&truths[side]),
                }
            })
        }))
    }

    /// `given_up` is ascending, and matters only to a `Together` demand.
    pub fn meets(&mut self, demand: usize, hypothesis: &[u32], given_up: &[usize]) -> Result<bool, Failure> {
        self.tidy();
        let (demands, budget) = (self.demands, self.budget);
        Ok(match demands.all[demand].claim {
            Claim::Some(case) => self.extend(case, hypothesis)?,
            Claim::None(case) => !self.extend(case, hypothesis)?,
            Claim::Order { brave: true, cases, comparison } => {
                self.pair(cases, comparison, hypothesis)?.is_some()
            }
            Claim::Order { brave: false, cases, comparison } => {
                self.pair(cases, comparison.negated(), hypothesis)?.is_none()
            }
            Claim::Together(ref members) => {
                let (stated, _) = self.joined(members, hypothesis, given_up)?;
                self.stage(demands.cases_of(members[0])[0], hypothesis)?
                    .0
                    .extend(hypothesis, &stated, budget)?
            }
        })
    }

    /// Nothing if the hypothesis meets an admitted demand, and else lessons that rule it out. A lesson of a
    /// `Together` demand blames members.
    pub fn refute(
        &mut self,
        demand: usize,
        hypothesis: &[u32],
        given_up: &[usize],
        horizon: Horizon,
    ) -> Result<Vec<Lesson>, Failure> {
        match self.meets(demand, hypothesis, given_up)? {
            true => Ok(Vec::new()),
            false => self.lessons(demand, hypothesis, given_up, horizon),
        }
    }

    /// Some of the first `near` candidates that can never join a hypothesis that has just met a demand.
    pub fn bans(&mut self, demand: usize, near: usize) -> Option<Rc<RuleSet>> {
        let Claim::Some(case) = self.demands.all[demand].claim else { return None };
        self.stages[self.demands.cases[case].context].as_mut()?.bans(near)
    }

    /// The lessons from a failure that [`Self::meets`] has just found.
    pub fn lessons(
        &mut self,
        demand: usize,
        hypothesis: &[u32],
        given_up: &[usize],
        horizon: Horizon,
    ) -> Result<Vec<Lesson>, Failure> {
        let (demands, budget) = (self.demands, self.budget);
        Ok(match demands.all[demand].claim {
            Claim::Some(case) => self.missing(case, hypothesis, horizon)?,
            Claim::None(case) => self.stage(case, hypothesis)?.0.unwanted(horizon),
            Claim::Order { brave, cases, comparison } => {
                self.misordered(demand, brave, cases, comparison, hypothesis, horizon)?
            }
            Claim::Together(ref members) => {
                let (stated, owners) = self.joined(members, hypothesis, given_up)?;
                let stage = self.stage(demands.cases_of(members[0])[0], hypothesis)?.0;
                let mut lessons = stage.missing(hypothesis, &stated, true, horizon, budget)?;
                lessons
                    .iter_mut()
                    .flat_map(|lesson| &mut lesson.blamed)
                    .for_each(|place| *place = owners[*place]);
                lessons
            }
        })
    }

    fn missing(&mut self, case: usize, hypothesis: &[u32], horizon: Horizon) -> Result<Vec<Lesson>, Failure> {
        let (budget, (stage, stated)) = (self.budget, self.stage(case, hypothesis)?);
        Ok(stage.missing(hypothesis, &stated, false, horizon, budget)?)
    }

    /// A brave ordering needs other costs or more answer sets. A cautious one needs other costs, or the end of
    /// one answer set in the pair that breaks it.
    fn misordered(
        &mut self,
        demand: usize,
        brave: bool,
        cases: [usize; 2],
        comparison: Comparison,
        hypothesis: &[u32],
        horizon: Horizon,
    ) -> Result<Vec<Lesson>, Failure> {
        let (mut needs, mut fixes, mut views) =
            (Rules::new(), RuleSet::with_capacity(self.alive.len()), [View::new(), View::new()]);
        let (budget, pair) =
            (self.budget, if brave { None } else { self.pair(cases, comparison.negated(), hypothesis)? });
        for (side, case) in cases.into_iter().enumerate() {
            if brave && !self.extend(case, hypothesis)? {
                return self.missing(case, hypothesis, horizon);
            }
            let (stage, stated) = self.stage(case, hypothesis)?;
            if let Some(Side { view, reasons, .. }) = pair.as_ref().map(|pair| &pair[side]) {
                fixes.union_with(&stage.breakers(view, reasons, horizon));
                needs.extend_from_slice(reasons);
                views[side] = view.clone();
            } else {
                fixes.extend(stage.world.generators.iter().map(|&rule| rule as usize));
                needs.extend(stage.active(hypothesis));
                views[side] = stage.consequences(hypothesis, &stated, budget)?;
            }
        }
        let known = self.effects.remove(&demand).filter(|known| known.views == views);
        let effects = known.unwrap_or_else(|| Effects::new(self.worlds(cases), views));
        effects.helpful(self.worlds(cases), hypothesis, comparison, &mut fixes);
        needs.extend(hypothesis.iter().copied().filter(|&rule| effects.matters(rule)));
        needs.sort_unstable();
        needs.dedup();
        hypothesis.iter().for_each(|&rule| fixes.remove(rule as usize));
        self.effects.insert(demand, effects);
        Ok(vec![Lesson { needs, fixes: Rc::new(fixes), blamed: Vec::new() }])
    }
}
