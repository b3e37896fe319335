//! What the examples of any framework require of a hypothesis, in the four forms that the search knows.
//!
//! Equal contexts, CDPIs and requirements are stored once, so examples that say the same cost no more than one. Each is
//! referred to by its place in [`Requirements`].

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::syntax::Joined;
use crate::syntax::ast::{Comparison, Rule, Term};
use crate::task::{Example, Framework, Task};

pub const EMPTY_CONTEXT: usize = 0;

/// A context-dependent partial interpretation. An answer set of the background, the hypothesis and the context
/// *extends* it if it has every inclusion and no exclusion.
pub struct Cdpi {
    pub context: usize,
    /// Each atom, with `true` for an inclusion and `false` for an exclusion.
    pub stated: Vec<(Term, bool)>,
}

impl Cdpi {
    pub fn inclusions(&self) -> Vec<Term> {
        self.stated_as(true)
    }

    pub fn exclusions(&self) -> Vec<Term> {
        self.stated_as(false)
    }

    fn stated_as(&self, truth: bool) -> Vec<Term> {
        self.stated.iter().filter(|(_, holds)| *holds == truth).map(|(atom, _)| atom.clone()).collect()
    }
}

/// The cost of an answer set that extends the first CDPI must compare so with that of one that extends the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ordering {
    /// Whether that is asked of some such pair. A cautious ordering asks it of all.
    pub is_brave: bool,
    pub cdpis: [usize; 2],
    pub comparison: Comparison,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    /// Some answer set extends this CDPI.
    Positive(usize),
    /// No answer set extends this CDPI.
    Negative(usize),
    Ordering(Ordering),
    /// One answer set serves all of these positive requirements, its *members*, but for those that are given up.
    /// Brave induction asks this of `#example` atoms that have penalties.
    Joint(Vec<usize>),
}

pub struct CoverageRequirement {
    pub condition: Condition,
    /// What it costs to give up. Without a penalty it is *hard*, and must be covered.
    pub penalty: Option<u64>,
    /// The examples that require it, by their numbers in the problem.
    pub examples: Vec<usize>,
}

impl CoverageRequirement {
    pub fn is_hard(&self) -> bool {
        self.penalty.is_none()
    }
}

/// How a search is to take an example. The searches that explain a failure do not take it as the task does.
#[derive(Clone, Copy, PartialEq)]
pub enum Treatment {
    Hard,
    Penalty(u32),
    LeftOut,
}

pub struct Requirements<'a> {
    pub contexts: Vec<&'a [Rule]>,
    pub cdpis: Vec<Cdpi>,
    pub all: Vec<CoverageRequirement>,
    known_contexts: FxHashMap<String, usize>,
    known_cdpis: FxHashMap<(usize, String), usize>,
    known_conditions: FxHashMap<Condition, usize>,
}

impl<'a> Requirements<'a> {
    /// The examples are numbered: first the `atoms`, then the task's interpretations, then its orderings.
    pub fn new(task: &'a Task, atoms: &[Example], treatment: impl Fn(usize) -> Treatment) -> Self {
        let mut this = Requirements {
            contexts: vec![&[]],
            cdpis: Vec::new(),
            all: Vec::new(),
            known_contexts: FxHashMap::from_iter([(String::new(), EMPTY_CONTEXT)]),
            known_cdpis: FxHashMap::default(),
            known_conditions: FxHashMap::default(),
        };
        if !atoms.is_empty() || task.interpretations.is_empty() {
            match task.settings.framework {
                Framework::Cautious => this.add_cautious_atoms(atoms, &treatment),
                _ => this.add_brave_atoms(atoms, &treatment),
            }
        }
        let mut cdpis = Vec::new();
        for (number, example) in (atoms.len()..).zip(&task.interpretations) {
            let context = this.add_context(&example.context.rules);
            let stated = example.stated().map(|(atom, holds)| (atom.clone(), holds)).collect();
            let cdpi = this.add_cdpi(context, stated);
            cdpis.push(cdpi);
            let condition =
                if example.positive { Condition::Positive(cdpi) } else { Condition::Negative(cdpi) };
            this.add_example(number, condition, treatment(number));
        }
        for (number, example) in (atoms.len() + cdpis.len()..).zip(&task.orderings) {
            let ordering = Ordering {
                is_brave: example.brave,
                cdpis: example.examples.map(|place| cdpis[place]),
                comparison: example.comparison,
            };
            this.add_example(number, Condition::Ordering(ordering), treatment(number));
        }
        this
    }

