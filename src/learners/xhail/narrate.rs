//! Tells each of XHAIL's attempts, and what INSPIRE's pruning saved and cost.

use super::pruning::{KernelFigures, PruningComparison};
use crate::ilp::brave::abduce::Explanation;
use crate::ilp::brave::induce::{Induced, Induction};
use crate::ilp::brave::kernel::KernelClause;
use crate::ilp::brave::narrate::{HypothesisStep, StepWriter, code, coverage_phrase, table};
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::use_try::use_atom;
use crate::syntax::words::{agree, count, grouped, some_of};
use crate::trace::{Recorder, Step, Table};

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

/// The lines of [`PSEUDOCODE`] that steps stand on.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Line {
    Abduce = 1,
    Deduce = 2,
    Generalise = 3,
    Prune = 4,
    Induce = 5,
    Return = 6,
    LastResort = 7,
}

/// More `use` atoms than this are only counted.
const MAX_ATOMS_NAMED: usize = 6;

pub struct Narrator<'a> {
    problem: &'a Problem<'a>,
    steps: StepWriter<'a>,
    /// With 0, the pseudocode lacks the line that prunes.
    min_support: usize,
    /// The line at which a hypothesis is returned, which changes once the search has fallen back.
    returning: Line,
}

impl<'a> Narrator<'a> {
    pub fn begin(problem: &'a Problem<'a>, title: &str, min_support: usize, trace: &'a mut Recorder) -> Self {
        let mut pseudocode = PSEUDOCODE.to_vec();
        if min_support == 0 {
            pseudocode.remove(Line::Prune as usize);
        }
        let steps = StepWriter::begin(problem, title, &pseudocode, trace);
        Narrator { problem, steps, min_support, returning: Line::Return }
    }

    /// The text of the last meta-program, if there is a trace.
    pub fn finish(self) -> Option<String> {
        self.steps.meta_program
    }

    pub fn is_on(&self) -> bool {
        self.steps.trace.is_on()
    }

    /// A line's index in the pseudocode as it is shown.
    fn index(&self, line: Line) -> usize {
        if self.min_support == 0 && line > Line::Prune { line as usize - 1 } else { line as usize }
    }

    pub fn no_explanation_in_range(&mut self, window: usize) {
        self.steps.no_explanation_in_range(self.index(Line::Abduce), window);
    }

    pub fn begin_attempt(&mut self, attempt: usize) {
        self.steps.trace.enter(false, || format!("explanation {attempt}"));
    }

    pub fn abduced(&mut self, attempt: usize, explanations: &[Explanation], missed: &[usize]) {
        let problem = self.problem;
        self.steps.tell(self.index(Line::Abduce), || {
            let mut atoms = Vec::new();
            let mut rows = Vec::new();
            for explanation in explanations {
                for atom in explanation.assumed_atoms(problem) {
                    rows.push([code(&atom), problem.windows[explanation.window].name.clone()]);
                    atoms.push(atom);
                }
            }
            let sentence = format!(
                "The {} explanation assumes {}. With that, the background {}.",
                if attempt == 1 { "smallest" } else { "next" },
                if atoms.is_empty() { "nothing".into() } else { some_of(&atoms, atoms.len()) },
                coverage_phrase(problem, missed)
            );
            Step {
                table: table("Assumed atoms", ["Atom", "For"], rows.into_iter()),
                ..Step::saying(sentence)
            }
        });
    }

    pub fn deduced(&mut self, ground: &[KernelClause]) {
        self.steps.deduced(self.index(Line::Deduce), ground);
    }

    /// The kernel set, what was pruned from it, and the meta-program for the rest.
    pub fn generalised(&mut self, induction: &Induction) {
        let problem = self.problem;
        self.steps.tell(self.index(Line::Generalise), || {
            let clauses: Vec<&KernelClause> = induction.kernel.iter().chain(&induction.pruned).collect();
            let sentence = format!(
                "The terms in `+` and `-` places become variables. Rules that then read the same \
                 merge, which leaves {}.",
                count(clauses.len(), "rule")
            );
            Step {
                table: support_table(problem, "The kernel set", clauses.into_iter()),
                ..Step::saying(sentence)
            }
        });
        if self.min_support > 0 {
            self.pruned(induction);
        }
        self.steps.show_program(self.index(Line::Induce), &induction.program, || {
            "Each literal becomes optional. `use(R,0)` keeps rule `R`, `use(R,L)` keeps its literal `L`, \
             and `try` tests only what is kept."
                .into()
        });
    }

