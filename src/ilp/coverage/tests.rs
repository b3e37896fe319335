//! Each way to find coverage against another that must agree with it.

use std::borrow::Cow;

use fastrand::Rng;

use super::components::components;
use super::example_set::listed;
use super::join_index::{IndexCache, JoinIndex};
use super::{Bindings, ComponentCache, Coverage, Joins, Solutions, set_of};
use crate::engine::{Budget, Halt, Relation, Value};
use crate::ilp::bias::{Goal, Inequalities, tuples};
use crate::ilp::clause::{Argument, Shape};
use crate::ilp::examples::OpenTask;
use crate::ilp::prepared::Prepared;
use crate::ilp::refinement::{Refiner, Scored};
use crate::ilp::table::{Index, class_goal, propositionalise};
use crate::syntax::{Sources, parse};
use crate::task::table::{Hints, Options, Table, Typed};
use crate::task::{Settings, Task};

fn random_task(random: &mut Rng) -> Prepared<'static> {
    let mut text = String::from("#example t(a0,a1). #closed_world. ");
    for _ in 0..10 {
        let [a, b, c, d] = [(); 4].map(|()| random.u8(..7));
        text += &format!("e(a{a},a{b}). u(a{c}). w(a{d},{}). ", 100 + random.u8(..9));
    }
    let (document, budget) = (parse(Sources::default().add("t", &text).unwrap()).document, Budget::default());
    let (task, _) = Task::read(document, Settings::default(), &budget);
    OpenTask::new(&task, Inequalities::Withheld, &budget).unwrap().unwrap().prepared
}

fn instances(prepared: &Prepared) -> Vec<Relation> {
    (0..prepared.language.modes.len()).map(|mode| prepared.coverage.instances(mode).into_owned()).collect()
}

/// Refines a clause at random. Gives each candidate on the way with its counts, and what each clause covers.
fn random_search(prepared: &Prepared, goal: &Goal, seed: u64) -> Vec<String> {
    let (settings, budget, mut random) = (Settings::default(), Budget::default(), Rng::with_seed(seed));
    let mut refiner = Refiner::new(prepared, goal, &settings, &budget);
    let (positives, negatives): (Vec<u32>, Vec<u32>) = (0..goal.examples.len()).partition(|_| random.bool());
    let (mut clause, mut covered) =
        (refiner.most_general(), refiner.evaluator.bind_head(&positives, &negatives));
    let mut seen = Vec::new();
    for _ in 0..4 {
        let candidates = refiner.candidates(&clause, &covered, true).unwrap();
        for Scored { condition, after, kept, .. } in &candidates {
            seen.push(format!("{condition:?} {} {} {kept}", after.positive, after.negative));
        }
        let Some(next) = random.choice(candidates) else { break };
        refiner.add(&mut clause, &mut covered, next.condition).unwrap();
        seen.push(format!("{:?} {:?}", covered.positives.examples(), covered.negatives.examples()));
    }
    seen
}

/// Finds only the instances that the given bindings call for, as a prover would.
struct OnDemand(Vec<Relation>);

impl Coverage for OnDemand {
    fn solve(
        &self,
        shape: &Shape,
        bindings: &[&Bindings],
        cache: &mut IndexCache,
        budget: &Budget,
    ) -> Result<Solutions, Halt> {
        let mut found = tuples(shape.arguments.len());
        for binding in bindings.iter().flat_map(|each| (0..each.len()).map(|row| each.row(row))) {
            let agrees = |(argument, value): (&Argument, &Value)| match argument {
                Argument::Old(variable) => binding[*variable] == *value,
                _ => true,
            };
            for instance in
                self.0[shape.mode].rows().filter(|row| shape.arguments.iter().zip(*row).all(agrees))
            {
                found.insert(instance);
            }
        }
        Ok(JoinIndex::new(&found, shape, cache.values, budget)?.solutions(shape))
    }

    fn instances(&self, mode: usize) -> Cow<'_, Relation> {
        Cow::Borrowed(&self.0[mode])
    }
}

#[test]
fn solving_only_the_given_bindings_gives_the_same_search_as_joins() {
    for seed in 0..10 {
        let mut prepared = random_task(&mut Rng::with_seed(seed));
        let by_joins = random_search(&prepared, &prepared.language.goals[0], seed);
        prepared.coverage = Box::new(OnDemand(instances(&prepared)));
        assert!(by_joins.len() > 10);
        assert_eq!(random_search(&prepared, &prepared.language.goals[0], seed), by_joins);
    }
}

#[test]
fn columns_give_the_same_search_as_joins() {
    const ROWS: u32 = 60;
    for seed in 0..10 {
        let (mut random, budget) = (Rng::with_seed(seed), Budget::default());
        let mut text = String::from("size,colour,class\n");
        for _ in 0..ROWS {
            let cells = [random.u8(..20).to_string(), format!("k{}", random.u8(..5))];
            text += &cells.map(|cell| if random.u8(..8) == 0 { "?".into() } else { cell }).join(",");
            text += ",x\n";
        }
        let mut table = Table::read("t", text.as_bytes(), Hints::default(), &budget).unwrap();
        let typed = Typed::new(&mut table, &Options::default(), &budget).unwrap();
        let index = Index::new(&table, &typed, 2, (0..ROWS).collect(), &budget).unwrap();
        let mut prepared = propositionalise(&index, &budget).unwrap();
        let goal = class_goal("class is x", &set_of(ROWS as usize, 0..ROWS));
        let by_columns = random_search(&prepared, &goal, seed);
        prepared.coverage = Box::new(Joins { instances: instances(&prepared) });
        assert!(by_columns.len() > 10);
        assert_eq!(random_search(&prepared, &goal, seed), by_columns);
    }
}

#[test]
fn components_agree_with_one_join_of_the_whole_body() {
    let (settings, budget, mut split) = (Settings::default(), Budget::default(), 0);
    for seed in 0..20 {
        let mut random = Rng::with_seed(seed);
        let prepared = random_task(&mut random);
        let goal = &prepared.language.goals[0];
        let (mut refiner, mut cache) =
            (Refiner::new(&prepared, goal, &settings, &budget), ComponentCache::default());
        let all: Vec<u32> = (0..goal.examples.len()).collect();
        for _ in 0..10 {
            let (mut clause, mut covered) = (refiner.most_general(), refiner.evaluator.bind_head(&all, &[]));
            for _ in 0..4 {
                let candidates = refiner.candidates(&clause, &covered, true).unwrap();
                let Some(next) = random.choice(candidates) else { break };
                refiner.add(&mut clause, &mut covered, next.condition).unwrap();
                let within = set_of(all.len(), all.iter().copied().filter(|_| random.bool()));
                let expected = refiner.evaluator.covers(&clause, &listed(&within)).unwrap();
                assert_eq!(
                    listed(&cache.covered(&clause.body, &within, &mut refiner.evaluator).unwrap()),
                    expected
                );
                split += usize::from(components(&clause.body, 2).len() > 1);
            }
        }
    }
    assert!(split > 100, "{split}");
}
