//! What a body covers, worked out a component at a time and remembered.
//!
//! A component is a set of literals that variables outside the head link. `parent(X,Z), male(Z), female(Y)` has two,
//! and holds of an example if both do. A search tries the same components in many bodies and on many sets of examples.

use rustc_hash::FxHashMap;

use crate::engine::Halt;
use crate::ilp::refine::{Argument, Condition, Refiner};
use crate::learners::fold_plus::{Rows, listed, rows_of};

/// How many examples a join takes at a time.
const BATCH: usize = 1024;
/// The most bits that are remembered.
const MAX_BITS: usize = 1 << 30;

#[derive(Default)]
pub struct Coverage {
    /// For each component, the examples that it was tried on, and those of them that it holds of.
    known: FxHashMap<Vec<Condition>, [Rows; 2]>,
    /// For a variable of the head, the first example that has the same value for it as each example.
    firsts: FxHashMap<usize, Vec<u32>>,
}

impl Coverage {
    /// Those of `within` for which all of `body` holds.
    pub fn of(&mut self, body: &[Condition], within: &Rows, refiner: &mut Refiner) -> Result<Rows, Halt> {
        if 2 * within.len() * self.known.len() > MAX_BITS {
            self.known.clear();
        }
        let (mut rows, mut parts) = (within.clone(), components(body, refiner.goal.kinds.len()));
        parts.sort_by_key(Vec::len);
        for part in parts {
            refiner.budget.spend(1 + rows.len() / 500)?;
            let blank = || [(); 2].map(|()| Rows::with_capacity(rows.len()));
            let [mut tried, mut holds] = self.known.remove(&part).unwrap_or_else(blank);
            if !rows.is_subset(&tried) {
                let mut new = rows.clone();
                new.difference_with(&tried);
                holds.union_with(&self.join(&part, &new, refiner)?);
                tried.union_with(&new);
            }
            rows.intersect_with(&holds);
            self.known.insert(part, [tried, holds]);
        }
        Ok(rows)
    }

    /// A component that tests one of several head variables is joined once for each value of it.
    fn join(&mut self, part: &[Condition], rows: &Rows, refiner: &mut Refiner) -> Result<Rows, Halt> {
        let (mut clause, goal) = (refiner.most_general(), refiner.goal);
        part.iter().for_each(|condition| clause.push(condition.clone(), refiner.language));
        let is_tested =
            |head: &usize| part.iter().any(|each| each.shape.old_variables().any(|old| old == *head));
        let tested: Vec<usize> = (0..goal.kinds.len()).filter(is_tested).collect();
        let (&[variable], 2..) = (&tested[..], goal.kinds.len()) else {
            return Ok(rows_of(rows.len(), refiner.covers_in_batches(&clause, &listed(rows), BATCH)?));
        };
        let firsts = self.firsts.entry(variable).or_insert_with(|| {
            let mut seen = FxHashMap::default();
            goal.examples
                .rows()
                .zip(0..)
                .map(|(row, own)| *seen.entry(row[variable]).or_insert(own))
                .collect()
        });
        let stand_ins = listed(&rows_of(rows.len(), rows.ones().map(|row| firsts[row])));
        let passed = rows_of(rows.len(), refiner.covers_in_batches(&clause, &stand_ins, BATCH)?);
        Ok(rows_of(rows.len(), rows.ones().filter(|&row| passed[firsts[row] as usize]).map(|row| row as u32)))
    }
}

/// The components of a body after a head with so many variables. Each numbers its own variables from there.
fn components(body: &[Condition], heads: usize) -> Vec<Vec<Condition>> {
    // The condition that brings in each variable past the head's, and the first condition of each one's component.
    let (mut origins, mut leaders) = (Vec::new(), Vec::from_iter(0..body.len()));
    for (place, condition) in body.iter().enumerate() {
        for variable in condition.shape.old_variables().filter(|&old| old >= heads) {
            let (own, other) = (leaders[place], leaders[origins[variable - heads]]);
            for leader in leaders.iter_mut().filter(|leader| **leader == own.max(other)) {
                *leader = own.min(other);
            }
        }
        origins.extend(std::iter::repeat_n(place, condition.shape.new_variables()));
    }
    let renumbered = |place: usize| {
        let mut condition = body[place].clone();
        for argument in &mut condition.shape.arguments {
            if let Argument::Old(variable) = argument
                && *variable >= heads
            {
                let earlier = &origins[..*variable - heads];
                *variable =
                    heads + earlier.iter().filter(|&&origin| leaders[origin] == leaders[place]).count();
            }
        }
        condition
    };
    let members = |leader: usize| {
        (leader..body.len()).filter(|&place| leaders[place] == leader).map(renumbered).collect()
    };
    (0..body.len()).filter(|&place| leaders[place] == place).map(members).collect()
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::engine::Budget;
    use crate::ilp::background;
    use crate::ilp::language::Language;
    use crate::syntax::{Sources, parse};
    use crate::task::Task;

    #[test]
    fn it_agrees_with_one_join_of_the_whole_body() {
        let (budget, mut split) = (Budget::default(), 0);
        for seed in 0..20 {
            let mut random = Rng::with_seed(seed);
            let mut text = String::from("#example t(a0,a1). #closed_world. ");
            for _ in 0..10 {
                let [a, b, c, d] = [(); 4].map(|()| random.u8(..7));
                text += &format!("e(a{a},a{b}). u(a{c}). w(a{d},{}). ", 100 + random.u8(..9));
            }
            let task = Task::read(
                parse(Sources::default().add("t", &text).unwrap()).document,
                crate::learners::settings(),
                &budget,
            )
            .0;
            let background = background::background(&task, &budget).unwrap().unwrap();
            let language = Language::new(&task, background.model, &background.unsettled, &budget).unwrap();
            let mut refiner = Refiner::new(&language, &language.goals[0], &task.settings, &budget);
            let (mut coverage, all) =
                (Coverage::default(), Vec::from_iter(0..language.goals[0].examples.len()));
            for _ in 0..10 {
                let (mut clause, mut covered) = (refiner.most_general(), refiner.cover(&all, &[]));
                for _ in 0..4 {
                    let candidates = refiner.candidates(&clause, &covered, true).unwrap();
                    let Some(next) = random.choice(candidates) else { break };
                    refiner.add(&mut clause, &mut covered, next.condition).unwrap();
                    let within = rows_of(all.len(), all.iter().copied().filter(|_| random.bool()));
                    let expected = refiner.covers(&clause, &listed(&within)).unwrap();
                    assert_eq!(listed(&coverage.of(&clause.body, &within, &mut refiner).unwrap()), expected);
                    split += usize::from(components(&clause.body, 2).len() > 1);
                }
            }
        }
        assert!(split > 100, "{split}");
    }
}
