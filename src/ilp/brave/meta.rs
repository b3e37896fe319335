//! The meta-program: the background, what the learner may choose, and the examples as goals.
//!
//! Each window needs an answer set of its own, so with several windows each gets its own copy of the predicates.

use rustc_hash::FxHashSet;

use super::problem::{Item, Problem};
use super::writing::{choice, constraint, cost, fails, guarded, holds, literals, rule};
use crate::engine::ground::{Ground, database_for, ground_over};
use crate::engine::solve::Solver;
use crate::engine::{Budget, Database, Failure, Halt};
use crate::syntax::ast::{Head, Name, Rule, Sign, Term, TermKind};
use crate::syntax::words::{grouped, one_line};

/// The rules that a learner brings, each list under its heading.
#[derive(Clone, Default)]
pub struct Encoding {
    /// What stands for the hypothesis in each window.
    pub rules: (&'static str, Vec<Rule>),
    /// The choices and their costs, which all windows share.
    pub control: (&'static str, Vec<Rule>),
}

#[derive(Clone, Copy, Default)]
pub struct Goals {
    /// Whether an example without a price may be missed, at a cost above all others.
    pub is_lenient: bool,
    /// Whether priorities count.
    pub is_ranked: bool,
    /// Whether missing any example is worse than any cost of the encoding.
    pub come_first: bool,
}

impl Goals {
    fn may_miss(self, item: &Item) -> bool {
        self.is_lenient || item.penalty.is_some()
    }

    /// The one item of a whole window, if it may be missed. All the window's rules then lapse with it.
    fn lapsing_item(self, problem: &Problem, window: usize) -> Option<usize> {
        let window = &problem.windows[window];
        (window.is_whole && self.may_miss(&problem.items[window.items.start])).then_some(window.items.start)
    }
}

pub struct Meta<'a> {
    problem: &'a Problem<'a>,
    /// The background's rules that no window changes.
    common: Vec<&'a Rule>,
    sections: Vec<(String, Vec<Rule>)>,
}

/// The best answer set that was found.
pub struct Answer {
    pub model: Database,
    pub missed: Vec<usize>,
    /// Set if the search ended before it had shown that no answer set is better.
    pub halt: Option<Halt>,
}

/// A search for the cheapest answer set, which may be taken up again.
pub struct Optimiser {
    ground: Ground,
    solver: Solver,
    /// The least cost so far, and the truth of each atom there.
    pub(super) best: Option<(Vec<i64>, Vec<bool>)>,
}

impl Optimiser {
    pub fn new(ground: Ground, budget: &Budget) -> Result<Self, Halt> {
        Ok(Optimiser { solver: Solver::new(&ground.program, budget)?, ground, best: None })
    }

