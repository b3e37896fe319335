//! The engine's tree of reasons, with each line in English and at its place in the text.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::written;
use crate::engine::explain::{Because, Node};
use crate::export::{English, exception_names};
use crate::service::input::Loaded;
use crate::syntax::ast::{BodyItem, Head, Literal, Rule, Signature, Term};
use crate::syntax::{Place, words};

/// One line of an explanation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reason {
    pub kind: Kind,
    /// An atom, a comparison or an aggregate.
    pub claim: String,
    pub holds: bool,
    /// Under WFSX, whether it is neither true nor false.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub undefined: bool,
    /// The instance of the rule that the line is about.
    pub rule: Option<String>,
    pub place: Option<Place>,
    pub english: String,
    pub because: Vec<Reason>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Fact,
    Derived,
    Chosen,
    Underived,
    Blocked,
    NotChosen,
    Unsettled,
    Suspended,
    Opposed,
    Computed,
    Repeated,
    Circular,
    Deeper,
}

impl Reason {
    /// Whether the line is about an instance of a rule, as opposed to its claim.
    pub fn is_rule(&self) -> bool {
        matches!(self.kind, Kind::Blocked | Kind::NotChosen | Kind::Suspended)
    }
}

pub fn in_words(node: Node, loaded: &mut Loaded) -> Reason {
    // A predicate with facts most likely names a kind of thing. Any other could be a verb.
    let (rules, targets) = (&loaded.task.background.rules, loaded.task.targets());
    let facts = rules.iter().filter(|rule| rule.body.is_empty() && matches!(rule.head, Head::Atom(_)));
    let stated = facts.flat_map(Rule::head_atoms).flat_map(|(head, _)| head.signatures());
    let stated: FxHashSet<_> = stated.filter(|signature| !targets.contains(signature)).collect();
    let exceptions = exception_names(rules, &targets)
        .into_iter()
        .filter(|name| !targets.is_empty() && !stated.contains(name));
    let phrases: Vec<_> = exceptions.filter_map(|name| English(&[]).exception_phrase(&name)).collect();
    loaded.task.phrases.splice(..0, phrases);
    reason(node, loaded, &|signature| !stated.contains(signature))
}

fn reason(node: Node, loaded: &Loaded, is_head: &dyn Fn(&Signature) -> bool) -> Reason {
    let say = |claim: &BodyItem, holds: bool| {
        let signature = claim.as_literal().and_then(Literal::as_atom).and_then(Term::as_atom);
        English(&loaded.task.phrases).claim(
            claim,
            holds,
            signature.is_some_and(|(signature, _)| is_head(&signature)),
        )
    };
    let state = |node: &Node| match node.is_undefined {
        true => format!("`{}` is undefined", node.claim),
        // The English for the denial of a denial is hard to follow.
        false if !node.holds && node.claim.to_string().starts_with('-') => {
            format!("`{}` is false", node.claim)
        }
        false if node.claim.to_string().starts_with("undefined(") => {
            format!("`{}` is {}", node.claim, node.holds)
        }
        false => say(&node.claim, node.holds),
    };
    let (claim, grounds) = (state(&node), words::list(node.children.iter().map(state), "and"));
    let (kind, rule, english) = match &node.because {
        Because::Fact(_) => (Kind::Fact, None, format!("{claim}: that is a fact")),
        Because::Derived { instance, chosen: false } => {
            (Kind::Derived, Some(instance), format!("{claim}, because {grounds}"))
        }
        Because::Derived { instance, .. } if grounds.is_empty() => {
            (Kind::Chosen, Some(instance), format!("{claim}: this answer set chooses so"))
        }
        Because::Derived { instance, .. } => (
            Kind::Chosen,
            Some(instance),
            format!("{claim}: this answer set chooses so, which it may because {grounds}"),
        ),
        Because::Underived if node.children.is_empty() => {
            (Kind::Underived, None, format!("{claim}: no fact or rule says so"))
        }
        Because::Underived => (Kind::Underived, None, format!("{claim}: no rule derives it here")),
        Because::Blocked(instance) => {
            (Kind::Blocked, Some(instance), format!("this rule fails, because {grounds}"))
        }
        Because::NotChosen(instance) => (
            Kind::NotChosen,
            Some(instance),
            "this rule allows it, but this answer set does not choose it".into(),
        ),
        Because::Unsettled => (Kind::Unsettled, None, "no rule for it fires, but not every one fails".into()),
        Because::Suspended(instance) => {
            (Kind::Suspended, Some(instance), format!("this rule waits, because {grounds}"))
        }
        Because::Opposed => (Kind::Opposed, None, "its opposite is true, and that makes it false".into()),
        Because::Circular if node.is_undefined => {
            (Kind::Circular, None, "this leads back to where it began, so nothing settles it".into())
        }
        Because::Computed(None) => (Kind::Computed, None, claim),
        Because::Computed(Some(value)) => (Kind::Computed, None, format!("its value here is {value}")),
        Because::Circular => (
            Kind::Circular,
            None,
            format!("{claim}: this leads back to where it began, and a loop cannot support itself"),
        ),
        Because::Repeated => (Kind::Repeated, None, format!("{claim}, as explained above")),
        Because::Deeper => (Kind::Deeper, None, format!("{claim}: ask about it to go deeper")),
    };
    let span = if let Because::Fact(span) = node.because { Some(span) } else { rule.map(|rule| rule.span) };
    let rule = rule.map(|rule| written(rule, matches!(kind, Kind::Chosen | Kind::NotChosen)));
    let place = span.and_then(|span| Place::of(span, &loaded.sources));
    let because = node.children.into_iter().map(|child| reason(child, loaded, is_head)).collect();
    Reason {
        kind,
        claim: node.claim.to_string(),
        holds: node.holds,
        undefined: node.is_undefined,
        rule,
        place,
        english,
        because,
    }
}
