//! The language of a task that declares its modes: body modes from `#modeb`, and goals from `#modeh`.
//!
//! Refinement takes less from a mode than a hypothesis space does. Each such decision is stated where it is made. Modes
//! for choice heads, weak constraints and conditions are not used at all, nor are weights and priorities.

use rustc_hash::{FxHashMap, FxHashSet};

use super::body_mode::{BodyMode, BodySlot, Polarity, Tested};
use super::goal::{Goal, close_goals};
use super::ground::GroundLanguage;
use super::labelled::{Labelled, atoms_by_target, labelled_examples};
use super::language::{ExampleSource, Language, TypeValues, distinct, is_numeric};
use super::modes::{ConstantSource, Mode, Modes, Slot, TypeId};
use super::sorts::Sorts;
use super::template::{fill, matches};
use super::widened::Widened;
use crate::engine::ground::{evaluate, evaluate_atom};
use crate::engine::{Budget, Database, Failure, Halt, Relation, Value};
use crate::syntax::ast::{Literal, Sign, Signature, Term};
use crate::syntax::directive::ModeKind;
use crate::syntax::{Diagnostic, Span, words};
use crate::task::{Ability, Placeholder, Role, Task};

/// No mode is made of an `unsettled` predicate.
pub fn declared_language(
    task: &Task,
    mut model: Database,
    unsettled: &FxHashSet<Signature>,
    budget: &Budget,
) -> Result<GroundLanguage, Failure> {
    let modes = Modes::compile(task);
    let examples = labelled_examples(task, &mut model, budget)?;
    let mut builder = Builder::new(task, &modes, Language::new(model, ExampleSource::Atoms), budget);
    if modes.slots().map(|slot| slot.type_id).collect::<FxHashSet<_>>().len() == 1 {
        let model = &builder.ground.language.model;
        builder.sorts = Some(Sorts::new(model, &atoms_by_target(task, &examples), unsettled));
    }
    builder.add_body_modes(unsettled)?;
    builder.add_goals(&examples)?;
    if let Some(span) = task.closed_world {
        builder.close_world(span)?;
    }
    Ok(builder.ground)
}

pub struct Builder<'a> {
    pub task: &'a Task,
    pub modes: &'a Modes,
    pub ground: GroundLanguage,
    /// Where all modes share one type, only the data can tell numbers that measure from numbers that name.
    sorts: Option<Sorts>,
    pub budget: &'a Budget,
}

impl<'a> Builder<'a> {
    /// Gives `language` the types of `modes`, under the same numbers.
    ///
    /// A type has a predicate only if the model has members of it. Unlike a space, refinement never adds that predicate
    /// to a rule for a variable that the body binds.
    pub fn new(task: &'a Task, modes: &'a Modes, mut language: Language, budget: &'a Budget) -> Self {
        for declared in &modes.types {
            let predicate = Signature::new(&declared.name, 1);
            language.types.push(match language.model.relation(&predicate) {
                Some(members) if !members.is_empty() => TypeValues {
                    predicate: Some(predicate),
                    values: members.rows().map(|row| row[0]).collect(),
                },
                _ => TypeValues::default(),
            });
        }
        Builder { task, modes, ground: GroundLanguage::new(language), sorts: None, budget }
    }

    /// Comparisons come last, because they range over the values that the other modes have shown.
    pub fn add_body_modes(&mut self, unsettled: &FxHashSet<Signature>) -> Result<(), Failure> {
        let (comparisons, atoms): (Vec<_>, Vec<_>) =
            self.modes.bodies().partition(|mode| mode.is_comparison());
        let defined = self.task.defined();
        for mode in atoms.into_iter().chain(comparisons) {
            match mode.predicate() {
                Some(predicate) if unsettled.contains(&predicate) => {
                    let text = format!(
                        "this mode has no effect, because `{predicate}` depends on what is being learned"
                    );
                    let who_can = self.task.settings.who_can(Ability::Recursion);
                    let help = format!("this learner learns no recursion; {who_can}");
                    self.ground.language.notes.push(Diagnostic::warning(mode.span, text).help(help));
                }
                // The task's lint has warned of it.
                Some(predicate) if !defined.contains(&predicate) => {}
                _ => self.add_body_mode(mode)?,
            }
        }
        Ok(())
    }

