//! Tells how each definition grows, and how the definitions are joined.

use super::Found;
use crate::ilp::bias::{Goal, Language};
use crate::ilp::clause::Clause;
use crate::ilp::coverage::ExampleLists;
use crate::ilp::scene::{self, Scene};
use crate::syntax::ast::Rule;
use crate::syntax::words::{agree, count};
use crate::task::Generality;
use crate::trace::{self, Recorder, Rewrite, Step, Table};

/// The lines of [`PSEUDOCODE`] that a definition's steps stand on.
#[derive(Clone, Copy, PartialEq)]
enum Line {
    Start = 0,
    Refine = 2,
    Generalise = 3,
    Add = 4,
}

/// The kinds of rule that join the definitions, each by its line of [`PSEUDOCODE`].
#[derive(Clone, Copy)]
pub enum Joint {
    Leftovers = 5,
    Abnormals = 6,
    /// Rules (1) and (2).
    Defeat = 7,
    /// Rules (3) and (4).
    Prevail = 8,
}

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

pub struct Narrator<'a> {
    language: &'a Language,
    goal: &'a Goal,
    pub trace: &'a mut Recorder,
    pub head: String,
    is_opposite: bool,
    /// The examples of this definition, and its counterexamples.
    pub sides: [Vec<u32>; 2],
}

impl<'a> Narrator<'a> {
    pub fn new(
        language: &'a Language,
        goal: &'a Goal,
        (head, is_opposite): (String, bool),
        trace: &'a mut Recorder,
    ) -> Self {
        let side = |own: bool| {
            (0..goal.examples.len())
                .filter(|&example| (goal.positive[example as usize] != is_opposite) == own)
                .collect()
        };
        Narrator { language, goal, trace, head, is_opposite, sides: [side(true), side(false)] }
    }

    fn names(&self, examples: &[u32]) -> String {
        scene::names(self.language, self.goal, examples)
    }

    fn body(&self, clause: &Clause) -> String {
        let mut texts = clause.texts(self.language);
        let rest = texts.drain(texts.len().min(MAX_SHOWN)..).count();
        texts.extend((rest > 0).then(|| format!("… {rest} more")));
        if texts.is_empty() { "true".into() } else { texts.join(", ") }
    }

    fn rule(&self, clause: &Clause) -> String {
        format!("{} :- {}.", self.head, self.body(clause))
    }

    /// `build` runs only if there is a trace. The chips show what `found` covers among `wanted` and the counterexamples.
    fn tell(
        &mut self,
        line: Line,
        found: Option<&Found>,
        wanted: &[u32],
        build: impl FnOnce(&Self) -> Step,
    ) -> Option<usize> {
        let step = if self.trace.has_room() { build(self) } else { Step::default() };
        let (language, goal, others) = (self.language, self.goal, &self.sides[1]);
        self.trace.step(|trace| {
            let in_play = ExampleLists { positives: wanted.to_vec(), negatives: others.clone() };
            let [positives, negatives] = found.map(|found| found.covers.clone()).unwrap_or_default();
            let covered = ExampleLists { positives, negatives };
            let examples = Scene { trace, language, goal }.lanes(&in_play, &covered, self.is_opposite);
            let clause = found.map(|found| trace::Clause {
                head: self.head.clone(),
                body: found.clause.texts(language),
                added: 0,
                finished: line == Line::Add,
            });
            Step { line: line as usize, examples, clause, ..step }
        })
    }

    pub fn begin(&mut self, generality: Generality) {
        self.trace.begin("LIVE", &PSEUDOCODE);
        self.trace.new_examples();
        self.trace.enter(self.is_opposite, || self.head.clone());
        self.tell(Line::Start, None, &self.sides[0].clone(), |this| {
            let way = match generality {
                Generality::Most => "as general as its counterexamples allow",
                Generality::Least => "no more general than its examples need",
            };
            let lead = if this.is_opposite {
                "Now the opposite, with the sides swapped."
            } else {
                "Each definition is learned by itself."
            };
            Step::saying(format!(
                "{lead} `{}` is to cover {}, and be {way}.",
                this.head,
                this.names(&this.sides[0])
            ))
        });
    }

