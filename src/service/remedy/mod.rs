//! Why a theory is empty or useless, and what to do about it.
//!
//! A cause is named only if it is proved, or if the task with that one thing changed gives a useful theory.

mod contradiction;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use super::check::Uncovered;
use crate::check;
use crate::engine::{Budget, Failure};
use crate::ilp::outcome::{Ending, Learned};
use crate::ilp::twins::twins;
use crate::learners;
use crate::syntax::ast::{Head, Literal, Program, Rule, Signature, Term, TermKind};
use crate::syntax::words::{agree, count, some_of};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Ability, Dialect, Limit, Profile, Task};
use crate::trace::Recorder;

/// What one trial may spend: about a third of a second, and little memory.
const TRIAL_STEPS: u64 = 10_000_000;
const TRIAL_SIZE: usize = 1_000_000;
/// The steps that it takes to copy and set up one rule or example.
const STEPS_PER_STATEMENT: usize = 200;
/// How far a limit is raised.
const RAISE: usize = 3;

/// A message about a finished theory, if it is useless. The exact learners give their own reasons.
pub(super) fn explain(
    task: &Task,
    learned: &Learned,
    uncovered: &[Uncovered],
    budget: &Budget,
) -> Option<Diagnostic> {
    if learners::for_task(task).can(Ability::Optimal) {
        return None;
    }
    if learned.rules.is_empty() && uncovered.is_empty() {
        let text = "the theory is empty, because the background alone covers every example";
        let note = Diagnostic::note(Span::default(), text);
        return Some(note.help("add an example that the background gets wrong"));
    }
    let symptom = symptom(task, learned, uncovered, budget)?;
    budget.doing("looking for the reason");
    let mut inquiry = Inquiry { task, learned, uncovered, budget, is_cut_short: false };
    let (span, Finding { cause, step }) =
        inquiry.contradiction().unwrap_or_else(|| (Span::default(), inquiry.run()));
    Some(Diagnostic::warning(span, format!("{symptom}: {cause}")).help(step))
}

/// A fact about individuals, as opposed to a domain's pool of them.
fn is_listing(rule: &Rule) -> bool {
    let has_arguments = |atom: &Term| atom.as_atom().is_some_and(|(_, arguments)| !arguments.is_empty());
    rule.body.is_empty() && matches!(&rule.head, Head::Atom(atom) if has_arguments(atom))
}

/// The rules that say something general. A learner with a space writes a fact only where a mode asks for one.
fn general_rules(task: &Task, learned: &Learned) -> Program {
    let rules = learned.rules.iter().map(|each| &each.rule);
    let general = rules.filter(|rule| learners::for_task(task).has_space() || !is_listing(rule));
    Program { rules: general.cloned().collect(), ..Program::default() }
}

/// A greedy learner's rules say nothing if they test only what they define themselves, such as a domain.
fn says_something(task: &Task, rules: &[Rule]) -> bool {
    let own: FxHashSet<Signature> = defined_by(rules).collect();
    let mut tested = rules.iter().flat_map(Rule::tested_atoms).flat_map(Term::signatures);
    !rules.is_empty() && (learners::for_task(task).has_space() || tested.any(|each| !own.contains(&each)))
}

fn defined_by(rules: &[Rule]) -> impl Iterator<Item = Signature> {
    rules.iter().flat_map(Rule::head_atoms).flat_map(|(atom, _)| atom.signatures())
}

fn symptom(task: &Task, learned: &Learned, uncovered: &[Uncovered], budget: &Budget) -> Option<String> {
    if learned.rules.is_empty() {
        return Some("the theory is empty".into());
    }
    // Some learners pay for examples on purpose.
    if learners::for_task(task).can(Ability::Penalties) && uncovered.iter().all(|each| each.penalty.is_some())
    {
        return None;
    }
    let general = general_rules(task, learned);
    if general.rules.len() == learned.rules.len() {
        let side = failed_side(task, uncovered.iter().map(|each| &*each.example))?;
        return Some(format!("the theory gets most {side} examples wrong"));
    }
    let misses = check::check(task, &general, budget).ok()?.misses;
    let side = failed_side(task, misses.iter().map(|each| &*each.example))?;
    Some(format!("the theory explains too little, and without its lists gets most {side} examples wrong"))
}

/// The side of which more than half is `missed`. A closed world counts as many negatives as there are positives.
fn failed_side<'a>(task: &Task, missed: impl Iterator<Item = &'a str>) -> Option<&'static str> {
    let atoms = task.examples.iter().filter(|each| each.positive).map(|each| each.name());
    let worlds = task.interpretations.iter().filter(|each| each.positive).map(|each| each.name.clone());
    let positives: FxHashSet<String> = atoms.chain(worlds).collect();
    let stated = task.examples.iter().filter(|each| !each.positive).count()
        + task.interpretations.iter().filter(|each| !each.positive).count();
    let negatives = if task.closed_world.is_some() { stated.max(positives.len()) } else { stated };
    let (own, others): (Vec<_>, Vec<_>) = missed.partition(|name| positives.contains(*name));
    if 2 * own.len() > positives.len() {
        Some("positive")
    } else {
        (2 * others.len() > negatives && negatives > 0).then_some("negative")
    }
}

