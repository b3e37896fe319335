//! Conflict analysis for a positive example that no answer set extends.
//!
//! The program is solved again under assumptions: that the example's literals hold, that each rule of the hypothesis is
//! selected, and that no atom is abduced. An unsatisfiable core then says: with these rules, one of these atoms needs a
//! derivation that it lacks. So a solution drops one of the rules, or adds a rule for one of the atoms.
//!
//! If `p :- q.` fails `#pos({p}, {})`, the atoms are `p` and `q`, and every candidate with either head is a repair.

use std::rc::Rc;

use crate::engine::program::{Atom, Literal};
use crate::engine::solve::{Lit, Solver};
use crate::engine::{Budget, Failure, Halt};
use crate::learners::las::context::{Assignment, GroundContext, Groundings, HypothesisProgram, Purpose};
use crate::learners::las::coverage::JointLiterals;
use crate::learners::las::nogood::{LengthBound, Nogood, RuleSet, Rules};

/// The most nogoods that are sought for one failure.
const MAX_NOGOODS: usize = 64;
/// A larger core is not minimised, since that takes one search for each of its members.
const MAX_MINIMISED: usize = 40;

pub fn analyse(
    groundings: &mut Groundings,
    cdpi: usize,
    hypothesis: &[u32],
    bound: LengthBound,
) -> Result<Vec<Nogood>, Failure> {
    let budget = groundings.budget;
    let (solver, stated) = groundings.solver(cdpi, hypothesis)?;
    Ok(Analysis::new(&solver.context, hypothesis, &stated, None, budget)?.nogoods(bound)?)
}

/// Each nogood also blames the members whose literals are in its core.
pub fn analyse_joint(
    groundings: &mut Groundings,
    joint: &JointLiterals,
    hypothesis: &[u32],
    bound: LengthBound,
) -> Result<Vec<Nogood>, Failure> {
    let budget = groundings.budget;
    let (solver, _) = groundings.solver(joint.cdpi, hypothesis)?;
    Ok(Analysis::new(&solver.context, hypothesis, &joint.literals, Some(&joint.members), budget)?
        .nogoods(bound)?)
}

struct Analysis<'a> {
    context: &'a GroundContext,
    hypothesis: &'a [u32],
    program: HypothesisProgram,
    solver: Solver,
    /// The assumptions that the example's literals hold.
    stated: Vec<Lit>,
    /// For a joint requirement, the member that states each of those.
    members: Option<&'a [usize]>,
    /// Each rule, and the assumption that it is selected.
    selected: Vec<(u32, Lit)>,
    /// Each abducible atom that no core has named yet, and the assumption that it is not abduced.
    not_abduced: Vec<(Atom, Lit)>,
    budget: &'a Budget,
}

struct Core {
    rules: Rules,
    /// One of these atoms needs a derivation.
    underived: Vec<Atom>,
    blamed: Vec<usize>,
    /// The assumptions for its rules, and for the example's literals that it rests on.
    premises: Vec<Lit>,
}

impl<'a> Analysis<'a> {
    fn new(
        context: &'a GroundContext,
        hypothesis: &'a [u32],
        stated: &[Literal],
        members: Option<&'a [usize]>,
        budget: &'a Budget,
    ) -> Result<Self, Halt> {
        let mut program = HypothesisProgram::new(context, &context.active_rules(hypothesis), Purpose::Cores);
        let stated: Vec<Literal> =
            stated.iter().map(|&literal| program.add_literal(context, literal)).collect();
        let abducibles = program.add_abducibles(context);
        let solver = Solver::new(&program.ground, budget)?;
        Ok(Analysis {
            stated: stated.iter().map(|&literal| solver.lit(literal)).collect(),
            selected: program
                .selectors
                .iter()
                .map(|&(rule, selector)| (rule, solver.lit(selector)))
                .collect(),
            not_abduced: abducibles.iter().map(|&(atom, literal)| (atom, solver.lit(literal))).collect(),
            context,
            hypothesis,
            program,
            solver,
            members,
            budget,
        })
    }

    /// The nogoods of one core after another, until the atoms that they name would be enough for an answer set.
    fn nogoods(mut self, bound: LengthBound) -> Result<Vec<Nogood>, Halt> {
        let mut nogoods = Vec::new();
        while nogoods.len() < MAX_NOGOODS
            && let Some(core) = self.next_core()?
        {
            if core.underived.is_empty() || !self.solver.imply(&core.premises) {
                // The rules clash with the example whatever is derived, so nothing that is added repairs it.
                let repairs = Rc::new(RuleSet::with_capacity(bound.lengths.len()));
                nogoods.push(Nogood { rules: core.rules, repairs, blamed: core.blamed });
                break;
            }
            for mut repairs in self.repair_sets(&core, nogoods.is_empty(), bound) {
                for &rule in self.hypothesis {
                    repairs.remove(rule as usize);
                }
                let repairs = Rc::new(repairs);
                nogoods.push(Nogood { rules: core.rules.clone(), repairs, blamed: core.blamed.clone() });
            }
        }
        Ok(nogoods)
    }

