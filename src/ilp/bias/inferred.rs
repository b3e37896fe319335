//! The language of a task that declares no body mode: a mode for each predicate of the background.
//!
//! The values of a sort that only describes are offered as constants, and measures as thresholds.

use rustc_hash::{FxHashMap, FxHashSet};

use super::body_mode::{BodyMode, BodySlot, Polarity, Tested};
use super::goal::{Goal, close_goals};
use super::ground::GroundLanguage;
use super::labelled::{Labelled, atoms_by_target, labelled_examples};
use super::language::{ExampleSource, Language, TypeValues, is_numeric};
use super::modes::TypeId;
use super::sorts::{ArgumentFacts, Sorts};
use super::template::tuples;
use crate::engine::{Budget, Database, Failure, Halt, Relation, Value};
use crate::syntax::ast::{Comparison, Literal, Sign, Signature};
use crate::task::{Placeholder, Task};

/// Whether inferred modes include `X != Y` for the types of the head.
#[derive(Clone, Copy, PartialEq)]
pub enum Inequalities {
    Offered,
    Withheld,
}

/// No mode is made of an `unsettled` predicate.
pub fn inferred_language(
    task: &Task,
    mut model: Database,
    unsettled: &FxHashSet<Signature>,
    inequalities: Inequalities,
    budget: &Budget,
) -> Result<GroundLanguage, Failure> {
    let examples = labelled_examples(task, &mut model, budget)?;
    let sorts = Sorts::new(&model, &atoms_by_target(task, &examples), unsettled);
    let inference = Inference::new(task, &sorts);
    let mut language = Language::new(model, ExampleSource::Atoms);
    language.types.resize_with(sorts.describes.len(), TypeValues::default);
    for target in task.example_predicates() {
        let (first, types) = (language.goals.len(), inference.head_types(&target));
        add_goals(&mut language, &target, &types, &examples, budget)?;
        if let Some(span) = task.closed_world {
            let domains = at_variables(&sorts.domains(&target), &types);
            close_goals(&mut language.goals, first, |_| domains.clone(), span, budget)?;
        }
    }
    let mut ground = GroundLanguage::new(language);
    for arguments in sorts.arguments.chunk_by(|a, b| a.signature == b.signature) {
        let ArgumentFacts { signature, is_target: false, .. } = &arguments[0] else { continue };
        let Some(instances) = ground.language.model.relation(signature).cloned() else { continue };
        let atom = signature.atom((0..signature.arity).map(Placeholder::variable).collect());
        let slots = arguments.iter().map(|argument| inference.slot(argument)).collect();
        ground.add_mode(
            BodyMode::undeclared(Tested::Literal(Literal::atom(Sign::Positive, atom)), slots),
            instances,
        );
    }
    name_types(&mut ground);
    add_number_modes(&mut ground);
    if inequalities == Inequalities::Offered {
        add_inequalities(&mut ground);
    }
    Ok(ground)
}

/// Decides what may stand in each argument.
struct Inference<'a> {
    sorts: &'a Sorts,
    /// A closed world over one argument makes every individual an example, and so of this sort, the target's.
    sort_of_everyone: Option<usize>,
    has_relational_target: bool,
}

impl<'a> Inference<'a> {
    fn new(task: &Task, sorts: &'a Sorts) -> Self {
        let is_closed_and_unary = |each: &&ArgumentFacts| {
            task.closed_world.is_some() && each.is_target && each.signature.arity == 1
        };
        Inference {
            sorts,
            sort_of_everyone: sorts.arguments.iter().find(is_closed_and_unary).map(|each| each.sort),
            has_relational_target: task.example_predicates().iter().any(|target| target.arity > 1),
        }
    }

    fn type_of(&self, argument: &ArgumentFacts) -> TypeId {
        match self.sort_of_everyone {
            Some(sort) if !self.sorts.describes[argument.sort] => sort,
            _ => argument.sort,
        }
    }

    /// The type of each argument of a target, or `None` where it names a class and so is no variable.
    fn head_types(&self, target: &Signature) -> Vec<Option<TypeId>> {
        let type_of =
            |argument| if self.sorts.is_class(argument) { None } else { Some(self.type_of(argument)) };
        self.sorts.of(target).map(type_of).collect()
    }

    fn slot(&self, argument: &ArgumentFacts) -> BodySlot {
        let describes = self.sorts.describes[argument.sort];
        // Two individuals may be related by what describes both, as in `colour(X,Z), colour(Y,Z)`.
        let may_relate = self.has_relational_target && argument.signature.arity == 2 && !argument.is_measure;
        let takes_variable = !describes || may_relate;
        let is_category =
            !argument.is_measure && argument.position > 0 && !self.sorts.of_target[argument.sort];
        BodySlot {
            type_id: self.type_of(argument),
            takes_old: takes_variable,
            takes_new: takes_variable,
            takes_anonymous: !takes_variable,
            takes_constant: is_category && (argument.repeats || describes),
            takes_threshold: argument.is_measure,
            is_functional: argument.is_functional,
            links: !describes,
        }
    }
}

