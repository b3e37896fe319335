//! The search for one goal's rules, and the single steps that FOIL, FOLD and FOLD 2.0 are all made of.

use super::narrate::Narrator;
use super::rule::{Body, Call, Notes, Rule};
use super::variant::Variant;
use crate::engine::Halt;
use crate::ilp::clause::Clause;
use crate::ilp::clause::safety::Names;
use crate::ilp::coverage::Covered;
use crate::ilp::narration::Refinement;
use crate::ilp::refinement::{Ranking, Refiner, Scores};
use crate::syntax::words;
use crate::trace::Recorder;

pub struct GoalSearch<'a> {
    pub variant: Variant,
    pub refiner: Refiner<'a>,
    /// Supplies the names of exceptions.
    pub names: &'a mut Names,
    /// FOLD 2.0's weight for a literal's last score.
    pub alpha: Option<f64>,
    trace: &'a mut Recorder,
}

impl<'a> GoalSearch<'a> {
    pub fn new(
        variant: Variant,
        refiner: Refiner<'a>,
        names: &'a mut Names,
        trace: &'a mut Recorder,
    ) -> Self {
        GoalSearch { variant, refiner, names, alpha: None, trace }
    }

    pub fn narrator(&mut self) -> Narrator<'_> {
        let Refiner { language, goal, .. } = self.refiner;
        Narrator { trace: self.trace, language, goal, variant: self.variant }
    }

    /// Reports progress, when the call has learned so many `rules` and starts another.
    pub fn begin_rule(&mut self, call: &Call, rules: usize) {
        if call.depth == 0 {
            let left = words::count(call.examples.positives.len(), "positive example");
            self.refiner.budget.doing(format!("{} learned, {left} to go", words::count(rules, "rule")));
        }
        self.narrator().enter_rule(rules + 1);
    }

    /// What an empty body covers: every example of the call.
    pub fn bind_head(&self, call: &Call) -> Covered {
        self.refiner.evaluator.bind_head(&call.examples.positives, &call.examples.negatives)
    }

    /// Starts a rule from `goal :- true`.
    pub fn most_general(&mut self, call: &Call) -> (Clause, Covered) {
        let clause = self.refiner.most_general();
        let covered = self.bind_head(call);
        self.narrator().rule_started(call, &clause, &covered);
        (clause, covered)
    }

    /// Ranks the literals that could extend `clause`. Only FOIL may negate any of them.
    pub fn rank(&mut self, clause: &Clause, covered: &Covered, scores: &mut Scores) -> Result<Ranking, Halt> {
        let negates_freely = self.variant == Variant::Foil;
        let candidates = self.refiner.candidates(clause, covered, negates_freely)?;
        Ok(scores.rank(candidates, covered.counts(), self.refiner.settings.ties))
    }

    pub fn rank_first_literals(&mut self, call: &Call) -> Result<Ranking, Halt> {
        self.rank(&self.refiner.most_general(), &self.bind_head(call), &mut Scores::default())
    }

    /// The ranking that the next step acts on. A literal that the user has forced for that step comes first.
    pub fn choose_literal(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        scores: &mut Scores,
    ) -> Result<Ranking, Halt> {
        let mut ranking = self.rank(clause, covered, scores)?;
        ranking.apply_forced_choice(self.trace, clause, self.refiner.language);
        Ok(ranking)
    }

    /// Adds the winner of `ranking` to the clause, and narrows what the clause covers.
    pub fn add_best(
        &mut self,
        call: &Call,
        clause: &mut Clause,
        covered: &mut Covered,
        ranking: &Ranking,
    ) -> Result<(), Halt> {
        let Some(best) = ranking.best() else { return Ok(()) };
        let narrowed = self.refiner.evaluator.narrowed(covered, &best.condition)?;
        let mut longer = clause.clone();
        longer.push(best.condition.clone(), self.refiner.language);
        let plot = if self.trace.is_on() { self.refiner.plot(&best.condition, covered) } else { None };
        let refinement =
            Refinement { before: clause, after: &longer, covered_before: covered, covered_after: &narrowed };
        self.narrator().literal_added(call, &refinement, ranking, plot);
        *clause = longer;
        *covered = narrowed;
        Ok(())
    }

    /// The rule with no exceptions that `clause` gives, once its needless literals are pruned.
    pub fn strict_rule(&self, clause: &Clause, covered: &Covered) -> Rule {
        let pruned = clause.pruned(self.refiner.language);
        let unpruned = if pruned.body.len() < clause.body.len() { Some(clause.clone()) } else { None };
        let notes = Notes { abnormality: None, covers: covered.positives.examples(), unpruned };
        Rule { notes, ..Rule::new(Body::Clause(pruned), Vec::new()) }
    }
}