    /// An unsatisfiable core, if one is left. Its atoms may be abduced from now on, so that the next has others.
    fn next_core(&mut self) -> Result<Option<Core>, Halt> {
        let mut assumptions = self.stated.clone();
        assumptions.extend(self.selected.iter().map(|&(_, lit)| lit));
        assumptions.extend(self.not_abduced.iter().map(|&(_, lit)| lit));
        if self.solver.solve(&assumptions, self.budget)? {
            return Ok(None);
        }
        // One example stands or falls as a whole, so only a joint requirement gains by a core with fewer literals.
        let fixed: &[Lit] = if self.members.is_some() { &[] } else { &self.stated };
        let core = minimised_core(&mut self.solver, fixed, self.budget)?;
        let is_in_core = |lit: &Lit| core.binary_search(lit).is_ok();
        let (rules, mut premises): (Rules, Vec<Lit>) =
            self.selected.iter().copied().filter(|(_, lit)| is_in_core(lit)).unzip();
        let mut blamed = Vec::new();
        if let Some(members) = self.members {
            for (lit, &member) in self.stated.iter().zip(members) {
                if is_in_core(lit) {
                    premises.push(*lit);
                    blamed.push(member);
                }
            }
        } else {
            premises.extend(&self.stated);
        }
        let underived =
            self.not_abduced.extract_if(.., |(_, lit)| is_in_core(lit)).map(|(atom, _)| atom).collect();
        Ok(Some(Core { rules, underived, blamed, premises }))
    }

    /// Sets of candidates, such that a solution with the core's rules has a member of each. The solver must just have
    /// propagated the core's premises.
    ///
    /// One set has the rules for the core's atoms. But `p :- q.` is no use until something derives `q`, so for the first
    /// core there is another: the rules that could derive any new atom from the atoms that are derivable already.
    fn repair_sets(&self, core: &Core, is_first: bool, bound: LengthBound) -> Vec<RuleSet> {
        let Analysis { context, program, solver, .. } = self;
        let implied = program.assignment_in(context, None, solver);
        let may_hold = |literal: Literal| context.literal_value(literal, &implied) != Some(false);
        let for_core = self.candidates_for(&core.underived, &core.rules, bound, may_hold);
        if !is_first {
            return vec![for_core];
        }

        let derivable = self.derivable_atoms();
        let is_new = |atom: Atom| derivable[atom.index()] == Some(false) && context.is_ordinary(atom);
        let mut heads = context.ordinary_atoms.clone();
        heads.retain(|&atom| is_new(atom) && implied[atom.index()] != Some(false));
        heads.extend(&core.underived);
        let may_hold_now = |literal: Literal| !literal.support().is_some_and(is_new) && may_hold(literal);
        let first_steps = self.candidates_for(&heads, &core.rules, bound, may_hold_now);

        // A set with fewer repairs says more, so a superset of the other is left out.
        if first_steps.is_subset(&for_core) {
            vec![first_steps]
        } else if for_core.is_subset(&first_steps) {
            vec![for_core]
        } else {
            vec![for_core, first_steps]
        }
    }

    /// The atoms that the hypothesis could derive, through literals that the solver has not found false.
    fn derivable_atoms(&self) -> Assignment {
        let may_hold = |literal: Literal| self.solver.value(self.solver.lit(literal)) != Some(false);
        let derivable = self.program.derivable(|_| true, may_hold);
        self.program.assignment(self.context, Some(false), |atom| Some(derivable[atom.index()]))
    }

    /// The candidates with an instance for one of `heads` whose body literals all may hold, and those that are too long
    /// to look at beside `rules`.
    fn candidates_for(
        &self,
        heads: &[Atom],
        rules: &[u32],
        bound: LengthBound,
        may_hold: impl Fn(Literal) -> bool,
    ) -> RuleSet {
        let instances = &self.context.instances;
        let fitting = bound.fitting(rules);
        let mut found = bound.too_long(fitting);
        for head in heads {
            instances.add_owners(&instances.with_head[head.index()], fitting, &mut found, |_, body| {
                body.iter().all(|&literal| may_hold(literal))
            });
        }
        found
    }
}

/// The solver's core, sorted, without the members that it can do without. Those among `fixed` are kept untried.
fn minimised_core(solver: &mut Solver, fixed: &[Lit], budget: &Budget) -> Result<Vec<Lit>, Halt> {
    let mut fixed = fixed.to_vec();
    fixed.sort_unstable();
    let (mut kept, mut untried): (Vec<Lit>, Vec<Lit>) =
        solver.core().iter().partition(|lit| fixed.binary_search(lit).is_ok());
    untried.sort_unstable();
    if untried.len() > MAX_MINIMISED {
        kept.append(&mut untried);
    }
    while let Some(lit) = untried.pop() {
        if solver.solve(&[&kept[..], &untried].concat(), budget)? {
            kept.push(lit);
        } else {
            untried.retain(|lit| solver.core().contains(lit));
        }
    }
    kept.sort_unstable();
    Ok(kept)
}