    pub fn refined(&mut self, parent: &Found, added: usize, beam: &[Found], wanted: &[u32]) {
        self.tell(Line::Refine, Some(parent), wanted, |this| {
            let next = match beam.first() {
                None => "The beam is empty, so the search ends.",
                Some(best) if best.is_consistent() => {
                    "The best in the beam covers no counterexample, so the search ends."
                }
                Some(_) => "The best in the beam is refined next.",
            };
            let row = |each: &Found| {
                vec![
                    format!("`{}`", this.body(&each.clause)),
                    each.covers[0].len().to_string(),
                    each.covers[1].len().to_string(),
                    format!("{:.2}", each.accuracy()),
                ]
            };
            let columns = ["Body", "Examples", "Counter", "Accuracy"].map(String::from).into();
            let table = (!beam.is_empty()).then(|| Table {
                caption: "The beam".into(),
                columns,
                rows: beam.iter().map(row).collect(),
                marked: vec![0],
            });
            let (counter, children) = (
                count(parent.covers[1].len(), "counterexample"),
                if added == 0 { "no new refinement".into() } else { count(added, "new refinement") },
            );
            Step {
                table,
                ..Step::saying(format!("This clause covers {counter}, and has {children}. {next}"))
            }
        });
    }

    /// `pair` is the first example, unless that is a clause already, and the second. `before` gives their clauses.
    pub fn generalised(
        &mut self,
        pair: (Option<u32>, u32),
        before: impl FnOnce() -> [Clause; 2],
        literals: usize,
        found: &Found,
        wanted: &[u32],
    ) {
        self.tell(Line::Generalise, Some(found), wanted, |this| {
            let first = pair.0.map_or("the clause".into(), |example| this.names(&[example]));
            let verdict = match found.is_consistent() {
                true => {
                    format!("It covers {} and no counterexample", count(found.covers[0].len(), "example"))
                }
                false => format!("It also covers {}, so it is rejected", this.names(&found.covers[1])),
            };
            let shrunk = if found.clause.body.len() < literals {
                format!(", which reduce to {}", found.clause.body.len())
            } else {
                String::new()
            };
            let rewrite = Rewrite {
                before: before().iter().map(|each| this.rule(each)).collect(),
                after: vec![this.rule(&found.clause)],
            };
            let sentence = format!(
                "What {first} and {} have in common is {}{shrunk}. {verdict}.",
                this.names(&[pair.1]),
                count(literals, "literal")
            );
            Step { rewrite: Some(rewrite), ..Step::saying(sentence) }
        });
    }

    pub fn alone(&mut self, example: u32, found: &Found, wanted: &[u32]) {
        self.tell(Line::Generalise, Some(found), wanted, |this| {
            let why = if wanted.len() == 1 {
                "There is no other example to pair it with"
            } else {
                "No pair has a consistent generalisation"
            };
            Step::saying(format!(
                "{why}, so the clause is all that can be said of {}.",
                this.names(&[example])
            ))
        });
    }

    pub fn clause_found(&mut self, found: &Found, wanted: &[u32]) -> Option<usize> {
        let text = self
            .trace
            .has_room()
            .then(|| self.rule(&found.clause))
            .filter(|_| !found.clause.body.is_empty() && found.pays());
        text.into_iter().for_each(|text| self.trace.rule(|| text));
        self.tell(Line::Add, Some(found), wanted, |this| {
            let (own, others) = (this.names(&found.covers[0]), this.names(&found.covers[1]));
            Step::saying(match found.is_consistent() {
                true => format!("This clause joins the definition. It covers {own}, and no counterexample."),
                false if !found.pays() => {
                    format!("The best clause for {own} is wrong more often than right, so it is left out.")
                }
                false => format!(
                    "No consistent clause was found. This one covers {own}, and {others} {}.",
                    agree(found.covers[1].len(), "becomes an exception", "become exceptions")
                ),
            })
        })
    }
}

pub fn joined(trace: &mut Recorder, joint: Joint, rules: &[Rule]) -> Option<usize> {
    let sentence = match joint {
        Joint::Leftovers => {
            "Some examples have no clause that is true of them, so they are listed in their definitions."
        }
        Joint::Abnormals => {
            "An example that the other side's definition covers is listed as abnormal for that side."
        }
        Joint::Defeat => {
            "Each side holds unless the other does. Where both definitions cover something unseen, that is a \
             loop through `not`, and it is undefined."
        }
        Joint::Prevail => "Last, a definition that is true prevails over one that is only undefined.",
    };
    let shown = || rules.iter().take(MAX_SHOWN).map(Rule::to_string);
    shown().for_each(|text| trace.rule(|| text));
    trace.step(|_| Step {
        line: joint as usize,
        hypothesis: Some(shown().collect()),
        ..Step::saying(sentence)
    })
}
