//! What keeps a skeleton out of the space. Listing the space and asking about one rule both go by this.

use super::schema::{Binds, Place};
use super::skeleton::{
    Element, FIRST_LOCAL, GLOBALS, MAX_VARIABLES, RuleSkeleton, SchemaLiteral, Variable, VariableSet,
    is_member, members,
};
use super::vocabulary::Vocabulary;
use crate::syntax::ast::{Name, Sign};
use crate::task::{Limit, Role};

/// Each schema is given by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    /// A variable, and its two types.
    Types(Variable, [usize; 2]),
    Recall(u32),
    Reflexive(u32),
    /// An atom stands twice, so the rule says nothing or says what a shorter one does.
    Repeats,
    HeadVariables,
    /// Two `num_var`s have one type.
    Numbers,
    /// A condition shares no variable of its own with its literal, or a literal's own variable has no condition.
    Condition,
    /// A condition in a body depends on what is learned.
    LearnedCondition(u32),
    /// Nothing supplies a `+` variable.
    Input(u32),
    /// A limit, and how much the rule has.
    Past(Limit, usize),
    Unsafe(Variable),
    NoConstraints,
    Empty,
}

/// The type of each variable that is in use.
pub type Typing = [Option<usize>; MAX_VARIABLES];

fn ensure(holds: bool, otherwise: Violation) -> Result<(), Violation> {
    if holds { Ok(()) } else { Err(otherwise) }
}

fn ensure_safe(unbound: VariableSet) -> Result<(), Violation> {
    match members(unbound).next() {
        Some(variable) => Err(Violation::Unsafe(variable)),
        None => Ok(()),
    }
}

