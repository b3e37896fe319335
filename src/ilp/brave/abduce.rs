//! Abduction: the fewest ground head atoms with which the background would cover a window's examples.
//!
//! The abducibles are the instances of the head modes. For `#modeh(flies(+bird)).` the meta-program holds:
//!
//! ```text
//! { assume(1,X) } :- bird(X).     flies(X) :- assume(1,X).     :~ assume(1,X). [1@1, assume(1,X)]
//! ```

use super::goals::{Objective, Strictness};
use super::meta_program::{Encoding, MetaProgram, Section};
use super::problem::Problem;
use super::writing::{Summand, choice, constraint, forbid_sum, guarded, holds, level, rule, weak_constraint};
use crate::engine::{Answers, Budget, Database, Failure, Value};
use crate::ilp::space::{Place, lettered};
use crate::syntax::Span;
use crate::syntax::ast::{Comparison, Literal, Rule, Term};
use crate::task::{Placeholder, filled};

/// How many explanations of a window a learner tries before it settles for covering what it can.
pub const MAX_EXPLANATIONS: usize = 12;

/// A ground instance of a head schema.
pub struct Abducible {
    pub schema: u32,
    pub arguments: Vec<Value>,
}

/// Abducibles that are assumed, and an answer set in which they explain a window's examples.
pub struct Explanation {
    pub window: usize,
    pub assumed: Vec<Abducible>,
    pub model: Database,
    /// The examples that are missed even so.
    pub missed: Vec<usize>,
}

impl Explanation {
    pub fn assumed_atoms(&self, problem: &Problem) -> Vec<Literal> {
        let atom = |abducible: &Abducible| {
            let template = &problem.schema(abducible.schema).template;
            filled(template, |slot| self.model.values.term(abducible.arguments[slot]))
        };
        self.assumed.iter().map(atom).collect()
    }
}

/// Gives one window's explanations, the smallest first.
pub struct Abducer {
    pub window: usize,
    /// A constraint against each explanation that it has given.
    exclusions: Vec<Rule>,
    heeds_ranges: bool,
}

impl Abducer {
    pub fn new(window: usize) -> Abducer {
        Abducer { window, exclusions: Vec::new(), heeds_ranges: true }
    }

    /// One that may assume more or fewer atoms than the head modes' ranges allow.
    pub fn without_ranges(window: usize) -> Abducer {
        Abducer { heeds_ranges: false, ..Abducer::new(window) }
    }

    /// The first explanation of the `#example` atoms covers as many as it can. Any other covers all mandatory examples.
    pub fn next(&mut self, problem: &Problem, budget: &Budget) -> Result<Option<Explanation>, Failure> {
        let mut choices = self.exclusions.clone();
        choices.extend(assumption_costs(problem));
        if self.heeds_ranges {
            choices.extend(range_constraints(problem));
        }
        let may_miss = self.exclusions.is_empty() && !problem.windows[self.window].is_interpretation;
        let objective = Objective {
            strictness: if may_miss { Strictness::Lenient } else { Strictness::Strict },
            heeds_priorities: true,
            puts_examples_first: true,
        };
        let program =
            MetaProgram::new(problem, &[self.window], encoding(problem, choices), objective, budget)?;
        let Some(answer) = program.solve(budget)? else { return Ok(None) };
        answer.require_optimal()?;
        let assumed = assumed_in(problem, &answer.model);
        let explanation =
            Explanation { window: self.window, assumed, model: answer.model, missed: answer.missed };
        self.exclusions.push(exclusion(problem, &explanation));
        Ok(Some(explanation))
    }
}

/// The next explanation of each abducer that has one left.
pub fn next_explanations(
    problem: &Problem,
    abducers: &mut [Abducer],
    budget: &Budget,
) -> Result<Vec<Explanation>, Failure> {
    let mut explanations = Vec::new();
    for abducer in abducers {
        if let Some(explanation) = abducer.next(problem, budget)? {
            explanations.push(explanation);
        }
    }
    Ok(explanations)
}

/// Whether some abducibles within the head modes' ranges explain all the mandatory examples of a window.
pub fn is_explicable(problem: &Problem, window: usize, budget: &Budget) -> Result<bool, Failure> {
    let choices = [assumption_costs(problem), range_constraints(problem)].concat();
    let program =
        MetaProgram::new(problem, &[window], encoding(problem, choices), Objective::default(), budget)?;
    Ok(Answers::new(program.ground(budget)?, budget)?.advance(budget)?)
}

/// Bounds on how many atoms of one head mode are assumed, as in `#modeh flies(+bird) :0-3.`
pub struct HeadRange {
    /// By its index among the task's modes.
    pub mode: usize,
    pub least: Option<usize>,
    pub most: Option<usize>,
    pub span: Span,
}