    fn pruned(&mut self, induction: &Induction) {
        let (problem, min_support) = (self.problem, self.min_support);
        let Induction { kernel, pruned, .. } = induction;
        self.steps.tell(self.index(Line::Prune), || {
            let sentence = if pruned.is_empty() {
                format!(
                    "Every rule has at least {}, so none is pruned.",
                    count(min_support, "ground instance")
                )
            } else {
                format!(
                    "{} {} fewer than {min_support} ground instances. Pruning leaves {}.",
                    count(pruned.len(), "rule"),
                    agree(pruned.len(), "has", "have"),
                    count(kernel.len(), "rule")
                )
            };
            Step { table: support_table(problem, "Pruned", pruned.iter()), ..Step::saying(sentence) }
        });
    }

    pub fn attempt_failed(&mut self) {
        let sentence =
            "The meta-program has no answer set: no way of cutting down this kernel set covers the examples.";
        self.steps.tell(self.index(Line::Return), || Step::saying(sentence));
        self.steps.trace.leave();
    }

    pub fn fell_back(&mut self, induction: &Induction) {
        self.returning = Line::LastResort;
        self.steps.show_program(self.index(Line::LastResort), &induction.program, || {
            "No explanation that was tried gives a solution. So any example may now be missed, at a cost \
             above all others."
                .into()
        });
    }

    pub fn induced(&mut self, induced: &Induced) -> Option<usize> {
        let problem = self.problem;
        let missed = &induced.answer.missed;
        let shown = HypothesisStep { rules: &induced.rules, seen: problem.examples.len(), missed };
        self.steps.show_hypothesis(self.index(self.returning), shown, || {
            let mut atoms = Vec::new();
            for subclause in &induced.subclauses {
                for &literal in &subclause.literals {
                    atoms.push(use_atom(problem, subclause.clause, literal).to_string());
                }
            }
            let chosen = if atoms.len() <= MAX_ATOMS_NAMED {
                format!("`{{{}}}`", atoms.join(", "))
            } else {
                count(atoms.len(), "`use` atom")
            };
            let coverage = coverage_phrase(problem, missed);
            Step::saying(format!("The cheapest answer set chooses {chosen}. That hypothesis {coverage}."))
        })
    }

    pub fn compared_pruning(&mut self, comparison: Option<PruningComparison>) {
        self.steps.tell(self.index(self.returning), || match comparison {
            Some(comparison) => comparison_step(&comparison),
            None => Step::saying("Without pruning, the meta-program would be too large to compare."),
        });
    }
}

fn support_table<'a>(
    problem: &Problem,
    caption: &str,
    clauses: impl ExactSizeIterator<Item = &'a KernelClause>,
) -> Option<Table> {
    let rows = clauses.map(|clause| [code(clause.general_rule(problem)), grouped(clause.support)]);
    table(caption, ["Rule", "Support"], rows)
}

fn comparison_step(comparison: &PruningComparison) -> Step {
    let PruningComparison { pruned, whole } = comparison;
    let score =
        |figures: &KernelFigures| figures.score.map_or("no solution".into(), |score| score.to_string());
    let effect = if pruned.score == whole.score {
        "The score is the same".into()
    } else {
        format!("It changed the score from {} to {}", score(whole), score(pruned))
    };
    let sentence = format!(
        "Pruning shrank the ground program from {} atoms and rules to {}. {effect}.",
        grouped(whole.ground_size),
        grouped(pruned.ground_size)
    );
    let row = |name: &str, figures: &KernelFigures| {
        [name.into(), grouped(figures.clauses), grouped(figures.ground_size), score(figures)]
    };
    let rows = [row("Pruned", pruned), row("Whole", whole)];
    let columns = ["Kernel set", "Rules", "Size", "Score"];
    Step { table: table("What pruning cost", columns, rows.into_iter()), ..Step::saying(sentence) }
}
