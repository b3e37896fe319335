//! Finds an example that one theory covers and another does not.
//!
//! It looks without a context, then in the task's own contexts, then in contexts made of the bodies of the rules
//! in which the two differ. In each it looks for an answer set that only one has, and then for two answer sets
//! that they rank differently.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{background_for, check};
use crate::engine::ground::{database_for, ground_over};
use crate::engine::program::{Head, Literal};
use crate::engine::{Answers, Budget, Failure, Halt, shrink};
use crate::syntax::Span;
use crate::syntax::ast::{self, BodyItem, Comparison, Program, Rule, Sign, Signature, Term, TermKind};
use crate::task::{Interpretation, Ordering, Task};

/// How many answer sets of one context are compared one by one, and how many of them are ranked.
const MAX_ANSWERS: usize = 5000;
const MAX_RANKED: usize = 40;
const MAX_CONTEXTS: usize = 200;

#[derive(Default)]
pub struct Difference {
    /// For each theory, a task with one example or ordering that it solves and the other does not.
    pub tasks: Option<[Task; 2]>,
    pub contexts: usize,
    /// Whether some context had too many answer sets to compare them all.
    pub is_sampled: bool,
}

/// Both theories in one context.
struct Both {
    answers: [Answers; 2],
    /// Each atom that they might disagree on, with what stands for it on each side. Those that an example had
    /// better not mention come first.
    atoms: Vec<(Term, [Literal; 2])>,
}

/// Atoms by their places in [`Both::atoms`], each with its truth.
type Stated = Vec<(usize, bool)>;
/// An answer set that both theories have, and its cost at each level under each.
type Ranked = (Interpretation, [Vec<(i64, i64)>; 2]);

