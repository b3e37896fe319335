//! Modes for a task that declares none, read off the background's model.
//!
//! Arguments that share a value are of one sort. A sort that is never a predicate's first argument, nor a
//! target's, only describes other things: its values are offered as constants. Numbers that describe
//! are offered as thresholds.

use rustc_hash::{FxHashMap, FxHashSet};

use super::goals::Labelled;
use super::{Column, Kind, Language, Mode, Polarity, Type, distinct, is_numeric};
use crate::engine::graph::components;
use crate::engine::{Budget, Database, Failure, Relation, Value};
use crate::syntax::ast::{Comparison, Literal, Sign, Signature};
use crate::task::{Placeholder, Task};

const MAX_CLASSES: usize = 20;

/// One argument of one predicate.
struct Argument {
    signature: Signature,
    place: usize,
    values: Vec<Value>,
    is_target: bool,
    /// Numbers to compare, and whether they also name individuals.
    is_measure: bool,
    is_shared: bool,
    is_single: bool,
    repeats: bool,
    sort: usize,
}

pub struct Sorts {
    arguments: Vec<Argument>,
    /// For each sort, whether it only describes, and whether a target has it.
    describes: Vec<bool>,
    of_target: Vec<bool>,
}

impl Sorts {
    /// `targets` holds the examples' atoms.
    pub fn new(model: &Database, targets: &[Relation], unsettled: &FxHashSet<Signature>) -> Sorts {
        let background =
            model.visible().filter(|each| !each.is_empty() && !unsettled.contains(&each.signature));
        let relations: Vec<(&Relation, bool)> =
            targets.iter().map(|each| (each, true)).chain(background.map(|each| (each, false))).collect();
        let names = relations.iter().flat_map(|&(each, is_target)| {
            each.rows().flat_map(move |row| row.iter().take(if is_target { row.len() } else { 1 }))
        });
        let names: FxHashSet<Value> = names.copied().collect();
        let mut arguments = Vec::new();
        for (relation, is_target) in relations {
            for place in 0..relation.signature.arity {
                let values = distinct(relation.rows().map(|row| row[place]));
                let numeric = !is_target && place > 0 && is_numeric(model, relation, place);
                let is_shared = !numeric || mostly_in(&values, &names);
                let is_single = numeric && relation.determines(place);
                let (signature, repeats) = (relation.signature.clone(), values.len() < relation.rows().len());
                // Small measures of numbered individuals look like their names, but only by accident.
                let is_accident = || {
                    let own: FxHashSet<Value> = relation.rows().map(|row| row[0]).collect();
                    is_single && repeats && mostly_in(&values, &own)
                };
                let is_measure = numeric && (!is_shared || is_accident());
                arguments.push(Argument {
                    signature,
                    place,
                    values,
                    is_target,
                    is_measure,
                    is_shared,
                    is_single,
                    repeats,
                    sort: 0,
                });
            }
        }
        let (mut first_home, mut edges) = (FxHashMap::default(), Vec::new());
        for (argument, number) in arguments.iter().zip(0..).filter(|(argument, _)| argument.is_shared) {
            let homes: FxHashSet<u32> =
                argument.values.iter().map(|&value| *first_home.entry(value).or_insert(number)).collect();
            let mut homes: Vec<u32> = homes.into_iter().collect();
            homes.sort_unstable();
            edges.extend(homes.into_iter().flat_map(|home| [(home, number), (number, home)]));
        }
        let sorts = components(arguments.len(), &edges);
        let (mut describes, mut of_target) =
            (vec![true; sorts.cyclic.len()], vec![false; sorts.cyclic.len()]);
        for (argument, &sort) in arguments.iter_mut().zip(&sorts.of) {
            argument.sort = sort as usize;
            describes[argument.sort] &= argument.place > 0 && !argument.is_target;
            of_target[argument.sort] |= argument.is_target;
        }
        Sorts { arguments, describes, of_target }
    }

    fn of<'a>(&'a self, signature: &'a Signature) -> impl Iterator<Item = &'a Argument> {
        self.arguments.iter().filter(move |argument| argument.signature == *signature)
    }

    /// Whether an argument holds numbers to compare.
    pub fn is_measure(&self, signature: &Signature, place: usize) -> bool {
        self.of(signature).any(|argument| argument.place == place && argument.is_measure)
    }

    /// Whether an argument of a target names a class, as `stop` does in `signal(a, stop)`: it has a few
    /// values that recur, and the background knows none of them.
    fn is_label(&self, argument: &Argument) -> bool {
        let is_known = |argument: &Argument| {
            self.arguments.iter().any(|each| each.sort == argument.sort && !each.is_target)
        };
        argument.repeats
            && argument.values.len() <= MAX_CLASSES
            && !is_known(argument)
            && self.of(&argument.signature).any(is_known)
    }

    /// What each argument of a target ranges over: its sort, or for a lone argument, every individual.
    pub fn domains(&self, target: &Signature) -> Vec<Vec<Value>> {
        let domain = |own: &Argument| {
            let fits =
                |each: &&Argument| each.sort == own.sort || (target.arity == 1 && !self.describes[each.sort]);
            distinct(
                self.arguments
                    .iter()
                    .filter(fits)
                    .filter(|each| !each.is_measure)
                    .flat_map(|each| each.values.iter().copied()),
            )
        };
        self.of(target).map(domain).collect()
    }
}

fn mostly_in(values: &[Value], set: &FxHashSet<Value>) -> bool {
    2 * values.iter().filter(|value| set.contains(value)).count() > values.len()
}

