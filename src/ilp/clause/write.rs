//! Writes a clause's conditions as literals.

use super::body::Clause;
use super::condition::Condition;
use super::shape::Argument;
use crate::ilp::bias::{Attribute, BodyMode, Goal, Language, Scale, Tested, fill};
use crate::syntax::Joined;
use crate::syntax::ast::{Comparison, Literal, LiteralKind, Sign, Term, TermKind};

impl Clause {
    /// The variable with this number, as it is written.
    pub fn variable(number: usize) -> Term {
        match ["X", "Y", "Z", "W", "V", "U"].get(number) {
            Some(letter) => Term::variable(letter),
            None => Term::variable(&format!("V{}", number + 1)),
        }
    }

    /// The head of a clause for `goal`, such as `fly(X)`.
    pub fn head(goal: &Goal) -> Term {
        fill(&goal.template, Clause::variable)
    }

    /// The literals of each condition. Two tests of one value share its atom: `age(X,A), A > 17` and then `A <= 65`.
    pub fn literals(&self, language: &Language) -> Vec<Vec<Literal>> {
        // The conditions so far whose atoms name a value for a threshold.
        let mut measured = Vec::<&Condition>::new();
        let mut written = Vec::new();
        for (place, condition) in self.body.iter().enumerate() {
            let mode = &language.modes[condition.shape.mode];
            let earlier = measured.iter().position(|other| tests_same_value(condition, other, mode));
            let mut value = value_variable(earlier.unwrap_or(measured.len()));
            let mut literals = Vec::new();
            match &mode.tested {
                Tested::Attribute(attribute) => {
                    written.push(vec![proposition(condition, attribute)]);
                    continue;
                }
                Tested::Number => value = self.arguments(place, &value, language).swap_remove(0),
                Tested::Literal(_) if earlier.is_some() => {}
                Tested::Literal(template) => {
                    literals.push(instance(
                        template,
                        &self.arguments(place, &value, language),
                        condition.negated,
                    ));
                    if condition.threshold.is_some() {
                        measured.push(condition);
                    }
                }
            }
            if let Some((comparison, limit)) = condition.threshold {
                literals.push(Literal::comparison(value, comparison, Term::number(limit)));
            }
            written.push(literals);
        }
        written
    }

    /// The text of each condition.
    pub fn texts(&self, language: &Language) -> Vec<String> {
        self.literals(language).iter().map(|literals| Joined(literals, ", ").to_string()).collect()
    }

    /// How `condition` would read as this clause's next.
    pub fn text_of(&self, condition: &Condition, language: &Language) -> String {
        let mut longer = self.clone();
        longer.push(condition.clone(), language);
        longer.texts(language).pop().unwrap_or_default()
    }

    /// The term for each slot of the condition at `place`. `value` is what its threshold compares.
    fn arguments(&self, place: usize, value: &Term, language: &Language) -> Vec<Term> {
        // The world is never written, so it takes no letter.
        let named = |variable: usize| {
            let earlier = self.types[..variable].iter().filter(|&&own| Some(own) != language.world_type());
            Clause::variable(earlier.count())
        };
        let condition = &self.body[place];
        let mut new = (0..self.types.len()).filter(|&variable| self.origins[variable] == Some(place));
        let mut constants = condition.constants.iter();
        let term = |argument: &Argument| match argument {
            Argument::Old(variable) => named(*variable),
            Argument::New => named(new.next().unwrap_or_default()),
            Argument::Anonymous => Term::generated(TermKind::Anonymous),
            Argument::Constant => language.model.values.term(constants.next().copied().unwrap_or_default()),
            Argument::Threshold => value.clone(),
        };
        condition.shape.arguments.iter().map(term).collect()
    }
}

/// Whether two conditions have the same atom, and that atom has only one value for their thresholds.
fn tests_same_value(condition: &Condition, other: &Condition, mode: &BodyMode) -> bool {
    let shape = &condition.shape;
    *shape == other.shape
        && condition.constants == other.constants
        && !shape.arguments.iter().any(|each| matches!(each, Argument::New | Argument::Anonymous))
        && shape.slots_with(Argument::Threshold).all(|slot| mode.slots[slot].is_functional)
}

/// The variables that thresholds compare are `A`, `B` and so on, short of the letters of the others.
fn value_variable(number: usize) -> Term {
    if number < 20 {
        Term::variable(&char::from(b'A' + number as u8).to_string())
    } else {
        Term::variable(&format!("A{number}"))
    }
}

/// A negated comparison is written with the opposite operator.
fn instance(template: &Literal, arguments: &[Term], negated: bool) -> Literal {
    let mut literal = template.clone();
    literal.terms_mut(&mut |term, _| *term = fill(term, |slot| arguments[slot].clone()));
    if negated {
        if let LiteralKind::Comparison(_, rest) = &mut literal.kind
            && let [(comparison, _)] = &mut rest[..]
        {
            *comparison = comparison.negated();
        } else {
            literal.sign = Sign::Not;
        }
    }
    literal
}

/// A test of a table's column is a proposition, named in the table's words: `age > 40`, or `not (colour is red)`.
fn proposition(condition: &Condition, attribute: &Attribute) -> Literal {
    let place = condition.rank() as usize - 1;
    let words = match (&attribute.scale, condition.threshold) {
        (Scale::Categories(words), _) => &words[place],
        (Scale::Ordered(cuts), Some((Comparison::Greater, _))) => &cuts[place].above,
        (Scale::Ordered(cuts), _) => &cuts[place].at_most,
    };
    if condition.negated {
        Literal::atom(Sign::Not, Term::function(&format!("({words})"), Vec::new()))
    } else {
        Literal::atom(Sign::Positive, Term::function(words, Vec::new()))
    }
}