pub fn head_ranges(problem: &Problem) -> Vec<HeadRange> {
    let mut ranges = Vec::new();
    for (index, mode) in problem.vocabulary.modes.all.iter().enumerate() {
        let least = mode.least_uses.map(|least| least as usize);
        let most = mode.recall.map(|most| most as usize);
        if mode.is_head() && mode.is_bare && (least.is_some() || most.is_some()) {
            ranges.push(HeadRange { mode: index, least, most, span: mode.span });
        }
    }
    ranges
}

/// Rules under which any instance of a head mode may hold.
pub fn abducible_rules(problem: &Problem) -> Vec<Rule> {
    let mut rules = problem.domain_rules();
    for (index, schema) in problem.vocabulary.at(Place::Head).chain(problem.vocabulary.at(Place::Choice)) {
        let mut types = Vec::new();
        for (position, slot) in schema.slots.iter().enumerate() {
            types.push(holds(problem.type_atom(slot.type_id, Placeholder::variable(position))));
        }
        let assumption = any_assumption(problem, index);
        rules.push(lettered(choice([assumption.clone()], types)));
        if let Some(head) = schema.template.as_atom() {
            rules.push(lettered(rule(head.clone(), [holds(assumption)])));
        }
    }
    rules
}

fn encoding(problem: &Problem, choices: Vec<Rule>) -> Encoding {
    Encoding { hypothesis: Section::untitled(abducible_rules(problem)), choices: Section::untitled(choices) }
}

/// `assume(N, arguments)`, where `N` counts the schemas from 1.
fn assumption(problem: &Problem, schema: u32, arguments: impl Iterator<Item = Term>) -> Term {
    problem.meta_atom("assume", [Term::number(schema + 1)].into_iter().chain(arguments))
}

/// The `assume` atom of a schema, with a variable for each argument.
fn any_assumption(problem: &Problem, schema: u32) -> Term {
    assumption(problem, schema, (0..problem.schema(schema).slots.len()).map(Placeholder::variable))
}

/// An assumption costs the weight of its mode. The atoms of a choice mode are never assumed.
fn assumption_costs(problem: &Problem) -> Vec<Rule> {
    let mut rules = Vec::new();
    for (index, schema) in problem.vocabulary.at(Place::Head) {
        let (weight, priority) = match problem.vocabulary.mode(schema) {
            Some(mode) => (mode.weight.unwrap_or(1).max(1), mode.priority),
            None => (1, None),
        };
        rules.push(lettered(weak_constraint(holds(any_assumption(problem, index)), weight, level(priority))));
    }
    for (index, _) in problem.vocabulary.at(Place::Choice) {
        rules.push(lettered(constraint([holds(any_assumption(problem, index))])));
    }
    rules
}

fn range_constraints(problem: &Problem) -> Vec<Rule> {
    let mut rules = Vec::new();
    for range in head_ranges(problem) {
        let heads = problem.vocabulary.at(Place::Head).filter(|(_, schema)| schema.mode == Some(range.mode));
        let schemas: Vec<u32> = heads.map(|(index, _)| index).collect();
        if let Some(least) = range.least {
            rules.push(forbid_count(problem, &schemas, Comparison::Less, least));
        }
        if let Some(most) = range.most {
            rules.push(forbid_count(problem, &schemas, Comparison::Greater, most));
        }
    }
    rules
}

/// Forbids that the number of assumed instances of `schemas` compares so with `bound`.
fn forbid_count(problem: &Problem, schemas: &[u32], comparison: Comparison, bound: usize) -> Rule {
    let summands = schemas.iter().map(|&schema| Summand::weighted(1, any_assumption(problem, schema)));
    lettered(forbid_sum(summands, comparison, bound))
}

/// Forbids assuming exactly the atoms of `explanation`: all of them, and no more than that many.
fn exclusion(problem: &Problem, explanation: &Explanation) -> Rule {
    let heads: Vec<u32> = problem.vocabulary.at(Place::Head).map(|(index, _)| index).collect();
    let mut exclusion = forbid_count(problem, &heads, Comparison::LessOrEqual, explanation.assumed.len());
    for abducible in &explanation.assumed {
        let arguments = abducible.arguments.iter().map(|&value| explanation.model.values.term(value));
        exclusion = guarded(exclusion, holds(assumption(problem, abducible.schema, arguments)));
    }
    exclusion
}

/// The abducibles that `model` assumes, sorted.
fn assumed_in(problem: &Problem, model: &Database) -> Vec<Abducible> {
    let mut assumed = Vec::new();
    for (schema, _) in problem.vocabulary.at(Place::Head) {
        let assumption = any_assumption(problem, schema);
        for relation in assumption.signatures().filter_map(|signature| model.relation(&signature)) {
            for row in relation.rows() {
                if row[0].small() == Some(i64::from(schema) + 1) {
                    assumed.push(Abducible { schema, arguments: row[1..].to_vec() });
                }
            }
        }
    }
    assumed.sort_by(|left, right| {
        let by_schema = left.schema.cmp(&right.schema);
        by_schema.then_with(|| model.values.compare_tuples(&left.arguments, &right.arguments))
    });
    assumed
}
