//! The hypotheses within a few edits of the current one, and the meta-program that chooses among them.
//!
//! An edit adds a head, adds or removes a body literal, moves a threshold, or drops a rule.

use super::hypothesis::{Hypothesis, Refinement};
use crate::check::Filter;
use crate::engine::{Budget, Failure};
use crate::ilp::brave::goals::{Objective, Strictness};
use crate::ilp::brave::meta_program::MetaProgram;
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::top_theory::TopTheory;
use crate::ilp::brave::writing::{Summand, fails, forbid_sum, holds, rule, weak_constraint};
use crate::ilp::space::RuleSkeleton;
use crate::syntax::ast::{Comparison, Term};

/// The rules that one round may choose from.
pub struct Neighbourhood {
    pub refinements: Vec<Refinement>,
    /// The number of rules in the current hypothesis.
    origins: usize,
    /// The most edits that all the chosen rules may take together.
    max_edits: usize,
}

impl Neighbourhood {
    /// Each rule within `max_edits` of a rule of `hypothesis` or of nothing. `None` if they pass `space_limit`.
    pub fn of(
        problem: &Problem,
        hypothesis: &Hypothesis,
        max_edits: usize,
        budget: &Budget,
    ) -> Result<Option<Neighbourhood>, Failure> {
        let vocabulary = &problem.vocabulary;
        let space_limit = problem.task.settings.space_limit;
        let filter = Filter::new(problem.task, budget)?;
        let origins = hypothesis.refinements.len();
        let mut refinements = Vec::new();
        for origin in (0..origins).map(Some).chain([None]) {
            let (start, unchanged) = match origin {
                Some(index) => {
                    let old = &hypothesis.refinements[index];
                    (old.skeleton.clone(), Some(old.candidate.rule.to_string()))
                }
                None => (RuleSkeleton::default(), None),
            };
            let Some(near) = vocabulary.near(start, max_edits, budget)? else { return Ok(None) };
            for (skeleton, distance) in near {
                for candidate in vocabulary.candidates(&skeleton, space_limit + 1, &filter, budget)? {
                    // A rule that differs only in its thresholds is at distance 0, but takes an edit.
                    let is_unchanged =
                        unchanged.as_ref().is_some_and(|old| *old == candidate.rule.to_string());
                    let edits = if is_unchanged { distance } else { distance.max(1) };
                    refinements.push(Refinement { skeleton: skeleton.clone(), candidate, origin, edits });
                }
                if refinements.len() > space_limit {
                    return Ok(None);
                }
            }
        }
        Ok(Some(Neighbourhood { refinements, origins, max_edits }))
    }

    /// ASPAL's meta-program for `top_theory`, whose candidates are the refinements, with a bound on the edits. Any
    /// example may be missed, since a few edits may not reach a solution.
    pub fn meta_program<'a>(
        &self,
        problem: &'a Problem,
        top_theory: &TopTheory,
        budget: &Budget,
    ) -> Result<MetaProgram<'a>, Failure> {
        let mut encoding = top_theory.encoding(problem);
        encoding.choices.heading =
            "Rules may be chosen within the edits allowed, at the price of their length".into();
        let rules = &mut encoding.choices.rules;
        let with_atoms = || self.refinements.iter().zip(&top_theory.atoms);

        let mut edits = Vec::new();
        for (refinement, atom) in with_atoms() {
            if refinement.edits > 0 {
                edits.push(Summand::weighted(refinement.edits as u32, atom.clone()));
            }
        }
        // Each old rule is replaced by at most one refinement. With none it is dropped, which takes an edit.
        for origin in 0..self.origins {
            let of_origin = with_atoms().filter(|(refinement, _)| refinement.origin == Some(origin));
            let replacements: Vec<Term> = of_origin.map(|(_, atom)| atom.clone()).collect();
            let chosen = replacements.iter().map(|atom| Summand::weighted(1, atom.clone()));
            rules.push(forbid_sum(chosen, Comparison::Greater, 1));
            let dropped = problem.numbered_atom("dropped", &[origin + 1]);
            rules.push(rule(dropped.clone(), replacements.into_iter().map(fails)));
            // At the lowest level, this only breaks ties in favour of keeping the rule.
            rules.push(weak_constraint(holds(dropped.clone()), 1, 0));
            edits.push(Summand::weighted(1, dropped));
        }
        rules.insert(0, forbid_sum(edits, Comparison::Greater, self.max_edits));

        let objective = Objective { strictness: Strictness::Lenient, ..Objective::default() };
        MetaProgram::new(problem, &problem.every_window(), encoding, objective, budget)
    }
}
