//! The language of a task whose examples are partial interpretations, each a world of its own.
//!
//! All worlds share one set of relations, with the world's number as a last column. Every goal and every
//! atom mode gets that column too, as a variable that is never written, so one join serves them all.

use rustc_hash::FxHashSet;

use super::declared::Builder;
use super::goal::Goal;
use super::ground::GroundLanguage;
use super::language::{ExampleSource, Language, TypeValues};
use super::modes::{Mode, Modes};
use super::template::matches;
use super::widened::Widened;
use crate::engine::ground::{database_for, evaluate_atom, ground_over};
use crate::engine::{Answers, Budget, Database, Failure, Halt, Relation, Value, lint};
use crate::syntax::ast::{Head, Rule, Signature, Term};
use crate::syntax::{Diagnostic, words};
use crate::task::{Interpretation, Role, Task};

/// Also returns the examples that have no world, because the background contradicts them.
pub fn language_of_worlds(task: &Task, budget: &Budget) -> Result<(GroundLanguage, Vec<usize>), Failure> {
    let modes = Modes::compile(task);
    let (model, impossible) = model_of_worlds(task, &modes, budget)?;
    let names =
        task.interpretations.iter().enumerate().map(|(number, each)| each.short_name(number)).collect();
    // The worlds' type comes after those of the modes.
    let source = ExampleSource::Worlds { world_type: modes.types.len(), names };
    let mut builder = Builder::new(task, &modes, Language::new(model, source), budget);
    builder.ground.language.types.push(TypeValues::default());
    builder.add_body_modes(&FxHashSet::default())?;
    builder.require_values()?;
    for mode in modes.heads() {
        builder.add_head_mode(mode)?;
    }
    let mut goals = std::mem::take(&mut builder.ground.language.goals);
    for goal in &mut goals {
        builder.exclude_unstated(goal, &impossible)?;
        if let Some(warning) = builder.first_stray(goal) {
            builder.ground.language.notes.push(warning);
        }
    }
    builder.ground.language.goals = goals;
    Ok((builder.ground, impossible))
}

/// What holds and what is stated in each world, and the examples that have none.
fn model_of_worlds(task: &Task, modes: &Modes, budget: &Budget) -> Result<(Database, Vec<usize>), Failure> {
    let mut model = database_for(&task.background)?;
    let heads = task.targets();
    let types = modes.slots().map(|slot| Signature::new(&modes.types[slot.type_id].name, 1));
    let mut wanted: Vec<Signature> = modes.all.iter().flat_map(Mode::predicates).chain(types).collect();
    wanted.sort();
    wanted.dedup();
    let (mut impossible, mut held) = (Vec::new(), 0);
    for (number, example) in task.interpretations.iter().enumerate() {
        budget.doing(format!("building the world of {}", example.name));
        let world = model.values.number(number);
        let Some(known) = known_atoms(task, example, &heads, &wanted, &mut model, budget)? else {
            impossible.push(number);
            continue;
        };
        for relation in &known {
            for row in relation.rows() {
                budget.spend(10)?;
                model.insert(&Widened::Holding.signature(&relation.signature), &[row, &[world]].concat());
                // It may be a type, whose members are those of any world.
                if relation.signature.arity == 1 {
                    model.insert(&relation.signature, row);
                }
            }
            held += relation.rows().len();
        }
        if held > budget.size {
            let limit = words::grouped(budget.size);
            let text = format!("with this example, the examples' worlds pass the limit of {limit} atoms");
            let error =
                Diagnostic::error(example.span, text).help("allow more with the setting `ground_limit`");
            return Err(Failure::Limit(Halt::Size, error));
        }
        for atom in &example.included {
            add_stated(atom, world, example.positive, &mut model);
        }
        if example.positive {
            for atom in &example.excluded {
                add_stated(atom, world, false, &mut model);
            }
        }
    }
    // The names of all predicates are taken, even of those with no atom here.
    for defined in lint::defined(&task.background) {
        model.predicate(&defined);
    }
    Ok((model, impossible))
}

fn add_stated(atom: &Term, world: Value, is_positive: bool, model: &mut Database) {
    if let Some((signature, mut row)) = evaluate_atom(atom, model) {
        row.extend([world, model.values.number(u8::from(is_positive))]);
        model.insert(&Widened::Stated.signature(&signature), &row);
    }
}

