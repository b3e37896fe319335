//! A clause under construction, and how it is written.

use rust_decimal::Decimal;
use smallvec::SmallVec;

use super::shapes::{Argument, Shape};
use crate::engine::{Value, Values};
use crate::ilp::language::{Kind, Language, fill};
use crate::syntax::Joined;
use crate::syntax::ast::{Comparison, Literal, LiteralKind, Sign, Term, TermKind};
use crate::task::Settings;

/// One literal, or an attribute together with its comparison.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub shape: Shape,
    pub constants: SmallVec<[Value; 2]>,
    pub threshold: Option<(Comparison, Decimal)>,
    pub negated: bool,
    /// A determinate literal. It binds its variables where it can, and stays only if another literal uses
    /// them.
    pub optional: bool,
}

impl Condition {
    pub fn plain(shape: Shape) -> Self {
        Condition { shape, constants: SmallVec::new(), threshold: None, negated: false, optional: false }
    }

    /// The same test wherever its threshold falls.
    pub fn without_number(&self) -> Self {
        Condition {
            threshold: self.threshold.map(|(comparison, _)| (comparison, Decimal::ZERO)),
            ..self.clone()
        }
    }

    /// Of two tests that differ only in their number, whether this is the tighter.
    fn implies(&self, other: &Condition) -> bool {
        self.threshold
            .zip(other.threshold)
            .is_some_and(|((comparison, own), (_, other))| comparison.holds(own.cmp(&other)))
    }

    /// A test of a table's column, whose constant or threshold is a rank.
    fn in_words(&self, language: &Language) -> String {
        let cut = self.threshold.and_then(|(_, cut)| i64::try_from(cut).ok());
        let rank = cut.or(self.constants.first().and_then(|rank| rank.small())).unwrap_or(1);
        let is_above = matches!(self.threshold, Some((Comparison::Greater, _)));
        let words = &language.attributes[self.shape.mode].words[rank as usize - 1][usize::from(is_above)];
        if self.negated { format!("not ({words})") } else { words.clone() }
    }

    /// Whether an instance passes, given its constants and then its value.
    pub fn accepts(&self, group: &[Value], values: &Values) -> bool {
        let passes = |(comparison, limit): (Comparison, Decimal)| {
            group
                .last()
                .and_then(|&value| values.as_number(value))
                .is_some_and(|number| comparison.holds(number.cmp(&limit)))
        };
        group.starts_with(&self.constants) && self.threshold.is_none_or(passes)
    }
}

#[derive(Clone)]
pub struct Clause {
    /// The type of each variable: the head's, then the new ones of each condition in turn.
    pub kinds: Vec<Kind>,
    /// For each variable, the condition that brought it.
    origins: Vec<Option<usize>>,
    pub body: Vec<Condition>,
}

impl Clause {
    pub fn new(kinds: Vec<Kind>) -> Self {
        Clause { origins: vec![None; kinds.len()], kinds, body: Vec::new() }
    }

    pub fn push(&mut self, condition: Condition, language: &Language) {
        for column in condition.shape.columns(Argument::New) {
            self.kinds.push(language.modes[condition.shape.mode].columns[column].kind);
            self.origins.push(Some(self.body.len()));
        }
        self.body.push(condition);
    }

    /// Whether some bindings may lack a value for `variable`.
    pub fn is_optional(&self, variable: usize) -> bool {
        self.origins[variable].is_some_and(|origin| self.body[origin].optional)
    }

    /// Which conditions stay: all but the optional ones that neither the others nor `extra` use.
    fn needed(&self, extra: Option<&Shape>) -> SmallVec<[bool; 16]> {
        let mut needed: SmallVec<[bool; 16]> =
            self.body.iter().map(|condition| !condition.optional).collect();
        let mark = |shape: &Shape, needed: &mut [bool]| {
            shape.old_variables().filter_map(|v| self.origins[v]).for_each(|origin| needed[origin] = true)
        };
        extra.into_iter().for_each(|shape| mark(shape, &mut needed));
        for place in (0..self.body.len()).rev() {
            if needed[place] {
                mark(&self.body[place].shape, &mut needed);
            }
        }
        needed
    }

    /// The number of conditions that stay.
    pub fn length(&self) -> usize {
        self.needed(None).into_iter().filter(|&needed| needed).count()
    }

    pub fn has_room_for(&self, shape: &Shape, settings: &Settings) -> bool {
        let needed = self.needed(Some(shape));
        let variables =
            self.origins.iter().filter(|origin| origin.is_none_or(|origin| needed[origin])).count();
        needed.iter().filter(|&&needed| needed).count() < settings.max_body()
            && (shape.new_variables() == 0 || variables + shape.new_variables() <= settings.max_variables())
    }

    pub fn repeats(&self, condition: &Condition) -> bool {
        condition.shape.new_variables() == 0 && self.body.contains(condition)
    }