    /// Searches the answer sets in which each of `fixed` has the given truth, and says whether there is one.
    pub fn improve(&mut self, fixed: &[(Term, bool)], budget: &Budget) -> Result<bool, Halt> {
        let Optimiser { ground, solver, best } = self;
        let lit =
            |(atom, holds): &(Term, bool)| solver.lit(ground.literal(atom).under(Sign::for_truth(*holds)));
        let assumptions: Vec<_> = fixed.iter().map(lit).collect();
        let levels = &ground.program.levels;
        let keep = |solver: &Solver| {
            let cost = solver.cost(levels);
            if best.as_ref().is_none_or(|(least, _)| cost <= *least) {
                *best = Some((cost, solver.truth()));
            }
        };
        solver.optimise(levels, &assumptions, budget, keep).map(|optimal| optimal.is_some())
    }
}

/// XHAIL's levels start at 1.
pub fn level(priority: Option<u32>) -> u64 {
    priority.unwrap_or(1).max(1).into()
}

fn decides_truth(rule: &&Rule) -> bool {
    !matches!(rule.head, Head::Cost(_) | Head::Show(_))
}

/// Whether a rule is a fact without explicit negation.
fn is_fact(rule: &Rule) -> bool {
    rule.body.is_empty()
        && matches!(rule.head, Head::Atom(_))
        && rule.head_atoms()[0].0.signatures().all(|own| !own.negated)
}

/// What stands between a predicate's name and its window's number. No name of the task holds it.
fn window_mark(problem: &Problem) -> String {
    let mut mark = String::from("_w");
    while problem.taken.iter().any(|name| name.contains(&mark)) {
        mark.push('w');
    }
    mark
}

fn defined_by(rule: &Rule) -> impl Iterator<Item = Name> {
    rule.head_atoms().into_iter().flat_map(|(atom, _)| atom.signatures()).map(|signature| signature.name)
}

fn rename(atom: &mut Term, names: &FxHashSet<Name>, suffix: &str) {
    match &mut atom.kind {
        TermKind::Function(name, _) if names.contains(name) => *name = format!("{name}{suffix}").into(),
        TermKind::Function(..) => {}
        _ => atom.children_mut(&mut |inner| rename(inner, names, suffix)),
    }
}

impl<'a> Meta<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        windows: &[usize],
        encoding: Encoding,
        goals: Goals,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let Encoding { rules: (heading, rules), control } = encoding;
        let background = || problem.task.background.rules.iter().filter(decides_truth);
        let lapses = |window: usize| goals.lapsing_item(problem, window);
        let contexts = windows.iter().flat_map(|&window| problem.windows[window].context);
        let mut own: FxHashSet<Name> = background()
            .filter(|rule| !is_fact(rule))
            .chain(contexts)
            .chain(&rules)
            .flat_map(defined_by)
            .collect();
        own.extend(problem.atom("goal", []).as_constant().cloned());
        let is_plain = matches!(*windows, [only] if lapses(only).is_none());
        let (common, varying): (Vec<&Rule>, Vec<&Rule>) = background().partition(|rule| {
            is_plain || (is_fact(rule) && defined_by(rule).all(|name| !own.contains(&name)))
        });
        let mark = window_mark(problem);
        let mut this = Meta { problem, common, sections: Vec::new() };
        let mut written = 0;
        problem.charge(&mut written, literals(&control.1), budget)?;
        for &number in windows {
            let window = &problem.windows[number];
            let given =
                varying.iter().copied().chain(window.context.iter().filter(decides_truth)).cloned().collect();
            let mut parts = [
                ("The background and the context", given),
                (heading, rules.clone()),
                ("The examples", this.goals(number, goals, budget)?),
            ];
            for rule in parts.iter_mut().flat_map(|(_, rules)| rules) {
                problem.charge(&mut written, 1 + rule.body.len(), budget)?;
                if windows.len() > 1 {
                    rule.terms_mut(&mut |term, is_atom| {
                        if is_atom {
                            rename(term, &own, &format!("{mark}{}", number + 1))
                        }
                    });
                }
                if let Some(item) = lapses(number) {
                    *rule = guarded(rule.clone(), fails(this.missed(item)));
                }
            }
            let titled = |title: &str| {
                if windows.len() > 1 {
                    format!("{title}, in {}", window.name.replace('`', ""))
                } else {
                    title.into()
                }
            };
            this.sections.extend(parts.map(|(title, rules)| (titled(title), rules)));
        }
        this.sections.push((control.0.into(), control.1));
        let prices = this.prices(windows, goals);
        problem.charge(&mut written, literals(&prices), budget)?;
        this.sections.push(("The price of a missed example".into(), prices));
        Ok(this)
    }

    fn missed(&self, item: usize) -> Term {
        self.problem.numbered("missed", &[item + 1])
    }

    fn goals(&self, window: usize, goals: Goals, budget: &Budget) -> Result<Vec<Rule>, Halt> {
        let (window, goal) = (&self.problem.windows[window], self.problem.atom("goal", []));
        let (mut rules, mut required) = (Vec::new(), Vec::new());
        for (place, item) in window.items.clone().zip(&self.problem.items[window.items.clone()]) {
            budget.spend(20)?;
            match !window.is_whole && goals.may_miss(item) {
                true => rules.extend(item.wanted.iter().map(|literal| {
                    rule(
                        self.missed(place),
                        literal.as_atom().cloned().map(if item.chip.positive { fails } else { holds }),
                    )
                })),
                false => required.extend(item.wanted.iter().cloned()),
            }
        }
        if !required.is_empty() {
            rules.extend([rule(goal.clone(), required), constraint([fails(goal)])]);
        }
        Ok(rules)
    }

    /// The choice to miss each whole window that may be missed, and the cost of each item that may.
    fn prices(&self, windows: &[usize], goals: Goals) -> Vec<Rule> {
        let problem = self.problem;
        let lapsing = windows.iter().filter_map(|&window| goals.lapsing_item(problem, window));
        let items = windows.iter().flat_map(|&window| problem.windows[window].items.clone());
        let costs =
            items.filter(|&item| goals.may_miss(&problem.items[item])).map(|item| self.price(item, goals));
        lapsing.map(|item| choice([self.missed(item)], [])).chain(costs).collect()
    }

    fn price(&self, item: usize, goals: Goals) -> Rule {
        let Problem { task, items, .. } = self.problem;
        let ranked = |priority| if goals.is_ranked { level(priority) } else { 1 };
        let modes = task.bias.modes.iter().map(|(mode, _)| ranked(mode.priority)).max().unwrap_or(1);
        let lift = if goals.come_first { modes } else { 0 };
        let (weight, level) = match items[item].penalty {
            Some(penalty) => (penalty, ranked(Some(items[item].priority)) + lift),
            None => (1, ranked(Some(self.problem.highest_priority)).max(modes) + lift + 1),
        };
        cost(holds(self.missed(item)), weight, level)
    }

    pub fn ground(&self, budget: &Budget) -> Result<Ground, Failure> {
        let common = self.common.iter().map(|&rule| std::slice::from_ref(rule));
        let parts: Vec<&[Rule]> = common.chain(self.sections.iter().map(|(_, rules)| &rules[..])).collect();
        ground_over(database_for(&self.problem.task.background)?, &parts, budget)
    }

    pub fn solve(&self, budget: &Budget) -> Result<Option<Answer>, Failure> {
        self.answer(self.ground(budget)?, budget)
    }

    /// `None` if the meta-program has no answer set.
    pub fn answer(&self, ground: Ground, budget: &Budget) -> Result<Option<Answer>, Failure> {
        let mut optimiser = Optimiser::new(ground, budget)?;
        let outcome = optimiser.improve(&[], budget).map(drop);
        self.conclude(optimiser, outcome)
    }

    /// The best answer set of a search that has ended with `outcome`.
    pub fn conclude(
        &self,
        optimiser: Optimiser,
        outcome: Result<(), Halt>,
    ) -> Result<Option<Answer>, Failure> {
        let Some((_, truth)) = optimiser.best else { return Ok(outcome.map(|()| None)?) };
        let mut model = optimiser.ground.database;
        model.keep(|atom| truth[atom.index()]);
        let missed = numbers(&model, &self.missed(0)).iter().map(|row| row[0] - 1).collect();
        Ok(Some(Answer { model, missed, halt: outcome.err() }))
    }

    /// The program as clingo reads it, with at most `most` rules under each heading.
    pub fn text(&self, most: usize) -> String {
        let constants = self.problem.task.background.constants.iter();
        let overridden = |name: &Name| constants.clone().any(|other| other.overrides && other.name == *name);
        let standing = constants.clone().filter(|each| each.overrides || !overridden(&each.name));
        let mut text: String =
            standing.map(|each| format!("#const {} = {}.\n", each.name, each.value)).collect();
        let own = self.sections.iter().map(|(title, rules)| (&**title, rules.iter().collect()));
        for (title, rules) in [("The background", self.common.clone())]
            .into_iter()
            .chain(own)
            .filter(|(_, rules)| !rules.is_empty())
        {
            text += &format!("% {}\n", one_line(title));
            text.extend(rules.iter().take(most).map(|rule| format!("{rule}\n")));
            text.extend(
                (rules.len() > most).then(|| format!("% ... and {} more\n", grouped(rules.len() - most))),
            );
            text.push('\n');
        }
        text
    }
}

