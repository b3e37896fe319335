//! Causes that lie in particular rules: some that cannot all hold, or one that derives a negative example.

use rustc_hash::FxHashSet;

use super::{Finding, Inquiry, failed_side, quoted};
use crate::check;
use crate::engine::{Budget, Failure, explain, shrink};
use crate::learners;
use crate::syntax::Span;
use crate::syntax::ast::{BodyItem, Head, Literal, Program, Rule, Sign, Term, TermKind};
use crate::syntax::words::{agree, some_of};
use crate::task::Ability;
use crate::task::{Example, Semantics, Task};

impl Inquiry<'_> {
    /// A finding, and the statement that it is about.
    pub(super) fn contradiction(&mut self) -> Option<(Span, Finding)> {
        self.clash().or_else(|| self.derived_negative())
    }

    /// The rules that leave the background and the theory with no answer set.
    fn clash(&mut self) -> Option<(Span, Finding)> {
        let (task, title) = (self.task, learners::for_task(self.task).title);
        if task.semantics() != Semantics::Stable || !task.interpretations.is_empty() {
            return None;
        }
        let mut whole = task.background.clone();
        whole.rules.extend(self.learned.rules.iter().map(|each| each.rule.clone()));
        let group = self.trial(|budget| match missed(&whole, &[], budget)? {
            Some(_) => Ok(None),
            // Such a background waits for rules that were not learned, which has a cause of its own.
            None if missed(&task.background, &[], budget)?.is_none() => Ok(None),
            None => Ok(explain::clash(&whole, usize::MAX, budget).groups.into_iter().next()),
        })?;
        let names = some_of(group.iter().map(|&place| &whole.rules[place]), group.len());
        let Some(&place) = group.iter().find(|&&place| place < task.background.rules.len()) else {
            let cause = format!(
                "{names} {}, so there is no answer set",
                agree(group.len(), "cannot hold", "cannot all hold")
            );
            let (span, step) = self.one_side().unwrap_or_else(|| {
                (Span::default(), "add negative examples that keep these rules apart".into())
            });
            return Some((span, Finding { cause, step }));
        };
        let rule = &whole.rules[place];
        let cause = format!(
            "with it, {names} {}, so there is no answer set",
            agree(group.len(), "cannot hold", "cannot all hold")
        );
        let as_example = forbidden_atom(rule).and_then(|atom| {
            let example =
                Example { positive: false, atom: atom.clone(), penalty: None, priority: 0, span: rule.span };
            let rules = self.after(|task| {
                task.background.rules.remove(place);
                task.examples.push(example);
            })?;
            Some(format!(
                "with `#example not {atom}.` in this rule's place, {title} learns {}",
                quoted(&rules)
            ))
        });
        let step = (as_example.or_else(|| Some(self.learners([&learners::EXACT])?.step)))
            .or_else(|| self.without(place))
            .unwrap_or_else(|| "add negative examples for the atoms that this rule forbids".into());
        Some((rule.span, Finding { cause, step }))
    }

    /// What helps where `-p` is given as a positive example, and so is learned with no regard to `p`.
    fn one_side(&mut self) -> Option<(Span, String)> {
        let (task, title) = (self.task, learners::for_task(self.task).title);
        let opposite = |example: &Example| match &example.atom.kind {
            TermKind::Unary(_, inner) if example.positive => Some((**inner).clone()),
            _ => None,
        };
        let (first, atom) = task.examples.iter().find_map(|each| Some((each, opposite(each)?)))?;
        let rules = self.after(|task| {
            for example in &mut task.examples {
                if let Some(atom) = opposite(example) {
                    (example.atom, example.positive) = (atom, false);
                }
            }
        });
        let step = match rules {
            Some(rules) => format!(
                "with `not` in place of `-`, as in `#example not {atom}.`, {title} learns {}",
                quoted(&rules)
            ),
            None => {
                self.learners(learners::PROFILES.iter().filter(|other| other.can(Ability::ThreeValues)))?.step
            }
        };
        Some((first.span, step))
    }

    /// A rule of the background that derives a negative example, whatever is learned.
    fn derived_negative(&mut self) -> Option<(Span, Finding)> {
        let task = self.task;
        let uncovered: FxHashSet<&str> = self.uncovered.iter().map(|each| &*each.example).collect();
        let is_wrong = |each: &&Example| !each.positive && uncovered.contains(&*each.name());
        let negatives: Vec<Example> = task.examples.iter().filter(is_wrong).cloned().collect();
        negatives.first()?;
        let (example, place) = self.trial(|budget| {
            let program = |places: &[usize]| Program {
                rules: places.iter().map(|&place| task.background.rules[place].clone()).collect(),
                constants: task.background.constants.clone(),
                ..Program::default()
            };
            let firm = firm_rules(task);
            let derived = missed(&program(&firm), &negatives, budget)?.unwrap_or_default();
            let explains = derived.len() == uncovered.len()
                || failed_side(task, derived.iter().map(|name| &**name)).is_some();
            let first = negatives.iter().find(|each| derived.first() == Some(&each.name()));
            let Some(example) = first.filter(|_| explains) else { return Ok(None) };
            let defines = |&place: &usize| {
                let mut heads = task.background.rules[place]
                    .head_atoms()
                    .into_iter()
                    .flat_map(|(atom, _)| atom.signatures());
                heads.any(|head| example.atom.signatures().any(|own| own == head))
            };
            let (mut guilty, others): (Vec<usize>, Vec<usize>) = firm.into_iter().partition(defines);
            let derives = |places: &[usize]| {
                let misses =
                    missed(&program(&[&others, places].concat()), std::slice::from_ref(example), budget)?;
                Ok::<_, Failure>(misses.is_some_and(|misses| !misses.is_empty()))
            };
            if !derives(&guilty)? {
                return Ok(None);
            }
            shrink(&mut guilty, derives)?;
            Ok(guilty.last().map(|&place| (example, place)))
        })?;
        let cause = format!("the background itself derives `{}`, which is a negative example", example.atom);
        let step = "no learned rule can take that back, so correct the example or this rule";
        let step = self.without(place).map_or(step.into(), |outcome| format!("{step}: {outcome}"));
        Some((task.background.rules[place].span, Finding { cause, step }))
    }

    /// What is learned without a rule of the background, if that is useful.
    fn without(&mut self, place: usize) -> Option<String> {
        let rules = self.after(|task| drop(task.background.rules.remove(place)))?;
        Some(format!("without this rule, {} learns {}", learners::for_task(self.task).title, quoted(&rules)))
    }
}

