//! What keeps a draft out of the space. Listing the space and asking about one rule both go by this.

use super::draft::{Draft, Element, GLOBALS, LOCAL, Use, VARIABLES, Variable, Variables, members};
use super::schema::{Binds, Place, Vocabulary};
use crate::syntax::ast::{Name, Sign};
use crate::task::{Limit, Role};

/// Each schema is given by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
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
    Input(u32),
    /// A limit, and how much the rule has.
    Past(Limit, usize),
    Unsafe(Variable),
    NoConstraints,
    Empty,
}

fn ensure(holds: bool, fault: Fault) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(fault) }
}

impl Vocabulary<'_> {
    /// Whether a draft is a rule of the space, or may grow into one.
    pub fn viable(&self, draft: &Draft) -> Result<(), Fault> {
        let (head, body) = self.split(draft);
        let kinds = self.kinds(draft)?;
        let numbers = || kinds.iter().flatten().filter(|&&kind| self.types[kind].thresholds.is_some());
        ensure(numbers().all(|kind| numbers().filter(|&other| other == kind).count() == 1), Fault::Numbers)?;
        for each in draft.uses() {
            let schema = self.schema(each);
            let uses = draft.uses().filter(|other| self.schema(other).mode == schema.mode).count();
            let recall = self.mode(schema).and_then(|(mode, _)| mode.recall);
            ensure(recall.is_none_or(|most| uses <= most as usize), Fault::Recall(each.schema))?;
            ensure(
                !schema.is_anti_reflexive || each.variable_set().count_ones() > 1,
                Fault::Reflexive(each.schema),
            )?;
        }
        for (place, element) in draft.0.iter().enumerate() {
            ensure(!draft.0[..place].iter().any(|earlier| self.repeats(earlier, element)), Fault::Repeats)?;
            self.conditions(element, !head.is_empty())?;
        }
        let is_choice = head.first().is_some_and(|first| self.place(first) == Place::Choice);
        let in_head = head.iter().fold(0, |set, element| set | element.literal.variable_set()).count_ones();
        ensure(!is_choice || !self.task.bias.one_head_variable || in_head <= 1, Fault::HeadVariables)?;
        self.inputs(head, body)?;
        let within = |limit: Limit, has: usize| ensure(has <= self.limit(limit), Fault::Past(limit, has));
        let locals = draft.0.iter().map(Element::locals).max().unwrap_or(0);
        within(Limit::Variables, draft.globals().count_ones() as usize + locals - numbers().count())?;
        if head.first().is_some_and(|first| self.place(first) == Place::Weight) {
            return within(Limit::WeakLength, body.len());
        }
        within(Limit::MostHead, if is_choice { head.len() } else { 0 })?;
        within(Limit::Body, body.len())?;
        within(Limit::RuleLength, draft.uses().count())
    }

    /// Whether a viable draft is a rule as it stands.
    pub fn complete(&self, draft: &Draft) -> Result<(), Fault> {
        let (head, body) = self.split(draft);
        match head.first().map(|first| self.place(first)) {
            None | Some(Place::Weight) if body.is_empty() => return Err(Fault::Empty),
            None => ensure(self.has_constraints(), Fault::NoConstraints)?,
            Some(Place::Choice) => {
                ensure(head.len() >= self.limit(Limit::LeastHead), Fault::Past(Limit::LeastHead, head.len()))?
            }
            Some(_) => {}
        }
        let given = self.guarded(draft)?.iter().fold(0, |set, (variable, _)| set | 1 << variable);
        members(self.unbound(draft, given)?).next().map_or(Ok(()), |variable| Err(Fault::Unsafe(variable)))
    }

    /// The global variables, other than those `given`, that get no value from their types or the body.
    fn unbound(&self, draft: &Draft, given: Variables) -> Result<Variables, Fault> {
        let (kinds, body) = (self.kinds(draft)?, self.split(draft).1);
        let is_safe = |kind: usize| self.types[kind].is_added && !self.task.settings.force_safety;
        let typed = members(draft.globals()).filter(|&each| kinds[each as usize].is_some_and(is_safe));
        let plain =
            body.iter().filter(|element| element.conditions.is_empty()).map(|element| &element.literal);
        Ok(draft.globals() & !self.bound(plain, typed.fold(given, |set, each| set | 1 << each)))
    }

    /// The inputs of the head that only a domain gives values, each with that domain.
    pub fn guarded(&self, draft: &Draft) -> Result<Vec<(Variable, &Name)>, Fault> {
        let mut guarded = Vec::new();
        for head in self.split(draft).0.iter().map(|element| &element.literal) {
            for (slot, &variable) in self.schema(head).slots.iter().zip(&head.variables) {
                if let Some(domain) = self.domain(slot)
                    && self.unbound(draft, 0)? >> variable & 1 == 1
                    && !guarded.contains(&(variable, domain))
                {
                    guarded.push((variable, domain));
                }
            }
        }
        Ok(guarded)
    }

    /// The type of each global variable, and of the last element's local ones.
    pub fn kinds(&self, draft: &Draft) -> Result<[Option<usize>; VARIABLES], Fault> {
        let mut kinds = [None; VARIABLES];
        for element in &draft.0 {
            kinds[LOCAL as usize..].fill(None);
            for each in element.uses() {
                for (slot, &variable) in self.schema(each).slots.iter().zip(&each.variables) {
                    let kind = *kinds[variable as usize].get_or_insert(slot.kind);
                    ensure(kind == slot.kind, Fault::Types(variable, [kind, slot.kind]))?;
                }
            }
        }
        Ok(kinds)
    }

    /// `given`, and the variables that `uses` then give values.
    fn bound<'u>(&self, uses: impl Iterator<Item = &'u Use> + Clone, given: Variables) -> Variables {
        let mut bound = given;
        for each in uses.clone() {
            for (slot, (own, &variable)) in self.schema(each).slots.iter().zip(&each.variables).enumerate() {
                let mut others = each.variables.iter().enumerate().filter(|&(other, _)| other != slot);
                if own.binds == Binds::Always
                    || (own.binds == Binds::Last && others.all(|(_, other)| bound >> other & 1 == 1))
                {
                    bound |= 1 << variable;
                }
            }
        }
        if bound == given { bound } else { self.bound(uses, bound) }
    }

    fn is_same_atom(&self, first: &Use, second: &Use) -> bool {
        let is_symmetric = self.schema(first).is_symmetric || self.schema(second).is_symmetric;
        self.schema(first).atom == self.schema(second).atom
            && (first.variables == second.variables
                || (is_symmetric && first.variable_set() == second.variable_set()))
    }

    /// `p :- not p` is no repetition: it is a constraint in disguise, and `p` may have other rules.
    fn repeats(&self, earlier: &Element, later: &Element) -> bool {
        let crosses_neck = self.place(earlier).is_head() && !self.place(later).is_head();
        let is_denial = crosses_neck && self.schema(&later.literal).template.sign != Sign::Positive;
        let is_choice = crosses_neck && self.place(earlier) == Place::Choice;
        self.is_same_atom(&earlier.literal, &later.literal)
            && earlier.conditions == later.conditions
            && !is_denial
            && !is_choice
    }

    fn conditions(&self, element: &Element, has_head: bool) -> Result<(), Fault> {
        let is_local = |each: &Use| each.variable_set() & !GLOBALS != 0;
        if element.conditions.is_empty() {
            return ensure(!is_local(&element.literal), Fault::Condition);
        }
        ensure(element.uses().all(is_local), Fault::Condition)?;
        for (place, condition) in element.conditions.iter().enumerate() {
            let is_in_body = self.place(element) == Place::Body;
            let mut earlier = element.uses().take(place + 1).skip(usize::from(!is_in_body));
            ensure(!earlier.any(|other| self.is_same_atom(other, condition)), Fault::Repeats)?;
            ensure(
                !(has_head && is_in_body && self.schema(condition).is_learned),
                Fault::LearnedCondition(condition.schema),
            )?;
        }
        let unbound = element.variable_set() & !self.bound(element.conditions.iter(), GLOBALS);
        members(unbound).next().map_or(Ok(()), |variable| Err(Fault::Unsafe(variable)))
    }

    /// Whether the body can be put in an order in which each `+` variable is known before it is used.
    fn inputs(&self, head: &[Element], body: &[Element]) -> Result<(), Fault> {
        let marked = |each: &Use, is_wanted: fn(Role) -> bool| {
            let slots = self.schema(each).slots.iter().zip(&each.variables);
            slots
                .filter(|(slot, _)| is_wanted(slot.role))
                .fold(0u64, |set, (_, variable)| set | 1 << variable)
        };
        let mut known =
            head.iter().fold(!GLOBALS, |set, each| set | marked(&each.literal, |role| role != Role::Output));
        let mut waiting: Vec<&Use> =
            body.iter().map(|element| &element.literal).filter(|_| self.has_markers).collect();
        while let Some(first) = waiting.first() {
            let is_ready = |each: &&Use| marked(each, |role| role == Role::Input) & !known == 0;
            let ready = waiting.iter().position(is_ready).ok_or(Fault::Input(first.schema))?;
            known |= waiting.swap_remove(ready).variable_set();
        }
        Ok(())
    }
}
