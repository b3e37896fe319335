//! Solves hypotheses in one context, and says which other hypotheses would have the answer set that it found.
//!
//! It asks the bit solver if the context is small enough, and else the engine's solver. It remembers the last answer
//! set, so the methods about that must follow a [`ContextSolver::solve`] that found one.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::bit_solver::{AtomSet, BitSolver, MAX_CACHE_BYTES, Outcome};
use super::ground::{Assignment, GroundContext};
use super::program::{HypothesisProgram, Purpose};
use crate::engine::program::{Atom, Literal};
use crate::engine::solve::{Lit, Solver};
use crate::engine::{Budget, Halt};
use crate::learners::las::nogood::{LengthBound, Nogood, RuleSet, Rules};
use crate::learners::las::requirement::Requirements;
use crate::syntax::ast::Sign;

/// The engine's solver, set up for one hypothesis.
struct Loaded {
    hypothesis: Rules,
    program: HypothesisProgram,
    solver: Solver,
}

pub struct ContextSolver {
    pub context: GroundContext,
    /// The literals of each CDPI that has been asked for.
    literals: FxHashMap<usize, Rc<[Literal]>>,
    bit_solver: Option<BitSolver>,
    /// The last answer set, if the bit solver found it.
    bit_answer_set: Option<AtomSet>,
    /// For the hypothesis that the engine's solver was last asked about.
    last: Option<Loaded>,
    /// For the background with every head of a candidate abducible, which has the answer sets of every hypothesis.
    relaxation: Option<Loaded>,
    /// By the true atoms of an answer set: how many candidates were looked at, and the repairs.
    repairs: FxHashMap<Vec<Atom>, (usize, Rc<RuleSet>)>,
}

impl ContextSolver {
    pub fn new(context: GroundContext) -> ContextSolver {
        ContextSolver {
            bit_solver: BitSolver::new(&context),
            bit_answer_set: None,
            context,
            literals: FxHashMap::default(),
            last: None,
            relaxation: None,
            repairs: FxHashMap::default(),
        }
    }

    /// The literals that an answer set must hold to extend a CDPI.
    pub fn literals(&mut self, requirements: &Requirements, cdpi: usize) -> Rc<[Literal]> {
        let stated = &requirements.cdpis[cdpi].stated;
        let look_up = || stated.iter().map(|(atom, holds)| self.context.literal(atom, *holds)).collect();
        self.literals.entry(cdpi).or_insert_with(look_up).clone()
    }

    /// Whether the hypothesis has an answer set that holds the `stated` literals.
    pub fn solve(&mut self, hypothesis: &[u32], stated: &[Literal], budget: &Budget) -> Result<bool, Halt> {
        self.bit_answer_set = None;
        if let Some(bit_solver) = &mut self.bit_solver {
            match bit_solver.solve(&self.context, hypothesis, stated) {
                Outcome::Satisfiable(answer_set) => {
                    self.bit_answer_set = Some(answer_set);
                    return Ok(true);
                }
                Outcome::Unsatisfiable => return Ok(false),
                Outcome::Unknown => {}
            }
        }
        let (_, Loaded { program, solver, .. }) = self.load(hypothesis, budget)?;
        solver.solve(&program.assumptions(solver, stated), budget)
    }

    fn load(&mut self, hypothesis: &[u32], budget: &Budget) -> Result<(&GroundContext, &mut Loaded), Halt> {
        let hypothesis = self.context.active_rules(hypothesis);
        let loaded = match self.last.take().filter(|last| last.hypothesis == hypothesis) {
            Some(last) => last,
            None => {
                let program = HypothesisProgram::new(&self.context, &hypothesis, Purpose::AnswerSets);
                Loaded { solver: Solver::new(&program.ground, budget)?, program, hypothesis }
            }
        };
        Ok((&self.context, self.last.insert(loaded)))
    }

    /// The last answer set.
    pub fn answer_set(&self) -> Assignment {
        if let (Some(bit_solver), Some(answer_set)) = (&self.bit_solver, self.bit_answer_set) {
            bit_solver.assignment(answer_set)
        } else if let Some(last) = &self.last {
            last.program.assignment_in(&self.context, Some(false), &last.solver)
        } else {
            Assignment::new()
        }
    }

