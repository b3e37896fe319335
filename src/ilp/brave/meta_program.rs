//! The meta-program: the background, an encoding of the hypotheses that may be chosen, and the examples as a goal.
//!
//! Its answer sets are the hypotheses that cover the examples, and its weak constraints rank them. Each window needs
//! an answer set of its own, so with several windows each gets a copy of the predicates: `p_w1`, `p_w2`. The atoms that
//! choose the hypothesis are never copied, so all windows are judged under the same one.

use rustc_hash::FxHashSet;

use super::goals::{GoalWriter, Objective, goal_atom, missed_atom};
use super::optimiser::Optimiser;
use super::problem::Problem;
use super::writing::{fails, guarded};
use crate::engine::ground::{Ground, database_for, ground_over};
use crate::engine::{Budget, Database, Failure, Halt};
use crate::syntax::ast::{Head, Name, Rule, Term, TermKind};
use crate::syntax::words::{grouped, one_line};

pub struct MetaProgram<'a> {
    problem: &'a Problem<'a>,
    /// The background's rules that are the same in every window.
    shared_background: Vec<&'a Rule>,
    sections: Vec<Section>,
}

/// Some rules, and the comment that stands above them when the meta-program is shown.
#[derive(Default)]
pub struct Section {
    pub heading: String,
    pub rules: Vec<Rule>,
}

impl Section {
    pub fn new(heading: &str, rules: Vec<Rule>) -> Section {
        Section { heading: heading.into(), rules }
    }

    /// For a meta-program that is never shown.
    pub fn untitled(rules: Vec<Rule>) -> Section {
        Section::new("", rules)
    }
}

/// How a learner writes its hypotheses into the meta-program.
pub struct Encoding {
    /// What stands for the hypothesis, as `p(X) :- q(X), rule(1).` does. Each window gets a copy.
    pub hypothesis: Section,
    /// The choices and their costs, such as `{ rule(1) }.` All windows share them.
    pub choices: Section,
}

/// The best answer set of a meta-program that was found.
pub struct MetaAnswer {
    pub model: Database,
    /// The examples that it misses.
    pub missed: Vec<usize>,
    /// Set if the search ended before it had shown that no answer set is better.
    pub halt: Option<Halt>,
}

impl MetaAnswer {
    /// Fails with the reason why the search ended early, if it did.
    pub fn require_optimal(&self) -> Result<(), Halt> {
        match self.halt {
            Some(halt) => Err(halt),
            None => Ok(()),
        }
    }
}

impl<'a> MetaProgram<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        windows: &[usize],
        encoding: Encoding,
        objective: Objective,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let goals = GoalWriter { problem, objective };
        let local = local_predicates(problem, windows, &encoding.hypothesis.rules);
        let is_one_plain_window = windows.len() == 1 && goals.optional_interpretation(windows[0]).is_none();
        let is_shared_fact =
            |rule: &Rule| is_fact(rule) && defined_by(rule).all(|name| !local.contains(&name));
        let (shared_background, local_background): (Vec<&Rule>, Vec<&Rule>) =
            deciding_truth(&problem.task.background.rules)
                .partition(|rule| is_one_plain_window || is_shared_fact(rule));

        let separator = window_separator(problem);
        let mut size = problem.literal_counter();
        size.add_rules(&encoding.choices.rules, budget)?;
        let mut sections = Vec::new();
        for &index in windows {
            let window = &problem.windows[index];
            let given = local_background.iter().copied().chain(deciding_truth(window.context));
            for mut section in [
                Section::new("The background and the context", given.cloned().collect()),
                Section::new(&encoding.hypothesis.heading, encoding.hypothesis.rules.clone()),
                Section::new("The examples", goals.goal_rules(index, budget)?),
            ] {
                for rule in &mut section.rules {
                    size.add(1 + rule.body.len(), budget)?;
                    if windows.len() > 1 {
                        add_suffix(rule, &local, &format!("{separator}{}", index + 1));
                    }
                    // A window that is missed needs no answer set, so all its rules are switched off.
                    if let Some(example) = goals.optional_interpretation(index) {
                        *rule = guarded(rule.clone(), fails(missed_atom(problem, example)));
                    }
                }
                if windows.len() > 1 {
                    section.heading += &format!(", in {}", window.name.replace('`', ""));
                }
                sections.push(section);
            }
        }
        sections.push(encoding.choices);

        let penalties = goals.penalty_rules(windows);
        size.add_rules(&penalties, budget)?;
        sections.push(Section::new("The price of a missed example", penalties));
        Ok(MetaProgram { problem, shared_background, sections })
    }

    pub fn ground(&self, budget: &Budget) -> Result<Ground, Failure> {
        let shared = self.shared_background.iter().map(|&rule| std::slice::from_ref(rule));
        let sections = self.sections.iter().map(|section| &section.rules[..]);
        let rules: Vec<&[Rule]> = shared.chain(sections).collect();
        ground_over(database_for(&self.problem.task.background)?, &rules, budget)
    }

    /// The cheapest answer set, or `None` if there is no answer set.
    pub fn solve(&self, budget: &Budget) -> Result<Option<MetaAnswer>, Failure> {
        self.solve_ground(self.ground(budget)?, budget)
    }

    /// The same, for a caller that has grounded the meta-program already.
    pub fn solve_ground(&self, ground: Ground, budget: &Budget) -> Result<Option<MetaAnswer>, Failure> {
        let mut optimiser = Optimiser::new(ground, budget)?;
        let halt = optimiser.optimise(budget).err();
        self.best_answer(optimiser, halt)
    }

    /// What `optimiser` has found. A `halt` is a failure only if it came before any answer set.
    pub fn best_answer(
        &self,
        optimiser: Optimiser,
        halt: Option<Halt>,
    ) -> Result<Option<MetaAnswer>, Failure> {
        match (optimiser.into_best(), halt) {
            (Some(model), _) => {
                let rows = true_numbered_atoms(&model, &missed_atom(self.problem, 0));
                let missed = rows.iter().map(|row| row[0] - 1).collect();
                Ok(Some(MetaAnswer { model, missed, halt }))
            }
            (None, Some(halt)) => Err(halt.into()),
            (None, None) => Ok(None),
        }
    }

    /// The program as clingo reads it, with at most `max_rules` under each heading.
    pub fn text(&self, max_rules: usize) -> String {
        let mut text = String::new();
        let constants = &self.problem.task.background.constants;
        for constant in constants {
            let is_overridden = constants.iter().any(|other| other.overrides && other.name == constant.name);
            if constant.overrides || !is_overridden {
                text += &format!("#const {} = {}.\n", constant.name, constant.value);
            }
        }
        text += &section_text("The background", &self.shared_background, max_rules);
        for section in &self.sections {
            text += &section_text(&section.heading, &section.rules, max_rules);
        }
        text
    }
}

