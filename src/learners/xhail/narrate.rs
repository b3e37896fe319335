//! Tells each of XHAIL's attempts, and what INSPIRE's pruning saved and cost.

use super::Run;
use crate::engine::Failure;
use crate::ilp::brave::abduce::Explanation;
use crate::ilp::brave::induce::{Induced, Induction, room};
use crate::ilp::brave::kernel::{self, Clause};
use crate::ilp::brave::problem::Faults;
use crate::ilp::brave::story::{code, table};
use crate::syntax::Diagnostic;
use crate::syntax::ast::Rule;
use crate::syntax::words::{agree, count, grouped, some_of};
use crate::trace::Step;

/// The lines of [`PSEUDOCODE`] that steps stand on.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Line {
    Abduce = 1,
    Deduce = 2,
    Generalise = 3,
    Prune = 4,
    Induce = 5,
    Return = 6,
    LastResort = 7,
}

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

pub fn pseudocode(prunes: bool) -> Vec<&'static str> {
    let mut lines = PSEUDOCODE.to_vec();
    if !prunes {
        lines.remove(Line::Prune as usize);
    }
    lines
}

impl Run<'_> {
    /// A line's place in the pseudocode, where XHAIL's lacks the one that prunes.
    fn line(&self, line: Line) -> usize {
        line as usize - usize::from(self.least_support == 0 && line > Line::Prune)
    }

    /// The attempt `is_hopeless` if some example without a price cannot be explained at all.
    pub(super) fn tell_abduction(
        &mut self,
        attempt: usize,
        explanations: &[(usize, Explanation)],
        missed: &[usize],
        is_hopeless: bool,
    ) {
        let (problem, coverage) = (self.story.problem, self.story.coverage(missed));
        self.story.tell(Line::Abduce as usize, || {
            let mut rows = Vec::new();
            for (window, each) in explanations {
                let name = &problem.windows[*window].name;
                rows.extend(each.atoms(problem).into_iter().map(|atom| [code(atom), name.clone()]));
            }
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
        if is_hopeless {
            let text =
                format!("no head atoms explain every example: with the best, the background {coverage}");
            let help = "check that a head mode leads to these atoms, and that the background defines that mode's types";
            self.story.learned.notes.push(Diagnostic::warning(<_>::default(), text).help(help));
        }
    }

    pub(super) fn tell_kernel(&mut self, Induction { kernel, pruned, meta, .. }: &Induction) {
        let (problem, least) = (self.story.problem, self.least_support);
        let row = |each: &Clause| [code(each.whole(problem)), grouped(each.support)];
        self.story.tell(Line::Generalise as usize, || {
            let rows: Vec<_> = kernel.iter().chain(pruned).map(row).collect();
            let sentence = format!(
                "The terms in `+` and `-` places become variables. Rules that then read the same \
                 merge, which leaves {}.",
                count(rows.len(), "rule")
            );
            (sentence, table("The kernel set", ["Rule", "Support"], rows.into_iter()))
        });
        if least > 0 {
            self.story.tell(Line::Prune as usize, || {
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
        self.story.show(self.line(Line::Induce), meta, || {
            "Each literal becomes optional. `use(R,0)` keeps rule `R`, `use(R,L)` keeps its literal `L`, \
             and `try` tests only what is kept."
                .into()
        });
    }

    pub(super) fn tell_failure(&mut self) {
        let sentence =
            "The meta-program has no answer set: no way of cutting down this kernel set covers the examples.";
        self.story.tell(self.line(Line::Return), || (sentence.into(), None));
    }

    pub(super) fn tell_last_resort(&mut self, induction: &Induction) {
        self.story.show(self.line(Line::LastResort), &induction.meta, || {
            "No explanation that was tried gives a solution. So any example may now be missed, at a cost \
             above all others."
                .into()
        });
    }

    /// Makes what was induced the hypothesis.
    pub(super) fn adopt(
        &mut self,
        line: Line,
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
            let (pruned, least) = (count(induction.pruned.len(), "kernel rule"), self.least_support);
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
        line: Line,
        pruned: &Induction,
        rules: &[Rule],
        missed: &[usize],
        ground: &[Clause],
    ) {
        let (problem, budget) = (self.story.problem, self.budget);
        let score = |rules: &[Rule], missed: &[usize]| match problem.faults(missed) {
            Faults { unpriced: 0, prices } => {
                (crate::check::size(problem.task, rules).length as u64 + prices).to_string()
            }
            _ => "no solution".into(),
        };
        let compare = || {
            let kernel = kernel::generalise(
                problem,
                ground,
                pruned.kernel.iter().chain(&pruned.pruned).map(Clause::depth).max()?,
                budget,
            )
            .ok()?;
            let mut whole =
                Induction::of(problem, kernel, &problem.every_window(), true, &room(budget)).ok()?;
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