struct Finding {
    cause: String,
    step: String,
}

struct Inquiry<'a> {
    task: &'a Task,
    learned: &'a Learned,
    uncovered: &'a [Uncovered],
    budget: &'a Budget,
    /// Whether some trial ended before it had an answer.
    is_cut_short: bool,
}

impl Inquiry<'_> {
    fn run(&mut self) -> Finding {
        let found = (self.twins())
            .or_else(|| self.low_penalties())
            .or_else(|| self.search_settings())
            .or_else(|| self.limits())
            .or_else(|| self.learners(&learners::SECOND_OPINIONS))
            .or_else(|| self.modes());
        found.unwrap_or_else(|| Finding {
            cause: match self.is_cut_short {
                true => "a short search for the cause found none".into(),
                false => {
                    "no other limit or learner that was tried does better, so the cause is not known".into()
                }
            },
            step: "check the examples' signs, and add facts and modes that set the positive ones apart"
                .into(),
        })
    }

    /// Runs `work` within a trial's budget.
    fn trial<T>(&mut self, work: impl FnOnce(&Budget) -> Result<Option<T>, Failure>) -> Option<T> {
        let budget = self.budget.within_steps(TRIAL_STEPS).with_size(self.budget.size.min(TRIAL_SIZE));
        let statements = self.task.rules().count() + self.task.examples.len();
        let outcome = budget.spend(STEPS_PER_STATEMENT * statements).map_err(Failure::from);
        let outcome = outcome.and_then(|()| work(&budget));
        self.is_cut_short |= matches!(outcome, Err(Failure::Limit(..)));
        outcome.ok().flatten()
    }

    /// The theory that is learned after `change`, if it is useful.
    fn after(&mut self, change: impl FnOnce(&mut Task)) -> Option<Vec<Rule>> {
        let original = self.task;
        self.trial(|budget| {
            let mut task = original.clone();
            task.settings.learner = Some(learners::for_task(original));
            change(&mut task);
            let learner = learners::for_task(&task);
            if learner != learners::for_task(original) {
                task.settings.semantics = None;
                task.respell_for(learner);
            }
            if learners::validate(&task).iter().any(Diagnostic::is_error) {
                return Ok(None);
            }
            let learned = learners::learn(&task, &mut Recorder::default(), budget)?;
            if let Ending::Halted(halt) = learned.ending {
                return Err(halt.into());
            }
            let general = general_rules(&task, &learned);
            let misses = check::check(&task, &general, budget)?.misses;
            let is_useful = says_something(&task, &general.rules)
                && failed_side(&task, misses.iter().map(|each| &*each.example)).is_none();
            Ok(is_useful.then_some(general.rules))
        })
    }

    fn twins(&mut self) -> Option<Finding> {
        let task = self.task;
        let twins = self.trial(|budget| twins(task, budget))?;
        let [own, other] = &twins.first;
        Some(match twins.is_unknown {
            true => Finding {
                cause: format!("the background says nothing of `{own}`, nor of `{other}` on the other side"),
                step: "add facts about them, and check that the examples spell their names as the facts do"
                    .into(),
            },
            false => Finding {
                cause: format!("the background says the same of `{own}` as of `{other}` on the other side"),
                step: "add a fact that tells them apart, or correct an example".into(),
            },
        })
    }

    fn low_penalties(&mut self) -> Option<Finding> {
        let (task, title) = (self.task, learners::for_task(self.task).title);
        let paid: u64 = self.uncovered.iter().map(|each| each.penalty.map(u64::from)).sum::<Option<_>>()?;
        if !learners::for_task(task).can(Ability::Penalties) {
            return None;
        }
        let rules = self.after(|task| {
            task.examples.iter_mut().for_each(|each| each.penalty = None);
            task.interpretations.iter_mut().for_each(|each| each.penalty = None);
        })?;
        // Rules that would have paid show a fault of the search, and none of the penalties.
        (check::size(task, &rules).length as u64 >= paid).then(|| Finding {
            cause: "the examples' prices are too low to pay for the rules that cover them".into(),
            step: format!("raise them or take them away: without them {title} learns {}", quoted(&rules)),
        })
    }

    /// Tries each setting that narrows the learner's own search.
    fn search_settings(&mut self) -> Option<Finding> {
        let settings = &self.task.settings;
        let prune = (settings.prune > 1).then_some(("prune", 1));
        let others = [("max_depth", settings.max_depth + RAISE), ("edits", settings.edits + 1)];
        self.settings(prune.into_iter().chain(others).map(|setting| vec![setting]))
    }

    /// Tries each limit on a rule's size, and then all together. They are not to blame if `las` succeeds within them.
    fn limits(&mut self) -> Option<Finding> {
        let task = self.task;
        let raised = |limit: Limit| {
            (limit.name(), task.limit(limit, learners::for_task(task)).saturating_add(RAISE), limit.range().1)
        };
        let sizes: Vec<(&str, usize)> = [Limit::Body, Limit::Variables, Limit::RuleLength]
            .map(raised)
            .into_iter()
            .filter_map(|(name, value, most)| (value <= most).then_some((name, value)))
            .collect();
        let found = self.settings(sizes.iter().map(|&setting| vec![setting]).chain([sizes.clone()]))?;
        self.learners([&learners::EXACT]).or(Some(found))
    }

    /// The first of some sets of new values that gives a useful theory.
    fn settings(&mut self, mut sets: impl Iterator<Item = Vec<(&'static str, usize)>>) -> Option<Finding> {
        let learner = learners::for_task(self.task);
        sets.find_map(|mut changes| {
            changes.retain(|(name, _)| learner.reads(name, false));
            if changes.is_empty() {
                return None;
            }
            let rules = self.after(|task| {
                for (name, value) in &changes {
                    task.settings.set(name, &value.to_string()).ok();
                }
            })?;
            let (all, title) = (changes.len(), learner.title);
            let values: Vec<String> =
                changes.iter().map(|(name, value)| format!("`{name}` at {value}")).collect();
            Some(Finding {
                cause: format!(
                    "the {} {} {} in the way",
                    agree(all, "setting", "settings"),
                    some_of(changes.iter().map(|(name, _)| name), all),
                    agree(all, "stands", "stand")
                ),
                step: format!("with {}, {title} learns {}", values.join(" and "), quoted(&rules)),
            })
        })
    }

    fn learners(&mut self, others: impl IntoIterator<Item = &'static Profile>) -> Option<Finding> {
        let own = learners::for_task(self.task);
        others.into_iter().filter(|&other| other != own).find_map(|other| {
            let rules = self.after(|task| task.settings.learner = Some(other))?;
            let mut tested = rules.iter().flat_map(Rule::tested_atoms).flat_map(Term::signatures);
            let targets = self.task.targets();
            let is_recursive = other.can(Ability::Recursion) && tested.any(|each| targets.contains(&each));
            Some(Finding {
                cause: match is_recursive && !own.can(Ability::Recursion) {
                    true => format!("{} cannot {}", own.title, Ability::Recursion.meaning()),
                    false => format!("{} misses what another learner finds", own.title),
                },
                step: format!("choose the learner `{}`, which learns {}", other.name, quoted(&rules)),
            })
        })
    }

    /// Lets fold-plus take its conditions from the whole background.
    fn modes(&mut self) -> Option<Finding> {
        let task = self.task;
        task.bias.bodies().next()?;
        let rules = self.after(|task| {
            task.settings.learner = Some(&learners::USUAL);
            task.bias.modes.retain(|(mode, _)| mode.is_head());
        })?;
        let found = format!("without the body modes, fold-plus learns {}", quoted(&rules));
        let Some(atom) = lacking_mode(task, &rules) else {
            return Some(Finding {
                cause: "the modes stand in the way".into(),
                step: format!("check their types, directions and recalls: {found}"),
            });
        };
        let (signature, arguments) = atom.as_atom()?;
        let advice = match task.dialect() {
            Dialect::Popper if arguments.iter().any(is_constant) => {
                "Popper's rules hold no constants, so define a predicate for it in `bk.pl` and name that in a `body_pred`"
                    .into()
            }
            Dialect::Popper => format!("add `body_pred({},{}).`", signature.name, signature.arity),
            _ if arguments.iter().any(is_constant) => {
                let place = if task.bias.has_markers() { "#type" } else { "const(type)" };
                format!("add a body mode for `{signature}` with `{place}` in the place of each constant")
            }
            _ => format!("add a body mode for `{signature}`"),
        };
        Some(Finding { cause: format!("no mode allows `{atom}`"), step: format!("{advice}; {found}") })
    }
}

fn is_constant(term: &Term) -> bool {
    !matches!(term.kind, TermKind::Variable(_) | TermKind::Anonymous)
}

/// An atom of the background that `rules` test, and that no mode gives with either sign, nor as a type.
fn lacking_mode<'a>(task: &Task, rules: &'a [Rule]) -> Option<&'a Term> {
    let types = task.bias.placeholders().map(|place| Signature::new(&place.type_name, 1));
    let free: FxHashSet<Signature> = defined_by(rules).chain(types).collect();
    let has_mode = |literal: &Literal| task.bias.fits(literal, false).next().is_some();
    let literals = rules.iter().flat_map(|rule| &rule.body).filter_map(|item| item.as_literal());
    literals
        .filter(|literal| !has_mode(literal) && !has_mode(&literal.negated()))
        .filter_map(Literal::as_atom)
        .find(|atom| atom.signatures().all(|own| !free.contains(&own)))
}

/// The first rule, and the number of the rest.
fn quoted(rules: &[Rule]) -> String {
    match rules.len() - 1 {
        0 => format!("`{}`", rules[0]),
        more => format!("`{}` and {}", rules[0], count(more, "more rule")),
    }
}
