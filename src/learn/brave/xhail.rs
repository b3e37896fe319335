//! XHAIL: abduce, deduce, generalise, induce. INSPIRE is the same with the rare rules of the kernel set pruned.

use super::abduce::{Abducer, Explanation};
use super::induce::{Induced, Induction, ROOM, tell_deduction};
use super::kernel::{self, Clause};
use super::problem::Problem;
use super::story::{Story, code, table};
use crate::engine::{Budget, Failure};
use crate::learn::Learned;
use crate::syntax::Diagnostic;
use crate::syntax::ast::Rule;
use crate::syntax::words::{agree, count, grouped, some_of};
use crate::task::{Learner, Task};
use crate::trace::{Recorder, Step};

const PSEUDOCODE: [&str; 8] = [
    "for each explanation, the smallest first:",
    "  abduce: assume its head atoms",
    "  deduce: give each its true literals",
    "  generalise: terms become variables",
    "  prune the rules with little support",
    "  induce: choose the literals to use",
    "  if that covers the examples: return",
    "return what covers the most",
];
const PRUNE: usize = 4;

/// How many explanations are tried.
pub const MAX_ATTEMPTS: usize = 12;

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let problem = Problem::new(task, budget)?;
    let least = if task.learner() == Learner::Inspire { task.settings.prune } else { 0 };
    let lines: Vec<&str> =
        (0..).zip(PSEUDOCODE).filter(|&(line, _)| least > 0 || line != PRUNE).map(|(_, text)| text).collect();
    let mut run = Run { story: Story::begin(&problem, &lines, trace), least, budget };
    let outcome = run.search();
    run.story.conclude(outcome)
}

struct Run<'a> {
    story: Story<'a>,
    /// The support that a kernel rule needs.
    least: usize,
    budget: &'a Budget,
}

