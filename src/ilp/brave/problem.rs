//! A task as the brave learners see it: windows of examples, each of which one answer set must satisfy.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::abduce::abducibles;
use super::writing::{holds, rule};
use crate::check::unlisted;
use crate::engine::ground::Compiled;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::language::closed_world_fits;
use crate::ilp::space::{Binds, Place, Vocabulary, lettered};
use crate::syntax::ast::{Literal, Name, Rule, Term};
use crate::syntax::directive::Mode;
use crate::syntax::words::grouped;
use crate::syntax::{Diagnostic, Span};
use crate::task::{Example, Interpretation, Placeholder, Task};
use crate::trace::Chip;

/// The room that a written literal takes with its compiled form, in the units of [`Budget::size`].
const SIZE_PER_LITERAL: usize = 5;
/// An example that may be missed has a rule and a cost.
const LITERALS_PER_EXAMPLE: usize = 4;

/// What is covered or missed as one: an `#example` atom, or a whole `#pos` example.
pub struct Item {
    pub chip: Chip,
    /// All of these must hold.
    pub wanted: Vec<Literal>,
    pub penalty: Option<u32>,
    pub priority: u32,
}

pub struct Window<'a> {
    pub name: String,
    pub context: &'a [Rule],
    pub items: Range<usize>,
    /// Whether it is a `#pos` example, which needs no answer set if it is missed.
    pub is_whole: bool,
}

/// What it costs to miss some items.
pub struct Faults {
    /// How many have no price. A solution misses none of those.
    pub unpriced: usize,
    /// The sum of the others' prices.
    pub prices: u64,
}

pub struct Problem<'a> {
    pub task: &'a Task,
    pub vocabulary: Vocabulary<'a>,
    pub items: Vec<Item>,
    pub windows: Vec<Window<'a>>,
    /// The names of the task's predicates.
    pub taken: FxHashSet<Name>,
    pub highest_priority: u32,
    /// The most literals that a meta-program may hold before it is grounded.
    room: usize,
}

impl<'a> Problem<'a> {
    pub fn new(task: &'a Task, budget: &Budget) -> Result<Self, Failure> {
        let offered = || task.bias.offered.iter().map(|each| &each.rule);
        let stated = task.interpretations.iter().flat_map(Interpretation::stated).map(|(atom, _)| atom);
        let modes = task.bias.modes.iter().filter_map(|(mode, _)| mode.literal.as_atom());
        let atoms = task.rules().chain(offered()).flat_map(Rule::tested_atoms).chain(stated).chain(modes);
        let signatures = atoms.flat_map(Term::signatures).chain(task.defined());
        let taken = signatures.map(|signature| signature.name).collect();
        let highest_priority = task.examples.iter().map(|each| each.priority).max().unwrap_or(0);
        let mut this = Problem {
            task,
            vocabulary: Vocabulary::new(task, budget)?,
            items: Vec::new(),
            windows: Vec::new(),
            taken,
            highest_priority,
            room: budget.size / SIZE_PER_LITERAL,
        };
        let mut atoms = task.examples.clone();
        if let Some(span) = task.closed_world {
            let compiled = Compiled::new(&task.background, offered().cloned(), budget)?;
            let possible = compiled.ground(&abducibles(&this), 0..task.bias.offered.len(), budget)?.0;
            let relations =
                task.example_predicates().into_iter().filter_map(|own| possible.database.relation(&own));
            let count = relations.map(|relation| relation.rows().len()).sum();
            closed_world_fits(count, this.room / LITERALS_PER_EXAMPLE, span)?;
            atoms.extend(unlisted(task, &possible.database, budget)?);
        }
        for example in &atoms {
            budget.spend(20)?;
            this.items.push(atom_item(example));
        }
        if !atoms.is_empty() {
            this.windows.push(Window {
                name: "the examples".into(),
                context: &[],
                items: 0..atoms.len(),
                is_whole: false,
            });
        }
        for (place, example) in task.interpretations.iter().enumerate() {
            let (name, first) = (example.short_name(place), this.items.len());
            let chip = Chip {
                label: name.clone(),
                atom: String::new(),
                positive: true,
                interpretation: Some(place),
            };
            let wanted = example.stated().map(|(atom, is_true)| signed(atom, is_true)).collect();
            this.items.push(Item { chip, wanted, penalty: example.penalty, priority: 0 });
            this.windows.push(Window {
                name: format!("`{name}`"),
                context: &example.context.rules,
                items: first..first + 1,
                is_whole: true,
            });
        }
        Ok(this)
    }

