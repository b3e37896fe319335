//! Modes and goals from `#modeb` and `#modeh`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::goals::Labelled;
use super::inferred::{Sorts, atoms_by_target};
use super::worlds::{WORLD_TYPE, in_world, world_placeholder};
use super::{Column, Goal, Kind, Language, Mode, Polarity, Type, distinct, fill, is_numeric};
use crate::engine::ground::{self, evaluate};
use crate::engine::{Budget, Database, Failure, Halt, Relation, Value};
use crate::syntax::ast::{BodyItem, Literal, Name, Sign, Signature, Term};
use crate::syntax::{Diagnostic, Span, directive, words};
use crate::task::{Ability, Placeholder, Role, Task, placeholders};

pub struct Declared<'a> {
    pub task: &'a Task,
    pub language: &'a mut Language,
    names: Vec<Name>,
    /// Where all modes share one type, which then says nothing: the sorts that the data shows.
    sorts: Option<Sorts>,
    pub budget: &'a Budget,
}

impl<'a> Declared<'a> {
    pub fn new(task: &'a Task, language: &'a mut Language, budget: &'a Budget) -> Self {
        Declared { task, language, names: Vec::new(), sorts: None, budget }
    }

    /// With a single type, only the data can tell numbers that measure from numbers that name.
    pub fn infer_sorts(&mut self, examples: &[Labelled], unsettled: &FxHashSet<Signature>) {
        let kinds: FxHashSet<Name> = self.task.bias.placeholders().map(|place| place.kind).collect();
        if kinds.len() == 1 {
            let targets = atoms_by_target(self.task, examples);
            self.sorts = Some(Sorts::new(&self.language.model, &targets, unsettled));
        }
    }

    /// Whether the data shows that the numbers in a place of a mode are measures.
    fn is_measure(&self, mode: &directive::Mode, place: &Placeholder) -> bool {
        let (Some(sorts), Some((signature, arguments))) =
            (&self.sorts, mode.literal.as_atom().and_then(Term::as_atom))
        else {
            return false;
        };
        let position = arguments.iter().position(|argument| argument.span == place.span);
        position.is_some_and(|position| sorts.is_measure(&signature, position))
    }

    pub fn kind(&mut self, name: &Name) -> Kind {
        self.names.iter().position(|known| known == name).unwrap_or_else(|| {
            let members =
                self.language.model.relation(&Signature::new(name, 1)).filter(|members| !members.is_empty());
            let values = members.into_iter().flat_map(Relation::rows).map(|row| row[0]).collect();
            self.language
                .types
                .push(Type { predicate: members.map(|members| members.signature.clone()), values });
            self.names.push(name.clone());
            self.names.len() - 1
        })
    }

    /// A type that is only a label has the values seen under it.
    fn observe(&mut self, kind: Kind, seen: impl Iterator<Item = Value>) {
        let kind = &mut self.language.types[kind];
        if kind.predicate.is_none() {
            kind.values = distinct(kind.values.iter().copied().chain(seen));
        }
    }

    /// The values that a constant may take, or `None` for any that is seen.
    fn constants(&mut self, place: &Placeholder) -> Option<Vec<Value>> {
        let given = self.task.bias.constants.iter().filter(|(kind, _)| *kind == place.kind);
        let given: Vec<Value> =
            given.filter_map(|(_, term)| evaluate(term, &mut self.language.model)).collect();
        let kind = self.kind(&place.kind);
        let kind = &self.language.types[kind];
        Some(given)
            .filter(|given| !given.is_empty())
            .or_else(|| kind.predicate.is_some().then(|| kind.values.clone()))
    }

    /// Comparisons come last, because they range over the values that the other modes have shown.
    pub fn add_modes(&mut self, unsettled: &FxHashSet<Signature>) -> Result<(), Failure> {
        let task = self.task;
        let (atoms, comparisons): (Vec<_>, Vec<_>) =
            task.bias.bodies().partition(|(mode, _)| mode.literal.as_atom().is_some());
        let defined = task.defined();
        for (mode, span) in atoms.into_iter().chain(comparisons) {
            let atom = mode.literal.as_atom().and_then(|atom| Some((atom.as_atom()?.0, atom.span)));
            match atom {
                Some((signature, _)) if unsettled.contains(&signature) => {
                    let text = format!(
                        "this mode has no effect, because `{signature}` depends on what is being learned"
                    );
                    let help = format!(
                        "this learner learns no recursion; {}",
                        task.settings.who_can(Ability::Recursion)
                    );
                    self.language.notes.push(Diagnostic::warning(*span, text).help(help));
                }
                // The task's lint has warned of it.
                Some((signature, _)) if !defined.contains(&signature) => {}
                _ => self.add_mode(mode, *span)?,
            }
        }
        Ok(())
    }