    /// Nogoods for a negative example that the last answer set extends. That stays an answer set while the rules that
    /// support it are kept, and no rule that it violates is added.
    pub fn nogoods_of_answer_set(&mut self, bound: LengthBound) -> Vec<Nogood> {
        if let (Some(bit_solver), Some(answer_set)) = (&mut self.bit_solver, self.bit_answer_set) {
            return bit_solver.nogoods_of_answer_set(&self.context, answer_set, bound);
        }
        let Some(last) = &self.last else { return Vec::new() };
        let support = last.program.support(&last.hypothesis, &last.solver.truth());
        let repairs = self.repairs_of(&self.answer_set(), &support, bound);
        vec![Nogood::new(support, repairs)]
    }

    /// The candidates that could rule out an answer set: those that it violates, and those too long to look at.
    pub fn repairs_of(
        &mut self,
        answer_set: &Assignment,
        support: &[u32],
        bound: LengthBound,
    ) -> Rc<RuleSet> {
        let fitting = bound.fitting(support);
        let is_true = |atom: &Atom| answer_set[atom.index()] == Some(true);
        let atoms: Vec<Atom> = self.context.ordinary_atoms.iter().copied().filter(is_true).collect();
        if let Some((looked_at, known)) = self.repairs.get(&atoms)
            && *looked_at >= fitting
        {
            return known.clone();
        }
        let entry_bytes = bound.lengths.len() / 8 + 4 * atoms.len() + 100;
        if self.repairs.len() * entry_bytes > MAX_CACHE_BYTES {
            self.repairs.clear();
        }
        let mut repairs = bound.too_long(fitting);
        self.context.add_violated(answer_set, fitting, &mut repairs);
        let repairs = Rc::new(repairs);
        self.repairs.insert(atoms, (fitting, repairs.clone()));
        repairs
    }

    /// Some of the first `fitting` candidates that must not be added to the last hypothesis, nor to any superset of it,
    /// if an answer set is still to hold the last stated literals. Only the bit solver finds that quickly enough.
    pub fn forbidden_additions(&mut self, fitting: usize) -> Option<Rc<RuleSet>> {
        match (&mut self.bit_solver, self.bit_answer_set) {
            (Some(bit_solver), Some(_)) => bit_solver.forbidden_additions(&self.context, fitting),
            _ => None,
        }
    }

    /// What all the hypothesis' answer sets that hold the `stated` literals agree on. There must be one.
    pub fn cautious_consequences(
        &mut self,
        hypothesis: &[u32],
        stated: &[Literal],
        budget: &Budget,
    ) -> Result<Assignment, Halt> {
        let (context, Loaded { program, solver, .. }) = self.load(hypothesis, budget)?;
        let mut both_signs: Vec<Lit> = Vec::new();
        for &(local, _) in &program.ordinary_atoms {
            both_signs.extend([Sign::Positive, Sign::Not].map(|sign| solver.lit(local.with(sign))));
        }
        let assumptions = program.assumptions(solver, stated);
        let possible = solver.possible(&both_signs, &assumptions, budget)?.unwrap_or_default();
        let mut agreed = context.uniform_assignment(Some(false));
        for (&(_, atom), signs) in program.ordinary_atoms.iter().zip(possible.chunks(2)) {
            let (may_hold, may_fail) = (signs[0], signs[1]);
            agreed[atom.index()] = if may_hold == may_fail { None } else { Some(may_hold) };
        }
        Ok(agreed)
    }

    /// What propagation shows of every answer set that holds the `stated` literals, whatever the hypothesis.
    /// `None` if it shows that there is no such answer set.
    pub fn implied(&mut self, stated: &[Literal], budget: &Budget) -> Result<Option<Assignment>, Halt> {
        let Loaded { program, solver, .. } = match &mut self.relaxation {
            Some(relaxation) => relaxation,
            unset => unset.insert(relaxation(&self.context, budget)?),
        };
        if !solver.imply(&program.assumptions(solver, stated)) {
            return Ok(None);
        }
        Ok(Some(program.assignment_in(&self.context, None, solver)))
    }
}

fn relaxation(context: &GroundContext, budget: &Budget) -> Result<Loaded, Halt> {
    let mut program = HypothesisProgram::new(context, &[], Purpose::Cores);
    for atom in &context.ordinary_atoms {
        program.add_literal(context, atom.with(Sign::Positive));
    }
    program.add_abducibles(context);
    Ok(Loaded { solver: Solver::new(&program.ground, budget)?, program, hypothesis: Rules::new() })
}
