//! Tells how each definition grows, and how the definitions are combined.
//!
//! The search reads nothing back but the number of a step. A sentence is made only if the trace has room for it.

use super::definition::{DefinitionTask, EvaluatedClause};
use crate::ilp::clause::Clause;
use crate::ilp::coverage::ExampleLists;
use crate::ilp::narration::{self, Scene};
use crate::syntax::ast::Rule;
use crate::syntax::words::{agree, count};
use crate::task::Generality;
use crate::trace::{self, Recorder, Rewrite, Step, Table};

const PSEUDOCODE: [&str; 9] = [
    "for the concept, then its opposite:",
    "  while some example is not covered:",
    "    most general: refine a beam",
    "    least general: generalise pairs",
    "    add the best clause",
    "list any example left over",
    "list counterexamples as abnormal",
    "let each side defeat the other",
    "let true prevail over undefined",
];
/// The most conditions of a clause, and rules of a list, that are written out.
const MAX_SHOWN: usize = 10;

/// The lines of [`PSEUDOCODE`] that a definition's steps stand on.
#[derive(Clone, Copy, PartialEq)]
enum Line {
    Start = 0,
    Refine = 2,
    Generalise = 3,
    Add = 4,
}

/// What is added to the definitions to combine them, each by its line of [`PSEUDOCODE`].
#[derive(Clone, Copy)]
pub enum Addition {
    Missed = 5,
    Exceptions = 6,
    /// Rules (1) and (2).
    Defeat = 7,
    /// Rules (3) and (4).
    Prevail = 8,
}

/// One lgg that GOLEM took, of a clause and an example.
pub struct Generalised<'a> {
    /// If the clause was a bottom clause, its example.
    pub origin: Option<u32>,
    pub example: u32,
    pub unreduced_length: usize,
    pub result: &'a EvaluatedClause,
}

/// Tells of one definition. Each step is given the `examples` that are still in play.
pub struct Narrator<'a> {
    task: &'a DefinitionTask<'a>,
    trace: &'a mut Recorder,
}

impl<'a> Narrator<'a> {
    pub fn new(task: &'a DefinitionTask<'a>, trace: &'a mut Recorder) -> Self {
        Narrator { task, trace }
    }

    pub fn began_definition(&mut self, examples: &ExampleLists) {
        let task = self.task;
        self.trace.begin("LIVE", &PSEUDOCODE);
        self.trace.new_examples();
        self.trace.enter(task.is_opposite, || task.head.clone());
        self.tell(Line::Start, None, examples, || {
            let lead = if task.is_opposite {
                "Now the opposite, with the sides swapped."
            } else {
                "Each definition is learned by itself."
            };
            let way = match task.generality() {
                Generality::Most => "as general as its counterexamples allow",
                Generality::Least => "no more general than its examples need",
            };
            let positives = names(task, &examples.positives);
            Step::saying(format!("{lead} `{}` is to cover {positives}, and be {way}.", task.head))
        });
    }

    /// `number` counts from 1.
    pub fn began_clause(&mut self, number: usize) {
        self.trace.enter(false, || format!("clause {number}"));
    }

    /// `added` is how many refinements of `parent` were new.
    pub fn refined(
        &mut self,
        parent: &EvaluatedClause,
        added: usize,
        beam: &[EvaluatedClause],
        examples: &ExampleLists,
    ) {
        let task = self.task;
        self.tell(Line::Refine, Some(parent), examples, || {
            let negatives = count(parent.negatives(), "counterexample");
            let children =
                if added == 0 { "no new refinement".into() } else { count(added, "new refinement") };
            let next = match beam.first() {
                None => "The beam is empty, so the search ends.",
                Some(best) if best.is_consistent() => {
                    "The best in the beam covers no counterexample, so the search ends."
                }
                Some(_) => "The best in the beam is refined next.",
            };
            let sentence = format!("This clause covers {negatives}, and has {children}. {next}");
            Step { table: beam_table(task, beam), ..Step::saying(sentence) }
        });
    }

    /// `operands` gives the two clauses that were generalised.
    pub fn generalised(
        &mut self,
        lgg: Generalised,
        operands: impl FnOnce() -> Vec<Clause>,
        examples: &ExampleLists,
    ) {
        let task = self.task;
        let Generalised { origin, example, unreduced_length, result } = lgg;
        self.tell(Line::Generalise, Some(result), examples, || {
            let first = match origin {
                Some(origin) => names(task, &[origin]),
                None => "the clause".into(),
            };
            let second = names(task, &[example]);
            let mut common = count(unreduced_length, "literal");
            if result.clause.body.len() < unreduced_length {
                common += &format!(", which reduce to {}", result.clause.body.len());
            }
            let coverage = if result.is_consistent() {
                format!("It covers {} and no counterexample", count(result.positives(), "example"))
            } else {
                format!("It also covers {}, so it is rejected", names(task, &result.covered.negatives))
            };
            let sentence = format!("What {first} and {second} have in common is {common}. {coverage}.");
            let rewrite = Rewrite {
                before: operands().iter().map(|clause| rule_text(task, clause)).collect(),
                after: vec![rule_text(task, &result.clause)],
            };
            Step { rewrite: Some(rewrite), ..Step::saying(sentence) }
        });
    }

