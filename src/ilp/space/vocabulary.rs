//! All that a space's rules are made of: the schemas of the task's modes, the types of their variables, and the limits.

use rustc_hash::{FxHashMap, FxHashSet};

use super::constants::Constants;
use super::schema::{
    Binds, Place, Schema, VariableSlot, binds, comparison_of_variables, normalised, outline,
};
use super::thresholds::Thresholds;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::bias::modes::{Mode, Modes, Slot, TypeId, Weight};
use crate::syntax::ast::{Comparison, Literal, Name, Rule, Sign, Signature, Term, TermKind, Unary};
use crate::syntax::directive::ModeKind;
use crate::syntax::{Diagnostic, Span, words};
use crate::task::{Dialect, Limit, Placeholder, Role, Task};

const MAX_SCHEMAS: usize = 50_000;

/// A type of the modes, as the variables of schemas have it. A space keeps `num_var(t)` apart from `var(t)`, so one
/// type of the modes may give two of these, and one that only constants have gives none.
#[derive(Clone)]
pub struct VariableType {
    pub name: Name,
    /// Whether each variable of the type gets the type's atom, as `X` gets `bird(X)`.
    pub is_added: bool,
    /// The predicate that makes an input of the head safe where the body does not.
    pub domain: Option<Name>,
    /// Set for a `num_var`, of which a rule has at most one for each type.
    pub thresholds: Option<Thresholds>,
}

#[derive(Clone)]
pub struct Vocabulary<'a> {
    pub task: &'a Task,
    pub modes: Modes,
    /// Sorted by their places.
    pub schemas: Vec<Schema>,
    pub types: Vec<VariableType>,
    pub has_markers: bool,
    limits: [usize; Limit::ALL.len()],
}

/// The predicates that have a rule in the background or in a context.
type Defined = FxHashSet<Signature>;

impl<'a> Vocabulary<'a> {
    pub fn new(task: &'a Task, budget: &Budget) -> Result<Self, Failure> {
        let modes = Modes::compile(task);
        let mut this = Vocabulary {
            task,
            modes: modes.clone(),
            schemas: Vec::new(),
            types: Vec::new(),
            has_markers: task.bias.has_markers(),
            limits: Limit::ALL.map(|limit| task.space_limit(limit)),
        };
        let mut constants = Constants::new(task, &modes);
        let defined: Defined =
            task.rules().flat_map(Rule::head_atoms).flat_map(|(atom, _)| atom.signatures()).collect();
        for slot in modes.slots().filter(|slot| slot.is_numeric) {
            let numeric = this.variable_type(slot.type_id, true, &defined);
            this.types[numeric].thresholds = Some(Thresholds::new(slot.type_id, &mut constants, budget)?);
        }
        for (number, mode) in modes.all.iter().enumerate() {
            if this.is_fastlas() && !matches!(mode.kind, ModeKind::Head | ModeKind::Body) {
                continue;
            }
            for &sign in &mode.signs {
                let is_constant = |variable: &Name| {
                    variable.parse().is_ok_and(|slot: usize| mode.slots[slot].role == Role::Constant)
                };
                let literal = normalised(Literal { sign, ..mode.template.clone() }, is_constant);
                let room = MAX_SCHEMAS.saturating_sub(this.schemas.len());
                let Some(fillings) = constants.fillings(&literal, &mode.slots, room, budget)? else {
                    return Err(too_many_constants(mode.span));
                };
                let Some(place) = this.place_of(mode) else { continue };
                for template in fillings.templates {
                    budget.spend(200)?;
                    let slots = this.variable_slots(place, &template, &fillings.variables, &defined);
                    this.schemas.push(restricted(Schema::new(place, template, slots), mode, number));
                }
            }
        }
        if this.schemas.iter().any(|schema| schema.place == Place::Weak) {
            this.add_weights(&modes.weights, &defined);
        }
        this.arrange();
        Ok(this)
    }

    pub fn limit(&self, limit: Limit) -> usize {
        self.limits[limit as usize]
    }

    pub fn with_limit(&self, limit: Limit, value: usize) -> Self {
        let mut changed = self.clone();
        changed.limits[limit as usize] = value;
        changed
    }

    pub fn mode(&self, schema: &Schema) -> Option<&Mode> {
        schema.mode.map(|mode| &self.modes.all[mode])
    }

    /// The schemas of a place, with their numbers.
    pub fn at(&self, place: Place) -> impl Iterator<Item = (u32, &Schema)> {
        let start = self.schemas.partition_point(|schema| schema.place < place);
        (start as u32..).zip(&self.schemas[start..]).take_while(move |(_, schema)| schema.place == place)
    }

    pub fn has_constraints(&self) -> bool {
        self.task.settings.constraints && !self.has_markers && !self.is_fastlas()
    }

    /// The type of a variable in a normal head that nothing can give a value, so that no rule with that head is safe.
    pub fn unbound_type(&self, head: &Schema) -> Option<&VariableType> {
        if head.place != Place::Head {
            return None;
        }
        let can_be_bound = |slot: &VariableSlot| {
            let mut in_bodies = self.at(Place::Body).flat_map(|(_, schema)| &schema.slots);
            self.types[slot.type_id].is_added
                || self.domain(slot).is_some()
                || in_bodies.any(|other| other.type_id == slot.type_id && other.binds != Binds::Never)
        };
        let unbound = head.slots.iter().find(|slot| !can_be_bound(slot))?;
        Some(&self.types[unbound.type_id])
    }

