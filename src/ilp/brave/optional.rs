//! A kernel set with every literal optional: the `use` atoms choose which literals of the kernel set stay, and the `try` atoms test what is left.
//!
//! A rule's `try` atoms form a chain, one link for each literal, and a link carries only the variables that are
//! still needed. A variable that no chosen literal has bound yet is `()`.

use std::collections::BTreeSet;

use super::kernel::{Clause, introduces};
use super::meta::{Encoding, level, numbers};
use super::problem::Problem;
use super::writing::{choice, constraint, cost, fails, forbid_sum, holds, literals, rule};
use crate::engine::ground::ground_over;
use crate::engine::{Answers, Budget, Database, Failure, Halt};
use crate::ilp::space::{Binds, Schema, Slot, letter};
use crate::syntax::ast::{Comparison, Literal, Rule, Term};
use crate::task::{Limit, Role};

/// A literal is written once for each way in which its variables may be unbound. Beyond this many, they must be bound.
const MAX_UNBOUND: usize = 4;

pub fn encoding(problem: &Problem, kernel: &[Clause], budget: &Budget) -> Result<Encoding, Failure> {
    let (mut rules, mut control, mut written) = (problem.domains(), Vec::new(), 0);
    for (place, clause) in kernel.iter().enumerate() {
        let writer = Writer { problem, clause, number: place + 1 };
        let chain = writer.chain();
        problem.charge(&mut written, literals(&chain), budget)?;
        budget.spend(clause.parts.len().pow(2))?;
        rules.extend(chain);
        control.extend([writer.choices(), writer.conformity(), writer.limits(), writer.costs()].concat());
    }
    Ok(Encoding {
        rules: ("The kernel set, with each literal optional", rules),
        control: ("Any literal may be used, at its weight", control),
    })
}

/// The ways to keep the head and `body` literals of a kernel rule that the meta-program allows, if they are at most `most`.
pub fn cuts(
    problem: &Problem,
    clause: &Clause,
    body: usize,
    most: usize,
    budget: &Budget,
) -> Result<Vec<Vec<usize>>, Failure> {
    let (writer, all) = (Writer { problem, clause, number: 1 }, 0..clause.parts.len());
    let members = all.clone().map(|part| (1, Term::number(part), vec![holds(writer.used(part))]));
    let length = [forbid_sum(members, Comparison::NotEqual, 1 + body)];
    let rules = [&writer.choices()[..], &writer.conformity(), &writer.limits(), &length];
    let mut answers = Answers::new(ground_over(Database::default(), &rules, budget)?, budget)?;
    let lits: Vec<_> =
        all.clone().map(|part| answers.solver.lit(answers.ground.literal(&writer.used(part)))).collect();
    let mut found = Vec::new();
    while answers.advance(budget)? {
        if found.len() == most {
            return Err(Halt::Size.into());
        }
        found.push(all.clone().filter(|&part| answers.solver.holds(lits[part])).collect());
    }
    Ok(found)
}

/// The truth of every `use` atom in the hypothesis that keeps only these parts of the kernel set.
pub fn choice_of(problem: &Problem, kernel: &[Clause], used: &[(usize, Vec<usize>)]) -> Vec<(Term, bool)> {
    let mut atoms = Vec::new();
    for (place, clause) in kernel.iter().enumerate() {
        let kept = used.iter().find(|(own, _)| *own == place).map_or(&[][..], |(_, parts)| parts);
        let truth = |part: usize| (problem.numbered("use", &[place + 1, part]), kept.contains(&part));
        atoms.extend((0..clause.parts.len()).map(truth));
    }
    atoms
}

/// Each kernel rule that an answer set uses, with the parts that it keeps.
pub fn used(problem: &Problem, model: &Database) -> Vec<(usize, Vec<usize>)> {
    let pairs = numbers(model, &problem.numbered("use", &[0, 0]));
    pairs
        .chunk_by(|left, right| left[0] == right[0])
        .map(|own| (own[0][0] - 1, own.iter().map(|pair| pair[1]).collect()))
        .collect()
}

struct Writer<'a> {
    problem: &'a Problem<'a>,
    clause: &'a Clause,
    number: usize,
}

