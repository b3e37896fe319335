//! The language of a task whose examples are partial interpretations, each a world of its own.
//!
//! All worlds share one set of relations, with the world's number as a last column. Every goal and every
//! atom mode gets that column too, as a variable that is never written, so one join serves them all.

use super::declared::{Declared, matches};
use super::{Goal, Language};
use crate::engine::ground::{database_for, evaluate_atom, ground_over};
use crate::engine::{Answers, Budget, Database, Failure, Halt, Relation, Value, lint};
use crate::syntax::ast::{Head, Literal, Rule, Sign, Signature, Term};
use crate::syntax::{Diagnostic, Span, directive, words};
use crate::task::{Interpretation, Placeholder, Role, Task, placeholders};

pub const WORLD_TYPE: &str = "#world";

/// The last argument of every atom mode and goal.
pub fn world_placeholder(span: Span) -> Placeholder {
    Placeholder { role: Role::Input, kind: WORLD_TYPE.into(), is_numeric: false, is_marker: true, span }
}

/// The relation that holds a predicate's atoms with `more` columns after them.
fn widened(prefix: &str, signature: &Signature, more: usize) -> Signature {
    Signature {
        name: format!("#{prefix} {}", signature.name).into(),
        arity: signature.arity + more,
        ..signature.clone()
    }
}

/// `atom` as a literal of its widened relation, with `more` numbered variables from `first` on.
fn widened_literal(prefix: &str, atom: &Term, first: usize, more: usize) -> Option<Literal> {
    let (signature, arguments) = atom.as_atom()?;
    let arguments =
        arguments.iter().cloned().chain((first..first + more).map(Placeholder::variable)).collect();
    Some(Literal::atom(Sign::Positive, widened(prefix, &signature, more).atom(arguments)))
}

/// A mode's atom as it is looked up in a world, which is the variable after its `columns`.
pub fn in_world(atom: &Term, columns: usize) -> Option<Literal> {
    widened_literal("in", atom, columns, 1)
}

impl Language {
    /// Also returns the examples that have no world: the background contradicts them.
    pub fn of_worlds(task: &Task, budget: &Budget) -> Result<(Language, Vec<usize>), Failure> {
        let (mut model, mut impossible) = (database_for(&task.background)?, Vec::new());
        let (heads, mut held) = (task.targets(), 0);
        let atoms =
            task.bias.modes.iter().filter_map(|(mode, _)| mode.literal.as_atom()).flat_map(Term::signatures);
        let mut wanted: Vec<Signature> =
            atoms.chain(task.bias.placeholders().map(|place| Signature::new(&place.kind, 1))).collect();
        wanted.sort();
        wanted.dedup();
        for (number, example) in task.interpretations.iter().enumerate() {
            budget.doing(format!("building the world of {}", example.name));
            let world = model.values.number(number);
            let Some(known) = known_atoms(task, example, &heads, &wanted, &mut model, budget)? else {
                impossible.push(number);
                continue;
            };
            for (signature, row) in
                known.iter().flat_map(|relation| relation.rows().map(|row| (&relation.signature, row)))
            {
                budget.spend(10)?;
                model.insert(&widened("in", signature, 1), &[row, &[world]].concat());
                if signature.arity == 1 {
                    model.insert(signature, row);
                }
            }
            held += known.iter().map(|relation| relation.rows().len()).sum::<usize>();
            if held > budget.size {
                let limit = words::grouped(budget.size);
                let text = format!("with this example, the examples' worlds pass the limit of {limit} atoms");
                let error =
                    Diagnostic::error(example.span, text).help("allow more with the setting `ground_limit`");
                return Err(Failure::Limit(Halt::Size, error));
            }
            let excluded = example.excluded.iter().filter(|_| example.positive).map(|atom| (atom, false));
            for (atom, included) in example.included.iter().map(|atom| (atom, true)).chain(excluded) {
                let Some((signature, row)) = evaluate_atom(atom, &mut model) else { continue };
                let is_positive = model.values.number(u8::from(included && example.positive));
                model.insert(&widened("stated", &signature, 2), &[&row[..], &[world, is_positive]].concat());
            }
        }
        lint::defined(&task.background).iter().for_each(|defined| _ = model.predicate(defined));
        let mut language = Language::empty(model);
        language.worlds =
            task.interpretations.iter().enumerate().map(|(number, each)| each.short_name(number)).collect();
        let mut declared = Declared::new(task, &mut language, budget);
        declared.language.world = Some(declared.kind(&WORLD_TYPE.into()));
        declared.add_modes(&Default::default())?;
        declared.require_values()?;
        declared.add_head_modes(&impossible)?;
        Ok((language, impossible))
    }

    /// The number of the interpretation that an example is an atom of.
    pub fn world_of(&self, goal: &Goal, example: u32) -> Option<usize> {
        self.world.and(goal.examples.row(example).last()?.small()).map(|number| number as usize)
    }
}