pub fn distinguish(task: &Task, theories: [&Program; 2], budget: &Budget) -> Result<Difference, Failure> {
    let (mut difference, mut ranked) = (Difference::default(), Vec::<Ranked>::new());
    let with = |interpretations, orderings| Task {
        background: task.background.clone(),
        interpretations,
        orderings,
        ..Task::default()
    };
    for context in contexts(task, theories) {
        difference.contexts += 1;
        let (mut both, known) = (Both::new(task, theories, &context, budget)?, ranked.len());
        let own = [
            both.only_in(0, &mut difference.is_sampled, budget)?,
            both.only_in(1, &mut difference.is_sampled, budget)?,
        ];
        if own.iter().any(Option::is_some) {
            difference.tasks = Some([0, 1].map(|side| {
                let example = both.example(
                    own[side].as_ref().or(own[1 - side].as_ref()).map_or(&[], |stated| stated),
                    &context,
                );
                with(vec![Interpretation { positive: own[side].is_some(), ..example }], Vec::new())
            }));
            return Ok(difference);
        }
        ranked.extend(both.ranked(&context, &mut difference.is_sampled, budget)?);
        let pairs = (known..ranked.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
        let orders =
            |pair: [usize; 2]| [0, 1].map(|side| order(&ranked[pair[0]].1[side], &ranked[pair[1]].1[side]));
        if let Some((pair, orders)) =
            pairs.map(|pair| (pair, orders(pair))).find(|(_, [first, second])| first != second)
        {
            let mut tasks = orders.map(|order| {
                let (name, span) = (String::new(), Span::default());
                let comparison = if order.is_eq() { Comparison::Equal } else { Comparison::Less };
                let ordering = Ordering {
                    name,
                    brave: true,
                    examples: if order.is_gt() { [1, 0] } else { [0, 1] },
                    comparison,
                    penalty: None,
                    span,
                };
                with(pair.map(|place| ranked[place].0.clone()).into(), vec![ordering])
            });
            for (side, own) in tasks.iter_mut().enumerate() {
                loosen(own, theories[1 - side], budget)?;
            }
            difference.tasks = Some(tasks);
            return Ok(difference);
        }
    }
    Ok(difference)
}

fn order(first: &[(i64, i64)], second: &[(i64, i64)]) -> std::cmp::Ordering {
    let mut gaps: BTreeMap<i64, i64> = first.iter().copied().collect();
    second.iter().for_each(|&(level, cost)| *gaps.entry(level).or_default() -= cost);
    gaps.into_values().rfind(|&gap| gap != 0).unwrap_or(0).cmp(&0)
}

/// Drops atoms from a task's examples, as long as `other` still fails it.
fn loosen(task: &mut Task, other: &Program, budget: &Budget) -> Result<(), Failure> {
    for (place, is_included) in [(0, false), (1, false), (0, true), (1, true)] {
        fn atoms(example: &mut Interpretation, is_included: bool) -> &mut Vec<Term> {
            if is_included { &mut example.included } else { &mut example.excluded }
        }
        let mut kept = atoms(&mut task.interpretations[place], is_included).clone();
        shrink(&mut kept, |rest| {
            *atoms(&mut task.interpretations[place], is_included) = rest.to_vec();
            check(task, other, budget).map(|verdict| !verdict.is_solution())
        })?;
        *atoms(&mut task.interpretations[place], is_included) = kept;
    }
    Ok(())
}

fn contexts(task: &Task, theories: [&Program; 2]) -> Vec<Program> {
    let spellings = theories.map(|theory| theory.rules.iter().map(Rule::canonical).collect::<FxHashSet<_>>());
    let is_shared = |rule: &&Rule| spellings.iter().all(|all| all.contains(&rule.canonical()));
    let differing = theories.into_iter().flat_map(|theory| &theory.rules).filter(|rule| !is_shared(rule));
    let own = task.interpretations.iter().map(|example| example.context.rules.clone()).take(MAX_CONTEXTS);
    let made = differing.flat_map(|rule| [frozen(rule, false), frozen(rule, true)]).take(MAX_CONTEXTS);
    let mut seen = FxHashSet::default();
    let all = [Vec::new()].into_iter().chain(own).chain(made);
    let distinct = all.filter(|rules| seen.insert(rules.iter().map(Rule::to_string).collect::<String>()));
    distinct.map(|rules| Program { rules, ..Program::default() }).collect()
}

/// A rule's positive body, or all its body's atoms, as facts with a number for each variable.
fn frozen(rule: &Rule, with_denied: bool) -> Vec<Rule> {
    let names = rule.variables();
    let fact = |atom: &Term| {
        let mut atom = atom.clone();
        atom.replace(&mut |term| match &term.kind {
            TermKind::Variable(name) => {
                names.iter().position(|each| each == name).map(|place| Term::number(place + 1))
            }
            TermKind::Anonymous => Some(Term::number(0)),
            _ => None,
        });
        Rule::fact(atom)
    };
    let literals = rule.body.iter().filter_map(BodyItem::as_literal);
    literals
        .filter_map(if with_denied { ast::Literal::as_atom } else { ast::Literal::as_positive })
        .map(fact)
        .collect()
}

impl Both {
    fn new(
        task: &Task,
        theories: [&Program; 2],
        context: &Program,
        budget: &Budget,
    ) -> Result<Both, Failure> {
        let solve = |theory: &Program| {
            let parts = [&task.background.rules[..], &theory.rules, &context.rules];
            Ok::<_, Failure>(Answers::new(
                ground_over(database_for(&background_for(task, theory))?, &parts, budget)?,
                budget,
            )?)
        };
        let (mut answers, mut terms, mut seen) =
            ([solve(theories[0])?, solve(theories[1])?], Vec::new(), FxHashSet::default());
        for database in answers.iter().map(|each| &each.ground.database) {
            let all = database.visible().flat_map(|relation| {
                relation.rows().map(|row| database.values.atom(&relation.signature, row))
            });
            terms.extend(all.filter(|atom| seen.insert(atom.to_string())));
        }
        let mut atoms: Vec<_> = terms
            .into_iter()
            .map(|atom| (answers.each_mut().map(|each| each.ground.literal(&atom)), atom))
            .map(|(literals, atom)| (atom, literals))
            .collect();
        atoms.retain(|(_, literals)| *literals != [Literal::TRUE; 2]);
        let stated = task
            .interpretations
            .iter()
            .flat_map(Interpretation::stated)
            .flat_map(|(atom, _)| atom.signatures());
        let known: FxHashSet<Signature> = task.defined().into_iter().chain(stated).collect();
        atoms.sort_by_key(|(atom, _)| atom.signatures().all(|signature| known.contains(&signature)));
        Ok(Both { answers, atoms })
    }

    fn solve(&mut self, side: usize, stated: &[(usize, bool)], budget: &Budget) -> Result<bool, Halt> {
        let solver = &mut self.answers[side].solver;
        budget.spend(stated.len() + 1)?;
        let lit = |&(atom, holds): &(usize, bool)| {
            solver.lit(self.atoms[atom].1[side].under(Sign::for_truth(holds)))
        };
        let assumed: Vec<_> = stated.iter().map(lit).collect();
        solver.solve(&assumed, budget)
    }

    /// The answer set that a side has just found.
    fn current(&self, side: usize) -> Stated {
        let solver = &self.answers[side].solver;
        self.atoms.iter().map(|(_, literals)| solver.holds(solver.lit(literals[side]))).enumerate().collect()
    }

    /// The ways to break a ground rule of a side that mention only named atoms.
    fn breaches(&self, side: usize) -> Vec<Stated> {
        let places: FxHashMap<_, usize> = self
            .atoms
            .iter()
            .enumerate()
            .filter(|(_, (_, own))| own[side] != Literal::FALSE)
            .map(|(place, (_, own))| (own[side].atom(), place))
            .collect();
        let breach = |(head, body): (Head, &[Literal])| {
            let denied = head.atom().map(|atom| atom.with(Sign::Not));
            let literals = body
                .iter()
                .copied()
                .chain(denied)
                .map(|each| Some((*places.get(&each.atom())?, !each.is_negative())));
            literals.collect::<Option<Stated>>().filter(|_| !matches!(head, Head::Choice(_)))
        };
        self.answers[side].ground.program.rules().filter_map(breach).collect()
    }

    /// A few literals that hold together in an answer set of one side, and in none of the other.
    fn only_in(
        &mut self,
        side: usize,
        is_sampled: &mut bool,
        budget: &Budget,
    ) -> Result<Option<Stated>, Halt> {
        let singles = [true, false]
            .into_iter()
            .flat_map(|holds| (0..self.atoms.len()).rev().map(move |atom| vec![(atom, holds)]));
        for probe in singles.chain(self.breaches(1 - side)).collect::<Vec<_>>() {
            if self.solve(side, &probe, budget)? && !self.solve(1 - side, &probe, budget)? {
                return self.shortened(side, probe, budget).map(Some);
            }
        }
        let mut has_more = self.solve(side, &[], budget)?;
        for _ in 0..MAX_ANSWERS {
            if !has_more {
                return Ok(None);
            }
            let answer = self.current(side);
            if !self.solve(1 - side, &answer, budget)? {
                return self.shortened(side, answer, budget).map(Some);
            }
            has_more = self.answers[side].solver.solve_again(budget)?;
        }
        *is_sampled |= has_more;
        Ok(None)
    }

    fn shortened(&mut self, side: usize, mut stated: Stated, budget: &Budget) -> Result<Stated, Halt> {
        shrink(&mut stated, |rest| self.solve(1 - side, rest, budget).map(|extends| !extends))?;
        Ok(stated)
    }

    fn ranked(
        &mut self,
        context: &Program,
        is_sampled: &mut bool,
        budget: &Budget,
    ) -> Result<Vec<Ranked>, Halt> {
        let (mut ranked, mut has_more) = (Vec::<Ranked>::new(), self.solve(0, &[], budget)?);
        for _ in 0..MAX_ANSWERS {
            if !has_more || ranked.len() == MAX_RANKED {
                break;
            }
            let answer = self.current(0);
            if self.solve(1, &answer, budget)? {
                let costs =
                    self.answers.each_ref().map(|each| each.ground.program.cost(&each.solver.truth()));
                ranked.extend(
                    ranked
                        .iter()
                        .all(|(_, known)| *known != costs)
                        .then(|| (self.example(&answer, context), costs)),
                );
            }
            has_more = self.answers[0].solver.solve_again(budget)?;
        }
        *is_sampled |= has_more;
        Ok(ranked)
    }

    fn example(&self, stated: &[(usize, bool)], context: &Program) -> Interpretation {
        let atoms = |wanted: bool| {
            stated
                .iter()
                .filter(|&&(_, holds)| holds == wanted)
                .map(|&(atom, _)| self.atoms[atom].0.clone())
                .collect()
        };
        let (name, context, span) = (String::new(), context.clone(), Span::default());
        Interpretation {
            name,
            positive: true,
            included: atoms(true),
            excluded: atoms(false),
            context,
            penalty: None,
            span,
        }
    }
}