    pub fn add_mode(&mut self, mode: &directive::Mode, span: Span) -> Result<(), Failure> {
        let (mut template, mut places) = placeholders(&mode.literal);
        template.sign = Sign::Positive;
        let in_world = template
            .as_atom()
            .filter(|_| self.language.world.is_some())
            .and_then(|atom| in_world(atom, places.len()));
        places.extend(in_world.is_some().then(|| world_placeholder(span)));
        let instances = self.instances(in_world.as_ref().unwrap_or(&template), &places, span)?;
        let columns = self.columns(mode, &places, &instances);
        let polarity = self.polarity(mode, &places);
        self.language.modes.push(Mode {
            template,
            columns,
            instances,
            polarity,
            recall: mode.recall.map_or(usize::MAX, |recall| recall as usize),
            max_tests: usize::MAX,
            anti_reflexive: mode.has_option("anti_reflexive"),
        });
        Ok(())
    }

    /// The types that a head or a predicate other than this mode's takes. They name things, so their numbers are not
    /// to be compared.
    fn naming_types(&self, mode: &directive::Mode) -> Vec<Name> {
        let predicate = |literal: &Literal| literal.as_atom().and_then(|atom| atom.signatures().next());
        let others = self.task.bias.modes.iter().map(|(other, _)| &other.literal);
        let others =
            others.filter(|other| predicate(other).is_some_and(|own| Some(own) != predicate(&mode.literal)));
        let taken = others
            .flat_map(|other| placeholders(other).1)
            .filter(|place| matches!(place.role, Role::Input | Role::Variable));
        taken.map(|place| place.kind).collect()
    }

    /// What may stand in each of a mode's `places`.
    fn columns(
        &mut self,
        mode: &directive::Mode,
        places: &[Placeholder],
        instances: &Relation,
    ) -> Vec<Column> {
        let names = self.naming_types(mode);
        // With no input, a literal would multiply a rule's bindings by all its instances, so one output must be old.
        let is_adrift = instances.len() > 1
            && places.iter().all(|place| matches!(place.role, Role::Output | Role::Constant));
        let mut columns = Vec::new();
        for (column, place @ Placeholder { role, kind: name, .. }) in places.iter().enumerate() {
            let (kind, new, constant) =
                (self.kind(name), matches!(role, Role::Output | Role::Variable), *role == Role::Constant);
            self.observe(kind, instances.rows().map(|row| row[column]));
            let new = new && mode.literal.as_atom().is_some();
            let threshold = new
                && self.language.world.is_none()
                && (!names.contains(name) || self.is_measure(mode, place))
                && is_numeric(&self.language.model, instances, column);
            let (is_single, anchors) = (
                threshold && instances.determines(column),
                (*role != Role::Output || is_adrift)
                    && Some(kind) != self.language.world
                    && mode.kind != directive::ModeKind::Head,
            );
            columns.push(Column {
                kind,
                old: !constant,
                new,
                ignored: false,
                constant,
                threshold,
                is_single,
                anchors,
            });
        }
        columns
    }

    fn polarity(&self, mode: &directive::Mode, places: &[Placeholder]) -> Polarity {
        // Among partial interpretations, correlation may admit the negation of any head, or of an atom
        // without markers.
        let is_free = self.language.world.is_some()
            && (mode.kind == directive::ModeKind::Head
                || places.iter().all(|place| place.role == Role::Constant || *place.kind == *WORLD_TYPE));
        match mode.literal.sign {
            Sign::Not => Polarity::Negative,
            _ if (is_free || places.iter().any(|place| place.role == Role::Variable))
                && !mode.has_option("positive") =>
            {
                Polarity::Either
            }
            _ => Polarity::Positive,
        }
    }

    /// The values of the placeholders for which a mode's literal holds.
    fn instances(
        &mut self,
        template: &Literal,
        places: &[Placeholder],
        span: Span,
    ) -> Result<Relation, Failure> {
        let mut ranges = Vec::new();
        for place in places {
            let kind = self.kind(&place.kind);
            let constants = (place.role == Role::Constant).then(|| self.constants(place)).flatten();
            ranges.push(
                constants.or_else(|| {
                    template.as_atom().is_none().then(|| self.language.types[kind].values.clone())
                }),
            );
        }
        // All the modes share the room of one grounding.
        let held: usize = self.language.modes.iter().map(|mode| mode.instances.rows().len()).sum();
        let room = self.budget.with_size(self.budget.size.saturating_sub(held));
        matches(template, &ranges, &mut self.language.model, &room).map_err(|failure| match failure {
            Failure::Invalid(_) => {
                Diagnostic::error(span, "this mode's arithmetic cannot be solved for its arguments").into()
            }
            Failure::Limit(halt @ (Halt::Size | Halt::Work), _) => {
                let limit = words::grouped(self.budget.size);
                let text =
                    format!("with this mode, listing the modes' instances passes the limit of {limit}");
                Failure::Limit(
                    halt,
                    Diagnostic::error(span, text).help("allow more with the setting `ground_limit`"),
                )
            }
            Failure::Limit(halt, _) => halt.into(),
        })
    }

