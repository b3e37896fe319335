//! FOLD's three procedures. FOLD 2.0 differs in its score, its determinate literals, and when it swaps.
//!
//! Every rule covers a positive that was still open and, with its exceptions, no negative of its call. Where
//! no such clause is found the positives are listed, so each call ends.

use super::narrate::{Narrator, Stuck};
use super::script::{self, Variant};
use crate::engine::Halt;
use crate::ilp::bias::OpenExamples;
use crate::ilp::clause::Clause;
use crate::ilp::clause::safety::Names;
use crate::ilp::coverage::{Covered, without};
use crate::ilp::defaults::DefaultRule;
use crate::ilp::refinement::{Ranking, Refiner, Scores};
use crate::syntax::ast::Name;
use crate::syntax::words;
use crate::task::Alpha;

/// One call of FOLD: for the goal, or with the sides swapped, for an exception.
#[derive(Clone)]
pub struct Call {
    pub exception: Option<Name>,
    /// Those that no rule of this call covers yet.
    pub positives: Vec<u32>,
    pub negatives: Vec<u32>,
    pub depth: usize,
}

/// The body is `None` where the rule only lists its examples, as noise.
pub type Rule = DefaultRule<Option<Clause>, Notes>;

#[derive(Default)]
pub struct Notes {
    /// The predicate of the rule's exceptions, if it has any.
    pub abnormality: Option<Name>,
    /// The positives that it was the first to cover.
    pub covers: Vec<u32>,
    /// The clause as it grew, if pruning shortened it.
    pub unpruned: Option<Clause>,
}

pub struct Search<'a> {
    pub refiner: Refiner<'a>,
    pub narrator: Narrator<'a>,
    pub names: &'a mut Names,
    pub alpha: Option<f64>,
}