    /// `mode` may be a head's, which a body can test among partial interpretations.
    pub fn add_body_mode(&mut self, mode: &Mode) -> Result<(), Failure> {
        let template = Literal { sign: Sign::Positive, ..mode.template.clone() };
        let mut slots = mode.slots.clone();
        let mut looked_up = template.clone();
        if let Some(world) = self.world_slot()
            && let Some(widened) =
                template.as_atom().and_then(|atom| Widened::Holding.template(atom, slots.len()))
        {
            slots.push(world);
            looked_up = widened;
        }
        let instances = self.instances(&looked_up, &slots, mode.span)?;
        let body_mode = BodyMode {
            tested: Tested::Literal(template),
            slots: self.body_slots(mode, &slots, &instances),
            polarity: self.polarity(mode),
            // The recall of a head mode does not limit how often a body tests the head.
            recall: match mode.recall {
                Some(recall) if mode.kind == ModeKind::Body => recall as usize,
                _ => usize::MAX,
            },
            max_tests: usize::MAX,
            // `symmetric` is not used: both orders of the arguments are tried, and tie. `anti_reflexive` forbids any
            // variable to stand twice, where a space forbids only that all are the same. And a comparison has it only
            // if it is declared, so `X < X` is tried too.
            is_anti_reflexive: mode.is_anti_reflexive,
        };
        self.ground.add_mode(body_mode, instances);
        Ok(())
    }

    /// Among partial interpretations, the slot that every atom gets after its own.
    pub fn world_slot(&self) -> Option<Slot> {
        Some(Slot {
            type_id: self.ground.language.world_type()?,
            role: Role::Input,
            is_marker: true,
            is_numeric: false,
            argument: None,
            span: Span::default(),
        })
    }

    /// A negated literal can only test variables that are bound already. So unless the mode is negative, its negation is
    /// offered where it has a `var`, and not, as a space has it, where it has only constants.
    fn polarity(&self, mode: &Mode) -> Polarity {
        if mode.signs == [Sign::Not] {
            return Polarity::Negative;
        }
        let has_var = mode.slots.iter().any(|slot| slot.role == Role::Variable);
        // Among partial interpretations, the examples may call for the negation of any head, or of a ground atom.
        let is_ground = mode.slots.iter().all(|slot| slot.role == Role::Constant);
        let is_called_for = self.world_slot().is_some() && (mode.kind == ModeKind::Head || is_ground);
        if (has_var || is_called_for) && !mode.is_only_positive {
            Polarity::Either
        } else {
            Polarity::Positive
        }
    }

    /// The values of `slots` for which a template holds.
    fn instances(&mut self, template: &Literal, slots: &[Slot], span: Span) -> Result<Relation, Failure> {
        let mut ranges = Vec::new();
        for slot in slots {
            let mut range = if slot.role == Role::Constant { self.constants(slot) } else { None };
            // An atom supplies the values of its slots, and a comparison does not.
            if range.is_none() && template.as_atom().is_none() {
                range = Some(self.ground.language.types[slot.type_id].values.clone());
            }
            ranges.push(range);
        }
        // All the modes share the room of one grounding.
        let held: usize = self.ground.instances.iter().map(|each| each.rows().len()).sum();
        let room = self.budget.with_size(self.budget.size.saturating_sub(held));
        matches(template, &ranges, &mut self.ground.language.model, &room).map_err(|failure| match failure {
            Failure::Invalid(_) => {
                Diagnostic::error(span, "this mode's arithmetic cannot be solved for its arguments").into()
            }
            Failure::Limit(halt @ (Halt::Size | Halt::Work), _) => {
                let limit = words::grouped(self.budget.size);
                let text =
                    format!("with this mode, listing the modes' instances passes the limit of {limit}");
                let error = Diagnostic::error(span, text).help("allow more with the setting `ground_limit`");
                Failure::Limit(halt, error)
            }
            Failure::Limit(halt, _) => halt.into(),
        })
    }

