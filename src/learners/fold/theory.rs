//! Writes learned defaults as rules that clingo runs beside the background.

use super::rule::{Body, Rule, head};
use crate::ilp::bias::{Goal, Language};
use crate::ilp::clause::Clause;
use crate::ilp::clause::safety::Guards;
use crate::ilp::outcome::{Learned, LearnedRule};
use crate::syntax::ast::{self, Head, Literal, Name, Sign};
use crate::task::Task;

pub struct Writer<'a> {
    pub guards: Guards<'a>,
    goal_rules: Vec<LearnedRule>,
    /// These stand after the rules of all the goals.
    exception_rules: Vec<LearnedRule>,
    has_noise: bool,
}

impl<'a> Writer<'a> {
    pub fn new(task: &Task, language: &'a Language) -> Self {
        let guards = Guards::new(task, language);
        Writer { guards, goal_rules: Vec::new(), exception_rules: Vec::new(), has_noise: false }
    }

    /// Adds the rules of one call of FOLD, for the goal or for its `exception`, and then those of the calls below.
    pub fn add(&mut self, goal: &Goal, exception: Option<&Name>, rules: &[Rule]) {
        for rule in rules {
            let written = match &rule.body {
                Body::Clause(clause) => vec![self.safe_rule(goal, exception, rule, clause)],
                Body::Noise => self.noise_facts(goal, exception, &rule.notes.covers),
            };
            let list = if exception.is_some() { &mut self.exception_rules } else { &mut self.goal_rules };
            for each in written {
                list.push(LearnedRule { rule: each, step: rule.step, covers: None });
            }
        }
        for rule in rules {
            self.add(goal, rule.notes.abnormality.as_ref(), &rule.exceptions);
        }
    }

    fn safe_rule(
        &mut self,
        goal: &Goal,
        exception: Option<&Name>,
        rule: &Rule,
        clause: &Clause,
    ) -> ast::Rule {
        let literals = clause.literals(self.guards.language).concat();
        let mut body = self.guards.guarded(goal, literals, &rule.notes.covers);
        if let Some(name) = &rule.notes.abnormality {
            body.push(Literal::atom(Sign::Not, head(goal, Some(name), Clause::variable)));
        }
        ast::Rule::generated(Head::Atom(head(goal, exception, Clause::variable)), body)
    }

    fn noise_facts(&mut self, goal: &Goal, exception: Option<&Name>, examples: &[u32]) -> Vec<ast::Rule> {
        self.has_noise = true;
        let values = &self.guards.language.model.values;
        let mut facts = Vec::new();
        for &example in examples {
            let arguments = goal.examples.row(example);
            facts.push(ast::Rule::fact(head(goal, exception, |place| values.term(arguments[place]))));
        }
        facts
    }

    pub fn finish(self, learned: &mut Learned) {
        learned.rules = self.goal_rules;
        learned.rules.extend(self.exception_rules);
        if self.has_noise {
            learned.remarks.push("Examples that fit no pattern are listed as facts.".into());
        }
        self.guards.finish(learned);
    }
}