impl Writer<'_> {
    fn schema(&self, part: usize) -> &Schema {
        &self.problem.vocabulary.schemas[self.clause.parts[part].schema as usize]
    }

    fn variables(&self, part: usize) -> &[usize] {
        &self.clause.parts[part].variables
    }

    fn body(&self) -> std::ops::Range<usize> {
        1..self.clause.parts.len()
    }

    fn used(&self, part: usize) -> Term {
        self.problem.numbered("use", &[self.number, part])
    }

    /// Whether a part has `variable` in a slot that passes `test`.
    fn has(&self, part: usize, variable: usize, test: impl Fn(&Slot) -> bool) -> bool {
        self.schema(part)
            .slots
            .iter()
            .zip(self.variables(part))
            .any(|(slot, &own)| own == variable && test(slot))
    }

    /// The body, depth first by its variables so that few are needed at once. A test comes after all that could bind it.
    fn order(&self) -> Vec<usize> {
        let mut paths: Vec<Vec<usize>> = vec![Vec::new(); self.clause.variables.len()];
        let latest = |part: usize, paths: &[Vec<usize>]| {
            self.variables(part).iter().map(|&each| &paths[each]).max().cloned().unwrap_or_default()
        };
        for part in self.body() {
            let parent = latest(part, &paths);
            for &new in self.variables(part).iter().filter(|each| !self.variables(0).contains(each)) {
                if paths[new].is_empty() {
                    paths[new] = [&parent[..], &[new]].concat();
                }
            }
        }
        let is_test = |part: usize| self.schema(part).slots.iter().any(|slot| slot.binds != Binds::Always);
        let mut order: Vec<usize> = self.body().collect();
        order.sort_by_cached_key(|&part| {
            let may_bind = |other: &usize| {
                is_test(part)
                    && self
                        .variables(part)
                        .iter()
                        .any(|&own| !paths[own].is_empty() && self.has(*other, own, introduces))
            };
            (self.body().filter(may_bind).chain([part]).map(|each| latest(each, &paths)).max(), is_test(part))
        });
        order
    }

    fn chain(&self) -> Vec<Rule> {
        let (order, head) = (self.order(), BTreeSet::from_iter(self.variables(0).iter().copied()));
        let kind = |variable: usize| self.clause.variables[variable].0;
        let link = |part: usize, live: &BTreeSet<usize>, unbound: &dyn Fn(usize) -> bool| {
            let terms = live
                .iter()
                .map(|&each| if unbound(each) { Term::function("", Vec::new()) } else { letter(each) });
            self.problem.atom("try", [self.number, part].map(Term::number).into_iter().chain(terms))
        };
        let ranges = head.iter().map(|&each| self.problem.range(kind(each), letter(each)));
        let mut rules =
            vec![rule(link(0, &head, &|_| false), [holds(self.used(0))].into_iter().chain(ranges))];
        let (mut last, mut live) = (0, head.clone());
        for (place, &part) in order.iter().enumerate() {
            let (own, rest) =
                (BTreeSet::from_iter(self.variables(part).iter().copied()), &order[place + 1..]);
            let is_needed = |each: &usize| {
                head.contains(each) || rest.iter().any(|&later| self.variables(later).contains(each))
            };
            let next: BTreeSet<usize> = live.union(&own).copied().filter(is_needed).collect();
            rules.push(rule(
                link(part, &next, &|each| !live.contains(&each)),
                [holds(link(last, &live, &|_| false)), fails(self.used(part))],
            ));
            let may_bind = |&each: &usize| {
                self.has(part, each, |slot| slot.binds == Binds::Always)
                    && order[place..].iter().any(|&other| self.has(other, each, introduces))
            };
            let open: Vec<usize> = own
                .iter()
                .copied()
                .filter(|each| live.contains(each) && !head.contains(each) && may_bind(each))
                .take(MAX_UNBOUND)
                .collect();
            for way in 0..1usize << open.len() {
                let unbound = |each: usize| {
                    open.iter().position(|&own| own == each).is_some_and(|bit| way >> bit & 1 == 1)
                };
                let typed = own.iter().filter(|&&each| {
                    !head.contains(&each) && self.problem.vocabulary.types[kind(each)].is_added
                });
                let body = [
                    holds(link(last, &live, &unbound)),
                    holds(self.used(part)),
                    self.clause.literal(self.problem, part, letter),
                ];
                rules.push(rule(
                    link(part, &next, &|_| false),
                    body.into_iter().chain(typed.map(|&each| self.problem.range(kind(each), letter(each)))),
                ));
            }
            (last, live) = (part, next);
        }
        let conclusion = self.clause.literal(self.problem, 0, letter);
        rules.extend(
            conclusion.as_atom().map(|atom| rule(atom.clone(), [holds(link(last, &live, &|_| false))])),
        );
        rules
    }

    fn choices(&self) -> Vec<Rule> {
        let head = || holds(self.used(0));
        let (kept, free): (Vec<usize>, Vec<usize>) =
            self.body().partition(|part| self.clause.kept.contains(part));
        let mut rules = vec![choice([self.used(0)], [])];
        rules.extend(
            (!free.is_empty()).then(|| choice(free.into_iter().map(|part| self.used(part)), [head()])),
        );
        rules.extend(kept.into_iter().map(|part| rule(self.used(part), [head()])));
        rules
    }

    /// Keeps a rule within its modes, and safe: a chosen literal needs its inputs from the head or from others.
    fn conformity(&self) -> Vec<Rule> {
        let known = |variable: usize| self.problem.numbered("known", &[self.number, variable + 1]);
        let needs = |part: usize| -> BTreeSet<usize> {
            let is_needed = |&&each: &&usize| match self.variables(0).contains(&each) {
                true => {
                    !self.has(0, each, |slot| slot.role != Role::Output)
                        && self.has(part, each, |slot| slot.role == Role::Input)
                }
                false => self.has(part, each, |slot| !introduces(slot)),
            };
            self.variables(part).iter().filter(is_needed).copied().collect()
        };
        let (needed, mut rules): (BTreeSet<usize>, Vec<Rule>) =
            (self.body().flat_map(needs).collect(), Vec::new());
        for part in self.body() {
            let (used, inputs) = (holds(self.used(part)), needs(part));
            rules.extend(inputs.iter().map(|&each| constraint([used.clone(), fails(known(each))])));
            for &output in needed.iter().filter(|&&each| self.has(part, each, introduces)) {
                rules.push(rule(
                    known(output),
                    [used.clone()].into_iter().chain(inputs.iter().map(|&each| holds(known(each)))),
                ));
            }
        }
        for &label in self
            .variables(0)
            .iter()
            .filter(|&&each| !self.problem.vocabulary.types[self.clause.variables[each].0].is_added)
        {
            let binders =
                self.body().filter(|&part| self.has(part, label, |slot| slot.binds == Binds::Always));
            rules.push(constraint(
                [holds(self.used(0))].into_iter().chain(binders.map(|part| fails(self.used(part)))),
            ));
        }
        rules
    }

    /// The recalls, and the limits on a rule's literals and variables, where this rule could pass them.
    fn limits(&self) -> Vec<Rule> {
        let vocabulary = &self.problem.vocabulary;
        let at_most = |members: Vec<(usize, usize)>, most: usize| {
            let keys: BTreeSet<usize> = members.iter().map(|&(key, _)| key).collect();
            let members =
                members.into_iter().map(|(key, part)| (1, Term::number(key), vec![holds(self.used(part))]));
            (keys.len() > most).then(|| forbid_sum(members, Comparison::Greater, most))
        };
        let literals = vocabulary.limit(Limit::Body).min(vocabulary.limit(Limit::RuleLength) - 1);
        let uses = (0..self.clause.parts.len())
            .flat_map(|part| self.variables(part).iter().map(move |&each| (each, part)));
        let mut rules = vec![
            at_most(self.body().map(|part| (part, part)).collect(), literals),
            at_most(uses.collect(), vocabulary.limit(Limit::Variables)),
        ];
        for (place, (mode, _)) in self.problem.task.bias.modes.iter().enumerate() {
            let own = self.body().filter(|&part| self.schema(part).mode == Some(place));
            rules.push(
                mode.recall.and_then(|most| at_most(own.map(|part| (part, part)).collect(), most as usize)),
            );
        }
        rules.into_iter().flatten().collect()
    }

    /// What a hypothesis holds already is free to keep, and costs its weight to lose.
    fn costs(&self) -> Vec<Rule> {
        let each = |part: usize| {
            let mode = self.problem.vocabulary.mode(self.schema(part));
            let priority = mode.and_then(|(mode, _)| mode.priority);
            let literal: fn(Term) -> Literal = if self.clause.kept.contains(&part) { fails } else { holds };
            cost(literal(self.used(part)), self.clause.weight(self.problem, part), level(priority))
        };
        (0..self.clause.parts.len()).map(each).collect()
    }
}