    /// The values that a constant may take, or `None` for any that is seen.
    ///
    /// A constant is chosen by what it covers, so one with no source of values may be any that is seen, even if it is
    /// written `const(type)`. For a space, which must list its constants, that is an error.
    fn constants(&mut self, slot: &Slot) -> Option<Vec<Value>> {
        let language = &mut self.ground.language;
        for source in self.modes.constant_sources(slot) {
            let values: Vec<Value> = match source {
                ConstantSource::Listed(terms) => {
                    terms.iter().filter_map(|term| evaluate(term, &mut language.model)).collect()
                }
                ConstantSource::Members(name) => match language.model.relation(&Signature::new(name, 1)) {
                    Some(members) => members.rows().map(|row| row[0]).collect(),
                    None => Vec::new(),
                },
                ConstantSource::Seen => break,
            };
            if !values.is_empty() {
                return Some(values);
            }
        }
        None
    }

    /// What may stand in each of a mode's `slots`.
    ///
    /// Any number that a literal brings in may get a threshold, unless it names something. A space gives them only to a
    /// `num_var`, which here is a `var` like any other.
    fn body_slots(&mut self, mode: &Mode, slots: &[Slot], instances: &Relation) -> Vec<BodySlot> {
        let naming_types = self.naming_types(mode);
        let world_type = self.ground.language.world_type();
        // With no input, a literal would multiply a rule's bindings by all its instances, so one output must be old.
        let outputs_link = instances.len() > 1
            && slots.iter().all(|slot| matches!(slot.role, Role::Output | Role::Constant));
        let mut body_slots = Vec::new();
        for (column, slot) in slots.iter().enumerate() {
            observe(&mut self.ground.language.types[slot.type_id], instances, column);
            let takes_new = matches!(slot.role, Role::Output | Role::Variable) && !mode.is_comparison();
            let takes_threshold = takes_new
                && world_type.is_none()
                && (!naming_types.contains(&slot.type_id) || self.is_measure(mode, slot))
                && is_numeric(&self.ground.language.model, instances, column);
            body_slots.push(BodySlot {
                type_id: slot.type_id,
                takes_old: slot.role != Role::Constant,
                takes_new,
                takes_anonymous: false,
                takes_constant: slot.role == Role::Constant,
                takes_threshold,
                is_functional: takes_threshold && instances.determines(column),
                links: (slot.role != Role::Output || outputs_link)
                    && Some(slot.type_id) != world_type
                    && mode.kind != ModeKind::Head,
            });
        }
        body_slots
    }

    /// The types that a head or a predicate other than this mode's takes. They name things, so their numbers are not
    /// to be compared.
    fn naming_types(&self, mode: &Mode) -> Vec<TypeId> {
        let own = mode.predicates().next();
        let mut types = Vec::new();
        for other in &self.modes.all {
            let predicate = other.predicates().next();
            if predicate.is_some() && predicate != own {
                let taken =
                    other.slots.iter().filter(|slot| matches!(slot.role, Role::Input | Role::Variable));
                types.extend(taken.map(|slot| slot.type_id));
            }
        }
        types
    }

    /// Whether the data shows that the numbers in a slot are measures.
    fn is_measure(&self, mode: &Mode, slot: &Slot) -> bool {
        match (&self.sorts, mode.predicate(), slot.argument) {
            (Some(sorts), Some(predicate), Some(position)) => sorts.is_measure(&predicate, position),
            _ => false,
        }
    }