    pub fn kept_bottom_clause(&mut self, example: u32, bottom: &EvaluatedClause, examples: &ExampleLists) {
        let task = self.task;
        self.tell(Line::Generalise, Some(bottom), examples, || {
            let why = if examples.positives.len() == 1 {
                "There is no other example to pair it with"
            } else {
                "No pair has a consistent generalisation"
            };
            Step::saying(format!(
                "{why}, so the clause is all that can be said of {}.",
                names(task, &[example])
            ))
        });
    }

    /// Returns the number of its step.
    pub fn finished_clause(&mut self, best: &EvaluatedClause, examples: &ExampleLists) -> Option<usize> {
        let task = self.task;
        if !best.clause.body.is_empty() && best.is_worth_keeping() {
            self.trace.rule(|| rule_text(task, &best.clause));
        }
        let step = self.tell(Line::Add, Some(best), examples, || {
            let positives = names(task, &best.covered.positives);
            Step::saying(if best.is_consistent() {
                format!("This clause joins the definition. It covers {positives}, and no counterexample.")
            } else if best.is_worth_keeping() {
                let negatives = names(task, &best.covered.negatives);
                let become_exceptions = agree(best.negatives(), "becomes an exception", "become exceptions");
                format!(
                    "No consistent clause was found. This one covers {positives}, and {negatives} {become_exceptions}."
                )
            } else {
                format!("The best clause for {positives} is wrong more often than right, so it is left out.")
            })
        });
        self.trace.leave();
        step
    }

    pub fn finished_definition(&mut self) {
        self.trace.leave();
    }

    /// Records the step that `build` makes, with the clause that it is about and what that covers.
    fn tell(
        &mut self,
        line: Line,
        about: Option<&EvaluatedClause>,
        examples: &ExampleLists,
        build: impl FnOnce() -> Step,
    ) -> Option<usize> {
        let DefinitionTask { prepared, goal, is_opposite, head, .. } = self.task;
        let language = &prepared.language;
        self.trace.step(|trace| {
            let mut step = Step { line: line as usize, ..build() };
            let mut covered = &ExampleLists::default();
            if let Some(about) = about {
                covered = &about.covered;
                let body = about.clause.texts(language);
                step.clause =
                    Some(trace::Clause { head: head.clone(), body, added: 0, finished: line == Line::Add });
            }
            let mut scene = Scene { trace, language, goal };
            step.examples = scene.lanes(examples, covered, *is_opposite);
            step
        })
    }
}

/// Returns the number of its step.
pub fn added_rules(trace: &mut Recorder, addition: Addition, rules: &[Rule]) -> Option<usize> {
    let sentence = match addition {
        Addition::Missed => {
            "Some examples have no clause that is true of them, so they are listed in their definitions."
        }
        Addition::Exceptions => {
            "An example that the other side's definition covers is listed as abnormal for that side."
        }
        Addition::Defeat => {
            "Each side holds unless the other does. Where both definitions cover something unseen, that is a \
             loop through `not`, and it is undefined."
        }
        Addition::Prevail => "Last, a definition that is true prevails over one that is only undefined.",
    };
    let shown = &rules[..rules.len().min(MAX_SHOWN)];
    for rule in shown {
        trace.rule(|| rule.to_string());
    }
    trace.step(|_| Step {
        line: addition as usize,
        hypothesis: Some(shown.iter().map(Rule::to_string).collect()),
        ..Step::saying(sentence)
    })
}

fn names(task: &DefinitionTask, examples: &[u32]) -> String {
    narration::names(&task.prepared.language, task.goal, examples)
}

fn body_text(task: &DefinitionTask, clause: &Clause) -> String {
    let texts = clause.texts(&task.prepared.language);
    if texts.is_empty() {
        "true".into()
    } else if texts.len() <= MAX_SHOWN {
        texts.join(", ")
    } else {
        format!("{}, … {} more", texts[..MAX_SHOWN].join(", "), texts.len() - MAX_SHOWN)
    }
}

fn rule_text(task: &DefinitionTask, clause: &Clause) -> String {
    format!("{} :- {}.", task.head, body_text(task, clause))
}

fn beam_table(task: &DefinitionTask, beam: &[EvaluatedClause]) -> Option<Table> {
    if beam.is_empty() {
        return None;
    }
    let row = |evaluated: &EvaluatedClause| {
        vec![
            format!("`{}`", body_text(task, &evaluated.clause)),
            evaluated.positives().to_string(),
            evaluated.negatives().to_string(),
            format!("{:.2}", evaluated.accuracy()),
        ]
    };
    Some(Table {
        caption: "The beam".into(),
        columns: ["Body", "Examples", "Counter", "Accuracy"].map(String::from).into(),
        rows: beam.iter().map(row).collect(),
        marked: vec![0],
    })
}