impl Run<'_> {
    fn search(&mut self) -> Result<(), Failure> {
        let (problem, budget, windows) = (self.story.problem, self.budget, self.story.problem.every_window());
        let mut abducers: Vec<Abducer> = windows.iter().map(|&window| Abducer::new(window)).collect();
        let (mut current, mut everything) = (vec![Vec::new(); windows.len()], Vec::new());
        for attempt in 1..=MAX_ATTEMPTS {
            budget.doing(format!("explanation {attempt}"));
            let mut explanations = Vec::new();
            for abducer in &mut abducers {
                explanations.extend(abducer.next(problem, budget)?.map(|found| (abducer.window, found)));
            }
            if explanations.is_empty() {
                break;
            }
            self.story.trace.enter(false, || format!("explanation {attempt}"));
            let is_hopeless = self.tell_abduction(attempt, &explanations);
            for (window, explanation) in &mut explanations {
                current[*window] = kernel::deduce(problem, explanation, budget)?;
            }
            let ground = current.concat();
            tell_deduction(&mut self.story, 2, &ground);
            let mut induction =
                Induction::new(&mut self.story, &[], &ground, self.least, &windows, false, budget)?;
            self.tell_kernel(&induction);
            if let Some(induced) = induction.solve(problem, budget)? {
                return self.adopt(6, &induction, induced, &ground);
            }
            self.story.tell(self.line(6), || ("The meta-program has no answer set: no way of cutting down this kernel set covers the examples.".into(), None));
            self.story.trace.leave();
            // Another explanation must not lend a pruned rule the support that it lacks.
            let is_final = is_hopeless || !induction.pruned.is_empty();
            everything = if is_final || self.least > 0 { ground } else { [everything, ground].concat() };
            if is_final {
                break;
            }
        }
        let mut induction =
            Induction::new(&mut self.story, &[], &everything, self.least, &windows, true, budget)?;
        self.story.show(self.line(7), &induction.meta, || "No explanation that was tried gives a solution. So any example may now be missed, at a cost above all others.".into());
        induction
            .solve(problem, budget)?
            .map_or(Ok(()), |induced| self.adopt(7, &induction, induced, &everything))
    }

    /// XHAIL's pseudocode lacks the line that prunes.
    fn line(&self, line: usize) -> usize {
        line - usize::from(self.least == 0 && line > PRUNE)
    }

    /// Says whether some example without a price cannot be explained at all.
    fn tell_abduction(&mut self, attempt: usize, explanations: &[(usize, Explanation)]) -> bool {
        let problem = self.story.problem;
        let mut missed: Vec<usize> =
            explanations.iter().flat_map(|(_, each)| each.missed.iter().copied()).collect();
        let unexplained = problem
            .every_window()
            .into_iter()
            .filter(|window| attempt == 1 && explanations.iter().all(|(own, _)| own != window));
        missed.extend(unexplained.flat_map(|window| problem.windows[window].items.clone()));
        let coverage = self.story.coverage(&missed);
        self.story.tell(1, || {
            let rows: Vec<[String; 2]> = explanations
                .iter()
                .flat_map(|(window, each)| {
                    each.atoms(problem)
                        .into_iter()
                        .map(|atom| [code(atom), problem.windows[*window].name.clone()])
                })
                .collect();
            let atoms = if rows.is_empty() {
                "nothing".into()
            } else {
                some_of(rows.iter().map(|row| row[0].trim_matches('`')), rows.len())
            };
            let which = if attempt == 1 { "smallest" } else { "next" };
            (
                format!("The {which} explanation assumes {atoms}. With that, the background {coverage}."),
                table("Assumed atoms", ["Atom", "For"], rows.into_iter()),
            )
        });
        let is_hopeless = problem.faults(&missed).0 > 0;
        let text = format!("whichever head atoms are assumed, the background {coverage}");
        let help =
            "check that a head mode leads to these atoms, and that the background defines that mode's types";
        self.story
            .learned
            .notes
            .extend(is_hopeless.then(|| Diagnostic::warning(<_>::default(), text).help(help)));
        is_hopeless
    }

    fn tell_kernel(&mut self, Induction { kernel, pruned, meta, .. }: &Induction) {
        let (problem, least) = (self.story.problem, self.least);
        let row = |each: &Clause| [code(each.whole(problem)), grouped(each.support)];
        self.story.tell(3, || {
            let rows: Vec<_> = kernel.iter().chain(pruned).map(row).collect();
            let sentence = format!("The terms in `+` and `-` places become variables. Rules that then read the same merge, which leaves {}.", count(rows.len(), "rule"));
            (sentence, table("The kernel set", ["Rule", "Support"], rows.into_iter()))
        });
        if least > 0 {
            self.story.tell(PRUNE, || {
                let have = agree(pruned.len(), "has", "have");
                let sentence = match pruned.len() {
                    0 => format!(
                        "Every rule has at least {}, so none is pruned.",
                        count(least, "ground instance")
                    ),
                    some => format!(
                        "{} {have} fewer than {least} ground instances. Pruning leaves {}.",
                        count(some, "rule"),
                        count(kernel.len(), "rule")
                    ),
                };
                (sentence, table("Pruned", ["Rule", "Support"], pruned.iter().map(row)))
            });
        }
        self.story.show(self.line(5), meta, || {
            "Each literal becomes optional. `use(R,0)` keeps rule `R`, `use(R,L)` keeps its literal `L`, and `try` tests only what is kept.".into()
        });
    }

    fn adopt(
        &mut self,
        line: usize,
        induction: &Induction,
        induced: Induced,
        ground: &[Clause],
    ) -> Result<(), Failure> {
        let (problem, Induced { used, rules, answer }) = (self.story.problem, induced);
        let atoms: Vec<String> = used
            .iter()
            .flat_map(|(clause, parts)| {
                parts.iter().map(move |&part| problem.numbered("use", &[clause + 1, part]).to_string())
            })
            .collect();
        let set = if atoms.len() <= 6 {
            format!("`{{{}}}`", atoms.join(", "))
        } else {
            count(atoms.len(), "`use` atom")
        };
        let sentence = format!(
            "The cheapest answer set chooses {set}. That hypothesis {}.",
            self.story.coverage(&answer.missed)
        );
        self.story
            .adopt(self.line(line), &rules, (problem.items.len(), &answer.missed), || Step::saying(sentence));
        if !induction.pruned.is_empty() {
            let (pruned, least) = (count(induction.pruned.len(), "kernel rule"), self.least);
            self.story
                .learned
                .remarks
                .push(format!("INSPIRE pruned {pruned} with fewer than {least} ground instances."));
            self.tell_price_of_pruning(line, induction, &rules, &answer.missed, ground);
        }
        answer.halt.map_or(Ok(()), |halt| Err(halt.into()))
    }

    /// Only a trace pays for the search that pruning spared.
    fn tell_price_of_pruning(
        &mut self,
        line: usize,
        pruned: &Induction,
        rules: &[Rule],
        missed: &[usize],
        ground: &[Clause],
    ) {
        let (problem, budget) = (self.story.problem, self.budget);
        let score = |rules: &[Rule], missed: &[usize]| match problem.faults(missed) {
            (0, prices) => (crate::check::size(problem.task, rules).length as u64 + prices).to_string(),
            _ => "no solution".into(),
        };
        let compare = || {
            let kernel = kernel::generalise(
                problem,
                ground,
                pruned.kernel.iter().chain(&pruned.pruned).map(Clause::depth).max()?,
            );
            let mut whole =
                Induction::of(problem, kernel, &problem.every_window(), true, &budget.with_size(ROOM))
                    .ok()?;
            let sizes = [pruned.meta.ground(budget).ok()?.size(), whole.ground.as_ref()?.size()].map(grouped);
            let induced = whole.solve(problem, budget).ok()??;
            Some((
                sizes,
                [pruned.kernel.len(), whole.kernel.len()].map(grouped),
                [score(rules, missed), score(&induced.rules, &induced.answer.missed)],
            ))
        };
        self.story.tell(self.line(line), || {
            let Some((sizes, rules, scores)) = compare() else {
                return ("Without pruning, the meta-program would be too large to compare.".into(), None);
            };
            let price = if scores[0] == scores[1] {
                "The score is the same".into()
            } else {
                format!("It changed the score from {} to {}", scores[1], scores[0])
            };
            let rows = [("Pruned", 0), ("Whole", 1)].map(|(name, side)| {
                [name.into(), rules[side].clone(), sizes[side].clone(), scores[side].clone()]
            });
            (
                format!(
                    "Pruning shrank the ground program from {} atoms and rules to {}. {price}.",
                    sizes[1], sizes[0]
                ),
                table("What pruning cost", ["Kernel set", "Rules", "Size", "Score"], rows.into_iter()),
            )
        });
    }
}