/// The atoms of the examples, in a relation for each predicate.
pub fn atoms_by_target(task: &Task, examples: &[Labelled]) -> Vec<Relation> {
    let atoms_of = |target: Signature| {
        let mut atoms = Relation::new(target.clone());
        for example in examples.iter().filter(|example| example.signature == target) {
            atoms.insert(&example.arguments);
        }
        atoms
    };
    task.example_predicates().into_iter().map(atoms_of).collect()
}

pub fn infer(
    task: &Task,
    examples: &[Labelled],
    unsettled: &FxHashSet<Signature>,
    language: &mut Language,
    budget: &Budget,
) -> Result<(), Failure> {
    let targets = task.example_predicates();
    let sorts = Sorts::new(&language.model, &atoms_by_target(task, examples), unsettled);
    // A closed world over one argument makes every individual an example, and so of the target's kind.
    let lone = sorts
        .arguments
        .iter()
        .find(|each| each.is_target && each.signature.arity == 1 && task.closed_world.is_some());
    let kind =
        |argument: &Argument| lone.filter(|_| !sorts.describes[argument.sort]).unwrap_or(argument).sort;
    language.types.resize_with(sorts.describes.len(), Type::default);
    for target in &targets {
        let own: Vec<&Labelled> = examples.iter().filter(|example| example.signature == *target).collect();
        let closed = task.closed_world.map(|span| (sorts.domains(target), span));
        let kinds: Vec<Option<Kind>> =
            sorts.of(target).map(|argument| (!sorts.is_label(argument)).then(|| kind(argument))).collect();
        language.add_goals(target, &kinds, &own, closed, budget)?;
    }
    let compares_pairs = targets.iter().any(|target| target.arity > 1);
    for arguments in
        sorts.arguments.chunk_by(|a, b| a.signature == b.signature).filter(|each| !each[0].is_target)
    {
        let column = |argument: &Argument| {
            let describes = sorts.describes[argument.sort];
            let variable = !describes || (compares_pairs && arguments.len() == 2 && !argument.is_measure);
            let is_category = !argument.is_measure && argument.place > 0 && !sorts.of_target[argument.sort];
            let constant = is_category && (argument.repeats || describes);
            let (threshold, is_single) = (argument.is_measure, argument.is_single);
            Column {
                kind: kind(argument),
                old: variable,
                new: variable,
                ignored: !variable,
                constant,
                threshold,
                is_single,
                anchors: !describes,
            }
        };
        let signature = &arguments[0].signature;
        let atom = signature.atom((0..signature.arity).map(Placeholder::variable).collect());
        let instances =
            language.model.relation(signature).cloned().unwrap_or_else(|| Relation::new(signature.clone()));
        language.modes.push(Mode::plain(
            Literal::atom(Sign::Positive, atom),
            arguments.iter().map(column).collect(),
            instances,
        ));
    }
    name_types(language);
    test_bare_numbers(language);
    Ok(())
}

/// A predicate that holds for every value of a head variable serves as its type.
fn name_types(language: &mut Language) {
    for kind in language.goals.iter().flat_map(|goal| goal.kinds.clone()).collect::<Vec<_>>() {
        let values = language.head_values(kind);
        let mut unary =
            language.modes.iter().map(|mode| &mode.instances).filter(|each| each.signature.arity == 1);
        let predicate = unary
            .find(|each| values.iter().all(|&value| each.contains(&[value])))
            .map(|each| each.signature.clone());
        language.types[kind] = Type { predicate, values };
    }
}

/// A number in the head is compared only when the background says nothing else about it. Otherwise it is a
/// name.
fn test_bare_numbers(language: &mut Language) {
    for (kind, Type { predicate, values }) in language.types.iter().enumerate() {
        let mut others =
            language.modes.iter().filter(|mode| Some(&mode.instances.signature) != predicate.as_ref());
        let is_described = others.any(|mode| mode.columns.iter().any(|column| column.kind == kind));
        let mut pairs = Relation::new(Signature::new("", 2));
        values.iter().for_each(|&value| _ = pairs.insert(&[value, value]));
        if !is_described && is_numeric(&language.model, &pairs, 0) {
            let own = Column { kind, old: true, anchors: true, ..Column::default() };
            language.modes.push(Mode::plain(
                Literal::boolean(true),
                vec![own, Column { threshold: true, ..Column::default() }],
                pairs,
            ));
        }
    }
}

/// Offers `X != Y` for each type of the head, as the denial of a relation that pairs each value with itself.
pub fn tell_apart(language: &mut Language) {
    let mut kinds: Vec<Kind> = language.goals.iter().flat_map(|goal| goal.kinds.clone()).collect();
    kinds.sort_unstable();
    kinds.dedup();
    for kind in kinds {
        let cells = language
            .modes
            .iter()
            .flat_map(|mode| mode.instances.rows().flat_map(|row| row.iter().zip(&mode.columns)));
        let values = cells.filter(|(_, column)| column.kind == kind).map(|(&value, _)| value);
        let mut pairs = Relation::new(Signature::new("", 2));
        values.chain(language.head_values(kind)).for_each(|value| _ = pairs.insert(&[value, value]));
        let template =
            Literal::comparison(Placeholder::variable(0), Comparison::Equal, Placeholder::variable(1));
        let columns = vec![Column { kind, old: true, anchors: true, ..Column::default() }; 2];
        language.modes.push(Mode {
            polarity: Polarity::Negative,
            anti_reflexive: true,
            ..Mode::plain(template, columns, pairs)
        });
    }
}
