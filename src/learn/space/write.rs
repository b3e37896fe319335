//! From a draft to the rules that it stands for: one for each pair of bounds, or each level.

use std::ops::RangeInclusive;

use super::Candidate;
use super::constants::filled;
use super::draft::{Draft, Element, GLOBALS, LOCAL, Use, VARIABLES, Variable};
use super::schema::{Place, Vocabulary};
use crate::check::choice_length;
use crate::syntax::Span;
use crate::syntax::ast::{
    self, Aggregate, BodyItem, Comparison, Conditional, Function, Head, Literal, Rule, Sign, Term,
};
use crate::task::Limit;

fn name(number: usize) -> Term {
    const FIRST: [&str; 6] = ["X", "Y", "Z", "U", "V", "W"];
    FIRST.get(number).map_or_else(|| Term::variable(&format!("X{}", number + 1)), |name| Term::variable(name))
}

impl Vocabulary<'_> {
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
            _ => 1,
        }
    }

    /// A weak constraint's tuple is its variables. It is not yet told apart from those of other rules.
    pub fn write(&self, draft: &Draft) -> Vec<Candidate> {
        let mut globals: Vec<Variable> = Vec::new();
        for &variable in
            draft.uses().flat_map(|each| &each.variables).filter(|&&each| GLOBALS >> each & 1 == 1)
        {
            globals.extend((!globals.contains(&variable)).then_some(variable));
        }
        let term = |variable: Variable| {
            let place = globals.iter().position(|&each| each == variable);
            name(place.unwrap_or_else(|| globals.len() + usize::from(variable - LOCAL)))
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
        let items: Vec<BodyItem> =
            globals.iter().filter_map(type_atom).chain(body.iter().map(item)).collect();
        let body_length = body.iter().map(|element| element.uses().count()).sum::<usize>();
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
                    atom.clone().chain([Term::number(level)]).chain((0..globals.len()).map(name)).collect()
                };
                (1..=self.limit(Limit::Levels)).map(|level| candidate(Head::Cost(cost(level)), 0)).collect()
            }
            _ => atom.map(|atom| candidate(Head::Atom(atom), 1)).collect(),
        }
    }
}