/// The `wanted` atoms that hold in every answer set which the example allows, when its head atoms are facts.
///
/// An example that states few head atoms may break a constraint that a whole answer set would keep. So if it allows no
/// answer set, it is tried again without the constraints and its exclusions.
fn known_atoms(
    task: &Task,
    example: &Interpretation,
    heads: &[Signature],
    wanted: &[Signature],
    model: &mut Database,
    budget: &Budget,
) -> Result<Option<Vec<Relation>>, Failure> {
    let is_head = |atom: &&Term| atom.signatures().all(|signature| heads.contains(&signature));
    let facts: Vec<Rule> = example.included.iter().filter(is_head).cloned().map(Rule::fact).collect();
    let mut attempt = |rules: &[Rule], excluded: &[Term]| -> Result<Option<Vec<Relation>>, Failure> {
        let mut database = database_for(&task.background)?;
        // Values are numbered once for all worlds, so the table goes along and comes back.
        database.values = std::mem::take(&mut model.values);
        database.constants = model.constants.clone();
        let mut ground = ground_over(database, &[rules, &example.context.rules, &facts], budget)?;
        ground.program.levels.clear();
        let mut answers = Answers::new(ground, budget)?;
        let mut known = None;
        if answers.commit(&example.included, excluded, budget)? {
            known = Some(wanted.iter().map(|each| answers.certain(each, budget)).collect::<Result<_, _>>()?);
        }
        model.values = answers.ground.database.values;
        Ok(known)
    };
    if let Some(known) = attempt(&task.background.rules, &example.excluded)? {
        return Ok(Some(known));
    }
    let unconstrained = task.background.rules.iter().filter(|rule| !matches!(rule.head, Head::None));
    attempt(&unconstrained.cloned().collect::<Vec<_>>(), &[])
}

impl Builder<'_> {
    /// Refuses a type that neither the background, `#constant` nor a body mode gives any value.
    fn require_values(&self) -> Result<(), Failure> {
        let mut unary = lint::defined(&self.task.background);
        unary.retain(|each| each.arity == 1);
        let mut errors = Vec::new();
        for slot in self.modes.slots() {
            let declared = &self.modes.types[slot.type_id];
            if declared.has_listed_constants() || !self.ground.language.types[slot.type_id].values.is_empty()
            {
                continue;
            }
            let name = &declared.name;
            let help = match words::nearest(name, unary.iter().map(|each| &*each.name)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None if slot.role == Role::Constant => format!("list them, as in `#constant({name}, a).`"),
                None => format!("list them in the background, as in `{name}(a; b).`"),
            };
            errors.push(Diagnostic::error(slot.span, format!("the type `{name}` has no values")).help(help));
        }
        if errors.is_empty() { Ok(()) } else { Err(Failure::Invalid(errors)) }
    }

    /// Makes goals of a head mode, and lets bodies test the head too.
    fn add_head_mode(&mut self, mode: &Mode) -> Result<(), Failure> {
        let Some(atom) = mode.template.as_atom() else { return Ok(()) };
        let Some(stated) = Widened::Stated.template(atom, mode.slots.len()) else { return Ok(()) };
        if !self.modes.bodies().any(|body| body.has_same_literal(mode)) {
            self.add_body_mode(mode)?;
        }
        let slots: Vec<_> = mode.slots.iter().copied().chain(self.world_slot()).collect();
        let language = &mut self.ground.language;
        let first = language.goals.len();
        for row in matches(&stated, &vec![None; slots.len() + 1], &mut language.model, self.budget)?.rows() {
            let is_positive = row[slots.len()].small() == Some(1);
            self.add_example(atom, &slots, row, is_positive, first);
        }
        Ok(())
    }

    /// If no positive example excludes any atom of a goal, the atoms that they leave out are taken as false.
    fn exclude_unstated(&mut self, goal: &mut Goal, impossible: &[usize]) -> Result<(), Failure> {
        let (interpretations, language) = (&self.task.interpretations, &mut self.ground.language);
        let is_excluded = |example: u32| {
            !goal.positive[example as usize]
                && language.world_of(goal, example).is_some_and(|world| interpretations[world].positive)
        };
        if (0..goal.examples.len()).any(is_excluded) {
            return Ok(());
        }
        for (number, example) in interpretations.iter().enumerate() {
            if example.positive && !impossible.contains(&number) {
                let world = language.model.values.number(number);
                let written = &goal.types[..goal.types.len() - 1];
                let mut domains: Vec<_> = written
                    .iter()
                    .map(|&own| members_in(world, &language.types[own], &language.model))
                    .collect();
                domains.push(vec![world]);
                goal.close(&domains, example.span, self.budget)?;
            }
        }
        Ok(())
    }

    /// A warning of the first included atom whose argument is not of its type, since no typed rule can derive it.
    fn first_stray(&self, goal: &Goal) -> Option<Diagnostic> {
        let language = &self.ground.language;
        for example in (0..goal.examples.len()).filter(|&example| goal.positive[example as usize]) {
            for (variable, &own) in goal.types.iter().enumerate() {
                if let Some(predicate) = &language.types[own].predicate
                    && language.type_of(goal, variable, &[example]).is_none()
                {
                    let atom = language.atom(goal, example as usize);
                    let text = format!("`{atom}` is about something that is no `{}`", predicate.name);
                    let span = self.task.interpretations[language.world_of(goal, example)?].span;
                    return Some(Diagnostic::warning(span, text).help(
                        "add it to the background; until then the theory lists the examples' own individuals",
                    ));
                }
            }
        }
        None
    }
}

/// The values that a type has in one world.
fn members_in(world: Value, own: &TypeValues, model: &Database) -> Vec<Value> {
    let mut members = own.values.clone();
    if let Some(predicate) = &own.predicate {
        let holding = Widened::Holding.signature(predicate);
        members.retain(|&value| model.holds(&holding, &[value, world]));
    }
    members
}
