//! Abduction: the fewest ground head atoms that would explain a window's examples.

use super::meta::{Encoding, Goals, Meta, level};
use super::problem::Problem;
use super::writing::{choice, constraint, cost, forbid_sum, holds, rule};
use crate::engine::{Answers, Budget, Database, Failure, Value};
use crate::ilp::space::{Place, Schema, lettered};
use crate::syntax::ast::{Comparison, Rule, Term};
use crate::task::{Placeholder, filled};

/// Atoms that are assumed, and an answer set in which they explain the examples.
pub struct Explanation {
    /// Each is a head schema, and the values of its variables.
    pub assumed: Vec<(u32, Vec<Value>)>,
    pub model: Database,
    pub missed: Vec<usize>,
}

/// Gives one window's explanations, the smallest first.
pub struct Abducer {
    pub window: usize,
    /// A constraint against each that it has given.
    given: Vec<Rule>,
    heeds_ranges: bool,
}

fn assumption(problem: &Problem, schema: u32, arguments: impl Iterator<Item = Term>) -> Term {
    problem.atom("assume", [Term::number(schema + 1)].into_iter().chain(arguments))
}

fn pattern(problem: &Problem, (number, schema): (u32, &Schema)) -> Term {
    assumption(problem, number, (0..schema.slots.len()).map(Placeholder::variable))
}

/// Rules under which any instance of a head may hold.
pub fn abducibles(problem: &Problem) -> Vec<Rule> {
    let mut rules = problem.domains();
    for (number, schema) in problem.vocabulary.at(Place::Head).chain(problem.vocabulary.at(Place::Choice)) {
        let ranges = schema
            .slots
            .iter()
            .enumerate()
            .map(|(place, slot)| problem.range(slot.kind, Placeholder::variable(place)));
        let assumed = pattern(problem, (number, schema));
        rules.push(lettered(choice([assumed.clone()], ranges)));
        rules.extend(schema.template.as_atom().map(|head| lettered(rule(head.clone(), [holds(assumed)]))));
    }
    rules
}

/// Forbids a number of assumptions, among those of the modes that pass `test`.
fn forbid_count(
    problem: &Problem,
    test: impl Fn(&Schema) -> bool,
    comparison: Comparison,
    bound: usize,
) -> Rule {
    let patterns = problem
        .vocabulary
        .at(Place::Head)
        .filter(|(_, schema)| test(schema))
        .map(|each| pattern(problem, each));
    lettered(forbid_sum(patterns.map(|atom| (1, atom.clone(), vec![holds(atom)])), comparison, bound))
}

/// What each assumption costs. The atoms of a choice mode are not assumed.
fn costs(problem: &Problem) -> Vec<Rule> {
    let (vocabulary, mut control) = (&problem.vocabulary, Vec::new());
    for (number, schema) in vocabulary.at(Place::Head) {
        let (weight, priority) =
            vocabulary.mode(schema).map(|(mode, _)| (mode.weight, mode.priority)).unwrap_or_default();
        control.push(lettered(cost(
            holds(pattern(problem, (number, schema))),
            weight.unwrap_or(1).max(1),
            level(priority),
        )));
    }
    control.extend(
        vocabulary.at(Place::Choice).map(|each| lettered(constraint([holds(pattern(problem, each))]))),
    );
    control
}

/// How many assumptions the head modes allow.
fn ranges(problem: &Problem) -> Vec<Rule> {
    let mut control = Vec::new();
    for (place, mode, _) in problem.ranged_heads() {
        let bounds = [(Comparison::Less, mode.least_uses), (Comparison::Greater, mode.recall)];
        let forbid = |(comparison, bound): (_, Option<u32>)| {
            Some(forbid_count(problem, |schema| schema.mode == Some(place), comparison, bound? as usize))
        };
        control.extend(bounds.into_iter().filter_map(forbid));
    }
    control
}

/// Whether some atoms within the ranges explain all of a window that has no price.
pub fn is_explicable(problem: &Problem, window: usize, budget: &Budget) -> Result<bool, Failure> {
    let control = [costs(problem), ranges(problem)].concat();
    let encoding = Encoding { rules: ("", abducibles(problem)), control: ("", control) };
    let ground = Meta::new(problem, &[window], encoding, Goals::default(), budget)?.ground(budget)?;
    Ok(Answers::new(ground, budget)?.advance(budget)?)
}

/// The assumptions that are true in `model`, sorted.
fn assumed(problem: &Problem, model: &Database) -> Vec<(u32, Vec<Value>)> {
    let mut assumed = Vec::new();
    for (number, schema) in problem.vocabulary.at(Place::Head) {
        let relations = pattern(problem, (number, schema))
            .signatures()
            .filter_map(|own| model.relation(&own))
            .collect::<Vec<_>>();
        let rows = relations
            .iter()
            .flat_map(|relation| relation.rows())
            .filter(|row| row[0].small() == Some(i64::from(number) + 1));
        assumed.extend(rows.map(|row| (number, row[1..].to_vec())));
    }
    assumed.sort_by(|left, right| {
        left.0.cmp(&right.0).then_with(|| model.values.compare_tuples(&left.1, &right.1))
    });
    assumed
}

impl Abducer {
    pub fn new(window: usize) -> Abducer {
        Abducer { window, given: Vec::new(), heeds_ranges: true }
    }

    pub fn without_ranges(window: usize) -> Abducer {
        Abducer { heeds_ranges: false, ..Abducer::new(window) }
    }

    /// The first explains as much as can be explained. Later ones explain all that has no price.
    pub fn next(&mut self, problem: &Problem, budget: &Budget) -> Result<Option<Explanation>, Failure> {
        let ranges = if self.heeds_ranges { ranges(problem) } else { Vec::new() };
        let control = [self.given.clone(), costs(problem), ranges].concat();
        let encoding = Encoding { rules: ("", abducibles(problem)), control: ("", control) };
        let is_lenient = self.given.is_empty() && !problem.windows[self.window].is_whole;
        let goals = Goals { is_lenient, is_ranked: true, come_first: true };
        let Some(answer) = Meta::new(problem, &[self.window], encoding, goals, budget)?.solve(budget)? else {
            return Ok(None);
        };
        answer.halt.map_or(Ok(()), Err)?;
        let assumed = assumed(problem, &answer.model);
        let mut again = forbid_count(problem, |_| true, Comparison::LessOrEqual, assumed.len());
        let atoms = assumed.iter().map(|(schema, row)| {
            assumption(problem, *schema, row.iter().map(|&value| answer.model.values.term(value)))
        });
        again.body.extend(constraint(atoms.map(holds)).body);
        self.given.push(again);
        Ok(Some(Explanation { assumed, model: answer.model, missed: answer.missed }))
    }
}

impl Explanation {
    pub fn atoms(&self, problem: &Problem) -> Vec<String> {
        let atom = |(schema, row): &(u32, Vec<Value>)| {
            filled(&problem.vocabulary.schemas[*schema as usize].template, |slot| {
                self.model.values.term(row[slot])
            })
            .to_string()
        };
        self.assumed.iter().map(atom).collect()
    }
}
