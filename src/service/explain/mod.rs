//! Why an atom holds or does not, or which rules clash.

mod reasons;

use serde::{Deserialize, Serialize};

use self::reasons::in_words;
pub use self::reasons::{Kind, Reason};
use super::Status;
use super::input::{Includes, Input, Loaded, Refusal};
use super::solve::start;
use super::valuation::{Contradiction, contradiction};
use crate::check::check;
use crate::engine::explain::{self, Because, Explainer};
use crate::engine::wfs::WellFounded;
use crate::engine::{Budget, Database, Failure, Halt, Value, ground, lint};
use crate::syntax::ast::{Head, Literal, Program, Rule, Sign, Signature, Term, TermKind};
use crate::syntax::{Diagnostic, Message, Place, Span, words};
use crate::task::Semantics;

/// How long the search for clashing rules may take before it settles for what it has.
const CLASH_SECONDS: f64 = 10.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quoted {
    pub text: String,
    pub place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClashReport {
    /// These have no answer set together, and do without any one of them.
    pub rules: Vec<Quoted>,
    /// Constraints that cannot hold together given the whole rest of the program, where that says more.
    pub constraints: Vec<Quoted>,
    pub minimal: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    pub status: Status,
    pub reason: Option<Reason>,
    pub clash: Option<ClashReport>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contradiction: Option<Contradiction>,
    /// Set where a choice allows the atom and yet no answer set holds it: the constraints that see to that.
    pub forbidden_by: Option<Vec<Quoted>>,
    /// What the question may have misspelt.
    pub hints: Vec<Message>,
    pub stopped: Option<Halt>,
    #[serde(skip)]
    pub messages: Vec<Message>,
}

/// `size` is that of the background's grounding, if it is known.
pub(super) fn clash(loaded: &mut Loaded, size: usize) -> ClashReport {
    loaded.budget.doing("finding the rules that clash");
    let rules = &loaded.task.background.rules;
    let clash = explain::clash(&loaded.task.background, size, &loaded.budget.within(CLASH_SECONDS));
    let quote = |&place: &usize| quote(&rules[place], loaded);
    let says_more = clash.constraints.iter().any(|constraint| !clash.rules.contains(constraint));
    let constraints = clash.constraints.iter().filter(|_| says_more).map(quote).collect();
    ClashReport { rules: clash.rules.iter().map(quote).collect(), constraints, minimal: clash.minimal }
}

/// Which answer set an explanation is about.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum About {
    /// The one that agrees best with the `#example` atoms.
    Best,
    /// By its place in the order of enumeration.
    Answer(usize),
    /// One that extends the `#pos` or `#neg` example at this place.
    Example(usize),
}

/// Without an atom, only a program that has no answer set can be explained.
pub fn explain(
    input: &Input,
    includes: Includes,
    atom: Option<&str>,
    about: About,
    budget: &Budget,
) -> Result<Explanation, Refusal> {
    let mut loaded = Loaded::new(input, includes, budget)?;
    // Negative examples are spelt with `not`, and the question is the same.
    let atom =
        atom.map(|atom| loaded.term("the atom", atom.trim().trim_start_matches("not "))).transpose()?;
    if let About::Example(place) = about
        && let Some(example) = loaded.task.interpretations.get(place)
    {
        let constraints = example.stated().map(|(atom, holds)| Rule {
            span: atom.span,
            ..forbid(if holds { Sign::Not } else { Sign::Positive }, atom)
        });
        loaded.task.background.rules.extend(example.context.rules.iter().cloned().chain(constraints));
    }
    let mut explanation = Explanation::default();
    if let Err(failure) = answer_why(&mut loaded, atom.as_ref(), about, &mut explanation) {
        explanation.stopped = Some(loaded.survive(failure)?);
    }
    Ok(Explanation { messages: loaded.messages(), ..explanation })
}

fn forbid(sign: Sign, atom: &Term) -> Rule {
    Rule::generated(Head::None, [Literal::atom(sign, atom.clone())])
}