/// Those of a target's `arguments` that have a type, and so are variables of its goals.
fn at_variables<T: Clone>(arguments: &[T], types: &[Option<TypeId>]) -> Vec<T> {
    arguments.iter().zip(types).filter(|(_, own)| own.is_some()).map(|(each, _)| each.clone()).collect()
}

/// Adds a goal for each combination of classes that a target's examples have.
fn add_goals(
    language: &mut Language,
    target: &Signature,
    types: &[Option<TypeId>],
    examples: &[Labelled],
    budget: &Budget,
) -> Result<(), Halt> {
    let mut goal_of_classes = FxHashMap::<Vec<Value>, usize>::default();
    for Labelled { arguments, positive, .. } in examples.iter().filter(|each| each.signature == *target) {
        budget.spend(10)?;
        let classes = arguments.iter().zip(types).filter(|(_, own)| own.is_none()).map(|(&class, _)| class);
        let goal = *goal_of_classes.entry(classes.collect()).or_insert(language.goals.len());
        if goal == language.goals.len() {
            let (mut terms, mut variables) = (Vec::new(), Vec::new());
            for (&value, &own) in arguments.iter().zip(types) {
                if let Some(type_id) = own {
                    terms.push(Placeholder::variable(variables.len()));
                    variables.push(type_id);
                } else {
                    terms.push(language.model.values.term(value));
                }
            }
            language.goals.push(Goal::new(target.atom(terms), variables));
        }
        language.goals[goal].add(&at_variables(arguments, types), *positive);
    }
    Ok(())
}

/// The types of the goals' variables, each once and in order.
fn head_types(language: &Language) -> Vec<TypeId> {
    let mut types: Vec<TypeId> = language.goals.iter().flat_map(|goal| goal.types.clone()).collect();
    types.sort_unstable();
    types.dedup();
    types
}

/// A predicate that holds for every value of a head variable serves as its type.
fn name_types(GroundLanguage { language, instances }: &mut GroundLanguage) {
    for type_id in head_types(language) {
        let values = language.head_values(type_id);
        let holds_of_all = |each: &&Relation| {
            each.signature.arity == 1 && values.iter().all(|&value| each.contains(&[value]))
        };
        let predicate = instances.iter().find(holds_of_all).map(|each| each.signature.clone());
        language.types[type_id] = TypeValues { predicate, values };
    }
}

/// The relation that pairs each value with itself.
fn identity(values: impl IntoIterator<Item = Value>) -> Relation {
    let mut pairs = tuples(2);
    for value in values {
        pairs.insert(&[value, value]);
    }
    pairs
}

/// A number in the head is compared only when the background says nothing else about it. Otherwise it is a name.
fn add_number_modes(ground: &mut GroundLanguage) {
    for type_id in 0..ground.language.types.len() {
        let TypeValues { predicate, values } = &ground.language.types[type_id];
        let describes_it = |mode: &BodyMode| {
            let is_its_type = predicate.is_some() && mode.predicate() == *predicate;
            !is_its_type && mode.slots.iter().any(|slot| slot.type_id == type_id)
        };
        let pairs = identity(values.iter().copied());
        if !ground.language.modes.iter().any(describes_it) && is_numeric(&ground.language.model, &pairs, 0) {
            let threshold = BodySlot { takes_threshold: true, ..BodySlot::default() };
            ground.add_mode(
                BodyMode::undeclared(Tested::Number, vec![BodySlot::input(type_id), threshold]),
                pairs,
            );
        }
    }
}

/// Adds `X != Y` for each type of the head, as the negation of `X = Y`.
fn add_inequalities(ground: &mut GroundLanguage) {
    for type_id in head_types(&ground.language) {
        let mut values = Vec::new();
        for (mode, instances) in ground.language.modes.iter().zip(&ground.instances) {
            let cells = instances.rows().flat_map(|row| row.iter().zip(&mode.slots));
            values.extend(cells.filter(|(_, slot)| slot.type_id == type_id).map(|(&value, _)| value));
        }
        values.extend(ground.language.head_values(type_id));
        let equal =
            Literal::comparison(Placeholder::variable(0), Comparison::Equal, Placeholder::variable(1));
        let mode = BodyMode::undeclared(Tested::Literal(equal), vec![BodySlot::input(type_id); 2]);
        ground.add_mode(
            BodyMode { polarity: Polarity::Negative, is_anti_reflexive: true, ..mode },
            identity(values),
        );
    }
}