fn section_text(heading: &str, rules: &[impl std::fmt::Display], max_rules: usize) -> String {
    if rules.is_empty() {
        return String::new();
    }
    let mut text = format!("% {}\n", one_line(heading));
    for rule in rules.iter().take(max_rules) {
        text += &format!("{rule}\n");
    }
    if rules.len() > max_rules {
        text += &format!("% ... and {} more\n", grouped(rules.len() - max_rules));
    }
    text + "\n"
}

/// The arguments of each true atom that has the predicate of `sample`, sorted. They must all be small numbers.
pub fn true_numbered_atoms(model: &Database, sample: &Term) -> Vec<Vec<usize>> {
    let mut atoms: Vec<Vec<usize>> = Vec::new();
    for relation in sample.signatures().filter_map(|signature| model.relation(&signature)) {
        for row in relation.rows() {
            atoms.push(row.iter().filter_map(|value| Some(value.small()? as usize)).collect());
        }
    }
    atoms.sort_unstable();
    atoms
}

/// Leaves out weak constraints and `#show`, which do not change what the answer sets are.
fn deciding_truth(rules: &[Rule]) -> impl Iterator<Item = &Rule> {
    rules.iter().filter(|rule| !matches!(rule.head, Head::Cost(_) | Head::Show(_)))
}

/// Whether a rule is a fact without explicit negation.
fn is_fact(rule: &Rule) -> bool {
    rule.body.is_empty()
        && matches!(rule.head, Head::Atom(_))
        && rule.head_atoms()[0].0.signatures().all(|signature| !signature.negated)
}

fn defined_by(rule: &Rule) -> impl Iterator<Item = Name> {
    rule.head_atoms().into_iter().flat_map(|(atom, _)| atom.signatures()).map(|signature| signature.name)
}

/// The predicates whose atoms may differ from one window to the next: all but those that only the background's
/// facts define.
fn local_predicates(problem: &Problem, windows: &[usize], hypothesis: &[Rule]) -> FxHashSet<Name> {
    let background = deciding_truth(&problem.task.background.rules).filter(|rule| !is_fact(rule));
    let contexts = windows.iter().flat_map(|&window| problem.windows[window].context);
    let mut names: FxHashSet<Name> =
        background.chain(contexts).chain(hypothesis).flat_map(defined_by).collect();
    if let Some(goal) = goal_atom(problem).as_constant() {
        names.insert(goal.clone());
    }
    names
}

/// What stands between a predicate's name and its window's number. No predicate of the task contains it.
fn window_separator(problem: &Problem) -> String {
    let mut separator = String::from("_w");
    while problem.predicate_names.iter().any(|name| name.contains(&separator)) {
        separator.push('w');
    }
    separator
}

/// Renames each of `predicates` in a rule.
fn add_suffix(rule: &mut Rule, predicates: &FxHashSet<Name>, suffix: &str) {
    fn rename(atom: &mut Term, predicates: &FxHashSet<Name>, suffix: &str) {
        match &mut atom.kind {
            TermKind::Function(name, _) if predicates.contains(name) => {
                *name = format!("{name}{suffix}").into()
            }
            TermKind::Function(..) => {}
            _ => atom.children_mut(&mut |inner| rename(inner, predicates, suffix)),
        }
    }
    rule.terms_mut(&mut |term, is_atom| {
        if is_atom {
            rename(term, predicates, suffix);
        }
    });
}