    /// One answer set must agree with all the atoms. The hard ones make one CDPI, and each of the others its own.
    fn add_brave_atoms(&mut self, atoms: &[Example], treatment: impl Fn(usize) -> Treatment) {
        let stated = |number: usize| (atoms[number].atom.clone(), atoms[number].positive);
        let hard: Vec<usize> =
            (0..atoms.len()).filter(|&number| treatment(number) == Treatment::Hard).collect();
        let cdpi = self.add_cdpi(EMPTY_CONTEXT, hard.iter().copied().map(stated).collect());
        let mut members = vec![self.add(Condition::Positive(cdpi), None, &hard)];
        for number in 0..atoms.len() {
            if let Treatment::Penalty(penalty) = treatment(number) {
                let cdpi = self.add_cdpi(EMPTY_CONTEXT, vec![stated(number)]);
                members.push(self.add(Condition::Positive(cdpi), Some(penalty), &[number]));
            }
        }
        if members.len() > 1 {
            self.add(Condition::Joint(members), None, &[]);
        }
    }

    /// There must be an answer set, and none that disagrees with an atom.
    fn add_cautious_atoms(&mut self, atoms: &[Example], treatment: impl Fn(usize) -> Treatment) {
        let any_answer_set = self.add_cdpi(EMPTY_CONTEXT, Vec::new());
        self.add(Condition::Positive(any_answer_set), None, &[]);
        for (number, example) in atoms.iter().enumerate() {
            if treatment(number) != Treatment::LeftOut {
                let opposite = self.add_cdpi(EMPTY_CONTEXT, vec![(example.atom.clone(), !example.positive)]);
                self.add_example(number, Condition::Negative(opposite), treatment(number));
            }
        }
    }

    fn add_context(&mut self, rules: &'a [Rule]) -> usize {
        let mut texts: Vec<String> = rules.iter().map(Rule::to_string).collect();
        texts.sort_unstable();
        *self.known_contexts.entry(Joined(&texts, " ").to_string()).or_insert_with(|| {
            self.contexts.push(rules);
            self.contexts.len() - 1
        })
    }

    fn add_cdpi(&mut self, context: usize, stated: Vec<(Term, bool)>) -> usize {
        let mut texts: Vec<String> = stated.iter().map(|(atom, holds)| format!("{holds} {atom}")).collect();
        texts.sort_unstable();
        *self.known_cdpis.entry((context, texts.join(" "))).or_insert_with(|| {
            self.cdpis.push(Cdpi { context, stated });
            self.cdpis.len() - 1
        })
    }

    fn add_example(&mut self, example: usize, condition: Condition, treatment: Treatment) {
        let penalty = match treatment {
            Treatment::Hard => None,
            Treatment::Penalty(penalty) => Some(penalty),
            Treatment::LeftOut => return,
        };
        self.add(condition, penalty, &[example]);
    }

    /// Where examples share a condition their penalties add up, and one hard example makes it hard.
    fn add(&mut self, condition: Condition, penalty: Option<u32>, examples: &[usize]) -> usize {
        let place = match self.known_conditions.entry(condition.clone()) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                self.all.push(CoverageRequirement { condition, penalty: Some(0), examples: Vec::new() });
                *new.insert(self.all.len() - 1)
            }
        };
        let requirement = &mut self.all[place];
        requirement.penalty = match (requirement.penalty, penalty) {
            (Some(sum), Some(penalty)) => Some(sum + u64::from(penalty)),
            _ => None,
        };
        requirement.examples.extend(examples);
        place
    }

    /// Whether any has a penalty, which makes the task a noisy one.
    pub fn has_penalties(&self) -> bool {
        self.all.iter().any(|requirement| !requirement.is_hard())
    }

    /// The CDPIs that a requirement is about. A joint one has those of its members.
    pub fn cdpis_of(&self, requirement: usize) -> Vec<usize> {
        match &self.all[requirement].condition {
            Condition::Positive(cdpi) | Condition::Negative(cdpi) => vec![*cdpi],
            Condition::Ordering(ordering) => ordering.cdpis.to_vec(),
            Condition::Joint(members) => members.iter().flat_map(|&member| self.cdpis_of(member)).collect(),
        }
    }

    /// The examples behind a requirement. A joint one has those of its members.
    pub fn examples_of(&self, requirement: usize) -> Vec<usize> {
        match &self.all[requirement].condition {
            Condition::Joint(members) => {
                members.iter().flat_map(|&member| self.examples_of(member)).collect()
            }
            _ => self.all[requirement].examples.clone(),
        }
    }

    /// The number of rules in a requirement's contexts.
    pub fn context_size(&self, requirement: usize) -> usize {
        self.cdpis_of(requirement).iter().map(|&cdpi| self.contexts[self.cdpis[cdpi].context].len()).sum()
    }
}