impl Vocabulary<'_> {
    /// Checks that a skeleton is a rule of the space, or may grow into one.
    pub fn check_viable(&self, skeleton: &RuleSkeleton) -> Result<(), Violation> {
        let (head, body) = self.split(skeleton);
        let typing = self.typing(skeleton)?;
        let numeric = || typing.iter().flatten().filter(|&&each| self.types[each].thresholds.is_some());
        for type_id in numeric() {
            ensure(numeric().filter(|&other| other == type_id).count() == 1, Violation::Numbers)?;
        }
        for literal in skeleton.literals() {
            let schema = self.schema(literal);
            if let Some(recall) = self.mode(schema).and_then(|mode| mode.recall) {
                let uses = skeleton.literals().filter(|other| self.schema(other).mode == schema.mode).count();
                ensure(uses <= recall as usize, Violation::Recall(literal.schema))?;
            }
            if schema.is_anti_reflexive {
                ensure(literal.variable_set().count_ones() > 1, Violation::Reflexive(literal.schema))?;
            }
        }
        for (place, element) in skeleton.elements.iter().enumerate() {
            let repeats = skeleton.elements[..place].iter().any(|earlier| self.repeats(earlier, element));
            ensure(!repeats, Violation::Repeats)?;
            self.check_conditions(element, !head.is_empty())?;
        }
        let is_choice = self.first_place(head) == Some(Place::Choice);
        if is_choice && self.task.bias.one_head_variable {
            let in_head = head.iter().fold(0, |set, element| set | element.literal.variable_set());
            ensure(in_head.count_ones() <= 1, Violation::HeadVariables)?;
        }
        if self.has_markers {
            self.check_inputs(head, body)?;
        }
        let within = |limit: Limit, has: usize| ensure(has <= self.limit(limit), Violation::Past(limit, has));
        let locals = skeleton.elements.iter().map(Element::local_count).max().unwrap_or(0);
        within(Limit::Variables, skeleton.globals().count_ones() as usize + locals - numeric().count())?;
        if self.first_place(head) == Some(Place::Weight) {
            return within(Limit::WeakLength, body.len());
        }
        if is_choice {
            within(Limit::MostHead, head.len())?;
        }
        within(Limit::Body, body.len())?;
        within(Limit::RuleLength, skeleton.literals().count())
    }

    /// Checks that a viable skeleton is a rule as it stands.
    pub fn check_complete(&self, skeleton: &RuleSkeleton) -> Result<(), Violation> {
        let (head, body) = self.split(skeleton);
        match self.first_place(head) {
            None | Some(Place::Weight) if body.is_empty() => return Err(Violation::Empty),
            None => ensure(self.has_constraints(), Violation::NoConstraints)?,
            Some(Place::Choice) => {
                let is_enough = head.len() >= self.limit(Limit::LeastHead);
                ensure(is_enough, Violation::Past(Limit::LeastHead, head.len()))?;
            }
            Some(_) => {}
        }
        let guarded = self.guarded(skeleton)?.iter().fold(0, |set, (variable, _)| set | 1 << variable);
        ensure_safe(self.unbound(skeleton, guarded)?)
    }

    /// The global variables, other than those `given`, that get no value from their types or the body.
    fn unbound(&self, skeleton: &RuleSkeleton, mut given: VariableSet) -> Result<VariableSet, Violation> {
        let typing = self.typing(skeleton)?;
        if !self.task.settings.force_safety {
            for variable in members(skeleton.globals()) {
                if typing[variable as usize].is_some_and(|own| self.types[own].is_added) {
                    given |= 1 << variable;
                }
            }
        }
        let (_, body) = self.split(skeleton);
        let unconditional = body.iter().filter(|each| each.conditions.is_empty()).map(|each| &each.literal);
        Ok(skeleton.globals() & !self.bound(unconditional, given))
    }

    /// The inputs of the head that only a domain gives values, each with that domain.
    pub fn guarded(&self, skeleton: &RuleSkeleton) -> Result<Vec<(Variable, &Name)>, Violation> {
        let mut guarded = Vec::new();
        let (head, _) = self.split(skeleton);
        for Element { literal, .. } in head {
            for (slot, &variable) in self.schema(literal).slots.iter().zip(&literal.variables) {
                if let Some(domain) = self.domain(slot)
                    && is_member(variable, self.unbound(skeleton, 0)?)
                    && !guarded.contains(&(variable, domain))
                {
                    guarded.push((variable, domain));
                }
            }
        }
        Ok(guarded)
    }

    /// The types of the global variables, and of the last element's local ones.
    pub fn typing(&self, skeleton: &RuleSkeleton) -> Result<Typing, Violation> {
        let mut typing = [None; MAX_VARIABLES];
        for element in &skeleton.elements {
            typing[FIRST_LOCAL as usize..].fill(None);
            for literal in element.literals() {
                for (slot, &variable) in self.schema(literal).slots.iter().zip(&literal.variables) {
                    let first = *typing[variable as usize].get_or_insert(slot.type_id);
                    ensure(first == slot.type_id, Violation::Types(variable, [first, slot.type_id]))?;
                }
            }
        }
        Ok(typing)
    }

    /// `given`, and the variables that `literals` then give values.
    fn bound<'l>(
        &self,
        literals: impl Iterator<Item = &'l SchemaLiteral> + Clone,
        given: VariableSet,
    ) -> VariableSet {
        let mut bound = given;
        for literal in literals.clone() {
            for (number, slot) in self.schema(literal).slots.iter().enumerate() {
                let mut others = literal.variables.iter().enumerate().filter(|&(other, _)| other != number);
                let binds = match slot.binds {
                    Binds::Always => true,
                    Binds::Last => others.all(|(_, &other)| is_member(other, bound)),
                    Binds::Never => false,
                };
                if binds {
                    bound |= 1 << literal.variables[number];
                }
            }
        }
        if bound == given { bound } else { self.bound(literals, bound) }
    }

    fn is_same_atom(&self, first: &SchemaLiteral, second: &SchemaLiteral) -> bool {
        let is_symmetric = self.schema(first).is_symmetric || self.schema(second).is_symmetric;
        self.schema(first).atom == self.schema(second).atom
            && (first.variables == second.variables
                || (is_symmetric && first.variable_set() == second.variable_set()))
    }

    /// `p :- not p` is no repetition: it is a constraint in disguise, and `p` may have other rules. Nor is `{ p } :- p`.
    fn repeats(&self, earlier: &Element, later: &Element) -> bool {
        if self.place(earlier).is_head() && !self.place(later).is_head() {
            let is_negated = self.schema(&later.literal).template.sign != Sign::Positive;
            if is_negated || self.place(earlier) == Place::Choice {
                return false;
            }
        }
        self.is_same_atom(&earlier.literal, &later.literal) && earlier.conditions == later.conditions
    }

    fn check_conditions(&self, element: &Element, rule_has_head: bool) -> Result<(), Violation> {
        if element.conditions.is_empty() {
            return ensure(!element.literal.has_locals(), Violation::Condition);
        }
        ensure(element.literals().all(SchemaLiteral::has_locals), Violation::Condition)?;
        let is_in_body = self.place(element) == Place::Body;
        for (place, condition) in element.conditions.iter().enumerate() {
            let is_same = |other: &SchemaLiteral| self.is_same_atom(other, condition);
            let repeats =
                element.conditions[..place].iter().any(is_same) || (is_in_body && is_same(&element.literal));
            ensure(!repeats, Violation::Repeats)?;
            if rule_has_head && is_in_body && self.schema(condition).is_learned {
                return Err(Violation::LearnedCondition(condition.schema));
            }
        }
        ensure_safe(element.variable_set() & !self.bound(element.conditions.iter(), GLOBALS))
    }

    /// Checks that the body can be put in an order in which each `+` variable is known before it is used.
    fn check_inputs(&self, head: &[Element], body: &[Element]) -> Result<(), Violation> {
        let with_role = |literal: &SchemaLiteral, is_wanted: fn(Role) -> bool| -> VariableSet {
            let slots = self.schema(literal).slots.iter().zip(&literal.variables);
            slots.filter(|(slot, _)| is_wanted(slot.role)).fold(0, |set, (_, variable)| set | 1 << variable)
        };
        let mut known = !GLOBALS;
        for element in head {
            known |= with_role(&element.literal, |role| role != Role::Output);
        }
        let mut waiting: Vec<&SchemaLiteral> = body.iter().map(|element| &element.literal).collect();
        while let Some(first) = waiting.first() {
            let is_ready = |each: &&SchemaLiteral| with_role(each, |role| role == Role::Input) & !known == 0;
            let ready = waiting.iter().position(is_ready).ok_or(Violation::Input(first.schema))?;
            known |= waiting.swap_remove(ready).variable_set();
        }
        Ok(())
    }
}
