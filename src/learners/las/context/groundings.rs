//! Grounds each context when it is first needed, and keeps as many groundings as there is room for.
//!
//! Conflict analysis needs the whole space to be ground, which is dear. So that is done only in the contexts of relevant
//! requirements. Any other context is grounded with just the hypothesis under test, and is kept only briefly.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::costs::CostEffects;
use super::ground::GroundContext;
use super::solver::ContextSolver;
use crate::engine::ground::Compiled;
use crate::engine::program::Literal;
use crate::engine::{Budget, Failure};
use crate::learners::las::nogood::{RuleSet, Rules};
use crate::learners::las::problem::Problem;
use crate::learners::las::requirement::Requirements;

/// How many groundings of one hypothesis are kept while it is tested on one requirement after another.
const MAX_TEMPORARY: usize = 8;

pub struct Groundings<'a> {
    pub requirements: &'a Requirements<'a>,
    pub budget: &'a Budget,
    compiled: &'a Compiled,
    /// The candidates that no hard requirement forbids. The others are left out of every later grounding of the space.
    pub viable: RuleSet,
    /// For each ordering, the effects that were last worked out for it. They go when the groundings do.
    pub cost_effects: FxHashMap<usize, CostEffects>,
    /// For each context, its grounding if one is kept.
    solvers: Vec<Option<Box<ContextSolver>>>,
    /// For each context, whether it is grounded with the whole space.
    has_whole_space: Vec<bool>,
    /// The memory that those groundings take.
    size: usize,
    /// The contexts that were grounded with only `temporary_hypothesis`.
    temporary: Vec<usize>,
    temporary_hypothesis: Rules,
}

impl<'a> Groundings<'a> {
    pub fn new(problem: &'a Problem, requirements: &'a Requirements<'a>, budget: &'a Budget) -> Self {
        let mut viable = RuleSet::with_capacity(problem.rules.len());
        viable.insert_range(..);
        Groundings {
            requirements,
            budget,
            compiled: &problem.compiled,
            viable,
            cost_effects: FxHashMap::default(),
            solvers: requirements.contexts.iter().map(|_| None).collect(),
            has_whole_space: vec![false; requirements.contexts.len()],
            size: 0,
            temporary: Vec::new(),
            temporary_hypothesis: Rules::new(),
        }
    }

    /// From now on, the contexts of this requirement are grounded with the whole space.
    pub fn use_whole_space(&mut self, requirement: usize) {
        for cdpi in self.requirements.cdpis_of(requirement) {
            let context = self.requirements.cdpis[cdpi].context;
            if !self.has_whole_space[context] {
                self.has_whole_space[context] = true;
                self.solvers[context] = None;
            }
        }
    }

    /// A solver for a CDPI's context that knows the rules of `hypothesis`, and the CDPI's literals there.
    pub fn solver(
        &mut self,
        cdpi: usize,
        hypothesis: &[u32],
    ) -> Result<(&mut ContextSolver, Rc<[Literal]>), Failure> {
        let context = self.requirements.cdpis[cdpi].context;
        let solver = match self.solvers[context].take() {
            Some(kept) if self.has_whole_space[context] || *self.temporary_hypothesis == *hypothesis => kept,
            _ => Box::new(ContextSolver::new(self.ground(context, hypothesis)?)),
        };
        let solver = self.solvers[context].insert(solver);
        let literals = solver.literals(self.requirements, cdpi);
        Ok((solver, literals))
    }

    /// The contexts of two CDPIs for which [`Self::solver`] has just been called.
    pub fn contexts(&self, cdpis: [usize; 2]) -> [&GroundContext; 2] {
        cdpis.map(|cdpi| {
            let solver = self.solvers[self.requirements.cdpis[cdpi].context].as_ref();
            &solver.expect("both contexts were just grounded").context
        })
    }

    /// The solver for a CDPI's context, if one is kept.
    pub fn kept_solver(&mut self, cdpi: usize) -> Option<&mut ContextSolver> {
        self.solvers[self.requirements.cdpis[cdpi].context].as_deref_mut()
    }

    fn ground(&mut self, context: usize, hypothesis: &[u32]) -> Result<GroundContext, Failure> {
        let candidates: Vec<usize> = if self.has_whole_space[context] {
            self.viable.ones().collect()
        } else {
            hypothesis.iter().map(|&rule| rule as usize).collect()
        };
        let rules = self.requirements.contexts[context];
        let (ground, owners) = self.compiled.ground(rules, candidates.into_iter(), self.budget)?;
        let ground = GroundContext::new(ground, &owners);
        if self.has_whole_space[context] {
            self.size += ground.size;
        } else {
            if *self.temporary_hypothesis != *hypothesis {
                self.drop_temporary();
            }
            self.temporary.push(context);
            self.temporary_hypothesis = hypothesis.into();
        }
        Ok(ground)
    }

    /// Forgets groundings that take too much room. Call it only between requirements, since an ordering needs two at once.
    pub fn free_memory(&mut self) {
        if self.temporary.len() > MAX_TEMPORARY {
            self.drop_temporary();
        }
        if self.size > self.budget.size {
            self.solvers.fill_with(|| None);
            self.cost_effects.clear();
            self.size = 0;
        }
    }

    fn drop_temporary(&mut self) {
        for context in self.temporary.drain(..) {
            if !self.has_whole_space[context] {
                self.solvers[context] = None;
            }
        }
    }
}