pub(super) fn require_ground(
    atom: &Term,
    database: &mut Database,
) -> Result<(Signature, Vec<Value>), Diagnostic> {
    ground::evaluate_atom(atom, database).ok_or_else(|| {
        match atom.find(|kind| matches!(kind, TermKind::Variable(_))) {
            Some(variable) => Diagnostic::error(variable.span, format!("`{variable}` is a variable"))
                .help("name one atom, such as `fly(tweety)`"),
            None => Diagnostic::error(atom.span, format!("`{atom}` is not one atom"))
                .help("name one, such as `fly(tweety)`"),
        }
    })
}

fn answer_why(
    loaded: &mut Loaded,
    atom: Option<&Term>,
    about: About,
    explanation: &mut Explanation,
) -> Result<(), Failure> {
    if let Some(atom) = atom {
        require_ground(atom, &mut ground::database_for(&loaded.task.background)?)?;
        explanation.hints = lint::misspellings(atom, &loaded.task.background)
            .iter()
            .map(|hint| hint.locate(&loaded.sources))
            .collect();
    }
    let error = |text: String| Failure::from(Diagnostic::error(Span::default(), text));
    if loaded.task.semantics() == Semantics::Wfsx {
        let model = WellFounded::of(&loaded.task.background, &[], &loaded.budget)?;
        (explanation.status, explanation.contradiction) =
            (Status::Contradictory, contradiction(&model, loaded)?);
        if explanation.contradiction.is_none() {
            let atom = atom.ok_or_else(|| {
                error("the program is not contradictory; ask about a literal with `--atom`".into())
            })?;
            let node =
                Explainer::well_founded(&loaded.task.background, &model, &loaded.budget)?.explain(atom)?;
            (explanation.status, explanation.reason) = (Status::Satisfiable, Some(in_words(node, loaded)));
        }
        return Ok(());
    }
    let mut answers = start(loaded)?;
    for found in 0..=if let About::Answer(place) = about { place } else { 0 } {
        match answers.advance(&loaded.budget)? {
            true => {}
            false if found == 0 => {
                (explanation.status, explanation.clash) =
                    (Status::Unsatisfiable, Some(clash(loaded, answers.ground.size())));
                return Ok(());
            }
            false => {
                return Err(error(format!("the program has only {}", words::count(found, "answer set"))));
            }
        }
    }
    let atom = atom.ok_or_else(|| {
        error("the program has an answer set, so no rules clash; ask about an atom with `--atom`".into())
    })?;
    let suited = match about {
        About::Best if !loaded.task.examples.is_empty() => {
            check(&loaded.task, &Program::default(), &loaded.budget)?.model
        }
        _ => None,
    };
    let model = suited.unwrap_or_else(|| answers.model(&answers.current()));
    let node = Explainer::new(&loaded.task.background, model, &loaded.budget)?.explain(atom)?;
    let is_allowed = node.children.iter().any(|child| matches!(child.because, Because::NotChosen(_)));
    if is_allowed && !answers.extend(std::slice::from_ref(atom), &[], &loaded.budget)? {
        let rules = &loaded.task.background.rules;
        let insisting = Program {
            rules: [rules.as_slice(), &[forbid(Sign::Not, atom)]].concat(),
            ..loaded.task.background.clone()
        };
        let found = explain::clash(&insisting, answers.ground.size(), &loaded.budget.within(CLASH_SECONDS));
        explanation.forbidden_by = Some(
            found
                .constraints
                .iter()
                .filter_map(|&place| rules.get(place))
                .map(|rule| quote(rule, loaded))
                .collect(),
        );
    }
    (explanation.status, explanation.reason) = (Status::Satisfiable, Some(in_words(node, loaded)));
    Ok(())
}

pub(super) fn quote(rule: &Rule, loaded: &Loaded) -> Quoted {
    Quoted { text: rule.to_string(), place: Place::of(rule.span, &loaded.sources) }
}

/// An instance of a rule, with braces round a head that it only allows.
pub(super) fn written(rule: &Rule, is_optional: bool) -> String {
    match &rule.head {
        Head::Atom(head) if is_optional => {
            format!("{{ {head} }}{}", &rule.to_string()[head.to_string().len()..])
        }
        _ => rule.to_string(),
    }
}
