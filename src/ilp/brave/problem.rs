//! A task as brave induction sees it: examples grouped in windows, each of which needs an answer set of its own.
//!
//! All `#example` atoms share one window. Each `#pos` example is a window by itself, with its context. Examples and
//! windows are known by their indices here, and the examples of a window are consecutive.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::writing::rule;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::space::{Binds, Place, Schema, Vocabulary, lettered};
use crate::syntax::ast::{Literal, Name, Rule, Term};
use crate::syntax::words::grouped;
use crate::syntax::{Diagnostic, Span};
use crate::task::{Placeholder, Task};
use crate::trace::Chip;

pub struct Problem<'a> {
    pub task: &'a Task,
    pub vocabulary: Vocabulary<'a>,
    pub examples: Vec<BraveExample>,
    pub windows: Vec<Window<'a>>,
    /// The names of the task's predicates, which the meta-program's own must avoid.
    pub predicate_names: FxHashSet<Name>,
    /// The highest priority of any example.
    pub highest_priority: u32,
    /// The most literals that a meta-program may hold before it is grounded.
    pub max_literals: usize,
}

/// What is covered or missed as one: an `#example` atom, or a whole `#pos` example.
pub struct BraveExample {
    pub chip: Chip,
    /// An answer set covers the example if all of these hold in it.
    pub literals: Vec<Literal>,
    /// What it costs to miss. An example without a penalty is *mandatory*: every solution covers it.
    pub penalty: Option<u32>,
    pub priority: u32,
}

pub struct Window<'a> {
    /// As a sentence names it.
    pub name: String,
    pub context: &'a [Rule],
    pub examples: Range<usize>,
    /// Whether it is a `#pos` example, which needs no answer set if it is missed.
    pub is_interpretation: bool,
}

/// What it costs to miss some examples.
pub struct MissCost {
    /// How many of them are mandatory.
    pub mandatory: usize,
    /// The sum of the others' penalties.
    pub penalty: u64,
}

impl Problem<'_> {
    pub fn every_window(&self) -> Vec<usize> {
        (0..self.windows.len()).collect()
    }

    pub fn schema(&self, index: u32) -> &Schema {
        &self.vocabulary.schemas[index as usize]
    }

    pub fn miss_cost(&self, missed: &[usize]) -> MissCost {
        let mut cost = MissCost { mandatory: 0, penalty: 0 };
        for &example in missed {
            match self.examples[example].penalty {
                Some(penalty) => cost.penalty += u64::from(penalty),
                None => cost.mandatory += 1,
            }
        }
        cost
    }

    /// An atom of the meta-program. If the task has a predicate `use`, the meta-program's is `use_`.
    pub fn meta_atom(&self, name: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
        let mut name = name.to_owned();
        while self.predicate_names.contains(&*name) {
            name.push('_');
        }
        Term::function(&name, arguments.into_iter().collect())
    }

    /// An atom of the meta-program whose arguments are all numbers.
    pub fn numbered_atom(&self, name: &str, numbers: &[usize]) -> Term {
        self.meta_atom(name, numbers.iter().map(|&number| Term::number(number)))
    }

    /// Whether a type is a predicate, whose atom a rule gets for each variable. Otherwise it is only a label.
    pub fn is_type_predicate(&self, type_id: usize) -> bool {
        self.vocabulary.types[type_id].is_added
    }

    /// The atom that lets `variable` range over a type: `bird(X)`, or `domain(bird,X)` if `bird` is only a label.
    pub fn type_atom(&self, type_id: usize, variable: Term) -> Term {
        let name = &self.vocabulary.types[type_id].name;
        if self.is_type_predicate(type_id) {
            Term::function(name, vec![variable])
        } else {
            self.meta_atom("domain", [Term::function(name, Vec::new()), variable])
        }
    }

    /// Defines `domain` for each label that a head uses. It has every value to which a body literal could bind it:
    /// the mode `sings(+bird)` gives `domain(bird,X) :- sings(X).`
    pub fn domain_rules(&self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for (_, schema) in self.vocabulary.at(Place::Body) {
            if schema.slots.iter().any(|slot| slot.binds != Binds::Always) {
                continue;
            }
            for (position, slot) in schema.slots.iter().enumerate() {
                if !self.is_type_predicate(slot.type_id) && self.is_type_in_a_head(slot.type_id) {
                    let member = self.type_atom(slot.type_id, Placeholder::variable(position));
                    rules.push(lettered(rule(member, [schema.template.clone()])));
                }
            }
        }
        rules
    }

    fn is_type_in_a_head(&self, type_id: usize) -> bool {
        let heads = self.vocabulary.schemas.iter().filter(|schema| schema.place.is_head());
        heads.flat_map(|schema| &schema.slots).any(|slot| slot.type_id == type_id)
    }

    pub fn literal_counter(&self) -> LiteralCounter {
        LiteralCounter { count: 0, limit: self.max_literals }
    }
}

/// Counts the literals of a meta-program or a kernel set as it is written, so that it stops before memory runs out.
pub struct LiteralCounter {
    count: usize,
    limit: usize,
}

impl LiteralCounter {
    pub fn add(&mut self, literals: usize, budget: &Budget) -> Result<(), Failure> {
        self.count += literals;
        if self.count > self.limit {
            let text = format!("the meta-program passes the limit of {} literals", grouped(self.limit));
            let help = "give fewer examples or modes, or raise the setting `ground_limit`";
            return Err(Failure::Limit(Halt::Size, Diagnostic::error(Span::default(), text).help(help)));
        }
        Ok(budget.spend(10 * literals)?)
    }

    /// A head counts as one literal.
    pub fn add_rules(&mut self, rules: &[Rule], budget: &Budget) -> Result<(), Failure> {
        self.add(rules.iter().map(|rule| 1 + rule.body.len()).sum(), budget)
    }
}