/// The `wanted` atoms that hold in every answer set which the example allows, when its head atoms are facts.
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
    // An example that states few head atoms may break a constraint that a whole answer set would keep.
    let lenient = || {
        task.background
            .rules
            .iter()
            .filter(|rule| !matches!(rule.head, Head::None))
            .cloned()
            .collect::<Vec<_>>()
    };
    for strict in [true, false] {
        let mut database = database_for(&task.background)?;
        // Values are numbered once for all worlds, so the table goes along and comes back.
        (database.values, database.constants) = (std::mem::take(&mut model.values), model.constants.clone());
        let rules = if strict { None } else { Some(lenient()) };
        let mut ground = ground_over(
            database,
            &[rules.as_ref().unwrap_or(&task.background.rules), &example.context.rules, &facts],
            budget,
        )?;
        ground.program.levels.clear();
        let mut answers = Answers::new(ground, budget)?;
        let is_possible =
            answers.commit(&example.included, if strict { &example.excluded } else { &[] }, budget)?;
        let known = is_possible.then(|| {
            wanted.iter().map(|signature| answers.certain(signature, budget)).collect::<Result<Vec<_>, _>>()
        });
        model.values = answers.ground.database.values;
        if let Some(known) = known {
            return Ok(Some(known?));
        }
    }
    Ok(None)
}

impl Declared<'_> {
    /// Refuses a type that neither the background, `#constant` nor a body mode gives any value.
    fn require_values(&mut self) -> Result<(), Failure> {
        let task = self.task;
        let defined: Vec<_> =
            lint::defined(&task.background).into_iter().filter(|each| each.arity == 1).collect();
        let mut errors = Vec::new();
        for place in task.bias.placeholders() {
            let kind = self.kind(&place.kind);
            let is_given = task.bias.constants.iter().any(|(name, _)| *name == place.kind);
            if self.language.types[kind].values.is_empty() && !is_given {
                let name = &place.kind;
                let error = Diagnostic::error(place.span, format!("the type `{name}` has no values"));
                errors.push(
                    match (words::nearest(name, defined.iter().map(|each| &*each.name)), place.role) {
                        (Some(meant), _) => error.help(format!("did you mean `{meant}`?")),
                        (None, Role::Constant) => {
                            error.help(format!("list them, as in `#constant({name}, a).`"))
                        }
                        (None, _) => {
                            error.help(format!("list them in the background, as in `{name}(a; b).`"))
                        }
                    },
                );
            }
        }
        if errors.is_empty() { Ok(()) } else { Err(Failure::Invalid(errors)) }
    }

    /// Makes goals of the head modes, and lets bodies test the heads too.
    fn add_head_modes(&mut self, impossible: &[usize]) -> Result<(), Failure> {
        let task = self.task;
        for (mode, span) in task.bias.heads() {
            let ((template, mut places), first) = (placeholders(&mode.literal), self.language.goals.len());
            let Some((atom, stated)) = template
                .as_atom()
                .and_then(|atom| Some((atom, widened_literal("stated", atom, places.len(), 2)?)))
            else {
                continue;
            };
            if !task.bias.bodies().any(|(body, _)| body.literal.to_string() == mode.literal.to_string()) {
                self.add_mode(&directive::Mode { recall: None, ..mode.clone() }, *span)?;
            }
            places.push(world_placeholder(Span::default()));
            for row in
                matches(&stated, &vec![None; places.len() + 1], &mut self.language.model, self.budget)?.rows()
            {
                self.place(atom, &places, row, row[places.len()].small() == Some(1), first);
            }
        }
        let mut goals = std::mem::take(&mut self.language.goals);
        let positive_worlds = (0..task.interpretations.len())
            .filter(|&n| task.interpretations[n].positive && !impossible.contains(&n));
        for goal in &mut goals {
            let is_excluded = |example: u32| {
                !goal.positive[example as usize]
                    && self.language.world_of(goal, example).is_some_and(|n| task.interpretations[n].positive)
            };
            if !(0..goal.examples.len()).any(is_excluded) {
                positive_worlds.clone().try_for_each(|world| self.exclude_unstated(goal, world))?;
            }
        }
        goals.iter().for_each(|goal| self.warn_of_strays(goal));
        self.language.goals = goals;
        Ok(())
    }

    /// Warns of the first included atom whose argument is not of its type, since no typed rule can derive it.
    fn warn_of_strays(&mut self, goal: &Goal) {
        let language = &*self.language;
        let stray =
            (0..goal.examples.len()).filter(|&example| goal.positive[example as usize]).find_map(|example| {
                let misfit = (0..goal.kinds.len()).find(|&variable| {
                    language.type_of(goal, variable, &[example]).is_none()
                        && language.types[goal.kinds[variable]].predicate.is_some()
                })?;
                let (atom, kind) = (
                    language.atom(goal, example as usize),
                    language.types[goal.kinds[misfit]].predicate.as_ref()?,
                );
                let text = format!("`{atom}` is about something that is no `{}`", kind.name);
                let warning = Diagnostic::warning(
                    self.task.interpretations[language.world_of(goal, example)?].span,
                    text,
                );
                Some(warning.help(
                    "add it to the background; until then the theory lists the examples' own individuals",
                ))
            });
        self.language.notes.extend(stray);
    }

    /// Where no example excludes any atom of a head, those that a positive example leaves out are taken as
    /// false.
    fn exclude_unstated(&mut self, goal: &mut Goal, number: usize) -> Result<(), Failure> {
        let world = self.language.model.values.number(number);
        let domain = |&kind: &usize| -> Vec<Value> {
            let kind = &self.language.types[kind];
            let is_here = |value: &Value| {
                kind.predicate
                    .as_ref()
                    .is_none_or(|own| self.language.model.holds(&widened("in", own, 1), &[*value, world]))
            };
            kind.values.iter().copied().filter(is_here).collect()
        };
        let domains: Vec<_> =
            goal.kinds[..goal.kinds.len() - 1].iter().map(domain).chain([vec![world]]).collect();
        goal.close(&domains, self.task.interpretations[number].span, self.budget)
    }
}
