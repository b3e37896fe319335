//! Combines the definitions into one theory. Each gets a predicate of its own, the examples that it gets wrong are
//! listed as facts, and the paper's rules (1) to (4) decide between it and its rivals:
//!
//! ```text
//! flies(X) :- flies_pos(X), not abnormal_flies(X), not -flies(X).     % (1), and (2) for -flies
//! flies(X) :- flies_pos(X), undefined(flies_neg(X)).                  % (3), and (4) for -flies
//! ```
//!
//! A target is known here by its place in [`Targets::all`].

use super::definition::EvaluatedClause;
use super::narrate::{self, Addition};
use crate::engine::wfs::{Truth, WellFounded};
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::clause::Clause;
use crate::ilp::clause::safety::{Guards, Names};
use crate::ilp::outcome::{Ending, Learned, LearnedRule};
use crate::ilp::three_valued::{Target, Targets};
use crate::syntax::ast::{BodyItem, Head, Literal, Name, Rule, Sign, Term};
use crate::syntax::words::grouped;
use crate::syntax::{Diagnostic, Span};
use crate::task::Task;
use crate::trace::Recorder;

/// The room that a listed example takes until it has been checked, in the units of [`Budget::size`].
const SIZE_PER_FACT: usize = 20;

pub struct Combiner<'a> {
    task: &'a Task,
    targets: &'a Targets,
    guards: Guards<'a>,
    /// One for each target.
    parts: Vec<Part<'a>>,
}

/// What the theory says of one target.
struct Part<'a> {
    target: &'a Target,
    arity: usize,
    /// The predicate of its definition, such as `flies_pos`.
    definition: Name,
    /// The predicate of its exceptions, such as `abnormal_flies`.
    abnormal: Name,
    rules: Vec<LearnedRule>,
}

/// The examples that one definition gets wrong.
#[derive(Clone, Default)]
struct Corrections {
    /// An atom of the definition for each positive example that it misses.
    missed: Vec<Term>,
    /// An `abnormal` atom for each negative example that it covers.
    exceptions: Vec<Term>,
}

impl<'a> Part<'a> {
    fn new(target: &'a Target, targets: &Targets, names: &mut Names) -> Self {
        // `signal(X,stop)` gives `signal_stop`.
        let mut stem = String::new();
        if let Some((signature, arguments)) = targets.literal(target, Clause::variable).as_atom() {
            stem += &signature.name;
            for class in arguments.iter().filter_map(Term::as_constant) {
                stem += &format!("_{class}");
            }
        }
        let (suffix, not) = if target.is_opposite { ("neg", "not_") } else { ("pos", "") };
        Part {
            target,
            arity: targets.goal(target).types.len(),
            definition: names.fresh(&format!("{stem}_{suffix}")),
            abnormal: names.fresh(&format!("abnormal_{not}{stem}")),
            rules: Vec::new(),
        }
    }

    /// An atom of one of its two predicates, with a variable for each argument.
    fn general_atom(&self, predicate: &Name) -> Term {
        Term::function(predicate, (0..self.arity).map(Clause::variable).collect())
    }

    /// `not abnormal_flies(X)`.
    fn is_normal(&self) -> Literal {
        Literal::atom(Sign::Not, self.general_atom(&self.abnormal))
    }
}

impl<'a> Combiner<'a> {
    pub fn new(task: &'a Task, targets: &'a Targets) -> Self {
        let mut guards = Guards::new(task, &targets.prepared.language);
        let parts = targets.all.iter().map(|target| Part::new(target, targets, &mut guards.names)).collect();
        Combiner { task, targets, guards, parts }
    }

    /// `flies_pos(X)`.
    pub fn definition_head(&self, target: usize) -> Term {
        let part = &self.parts[target];
        part.general_atom(&part.definition)
    }

    /// `flies(X)`.
    fn target_head(&self, part: &Part) -> Head {
        Head::Atom(self.targets.literal(part.target, Clause::variable))
    }

    /// Leaves out each clause that is not worth keeping, or that says nothing, not even a type. Its examples are then
    /// listed with the others that the definition misses.
    pub fn add_definition(&mut self, target: usize, clauses: &[EvaluatedClause]) {
        let language = &self.targets.prepared.language;
        let goal = self.targets.goal(self.parts[target].target);
        for evaluated in clauses {
            let EvaluatedClause { clause, covered, step } = evaluated;
            let has_type = |variable| language.type_of(goal, variable, &covered.positives).is_some();
            let says_something = !clause.body.is_empty() || (0..goal.types.len()).all(has_type);
            if evaluated.is_worth_keeping() && says_something {
                let body = self.guards.guarded(goal, clause.literals(language).concat(), &covered.positives);
                let rule = Rule::generated(Head::Atom(self.definition_head(target)), body);
                self.parts[target].rules.push(LearnedRule { rule, step: *step, covers: None });
            }
        }
    }

