//! A clause for some goal, as a list of conditions over numbered variables.
//!
//! The head's variables come first, and then the new ones of each condition in turn. A condition uses only variables that
//! come before its own, so taking one out renumbers the rest.

use smallvec::SmallVec;

use super::condition::Condition;
use super::shape::{Argument, Shape};
use crate::ilp::bias::{Goal, Language, TypeId};
use crate::task::Settings;

#[derive(Clone)]
pub struct Clause {
    /// The type of each variable.
    pub types: Vec<TypeId>,
    /// For each variable, the place of the condition that brought it in. The head's have none.
    pub(super) origins: Vec<Option<usize>>,
    pub body: Vec<Condition>,
}

/// The places of the conditions that pruning leaves out.
#[derive(Default)]
pub struct Dropped {
    /// Optional ones that no other uses.
    pub unused: Vec<usize>,
    /// Thresholds that a later one implies.
    pub implied: Vec<usize>,
}

impl Clause {
    /// The most general clause for a head with variables of these types.
    pub fn new(types: Vec<TypeId>) -> Self {
        Clause { origins: vec![None; types.len()], types, body: Vec::new() }
    }

    pub fn with_body(goal: &Goal, body: &[Condition], language: &Language) -> Self {
        let mut clause = Clause::new(goal.types.clone());
        for condition in body {
            clause.push(condition.clone(), language);
        }
        clause
    }

    pub fn push(&mut self, condition: Condition, language: &Language) {
        for slot in condition.shape.slots_with(Argument::New) {
            self.types.push(language.modes[condition.shape.mode].slots[slot].type_id);
            self.origins.push(Some(self.body.len()));
        }
        self.body.push(condition);
    }

    /// Whether some bindings may lack a value for `variable`.
    pub fn is_optional(&self, variable: usize) -> bool {
        self.origins[variable].is_some_and(|origin| self.body[origin].optional)
    }

    /// Which conditions stay: all but the optional ones that neither the others nor `next` use.
    fn needed(&self, next: Option<&Shape>) -> SmallVec<[bool; 16]> {
        let mut needed: SmallVec<[bool; 16]> =
            self.body.iter().map(|condition| !condition.optional).collect();
        let need_origins = |shape: &Shape, needed: &mut [bool]| {
            for origin in shape.old_variables().filter_map(|variable| self.origins[variable]) {
                needed[origin] = true;
            }
        };
        if let Some(shape) = next {
            need_origins(shape, &mut needed);
        }
        for place in (0..self.body.len()).rev() {
            if needed[place] {
                need_origins(&self.body[place].shape, &mut needed);
            }
        }
        needed
    }

    /// The number of conditions that stay.
    pub fn length(&self) -> usize {
        self.needed(None).into_iter().filter(|&needed| needed).count()
    }

    /// Whether a literal of this shape keeps it within the limits on length and variables.
    pub fn has_room_for(&self, shape: &Shape, settings: &Settings) -> bool {
        let needed = self.needed(Some(shape));
        let length = needed.iter().filter(|&&needed| needed).count();
        let variables =
            self.origins.iter().filter(|origin| origin.is_none_or(|origin| needed[origin])).count();
        length < settings.max_body()
            && (shape.new_variables() == 0 || variables + shape.new_variables() <= settings.max_variables())
    }

    pub fn repeats(&self, condition: &Condition) -> bool {
        condition.shape.new_variables() == 0 && self.body.contains(condition)
    }

    /// This clause without the optional conditions that nothing uses, and the thresholds that later ones imply.
    pub fn pruned(&self, language: &Language) -> Clause {
        let needed = self.needed(None);
        let stays = |variable: &usize| self.origins[*variable].is_none_or(|origin| needed[origin]);
        let in_head = self.origins.iter().filter(|origin| origin.is_none()).count();
        let mut pruned = Clause::new(self.types[..in_head].to_vec());
        for (condition, _) in self.body.iter().zip(&needed).filter(|(_, needed)| **needed) {
            let mut condition = Condition { optional: false, ..condition.clone() };
            for argument in &mut condition.shape.arguments {
                if let Argument::Old(variable) = argument {
                    *variable = (0..*variable).filter(stays).count();
                }
            }
            let same_test = condition.without_number();
            match pruned.body.iter_mut().find(|earlier| earlier.without_number() == same_test) {
                Some(earlier) if condition.tightens(earlier) => *earlier = condition,
                _ => pruned.push(condition, language),
            }
        }
        pruned
    }

    /// What [`Self::pruned`] leaves out.
    pub fn dropped(&self) -> Dropped {
        let (needed, mut dropped) = (self.needed(None), Dropped::default());
        for (place, condition) in self.body.iter().enumerate() {
            if !needed[place] {
                dropped.unused.push(place);
            } else if self.body[place + 1..].iter().any(|later| later.tightens(condition)) {
                dropped.implied.push(place);
            }
        }
        dropped
    }

    /// This clause without one condition, unless another needs a variable of it.
    pub fn without(&self, place: usize, language: &Language) -> Option<Clause> {
        let mut shorter = self.clone();
        shorter.body[place].optional = true;
        if shorter.needed(None)[place] { None } else { Some(shorter.pruned(language)) }
    }
}
