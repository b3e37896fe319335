//! From a draft to the rules that it stands for: one for each pair of bounds, or each level.

use std::ops::RangeInclusive;

use super::Candidate;
use super::draft::{Draft, Element, GLOBALS, LOCAL, Use, VARIABLES, Variable};
use super::schema::{Place, Vocabulary};
use super::thresholds::Thresholds;
use crate::check::choice_length;
use crate::syntax::Span;
use crate::syntax::ast::{
    self, Aggregate, BodyItem, Comparison, Conditional, Function, Head, Literal, Rule, Sign, Term, TermKind,
};
use crate::task::{Limit, filled};

pub fn letter(number: usize) -> Term {
    const FIRST: [&str; 6] = ["X", "Y", "Z", "U", "V", "W"];
    FIRST.get(number).map_or_else(|| Term::variable(&format!("X{}", number + 1)), |name| Term::variable(name))
}

/// A rule with letters for the numbered variables of templates.
pub fn lettered(mut rule: Rule) -> Rule {
    let renamed = |term: &Term| {
        if let TermKind::Variable(slot) = &term.kind { slot.parse().ok().map(letter) } else { None }
    };
    rule.terms_mut(&mut |term, _| term.replace(&mut |term| renamed(term)));
    rule
}

/// A draft's global variables, in the order they are written.
fn globals(draft: &Draft) -> Vec<Variable> {
    let mut globals: Vec<Variable> = Vec::new();
    for &variable in draft.uses().flat_map(|each| &each.variables).filter(|&&each| GLOBALS >> each & 1 == 1) {
        globals.extend((!globals.contains(&variable)).then_some(variable));
    }
    globals
}

impl Vocabulary<'_> {
    /// Each `num_var` of a draft as it is written, after its thresholds.
    pub fn bounded(&self, draft: &Draft) -> Vec<(&Thresholds, Term)> {
        if self.types.iter().all(|kind| kind.thresholds.is_none()) {
            return Vec::new();
        }
        let kinds = self.kinds(draft).unwrap_or([None; VARIABLES]);
        let each = |(place, variable): (usize, Variable)| {
            Some((self.types[kinds[variable as usize]?].thresholds.as_ref()?, letter(place)))
        };
        globals(draft).into_iter().enumerate().filter_map(each).collect()
    }

    /// The upper bounds that a choice head may have.
    pub fn upper_bounds(&self, head: &[Element]) -> RangeInclusive<usize> {
        let has_conditions = head.iter().any(|element| !element.conditions.is_empty());
        1..=if has_conditions { self.limit(Limit::MostHead) } else { head.len() }
    }

    /// How many rules a draft stands for.
    pub fn variants(&self, draft: &Draft) -> usize {
        match draft.0.first().map(|first| self.place(first)) {
            Some(Place::Choice) => self.upper_bounds(self.split(draft).0).map(|upper| upper + 1).sum(),
            Some(Place::Weight) => self.limit(Limit::Levels),
            _ => self
                .bounded(draft)
                .iter()
                .map(|(thresholds, _)| thresholds.count())
                .fold(1, usize::saturating_mul),
        }
    }

    /// A weak constraint's tuple is its variables. It is not yet told apart from those of other rules.
    pub fn write(&self, draft: &Draft) -> Vec<Candidate> {
        let globals = globals(draft);
        let term = |variable: Variable| {
            let place = globals.iter().position(|&each| each == variable);
            letter(place.unwrap_or_else(|| globals.len() + usize::from(variable - LOCAL)))
        };
        let literal = |each: &Use| filled(&self.schema(each).template, |slot| term(each.variables[slot]));
        let conditions = |element: &Element| element.conditions.iter().map(literal).collect::<Vec<_>>();
        let item = |element: &Element| match conditions(element) {
            none if none.is_empty() => BodyItem::Literal(literal(&element.literal)),
            condition => BodyItem::Conditional(Conditional { literal: literal(&element.literal), condition }),
        };
        let (head, body) = self.split(draft);
        let kinds = self.kinds(draft).unwrap_or([None; VARIABLES]);
        let type_atom = |&variable: &Variable| {
            let kind = Some(&self.types[kinds[variable as usize]?]).filter(|kind| kind.is_added)?;
            Some(BodyItem::Literal(Literal::atom(
                Sign::Positive,
                Term::function(&kind.name, vec![term(variable)]),
            )))
        };
        let guards = self.guarded(draft).unwrap_or_default().into_iter();
        let guards =
            guards.map(|(variable, domain)| BodyItem::positive(Term::function(domain, vec![term(variable)])));
        let items: Vec<BodyItem> =
            globals.iter().filter_map(type_atom).chain(guards).chain(body.iter().map(item)).collect();
        let weight =
            |each: &Use| self.mode(self.schema(each)).and_then(|(mode, _)| mode.weight).unwrap_or(1) as usize;
        let body_length = body.iter().flat_map(Element::uses).map(weight).sum::<usize>();
        let candidate = |head: Head, length: usize| Candidate {
            rule: Rule { head, body: items.clone(), span: Span::default() },
            length: u32::try_from(length.saturating_add(body_length)).unwrap_or(u32::MAX),
            is_offered: false,
        };
        let Some(first) = head.first() else { return vec![candidate(Head::None, 0)] };
        let atom = literal(&first.literal).as_atom().cloned().into_iter();
        match self.place(first) {
            Place::Choice => {
                let element = |each: &Element| ast::Element {
                    terms: Vec::new(),
                    literal: Some(literal(&each.literal)),
                    condition: conditions(each),
                };
                let choice = |(lower, upper): (usize, usize)| {
                    let guards = vec![
                        (Comparison::GreaterOrEqual, Term::number(lower)),
                        (Comparison::LessOrEqual, Term::number(upper)),
                    ];
                    let elements = head.iter().map(element).collect();
                    let choice =
                        Aggregate { function: Function::Set, elements, guards, span: Span::default() };
                    let length = choice_length(&choice);
                    candidate(Head::Choice(choice), length)
                };
                self.upper_bounds(head)
                    .flat_map(|upper| (0..=upper).map(move |lower| (lower, upper)))
                    .map(choice)
                    .collect()
            }
            Place::Weight => {
                let cost = |level| {
                    atom.clone().chain([Term::number(level)]).chain((0..globals.len()).map(letter)).collect()
                };
                (1..=self.limit(Limit::Levels)).map(|level| candidate(Head::Cost(cost(level)), 0)).collect()
            }
            _ => atom.map(|atom| candidate(Head::Atom(atom), weight(&first.literal))).collect(),
        }
    }
}
