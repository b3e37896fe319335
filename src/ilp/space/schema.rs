//! A schema is a mode with its sign chosen and its constants filled in, so that only variables are left to choose.
//!
//! `#modeb(colour(var(car), const(hue)))` gives `colour(0,red)`, `not colour(0,red)`, `colour(0,blue)` and so on.

use crate::engine::{Budget, ground};
use crate::syntax::ast::{Comparison, Head, Literal, LiteralKind, Name, Program, Rule, Sign, Term, TermKind};
use crate::task::{Placeholder, Role, filled};

/// Where in a rule a schema may stand. A rule's parts are kept in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    Head,
    Choice,
    /// The weight of a weak constraint, which stands where a head would.
    Weight,
    Body,
    /// The body of a weak constraint.
    Weak,
    Condition,
}

impl Place {
    pub fn is_head(self) -> bool {
        self <= Place::Weight
    }
}

/// Whether a literal gives one of its variables a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binds {
    Never,
    /// Once its other variables have theirs, as `X = Y + 1` does.
    Last,
    Always,
}

#[derive(Clone)]
pub struct VariableSlot {
    /// By its place in the vocabulary's types.
    pub type_id: usize,
    pub role: Role,
    pub binds: Binds,
}

#[derive(Clone)]
pub struct Schema {
    pub place: Place,
    /// By its place in the task's modes. A weight has none.
    pub mode: Option<usize>,
    /// Its variables are the numbers of its slots.
    pub template: Literal,
    pub slots: Vec<VariableSlot>,
    /// Whether it has two variables, whose order makes no difference.
    pub is_symmetric: bool,
    /// Whether its variables may not all be the same.
    pub is_anti_reflexive: bool,
    /// Whether a hypothesis can change where it holds.
    pub is_learned: bool,
    /// The first schema that is written the same in the same place.
    pub first_alike: u32,
    /// A number that all schemas share whose atoms are written the same, whatever their signs and places.
    pub atom: u32,
}

impl Schema {
    /// One with no mode and no restrictions, which has yet to be compared with the others.
    pub(super) fn new(place: Place, template: Literal, slots: Vec<VariableSlot>) -> Schema {
        Schema {
            place,
            mode: None,
            template,
            slots,
            is_symmetric: false,
            is_anti_reflexive: false,
            is_learned: false,
            first_alike: 0,
            atom: 0,
        }
    }
}

/// A template's text, with `V` for each variable.
pub fn outline(template: &Literal) -> String {
    filled(template, |_| Term::variable("V")).to_string()
}

/// The one way in which a space writes a comparison: without `not`, and with `<` for `>` where both sides vary. So
/// `not X <= Y` becomes `Y < X`. A variable that `is_constant` will be filled in, and does not vary.
pub fn normalised(mut literal: Literal, is_constant: impl Fn(&Name) -> bool) -> Literal {
    let varies = |term: &Term| {
        let mut variables = Vec::new();
        term.collect_variables(&mut variables);
        !variables.iter().all(&is_constant)
    };
    if let LiteralKind::Comparison(left, rest) = &mut literal.kind
        && let [(comparison, right)] = rest.as_mut_slice()
    {
        if literal.sign == Sign::Not {
            *comparison = comparison.negated();
        }
        literal.sign = Sign::Positive;
        if *comparison >= Comparison::GreaterOrEqual && varies(left) && varies(right) {
            *comparison = comparison.mirrored();
            std::mem::swap(left, right);
        }
    }
    literal
}

/// The operator, if the template compares two variables and nothing else.
pub fn comparison_of_variables(template: &Literal) -> Option<Comparison> {
    let is_variable = |term: &Term| matches!(term.kind, TermKind::Variable(_));
    let LiteralKind::Comparison(left, rest) = &template.kind else { return None };
    match &rest[..] {
        [(comparison, right)] if is_variable(left) && is_variable(right) => Some(*comparison),
        _ => None,
    }
}

/// How a template binds one of its slots. It asks the grounder, so that the two never disagree about what is safe.
pub fn binds(template: &Literal, slot: usize, slot_count: usize) -> Binds {
    let is_safe_given = |given: Vec<Term>| {
        let body = [Literal::atom(Sign::Positive, Term::function("#given", given)), template.clone()];
        let program = Program { rules: vec![Rule::generated(Head::None, body)], ..Program::default() };
        ground::validate(&program, &Budget::default()).is_ok()
    };
    let is_slot = |term: &Term| matches!(&term.kind, TermKind::Variable(name) if name.parse() == Ok(slot));
    let atom = template.as_positive().and_then(Term::as_atom);
    let is_argument = atom.is_some_and(|(_, arguments)| arguments.iter().any(is_slot));
    if is_argument || is_safe_given(Vec::new()) {
        return Binds::Always;
    }
    let others = (0..slot_count).filter(|&other| other != slot).map(Placeholder::variable).collect();
    if is_safe_given(others) { Binds::Last } else { Binds::Never }
}