    /// The predicate that gives an input its values, if its type has one.
    pub fn domain(&self, slot: &VariableSlot) -> Option<&Name> {
        if slot.role == Role::Input { self.types[slot.type_id].domain.as_ref() } else { None }
    }

    fn is_fastlas(&self) -> bool {
        self.task.dialect() == Dialect::FastLas
    }

    /// `None` for a mode that the settings switch off.
    fn place_of(&self, mode: &Mode) -> Option<Place> {
        match mode.kind {
            ModeKind::ChoiceHead if !self.task.settings.choice => None,
            ModeKind::Head => Some(Place::Head),
            ModeKind::ChoiceHead => Some(Place::Choice),
            ModeKind::Body => Some(Place::Body),
            ModeKind::Weak => Some(Place::Weak),
            ModeKind::Condition => Some(Place::Condition),
        }
    }

    /// The place in [`Self::types`] of a type of the modes. Adds it if it is new.
    fn variable_type(&mut self, declared: TypeId, is_numeric: bool, defined: &Defined) -> usize {
        let declared = &self.modes.types[declared];
        let is_it =
            |each: &VariableType| each.name == declared.name && each.thresholds.is_some() == is_numeric;
        if let Some(known) = self.types.iter().position(is_it) {
            return known;
        }
        self.types.push(VariableType {
            name: declared.name.clone(),
            // A space is not tied to one model, so a type counts as defined if it has a rule, even one that never fires.
            is_added: self.task.adds_types() && defined.contains(&Signature::new(&declared.name, 1)),
            domain: declared.domain.clone(),
            thresholds: is_numeric.then(Thresholds::default),
        });
        self.types.len() - 1
    }

    fn variable_slots(
        &mut self,
        place: Place,
        template: &Literal,
        variables: &[Slot],
        defined: &Defined,
    ) -> Vec<VariableSlot> {
        let mut slots = Vec::new();
        for (number, slot) in variables.iter().enumerate() {
            slots.push(VariableSlot {
                type_id: self.variable_type(slot.type_id, slot.is_numeric, defined),
                role: slot.role,
                binds: if place.is_head() { Binds::Never } else { binds(template, number, variables.len()) },
            });
        }
        slots
    }

    /// Without `#weight`, the weights are 1 and -1. A variable may be a weight with either sign.
    fn add_weights(&mut self, declared: &[Weight], defined: &Defined) {
        let usual = [Weight::Number(Term::number(1)), Weight::Number(Term::number(-1))];
        let schema = |term, slots| Schema::new(Place::Weight, Literal::atom(Sign::Positive, term), slots);
        for weight in if declared.is_empty() { &usual[..] } else { declared } {
            match weight {
                Weight::Number(number) => self.schemas.push(schema(number.clone(), Vec::new())),
                Weight::Variable(declared_type) => {
                    let type_id = self.variable_type(*declared_type, false, defined);
                    let slots = vec![VariableSlot { type_id, role: Role::Variable, binds: Binds::Never }];
                    let negated = TermKind::Unary(Unary::Minus, Box::new(Placeholder::variable(0)));
                    self.schemas.push(schema(Placeholder::variable(0), slots.clone()));
                    self.schemas.push(schema(Term::generated(negated), slots));
                }
            }
        }
    }

    /// Sorts the schemas into the order in which a rule reads best, and finds those that are written alike.
    fn arrange(&mut self) {
        self.schemas
            .sort_by_key(|each| (each.place, each.template.as_atom().is_none(), each.template.sign as u8));
        let learned = self.task.depending_on_theory();
        let (mut literals, mut atoms) = (FxHashMap::default(), FxHashMap::default());
        for (number, schema) in (0..).zip(&mut self.schemas) {
            let unsigned = Literal { sign: Sign::Positive, ..schema.template.clone() };
            schema.first_alike = *literals.entry((schema.place, outline(&schema.template))).or_insert(number);
            schema.atom = *atoms.entry(outline(&unsigned)).or_insert(number);
            schema.is_learned =
                unsigned.as_atom().is_some_and(|atom| atom.signatures().any(|each| learned.contains(&each)));
        }
    }
}

/// A schema of the mode with this `number`, under that mode's options.
///
/// A comparison of two variables needs no options, since a space should hold no rule that is trivially another: `X != Y`
/// is always symmetric, and `X < X` is always left out.
fn restricted(schema: Schema, mode: &Mode, number: usize) -> Schema {
    let (is_symmetric, is_anti_reflexive) = match comparison_of_variables(&schema.template) {
        Some(comparison) => (matches!(comparison, Comparison::Equal | Comparison::NotEqual), true),
        None => (mode.is_symmetric, mode.is_anti_reflexive),
    };
    let is_pair = matches!(&schema.slots[..], [first, second] if first.type_id == second.type_id);
    Schema {
        mode: Some(number),
        is_symmetric: is_symmetric && is_pair,
        is_anti_reflexive: is_anti_reflexive && schema.slots.len() > 1,
        ..schema
    }
}

fn too_many_constants(span: Span) -> Failure {
    let text = format!(
        "with their constants filled in, the modes are more than {} literals",
        words::grouped(MAX_SCHEMAS)
    );
    Failure::Limit(Halt::Size, Diagnostic::error(span, text).help("offer fewer constants, or use a variable"))
}