/// The `examples` that the best answer set of `program` misses, or `None` if it has no answer set.
fn missed(program: &Program, examples: &[Example], budget: &Budget) -> Result<Option<Vec<String>>, Failure> {
    let task = Task { background: program.clone(), examples: examples.to_vec(), ..Task::default() };
    let verdict = check::check(&task, &Program::default(), budget)?;
    Ok(verdict.model.map(|_| verdict.misses.into_iter().map(|miss| miss.example).collect()))
}

/// The places of the rules that no theory can block: what a theory can change, they test only as a plain condition.
fn firm_rules(task: &Task) -> Vec<usize> {
    let rules = &task.background.rules;
    let open = task.depending_on_theory();
    let is_open = |atom: &&Term| atom.signatures().any(|own| open.contains(&own));
    let is_firm = |rule: &Rule| {
        let plain = rule.body.iter().filter_map(BodyItem::as_literal).filter_map(Literal::as_positive);
        let mut heads = rule.head_atoms().into_iter().map(|(atom, _)| atom);
        (matches!(rule.head, Head::Atom(_)) || !heads.any(|atom| is_open(&atom)))
            && plain.filter(is_open).count() == rule.tested_atoms().into_iter().filter(is_open).count()
    };
    (0..rules.len()).filter(|&place| is_firm(&rules[place])).collect()
}

/// The ground atom of `not a.` or `:- a.`
fn forbidden_atom(rule: &Rule) -> Option<&Term> {
    let atom = match (&rule.head, &rule.body[..]) {
        (Head::None, [only]) => only.as_literal()?.as_positive()?,
        (Head::Disjunction(members), []) => match &members[..] {
            [only] if only.literal.sign == Sign::Not && only.condition.is_empty() => {
                only.literal.as_atom()?
            }
            _ => return None,
        },
        _ => return None,
    };
    atom.find(|kind| matches!(kind, TermKind::Variable(_) | TermKind::Anonymous)).is_none().then_some(atom)
}
