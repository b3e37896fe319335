//! Tells ASPAL's four steps.

use crate::ilp::brave::meta_program::{MetaAnswer, MetaProgram};
use crate::ilp::brave::narrate::{HypothesisStep, StepWriter, code, coverage_phrase, table};
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::top_theory::TopTheory;
use crate::syntax::words::{agree, capitalised, count, grouped, some_of};
use crate::trace::{Recorder, Step};

pub const TITLE: &str = "ASPAL";
pub const NO_ANSWER_SET: &str =
    "the meta-program has no answer set, so no set of its rules covers the examples";

const PSEUDOCODE: [&str; 4] = [
    "build the skeleton rules from the modes",
    "write the meta-program",
    "find its cheapest answer set",
    "decode the rule atoms in it",
];

/// The lines of [`PSEUDOCODE`].
enum Line {
    Skeletons,
    Write,
    Solve,
    Decode,
}

pub struct Narrator<'a> {
    problem: &'a Problem<'a>,
    steps: StepWriter<'a>,
}

impl<'a> Narrator<'a> {
    pub fn begin(problem: &'a Problem<'a>, trace: &'a mut Recorder) -> Self {
        Narrator { problem, steps: StepWriter::begin(problem, TITLE, &PSEUDOCODE, trace) }
    }

    /// The text of the meta-program, if there is a trace.
    pub fn finish(self) -> Option<String> {
        self.steps.meta_program
    }

    pub fn built_skeletons(&mut self, top_theory: &TopTheory) {
        let TopTheory { candidates, rules, .. } = top_theory;
        self.steps.tell(Line::Skeletons as usize, || {
            let mut sentence = format!("The bias gives {}.", count(rules.len(), "skeleton rule"));
            if candidates.len() > rules.len() {
                let stand = agree(rules.len(), "it stands", "they stand");
                sentence += &format!(
                    " A variable such as `C1` holds the place of a constant, so {stand} for {}.",
                    count(candidates.len(), "rule")
                );
            }
            let rows = rules.iter().map(|top_rule| [code(&top_rule.rule), code(&top_rule.atom)]);
            Step {
                table: table("Skeleton rules", ["Skeleton", "Meta-level atom"], rows),
                ..Step::saying(sentence)
            }
        });
    }

    pub fn wrote_meta_program(&mut self, program: &MetaProgram) {
        self.steps.show_program(Line::Write as usize, program, || {
            "The meta-program adds each skeleton to the background, with its `rule` atom as one more condition. \
             Choosing atoms chooses rules, and the examples must come out right."
                .into()
        });
    }

    pub fn found_no_answer_set(&mut self) {
        self.steps.tell(Line::Solve as usize, || Step::saying(capitalised(NO_ANSWER_SET) + "."));
    }

    pub fn solved(
        &mut self,
        top_theory: &TopTheory,
        chosen: &[usize],
        answer: &MetaAnswer,
        ground_size: usize,
        score: u64,
    ) {
        self.steps.tell(Line::Solve as usize, || {
            let atoms = if chosen.is_empty() {
                "no `rule` atom".into()
            } else {
                some_of(chosen.iter().map(|&index| &top_theory.atoms[index]), chosen.len())
            };
            let best =
                if answer.halt.is_none() { "cheapest answer set" } else { "cheapest answer set so far" };
            let sentence = format!(
                "It grounds to {} atoms and rules. Its {best} costs {score}, and holds {atoms}.",
                grouped(ground_size)
            );
            let rows = chosen.iter().map(|&index| {
                let candidate = &top_theory.candidates[index];
                [code(&top_theory.atoms[index]), code(&candidate.rule), candidate.length.to_string()]
            });
            Step {
                table: table("What the atoms stand for", ["Atom", "Rule", "Length"], rows),
                ..Step::saying(sentence)
            }
        });
    }

    pub fn decoded(
        &mut self,
        top_theory: &TopTheory,
        chosen: &[usize],
        answer: &MetaAnswer,
    ) -> Option<usize> {
        let problem = self.problem;
        let rules = top_theory.rules(chosen);
        let shown = HypothesisStep { rules: &rules, seen: problem.examples.len(), missed: &answer.missed };
        self.steps.show_hypothesis(Line::Decode as usize, shown, || {
            let mut sentence = format!(
                "Filling in the constants gives a hypothesis of length {}, which {}.",
                top_theory.length(chosen),
                coverage_phrase(problem, &answer.missed)
            );
            if answer.halt.is_none() && problem.task.left_out.is_none() {
                sentence += " One search saw the whole space, so nothing in it scores less.";
            }
            Step::saying(sentence)
        })
    }
}