/// The arguments of the true atoms of `pattern`'s predicate, which are all small numbers. Sorted.
pub fn numbers(model: &Database, pattern: &Term) -> Vec<Vec<usize>> {
    let relations = pattern.signatures().filter_map(|signature| model.relation(&signature));
    let rows = relations.flat_map(|relation| relation.rows());
    let mut rows: Vec<Vec<usize>> =
        rows.map(|row| row.iter().filter_map(|value| Some(value.small()? as usize)).collect()).collect();
    rows.sort_unstable();
    rows
}

impl Problem<'_> {
    /// The items of `windows` that a hypothesis misses.
    pub fn missed_by(
        &self,
        rules: &[Rule],
        windows: &[usize],
        budget: &Budget,
    ) -> Result<Vec<usize>, Failure> {
        let mut missed = Vec::new();
        for &window in windows {
            let encoding = Encoding { rules: ("", rules.to_vec()), ..Encoding::default() };
            let goals = Goals { is_lenient: !self.windows[window].is_whole, ..Goals::default() };
            match Meta::new(self, &[window], encoding, goals, budget)?.solve(budget)? {
                Some(Answer { halt: Some(halt), .. }) => return Err(halt.into()),
                Some(answer) if !self.windows[window].is_whole || answer.missed.is_empty() => {
                    missed.extend(answer.missed)
                }
                _ => missed.extend(self.windows[window].items.clone()),
            }
        }
        Ok(missed)
    }
}