impl Search<'_> {
    /// Leaves in `rules` what it has found, even if it is halted.
    pub fn learn_goal(
        mut self,
        OpenExamples { positives, negatives }: OpenExamples,
        rules: &mut Vec<Rule>,
        remarks: &mut Vec<String>,
    ) -> Result<(), Halt> {
        let call = Call { exception: None, positives, negatives, depth: 0 };
        script::begin(self.narrator.learner, self.narrator.trace);
        self.narrator.start(&call);
        let (learner, mut missed) = (self.narrator.learner, Vec::new());
        self.alpha = match self.refiner.settings.alpha {
            _ if learner != Variant::Fold2 => None,
            Alpha::Fixed(alpha) => Some(alpha),
            Alpha::Auto => Some(self.choose_alpha(&call, remarks)?),
        };
        match learner {
            Variant::Foil => missed = self.foil(call.clone(), rules)?,
            _ => self.fold(call.clone(), rules)?,
        }
        self.narrator.finish(&call, rules, &missed);
        Ok(())
    }

    /// Adds rules until every positive is covered.
    pub fn fold(&mut self, mut call: Call, rules: &mut Vec<Rule>) -> Result<(), Halt> {
        while !call.positives.is_empty() {
            self.begin_rule(&call, rules.len());
            let mut rule = self.specialise(&call)?;
            call.positives = without(&call.positives, &rule.notes.covers);
            rule.step = self.narrator.rule_finished(&call, &rule);
            rules.push(rule);
        }
        Ok(())
    }

    /// Adds literals to the most general clause until it covers no negative.
    fn specialise(&mut self, call: &Call) -> Result<Rule, Halt> {
        let (mut clause, mut covered) = self.most_general(call);
        let (mut scores, mut may_add_determinates) = (Scores::new(self.alpha), self.is_fold2());
        while !covered.negatives.is_empty() {
            let ranking = self.decide(&clause, &covered, &mut scores)?;
            if ranking.best().is_some() {
                self.add_best(call, &mut clause, &mut covered, &ranking)?;
            } else if std::mem::take(&mut may_add_determinates)
                && self.add_determinates(call, &mut clause, &mut covered, &ranking)?
            {
                continue;
            } else if clause.length() == 0
                && !self.add_common_literal(call, &mut clause, &mut covered, &ranking)?
            {
                self.narrator.stuck(call, &clause, &covered, &ranking, Stuck::AtOnce);
                return Ok(listing(&covered));
            } else if !covered.negatives.is_empty() {
                return self.exception(call, clause, covered, &ranking);
            }
        }
        Ok(self.strict(&clause, &covered))
    }

    /// Learns the negatives that are still covered as exceptions, or else lists the positives.
    fn exception(
        &mut self,
        call: &Call,
        clause: Clause,
        covered: Covered,
        ranking: &Ranking,
    ) -> Result<Rule, Halt> {
        let is_too_deep = call.depth >= self.refiner.settings.max_depth;
        let is_full = clause.length() >= self.refiner.settings.max_body();
        let why = if is_too_deep {
            Stuck::TooDeep
        } else if is_full {
            Stuck::Full
        } else {
            Stuck::NoGain
        };
        self.narrator.stuck(call, &clause, &covered, ranking, why);
        if is_too_deep {
            return Ok(listing(&covered));
        }
        let mut swapped = call.swapped(&covered);
        if !self.is_fold2() {
            let ranking = self.first_ranking(&swapped)?;
            if ranking.best().is_none() {
                self.narrator.no_pattern(&swapped, &ranking);
                return Ok(listing(&covered));
            }
        }
        let (name, mut rules) = (self.names.next_exception(), Vec::new());
        swapped.exception = Some(name.clone());
        self.narrator.swap(&swapped);
        self.fold(swapped, &mut rules)?;
        let mut rule = Rule { exceptions: rules, ..self.strict(&clause, &covered) };
        rule.notes.abnormality = Some(name);
        self.narrator.swap_back(call, &rule, &covered);
        Ok(rule)
    }

    fn add_determinates(
        &mut self,
        call: &Call,
        clause: &mut Clause,
        covered: &mut Covered,
        ranking: &Ranking,
    ) -> Result<bool, Halt> {
        let (before, determinates) = (clause.clone(), self.refiner.determinates(clause, covered)?);
        for determinate in determinates {
            self.refiner.add(clause, covered, determinate)?;
        }
        let added = clause.body.len() > before.body.len();
        if added {
            self.narrator.determinates(call, &before, clause, covered, ranking);
        }
        Ok(added)
    }

    /// FOLD 2.0 may swap before any literal has gained. It does so under a literal or a type that all the
    /// positives share, and only if the negatives have a pattern. Anything else would be noise under another
    /// name.
    fn add_common_literal(
        &mut self,
        call: &Call,
        clause: &mut Clause,
        covered: &mut Covered,
        ranking: &Ranking,
    ) -> Result<bool, Halt> {
        let all = covered.counts().positive;
        let common =
            ranking.candidates.iter().filter(|each| each.kept == all && each.after == covered.counts());
        let common = common.min_by_key(|each| each.condition.shape.new_variables());
        let Refiner { language, goal, .. } = self.refiner;
        let is_typed =
            (0..goal.types.len()).all(|variable| language.type_of(goal, variable, &call.positives).is_some());
        if !self.is_fold2() || (common.is_none() && !is_typed) {
            return Ok(false);
        }
        let swapped = call.swapped(covered);
        let (mut trial, mut inside) = (self.refiner.most_general(), self.cover(&swapped));
        for determinate in self.refiner.determinates(&trial, &inside)? {
            self.refiner.add(&mut trial, &mut inside, determinate)?;
        }
        if call.depth >= self.refiner.settings.max_depth
            || self.rank(&trial, &inside, &mut Scores::default())?.best().is_none()
        {
            return Ok(false);
        }
        if let Some(common) = common {
            self.refiner.add(clause, covered, common.condition.clone())?;
            self.narrator.common_literal(call, clause, covered);
        }
        Ok(true)
    }

    fn is_fold2(&self) -> bool {
        self.narrator.learner == Variant::Fold2
    }

    pub fn begin_rule(&mut self, call: &Call, rules: usize) {
        if call.depth == 0 {
            let left = words::count(call.positives.len(), "positive example");
            self.refiner.budget.doing(format!("{} learned, {left} to go", words::count(rules, "rule")));
        }
        self.narrator.trace.enter(false, || format!("rule {}", rules + 1));
    }

    fn cover(&self, call: &Call) -> Covered {
        self.refiner.evaluator.bind_head(&call.positives, &call.negatives)
    }

    pub fn most_general(&mut self, call: &Call) -> (Clause, Covered) {
        let (clause, covered) = (self.refiner.most_general(), self.cover(call));
        self.narrator.rule_started(call, &clause, &covered);
        (clause, covered)
    }

    /// The ranking that the next step acts on.
    pub fn decide(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        scores: &mut Scores,
    ) -> Result<Ranking, Halt> {
        let mut ranking = self.rank(clause, covered, scores)?;
        ranking.heed(self.narrator.trace, clause, self.refiner.language);
        Ok(ranking)
    }

    fn rank(&mut self, clause: &Clause, covered: &Covered, scores: &mut Scores) -> Result<Ranking, Halt> {
        let candidates = self.refiner.candidates(clause, covered, self.narrator.learner == Variant::Foil)?;
        Ok(scores.rank(candidates, covered.counts(), self.refiner.settings.ties))
    }

    fn first_ranking(&mut self, call: &Call) -> Result<Ranking, Halt> {
        self.rank(&self.refiner.most_general(), &self.cover(call), &mut Scores::default())
    }

    pub fn add_best(
        &mut self,
        call: &Call,
        clause: &mut Clause,
        covered: &mut Covered,
        ranking: &Ranking,
    ) -> Result<(), Halt> {
        let Some(best) = ranking.best() else { return Ok(()) };
        let (before, was_covered) = (clause.clone(), std::mem::take(covered));
        *covered = self.refiner.evaluator.narrowed(&was_covered, &best.condition)?;
        clause.push(best.condition.clone(), self.refiner.language);
        let plot =
            self.narrator.trace.is_on().then(|| self.refiner.plot(&best.condition, &was_covered)).flatten();
        self.narrator.literal_added(call, [&before, clause], [&was_covered, covered], ranking, plot);
        Ok(())
    }

    pub fn strict(&self, clause: &Clause, covered: &Covered) -> Rule {
        let pruned = clause.pruned(self.refiner.language);
        let unpruned = (pruned.body.len() < clause.body.len()).then(|| clause.clone());
        let notes = Notes { abnormality: None, covers: covered.positives.examples(), unpruned };
        Rule { notes, ..Rule::new(Some(pruned), Vec::new()) }
    }
}

impl Call {
    fn swapped(&self, covered: &Covered) -> Call {
        let (positives, negatives) = (covered.negatives.examples(), covered.positives.examples());
        Call { exception: self.exception.clone(), positives, negatives, depth: self.depth + 1 }
    }
}

/// The rule that lists the covered positives as noise.
fn listing(covered: &Covered) -> Rule {
    let notes = Notes { covers: covered.positives.examples(), ..Notes::default() };
    Rule { notes, ..Rule::new(None, Vec::new()) }
}