    /// Writes the theory into `learned`. The definitions are combined even after a halt, but then no example is listed.
    pub fn combine(
        self,
        learned: &mut Learned,
        trace: &mut Recorder,
        budget: &Budget,
    ) -> Result<(), Failure> {
        let mut corrections = vec![Corrections::default(); self.parts.len()];
        if learned.ending == Ending::Finished {
            match self.corrections(budget) {
                Ok(found) => corrections = found,
                Err(Failure::Limit(halt, why)) => {
                    learned.ending = Ending::Halted(halt);
                    learned.notes.push(why);
                }
                Err(invalid) => return Err(invalid),
            }
        }
        learned.gist = Some(self.gist(&corrections));

        let (mut missed, mut exceptions) = (Vec::new(), Vec::new());
        let (mut defeat, mut prevail) = (Vec::new(), Vec::new());
        for (part, corrections) in self.parts.iter().zip(corrections) {
            defeat.push(self.defeat_rule(part, &corrections));
            prevail.push(self.prevail_rule(part));
            missed.extend(corrections.missed.into_iter().map(Rule::fact));
            exceptions.extend(corrections.exceptions.into_iter().map(Rule::fact));
        }
        learned.rules = self.parts.into_iter().flat_map(|part| part.rules).collect();
        for (addition, rules) in [
            (Addition::Missed, missed),
            (Addition::Exceptions, exceptions),
            (Addition::Defeat, defeat),
            (Addition::Prevail, prevail),
        ] {
            if !rules.is_empty() {
                let step = narrate::added_rules(trace, addition, &rules);
                learned.rules.extend(rules.into_iter().map(|rule| LearnedRule { rule, step, covers: None }));
            }
        }
        let remark = "Where definitions disagree, the answer is undefined. Solve with `--semantics wfsx`.";
        learned.remarks.push(remark.into());
        self.guards.finish(learned);
        Ok(())
    }

    /// What each definition gets wrong in the well-founded model. That may be more than the search saw, since a clause
    /// can be undefined there where the search took it for true.
    fn corrections(&self, budget: &Budget) -> Result<Vec<Corrections>, Failure> {
        let definitions = self.parts.iter().flat_map(|part| &part.rules).map(|learned| learned.rule.clone());
        let rules: Vec<Rule> = definitions.chain(self.guards.domain_facts()).collect();
        let mut model = WellFounded::of(&self.task.background, &rules, budget)?;
        let values = &self.targets.prepared.language.model.values;
        let mut room = budget.size / SIZE_PER_FACT;
        let mut all = Vec::new();
        for part in &self.parts {
            let goal = self.targets.goal(part.target);
            let mut corrections = Corrections::default();
            for (row, &is_positive_of_goal) in goal.examples.rows().zip(&goal.positive) {
                budget.spend(20)?;
                let atom = |predicate: &Name| {
                    Term::function(predicate, row.iter().map(|&value| values.term(value)).collect())
                };
                let is_positive = is_positive_of_goal != part.target.is_opposite;
                // An undefined negative example is wrong too, since rule (3) needs all of several rivals to be
                // undefined.
                let expected = if is_positive { Truth::True } else { Truth::False };
                if model.value(&atom(&part.definition)) == expected {
                    continue;
                }
                room = room.checked_sub(1).ok_or_else(|| too_many_facts(budget))?;
                if is_positive {
                    corrections.missed.push(atom(&part.definition));
                } else {
                    corrections.exceptions.push(atom(&part.abnormal));
                }
            }
            all.push(corrections);
        }
        Ok(all)
    }

    /// Rule (1) or (2): the target holds where its definition does, unless that is an exception or a rival holds.
    fn defeat_rule(&self, part: &Part, corrections: &Corrections) -> Rule {
        let mut body = vec![Literal::atom(Sign::Positive, part.general_atom(&part.definition))];
        if !corrections.exceptions.is_empty() {
            body.push(part.is_normal());
        }
        for rival in self.targets.rivals(part.target) {
            body.push(Literal::atom(Sign::Not, self.targets.literal(rival, Clause::variable)));
        }
        Rule::generated(self.target_head(part), body)
    }

    /// Rule (3) or (4): the target holds where its definition is true and those of its rivals are only undefined.
    fn prevail_rule(&self, part: &Part) -> Rule {
        let mut body = vec![Literal::atom(Sign::Positive, part.general_atom(&part.definition))];
        for &rival in &part.target.rivals {
            body.push(Literal::atom(
                Sign::Positive,
                Term::function("undefined", vec![self.definition_head(rival)]),
            ));
        }
        Rule::generated(self.target_head(part), body)
    }

    /// The theory without its invented definitions, for a reader: `flies(X) :- bird(X), not abnormal_flies(X).`
    fn gist(&self, corrections: &[Corrections]) -> Vec<Rule> {
        let (mut rules, mut missed, mut exceptions) = (Vec::new(), Vec::new(), Vec::new());
        for (part, corrections) in self.parts.iter().zip(corrections) {
            for learned in &part.rules {
                let mut rule = Rule { head: self.target_head(part), ..learned.rule.clone() };
                if !corrections.exceptions.is_empty() {
                    rule.body.push(BodyItem::Literal(part.is_normal()));
                }
                rules.push(rule);
            }
            for (_, arguments) in corrections.missed.iter().filter_map(Term::as_atom) {
                missed.push(Rule::fact(self.targets.literal(part.target, |place| arguments[place].clone())));
            }
            exceptions.extend(corrections.exceptions.iter().cloned().map(Rule::fact));
        }
        rules.into_iter().chain(missed).chain(exceptions).collect()
    }
}

fn too_many_facts(budget: &Budget) -> Failure {
    let limit = grouped(budget.size / SIZE_PER_FACT);
    let text = format!("the examples that no clause gets right pass the limit of {limit}, so none is listed");
    let error = Diagnostic::error(Span::default(), text);
    Failure::Limit(Halt::Size, error.help("give fewer examples, or raise the setting `ground_limit`"))
}