    pub fn add_goals(&mut self, examples: &[Labelled]) -> Result<(), Failure> {
        let mut given = Database::default();
        std::mem::swap(&mut given.values, &mut self.language.model.values);
        given.constants = self.language.model.constants.clone();
        examples.iter().for_each(|example| given.insert(&example.signature, &example.arguments));
        let heads: Result<Vec<_>, _> = (self.task.bias.heads().map(|(mode, _)| placeholders(&mode.literal)))
            .map(|(template, places)| {
                Ok((
                    matches(&template, &vec![None; places.len()], &mut given, self.budget)?,
                    template,
                    places,
                ))
            })
            .collect::<Result<_, Failure>>();
        std::mem::swap(&mut given.values, &mut self.language.model.values);
        let mut signs = FxHashMap::default();
        signs.extend(
            examples
                .iter()
                .map(|each| ((each.signature.clone(), each.arguments.clone()), (each.positive, false))),
        );
        for (instances, template, places) in heads? {
            let (Some(atom), first) = (template.as_atom(), self.language.goals.len()) else { continue };
            for row in instances.rows() {
                self.budget.spend(30 + 5 * (self.language.goals.len() - first))?;
                let ground = fill(atom, |column| self.language.model.values.term(row[column]));
                let sign = ground::evaluate_atom(&ground, &mut self.language.model)
                    .and_then(|key| signs.get_mut(&key));
                if let Some((positive, is_placed)) = sign {
                    *is_placed = true;
                    self.place(atom, &places, row, *positive, first);
                }
            }
        }
        if let Some(stray) = examples
            .iter()
            .find(|each| each.positive && !signs[&(each.signature.clone(), each.arguments.clone())].1)
        {
            let atom = self.language.model.values.show_atom(&stray.signature, &stray.arguments);
            let error = Diagnostic::error(stray.span, format!("no head mode fits the example `{atom}`"));
            let shape = stray.signature.atom(vec![Term::variable("+type"); stray.signature.arity]);
            return Err(error
                .help(format!("add one such as `#modeh({shape}).`, with the types of the body modes. To learn a predicate that no example states, {}", self.task.settings.who_can(Ability::Indirect)))
                .into());
        }
        self.task.closed_world.map_or(Ok(()), |span| self.close(span))
    }

    /// Puts an example under the goal, from `first` on, that has its constants.
    pub fn place(
        &mut self,
        atom: &Term,
        places: &[Placeholder],
        row: &[Value],
        positive: bool,
        first: usize,
    ) {
        let variables: Vec<usize> =
            (0..places.len()).filter(|&column| places[column].role != Role::Constant).collect();
        let template = fill(atom, |column| match variables.iter().position(|&each| each == column) {
            Some(place) => Placeholder::variable(place),
            None => self.language.model.values.term(row[column]),
        });
        let text = (variables.len() < places.len()).then(|| template.to_string());
        let known = self.language.goals[first..]
            .iter()
            .position(|goal| text.as_ref().is_none_or(|t| goal.template.to_string() == *t));
        let goal = known.map_or(self.language.goals.len(), |known| first + known);
        if known.is_none() {
            let kinds = variables.iter().map(|&column| self.kind(&places[column].kind)).collect();
            self.language.goals.push(Goal::new(template, kinds));
        }
        self.language.goals[goal]
            .add(&variables.iter().map(|&column| row[column]).collect::<Vec<_>>(), positive);
    }

    fn close(&mut self, span: Span) -> Result<(), Failure> {
        let goals = std::mem::take(&mut self.language.goals);
        for goal in &goals {
            self.budget.spend(goal.kinds.iter().map(|&kind| self.language.types[kind].values.len()).sum())?;
            goal.kinds
                .iter()
                .enumerate()
                .for_each(|(column, &kind)| self.observe(kind, goal.examples.rows().map(|row| row[column])));
        }
        self.language.goals = goals;
        let domains = |language: &Language, goal: &Goal| {
            goal.kinds.iter().map(|&kind| language.types[kind].values.clone()).collect()
        };
        self.language.close(0, domains, span, self.budget)
    }
}

/// The values of a template's columns for which it holds, each within its range if it has one.
pub fn matches(
    template: &Literal,
    ranges: &[Option<Vec<Value>>],
    model: &mut Database,
    budget: &Budget,
) -> Result<Relation, Failure> {
    let (mut body, range) =
        (vec![template.clone()], |column: usize| Signature::new(&format!("#range {column}"), 1));
    for (column, values) in
        ranges.iter().enumerate().filter_map(|(column, values)| Some((column, values.as_ref()?)))
    {
        model.take(&range(column));
        values.iter().for_each(|&value| model.insert(&range(column), &[value]));
        body.push(Literal::atom(Sign::Positive, range(column).atom(vec![Placeholder::variable(column)])));
    }
    let columns = (0..ranges.len()).map(Placeholder::variable).collect();
    ground::query(model, columns, body.into_iter().map(BodyItem::Literal).collect(), budget)
}
