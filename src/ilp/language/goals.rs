//! Sorts a task's examples under the heads that they are instances of, and closes the world.

use rustc_hash::FxHashMap;

use super::{Goal, Kind, Language, fill};
use crate::engine::ground::evaluate_atom;
use crate::engine::{Budget, Database, Failure, Halt, Relation, Value};
use crate::syntax::ast::{Signature, Term};
use crate::syntax::{Diagnostic, Span, words};
use crate::task::{Placeholder, Task};

/// An example as values.
pub struct Labelled {
    pub signature: Signature,
    pub arguments: Vec<Value>,
    pub positive: bool,
    pub span: Span,
}

/// Where an atom is given on both sides, with a price on at least one, the dearer side wins.
pub fn examples(task: &Task, model: &mut Database, budget: &Budget) -> Result<Vec<Labelled>, Halt> {
    let (mut examples, mut seen) = (Vec::<Labelled>::new(), FxHashMap::default());
    for example in &task.examples {
        budget.spend(20)?;
        let Some((signature, arguments)) = evaluate_atom(&example.atom, model) else { continue };
        let price = (example.penalty.is_none(), example.priority, example.penalty);
        let (place, dearest) =
            seen.entry((signature.clone(), arguments.clone())).or_insert((examples.len(), price));
        match examples.get_mut(*place) {
            Some(first) if price > *dearest => (first.positive, *dearest) = (example.positive, price),
            Some(_) => {}
            None => examples.push(Labelled {
                signature,
                arguments,
                positive: example.positive,
                span: example.span,
            }),
        }
    }
    Ok(examples)
}

/// Refuses a closed world, or a part of one, that has more than `limit` examples.
pub fn closed_world_fits(count: usize, limit: usize, span: Span) -> Result<(), Failure> {
    if count <= limit {
        return Ok(());
    }
    let (count, limit) = (words::grouped(count), words::grouped(limit));
    let text = format!("a closed world has at least {count} examples here, past the limit of {limit}");
    let help = "list negative examples instead, or raise the setting `ground_limit`";
    Err(Failure::Limit(Halt::Size, Diagnostic::error(span, text).help(help)))
}

impl Goal {
    pub fn new(template: Term, kinds: Vec<Kind>) -> Goal {
        Goal {
            template,
            examples: Relation::new(Signature::new("", kinds.len())),
            kinds,
            positive: Vec::new(),
        }
    }

    /// The goal whose every argument is a variable.
    pub fn general(signature: &Signature, kinds: Vec<Kind>) -> Goal {
        Goal::new(signature.atom((0..signature.arity).map(Placeholder::variable).collect()), kinds)
    }

    /// Adds an example, unless it is there.
    pub fn add(&mut self, values: &[Value], positive: bool) {
        if self.examples.insert(values) as usize == self.positive.len() {
            self.positive.push(positive);
        }
    }

    /// Makes a negative example of every combination of `domains` that is not an example yet.
    pub fn close(&mut self, domains: &[Vec<Value>], span: Span, budget: &Budget) -> Result<(), Failure> {
        let count = domains.iter().map(Vec::len).fold(1, usize::saturating_mul);
        closed_world_fits(count, budget.size / 5, span)?;
        let mut row = vec![Value::default(); domains.len()];
        for mut number in 0..count {
            budget.spend(2)?;
            for (cell, domain) in row.iter_mut().zip(domains).rev() {
                *cell = domain[number % domain.len()];
                number /= domain.len();
            }
            self.add(&row, false);
        }
        Ok(())
    }
}

impl Language {
    /// Adds a goal for each combination of values that the examples have where `kinds` has no variable.
    pub fn add_goals(
        &mut self,
        target: &Signature,
        kinds: &[Option<Kind>],
        examples: &[&Labelled],
        closed: Option<(Vec<Vec<Value>>, Span)>,
        budget: &Budget,
    ) -> Result<(), Failure> {
        fn part<T: Clone>(all: &[T], kinds: &[Option<Kind>], variable: bool) -> Vec<T> {
            all.iter()
                .zip(kinds)
                .filter(|(_, kind)| kind.is_some() == variable)
                .map(|(each, _)| each.clone())
                .collect()
        }
        let (first, mut classes) = (self.goals.len(), FxHashMap::default());
        for Labelled { arguments, positive, .. } in examples {
            budget.spend(10)?;
            let goal = *classes.entry(part(arguments, kinds, false)).or_insert(self.goals.len());
            if goal == self.goals.len() {
                let variable = |place: usize| Placeholder::variable(kinds[..place].iter().flatten().count());
                let argument = |place: usize| {
                    kinds[place].map_or_else(|| self.model.values.term(arguments[place]), |_| variable(place))
                };
                let template = target.atom((0..kinds.len()).map(argument).collect());
                self.goals.push(Goal::new(template, kinds.iter().flatten().copied().collect()));
            }
            self.goals[goal].add(&part(arguments, kinds, true), *positive);
        }
        let Some((domains, span)) = closed else { return Ok(()) };
        self.close(first, |_, _| part(&domains, kinds, true), span, budget)
    }

    /// Closes the world of each goal from `first` on, over its `domains`. All the goals together may hold four times
    /// what one may.
    pub fn close(
        &mut self,
        first: usize,
        domains: impl Fn(&Language, &Goal) -> Vec<Vec<Value>>,
        span: Span,
        budget: &Budget,
    ) -> Result<(), Failure> {
        let mut held: usize = self.goals[..first].iter().map(|goal| goal.positive.len()).sum();
        for place in first..self.goals.len() {
            let domains = domains(self, &self.goals[place]);
            self.goals[place].close(&domains, span, budget)?;
            held += self.goals[place].positive.len();
            closed_world_fits(held, budget.size / 5 * 4, span)?;
        }
        Ok(())
    }

    /// A goal's positives and negatives, without those that the background derives: no rule can change them.
    pub fn open_examples(&mut self, goal: usize, budget: &Budget) -> Result<[Vec<u32>; 2], Halt> {
        let (mut sides, may_derive) = ([Vec::new(), Vec::new()], self.has_atoms(goal));
        for example in 0..self.goals[goal].positive.len() {
            budget.spend(if may_derive { 20 } else { 1 })?;
            if !(may_derive && self.is_derived(goal, example)) {
                sides[usize::from(!self.goals[goal].positive[example])].push(example as u32);
            }
        }
        Ok(sides)
    }

    /// Whether the background derives any atom of a goal's predicate.
    fn has_atoms(&self, goal: usize) -> bool {
        let own = self.goals[goal].template.as_atom().and_then(|(own, _)| self.model.relation(&own));
        own.is_some_and(|all| !all.is_empty())
    }

    /// Whether the background derives an example without help.
    pub fn is_derived(&mut self, goal: usize, example: usize) -> bool {
        let Goal { template, examples, .. } = &self.goals[goal];
        let atom = (self.has_atoms(goal))
            .then(|| fill(template, |column| self.model.values.term(examples.row(example as u32)[column])));
        let ground = atom.and_then(|atom| evaluate_atom(&atom, &mut self.model));
        ground.is_some_and(|(signature, arguments)| self.model.holds(&signature, &arguments))
    }
}
