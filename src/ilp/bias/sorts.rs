//! Types for a task that declares none, read off the background's model. They are called sorts.
//!
//! Arguments that share a value are of one sort. A sort that is never a predicate's first argument, nor a target's, only
//! describes other things, as the colours do in `colour(car1,red)`. Numbers that describe are measures.

use rustc_hash::{FxHashMap, FxHashSet};

use super::language::{distinct, is_numeric};
use crate::engine::graph::components;
use crate::engine::{Database, Relation, Value};
use crate::syntax::ast::Signature;

/// An argument of a target with more values than this names no class.
const MAX_CLASSES: usize = 20;

/// One argument of one predicate, and what the data shows of it.
pub struct ArgumentFacts {
    pub signature: Signature,
    pub position: usize,
    values: Vec<Value>,
    pub is_target: bool,
    /// Whether it holds numbers to compare.
    pub is_measure: bool,
    /// Whether its values may be things that other arguments hold too. Most numbers are equal only by chance.
    may_share: bool,
    /// Whether it is a number that the other arguments determine.
    pub is_functional: bool,
    /// Whether some value stands in it twice.
    pub repeats: bool,
    pub sort: usize,
}

pub struct Sorts {
    /// Those of the targets come first, and those of one predicate together.
    pub(super) arguments: Vec<ArgumentFacts>,
    /// For each sort, whether it only describes, and whether a target has it.
    pub(super) describes: Vec<bool>,
    pub(super) of_target: Vec<bool>,
}

impl ArgumentFacts {
    /// `individuals` are the values that some example or some first argument has. Its sort is yet to be found.
    fn new(
        relation: &Relation,
        position: usize,
        is_target: bool,
        individuals: &FxHashSet<Value>,
        model: &Database,
    ) -> Self {
        let values = distinct(relation.rows().map(|row| row[position]));
        let is_number = !is_target && position > 0 && is_numeric(model, relation, position);
        let may_share = !is_number || mostly_in(&values, individuals);
        let is_functional = is_number && relation.determines(position);
        let repeats = values.len() < relation.rows().len();
        // In `size(1,2). size(2,2). size(3,1).` the sizes look like the individuals, but only by accident.
        let is_accident =
            || is_functional && repeats && mostly_in(&values, &relation.rows().map(|row| row[0]).collect());
        ArgumentFacts {
            signature: relation.signature.clone(),
            position,
            is_measure: is_number && (!may_share || is_accident()),
            values,
            is_target,
            may_share,
            is_functional,
            repeats,
            sort: 0,
        }
    }
}

impl Sorts {
    /// `targets` holds the examples' atoms. The `unsettled` predicates are passed over.
    pub fn new(model: &Database, targets: &[Relation], unsettled: &FxHashSet<Signature>) -> Sorts {
        let background: Vec<&Relation> =
            model.visible().filter(|each| !each.is_empty() && !unsettled.contains(&each.signature)).collect();
        let mut individuals: FxHashSet<Value> =
            targets.iter().flat_map(Relation::rows).flatten().copied().collect();
        individuals.extend(background.iter().flat_map(|each| each.rows()).filter_map(|row| row.first()));
        let mut arguments = Vec::new();
        let relations =
            targets.iter().map(|each| (each, true)).chain(background.iter().map(|&each| (each, false)));
        for (relation, is_target) in relations {
            for position in 0..relation.signature.arity {
                arguments.push(ArgumentFacts::new(relation, position, is_target, &individuals, model));
            }
        }
        let sorts = components(arguments.len(), &sharing(&arguments));
        let mut describes = vec![true; sorts.cyclic.len()];
        let mut of_target = vec![false; sorts.cyclic.len()];
        for (argument, &sort) in arguments.iter_mut().zip(&sorts.of) {
            argument.sort = sort as usize;
            describes[argument.sort] &= argument.position > 0 && !argument.is_target;
            of_target[argument.sort] |= argument.is_target;
        }
        Sorts { arguments, describes, of_target }
    }

    pub(super) fn of<'a>(&'a self, signature: &'a Signature) -> impl Iterator<Item = &'a ArgumentFacts> {
        self.arguments.iter().filter(move |argument| argument.signature == *signature)
    }

    /// Whether an argument holds numbers to compare.
    pub(super) fn is_measure(&self, signature: &Signature, position: usize) -> bool {
        self.of(signature).any(|argument| argument.position == position && argument.is_measure)
    }

    /// Whether an argument of a target names a class, as `stop` does in `signal(a, stop)`: it has a few
    /// values that recur, and the background knows none of them.
    pub(super) fn is_class(&self, argument: &ArgumentFacts) -> bool {
        let is_known = |argument: &ArgumentFacts| {
            self.arguments.iter().any(|each| each.sort == argument.sort && !each.is_target)
        };
        argument.repeats
            && argument.values.len() <= MAX_CLASSES
            && !is_known(argument)
            && self.of(&argument.signature).any(is_known)
    }

    /// What each argument of a target ranges over: its sort, or for a lone argument, every individual.
    pub fn domains(&self, target: &Signature) -> Vec<Vec<Value>> {
        let domain = |own: &ArgumentFacts| {
            let contributes = |each: &&ArgumentFacts| {
                !each.is_measure
                    && (each.sort == own.sort || (target.arity == 1 && !self.describes[each.sort]))
            };
            distinct(self.arguments.iter().filter(contributes).flat_map(|each| each.values.iter().copied()))
        };
        self.of(target).map(domain).collect()
    }
}

/// An edge each way between an argument and the first that holds each of its values.
fn sharing(arguments: &[ArgumentFacts]) -> Vec<(u32, u32)> {
    let (mut first_holder, mut edges) = (FxHashMap::default(), Vec::new());
    for (argument, number) in arguments.iter().zip(0..).filter(|(argument, _)| argument.may_share) {
        let holders: FxHashSet<u32> =
            argument.values.iter().map(|&value| *first_holder.entry(value).or_insert(number)).collect();
        let mut holders: Vec<u32> = holders.into_iter().collect();
        holders.sort_unstable();
        for holder in holders {
            edges.extend([(holder, number), (number, holder)]);
        }
    }
    edges
}

fn mostly_in(values: &[Value], set: &FxHashSet<Value>) -> bool {
    2 * values.iter().filter(|value| set.contains(value)).count() > values.len()
}