    /// Accounts for `more` literals of a meta-program or a kernel set that has `written` so many.
    pub fn charge(&self, written: &mut usize, more: usize, budget: &Budget) -> Result<(), Failure> {
        *written += more;
        if *written > self.room {
            let text = format!("the meta-program passes the limit of {} literals", grouped(self.room));
            let help = "give fewer examples or modes, or raise the setting `ground_limit`";
            return Err(Failure::Limit(Halt::Size, Diagnostic::error(Span::default(), text).help(help)));
        }
        Ok(budget.spend(10 * more)?)
    }

    /// The head modes that have a range, each after its place among the modes.
    pub fn ranged_heads(&self) -> impl Iterator<Item = (usize, &Mode, Span)> {
        let modes = self.task.bias.modes.iter().enumerate().map(|(place, (mode, span))| (place, mode, *span));
        modes.filter(|(_, mode, _)| {
            mode.is_head() && mode.is_bare && mode.recall.or(mode.least_uses).is_some()
        })
    }

    pub fn every_window(&self) -> Vec<usize> {
        (0..self.windows.len()).collect()
    }

    /// An atom of the meta-program, under a name that the task does not use.
    pub fn atom(&self, name: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
        let mut name = name.to_owned();
        while self.taken.contains(&*name) {
            name.push('_');
        }
        Term::function(&name, arguments.into_iter().collect())
    }

    pub fn numbered(&self, name: &str, numbers: &[usize]) -> Term {
        self.atom(name, numbers.iter().map(|&number| Term::number(number)))
    }

    /// What gives a variable every value of its type.
    pub fn range(&self, kind: usize, variable: Term) -> Literal {
        let kind = &self.vocabulary.types[kind];
        holds(match kind.is_added {
            true => Term::function(&kind.name, vec![variable]),
            false => self.atom("domain", [Term::function(&kind.name, Vec::new()), variable]),
        })
    }

    /// A head's type that is only a label has the values that a body could bind it to.
    pub fn domains(&self) -> Vec<Rule> {
        let Vocabulary { schemas, types, .. } = &self.vocabulary;
        let is_wanted = |kind: usize| {
            let in_heads =
                schemas.iter().filter(|schema| schema.place.is_head()).flat_map(|schema| &schema.slots);
            !types[kind].is_added && in_heads.into_iter().any(|slot| slot.kind == kind)
        };
        let mut rules = Vec::new();
        for (_, schema) in self
            .vocabulary
            .at(Place::Body)
            .filter(|(_, each)| each.slots.iter().all(|slot| slot.binds == Binds::Always))
        {
            for (place, slot) in schema.slots.iter().enumerate().filter(|(_, slot)| is_wanted(slot.kind)) {
                let member = self.range(slot.kind, Placeholder::variable(place)).as_atom().cloned();
                rules.extend(member.map(|member| lettered(rule(member, [schema.template.clone()]))));
            }
        }
        rules
    }

    pub fn faults(&self, missed: &[usize]) -> Faults {
        let prices = missed.iter().filter_map(|&item| self.items[item].penalty);
        Faults { unpriced: missed.len() - prices.clone().count(), prices: prices.map(u64::from).sum() }
    }
}

fn signed(atom: &Term, is_true: bool) -> Literal {
    if is_true { holds(atom.clone()) } else { holds(atom.clone()).negated() }
}

fn atom_item(example: &Example) -> Item {
    let Example { positive, penalty, priority, .. } = *example;
    let atom = example.atom.to_string();
    let chip = Chip { label: atom.clone(), atom, positive, interpretation: None };
    Item { chip, wanted: vec![signed(&example.atom, positive)], penalty, priority }
}