    /// This clause without the optional conditions that nothing uses, and the thresholds that later ones
    /// imply.
    pub fn pruned(&self, language: &Language) -> Clause {
        let needed = self.needed(None);
        let stays = |variable: &usize| self.origins[*variable].is_none_or(|origin| needed[origin]);
        let mut pruned =
            Clause::new(self.kinds[..self.origins.iter().filter(|origin| origin.is_none()).count()].to_vec());
        for (condition, _) in self.body.iter().zip(&needed).filter(|(_, needed)| **needed) {
            let mut condition = Condition { optional: false, ..condition.clone() };
            for argument in &mut condition.shape.arguments {
                if let Argument::Old(variable) = argument {
                    *variable = (0..*variable).filter(stays).count();
                }
            }
            let is_looser = |earlier: &&mut Condition| earlier.without_number() == condition.without_number();
            let may_replace = condition.threshold.is_some() && condition.shape.new_variables() == 0;
            match pruned
                .body
                .iter_mut()
                .find(is_looser)
                .filter(|earlier| may_replace && condition.implies(earlier))
            {
                Some(earlier) => *earlier = condition,
                None => pruned.push(condition, language),
            }
        }
        pruned
    }

    /// The places of the conditions that [`Self::pruned`] leaves out: those that nothing uses, and those that a later
    /// one implies.
    pub fn dropped(&self) -> [Vec<usize>; 2] {
        let needed = self.needed(None);
        let (kept, unused): (Vec<usize>, Vec<usize>) = (0..self.body.len()).partition(|&place| needed[place]);
        let is_implied = |&place: &usize| {
            let own = &self.body[place];
            let is_tighter =
                |later: &Condition| later.without_number() == own.without_number() && later.implies(own);
            own.shape.new_variables() == 0 && self.body[place + 1..].iter().any(is_tighter)
        };
        [unused, kept.into_iter().filter(is_implied).collect()]
    }

    /// This clause without one condition, unless another needs a variable of it.
    pub fn without(&self, place: usize, language: &Language) -> Option<Clause> {
        let mut shorter = self.clone();
        shorter.body[place].optional = true;
        (!shorter.needed(None)[place]).then(|| shorter.pruned(language))
    }

    pub fn variable(number: usize) -> Term {
        let letter = ["X", "Y", "Z", "W", "V", "U"].get(number);
        Term::variable(&letter.map_or_else(|| format!("V{}", number + 1), |&letter| letter.into()))
    }

    /// The literals of each condition. Two tests of an attribute that has one value share its atom.
    pub fn literals(&self, language: &Language) -> Vec<Vec<Literal>> {
        // The world is never written, so it takes no letter.
        let named = |variable: usize| {
            Clause::variable(
                self.kinds[..variable].iter().filter(|&&kind| Some(kind) != language.world).count(),
            )
        };
        let (mut written, mut attributes) = (Vec::new(), Vec::<&Condition>::new());
        for (place, condition) in self.body.iter().enumerate() {
            let mode = &language.modes[condition.shape.mode];
            let is_same =
                |other: &&Condition| other.shape == condition.shape && other.constants == condition.constants;
            let has_one_value = || {
                let is_fixed = condition
                    .shape
                    .arguments
                    .iter()
                    .all(|each| !matches!(each, Argument::New | Argument::Ignored));
                is_fixed
                    && condition
                        .shape
                        .columns(Argument::Threshold)
                        .all(|column| mode.columns[column].is_single)
            };
            let known = attributes.iter().position(is_same).filter(|_| has_one_value());
            let number = known.unwrap_or(attributes.len());
            let mut value = Term::variable(&if number < 20 {
                char::from(b'A' + number as u8).to_string()
            } else {
                format!("A{number}")
            });
            let mut new = (0..self.kinds.len()).filter(|&variable| self.origins[variable] == Some(place));
            let mut constants = condition.constants.iter();
            let argument = |argument: &Argument| match argument {
                Argument::Old(variable) => named(*variable),
                Argument::New => named(new.next().unwrap_or_default()),
                Argument::Ignored => Term::generated(TermKind::Anonymous),
                Argument::Constant => {
                    language.model.values.term(constants.next().copied().unwrap_or_default())
                }
                Argument::Threshold => value.clone(),
            };
            let arguments: Vec<Term> = condition.shape.arguments.iter().map(argument).collect();
            let mut literal = Literal {
                sign: if condition.negated { Sign::Not } else { Sign::Positive },
                ..mode.template.clone()
            };
            literal.terms_mut(&mut |term, _| *term = fill(term, |column| arguments[column].clone()));
            if let (Sign::Not, LiteralKind::Comparison(_, rest)) = (literal.sign, &mut literal.kind)
                && let [(comparison, _)] = &mut rest[..]
            {
                (literal.sign, *comparison) = (Sign::Positive, comparison.negated());
            }
            let is_bare = matches!(literal.kind, LiteralKind::Boolean(_));
            if is_bare {
                value = arguments[0].clone();
            } else if condition.threshold.is_some() && known.is_none() {
                attributes.push(condition);
            }
            let test = condition
                .threshold
                .map(|(comparison, limit)| Literal::comparison(value, comparison, Term::number(limit)));
            written.push((!is_bare && known.is_none()).then_some(literal).into_iter().chain(test).collect());
        }
        written
    }

    pub fn texts(&self, language: &Language) -> Vec<String> {
        if !language.attributes.is_empty() {
            return self.body.iter().map(|condition| condition.in_words(language)).collect();
        }
        self.literals(language).iter().map(|literals| Joined(literals, ", ").to_string()).collect()
    }

    /// How `condition` would read as this clause's next.
    pub fn text_of(&self, condition: &Condition, language: &Language) -> String {
        let mut longer = self.clone();
        longer.push(condition.clone(), language);
        longer.texts(language).pop().unwrap_or_default()
    }
}