    /// Puts each example under the head modes that it fits. A positive one must fit some.
    fn add_goals(&mut self, examples: &[Labelled]) -> Result<(), Failure> {
        let number_of: FxHashMap<_, usize> = examples
            .iter()
            .zip(0..)
            .map(|(each, number)| ((&each.signature, &each.arguments), number))
            .collect();
        let mut fits = vec![false; examples.len()];
        for (mode, instances) in self.modes.heads().zip(self.head_instances(examples)?) {
            let Some(atom) = mode.template.as_atom() else { continue };
            let first = self.ground.language.goals.len();
            for row in instances.rows() {
                let language = &mut self.ground.language;
                self.budget.spend(30 + 5 * (language.goals.len() - first))?;
                let ground = fill(atom, |slot| language.model.values.term(row[slot]));
                if let Some((signature, arguments)) = evaluate_atom(&ground, &mut language.model)
                    && let Some(&number) = number_of.get(&(&signature, &arguments))
                {
                    fits[number] = true;
                    self.add_example(atom, &mode.slots, row, examples[number].positive, first);
                }
            }
        }
        match examples.iter().zip(fits).find(|(example, fits)| example.positive && !fits) {
            Some((stray, _)) => Err(self.fits_no_head(stray).into()),
            None => Ok(()),
        }
    }

    /// For each head mode, the values of its slots that make it one of the examples.
    fn head_instances(&mut self, examples: &[Labelled]) -> Result<Vec<Relation>, Failure> {
        let model = &mut self.ground.language.model;
        // The examples get a database of their own, which borrows the model's table of values.
        let mut given = Database::default();
        std::mem::swap(&mut given.values, &mut model.values);
        given.constants = model.constants.clone();
        for example in examples {
            given.insert(&example.signature, &example.arguments);
        }
        let instances =
            |mode: &Mode| matches(&mode.template, &vec![None; mode.slots.len()], &mut given, self.budget);
        let found = self.modes.heads().map(instances).collect();
        std::mem::swap(&mut given.values, &mut model.values);
        found
    }

    fn fits_no_head(&self, example: &Labelled) -> Diagnostic {
        let atom = self.ground.language.model.values.show_atom(&example.signature, &example.arguments);
        let mode = example.signature.atom(vec![Term::variable("+type"); example.signature.arity]);
        let who_can = self.task.settings.who_can(Ability::Indirect);
        Diagnostic::error(example.span, format!("no head mode fits the example `{atom}`")).help(format!(
            "add one such as `#modeh({mode}).`, with the types of the body modes. To learn a predicate that no \
             example states, {who_can}"
        ))
    }

    /// Puts an example under the goal that has its constants, among those from `first` on. Adds that goal if it is new.
    /// `row` holds its values for the `slots` of the head's `atom`.
    pub fn add_example(&mut self, atom: &Term, slots: &[Slot], row: &[Value], positive: bool, first: usize) {
        let Language { goals, model, .. } = &mut self.ground.language;
        let variables: Vec<usize> =
            (0..slots.len()).filter(|&slot| slots[slot].role != Role::Constant).collect();
        let template = fill(atom, |slot| match variables.iter().position(|&each| each == slot) {
            Some(variable) => Placeholder::variable(variable),
            None => model.values.term(row[slot]),
        });
        let mut goal = first;
        if variables.len() < slots.len() {
            let text = template.to_string();
            goal += goals[first..].iter().take_while(|other| other.template.to_string() != text).count();
        }
        if goal == goals.len() {
            goals.push(Goal::new(template, variables.iter().map(|&slot| slots[slot].type_id).collect()));
        }
        let values: Vec<Value> = variables.iter().map(|&slot| row[slot]).collect();
        goals[goal].add(&values, positive);
    }

    /// Each variable of a goal ranges over its type.
    fn close_world(&mut self, span: Span) -> Result<(), Failure> {
        let Language { goals, types, .. } = &mut self.ground.language;
        for goal in goals.iter() {
            self.budget.spend(goal.types.iter().map(|&own| types[own].values.len()).sum())?;
            for (column, &own) in goal.types.iter().enumerate() {
                observe(&mut types[own], &goal.examples, column);
            }
        }
        let domains = |goal: &Goal| goal.types.iter().map(|&own| types[own].values.clone()).collect();
        close_goals(goals, 0, domains, span, self.budget)
    }
}

/// A type with no predicate is only a label, and has the values that are seen under it.
fn observe(own: &mut TypeValues, relation: &Relation, column: usize) {
    if own.predicate.is_none() {
        own.values = distinct(own.values.iter().copied().chain(relation.rows().map(|row| row[column])));
    }
}
