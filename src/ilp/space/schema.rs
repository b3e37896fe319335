//! The vocabulary of a space: each mode with its constants filled in and its sign chosen.

use rustc_hash::{FxHashMap, FxHashSet};

use super::constants::{Constants, outline};
use super::thresholds::Thresholds;
use crate::engine::{Budget, Failure, Halt, ground};
use crate::syntax::ast::{
    Comparison, Head, Literal, LiteralKind, Name, Program, Rule, Sign, Signature, Term, TermKind, Unary,
};
use crate::syntax::directive::{Mode, ModeKind};
use crate::syntax::{Diagnostic, Span, words};
use crate::task::{Dialect, Limit, Placeholder, Role, Task, placeholders};

const MAX_SCHEMAS: usize = 50_000;

/// Where in a rule a schema may stand. A rule's parts are kept in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    Head,
    Choice,
    /// The weight of a weak constraint, which stands where a head would.
    Weight,
    Body,
    Weak,
    Condition,
}

impl Place {
    pub fn is_head(self) -> bool {
        self <= Place::Weight
    }
}

/// How a literal gives one of its variables a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binds {
    Never,
    /// Once its other variables have theirs.
    Last,
    Always,
}

#[derive(Clone)]
pub struct Slot {
    /// By its place in [`Vocabulary::types`].
    pub kind: usize,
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
    pub slots: Vec<Slot>,
    pub is_symmetric: bool,
    pub is_anti_reflexive: bool,
    /// Whether a hypothesis can change where it holds.
    pub is_learned: bool,
    /// The first schema that is written the same in the same place.
    pub shape: u32,
    /// A number that all schemas share whose atoms are written the same, whatever their signs and places.
    pub atom: u32,
}

#[derive(Clone)]
pub struct Kind {
    pub name: Name,
    /// Whether each variable of the type gets the type's atom.
    pub is_added: bool,
    /// The predicate that makes an input of the head safe where the body does not.
    pub domain: Option<Name>,
    /// Set for a `num_var`, of which a rule has at most one for each type.
    pub thresholds: Option<Thresholds>,
}

#[derive(Clone)]
pub struct Vocabulary<'a> {
    pub task: &'a Task,
    pub schemas: Vec<Schema>,
    pub types: Vec<Kind>,
    pub has_markers: bool,
    limits: [usize; Limit::ALL.len()],
}

impl<'a> Vocabulary<'a> {
    pub fn new(task: &'a Task, budget: &Budget) -> Result<Self, Failure> {
        let has_markers = task.bias.has_markers();
        let limits = Limit::ALL.map(|limit| task.space_limit(limit));
        let mut this = Vocabulary { task, schemas: Vec::new(), types: Vec::new(), has_markers, limits };
        let mut constants = Constants::new(task);
        let defined: FxHashSet<Signature> =
            task.rules().flat_map(Rule::head_atoms).flat_map(|(atom, _)| atom.signatures()).collect();
        for place in task.bias.placeholders().filter(|place| place.is_numeric) {
            let kind = this.kind(&place.kind, true, &defined);
            this.types[kind].thresholds = Some(Thresholds::new(task, &place.kind, &mut constants, budget)?);
        }
        let is_read =
            |mode: &Mode| !this.is_fastlas() || matches!(mode.kind, ModeKind::Head | ModeKind::Body);
        let modes: Vec<_> =
            task.bias.modes.iter().enumerate().filter(|(_, (mode, _))| is_read(mode)).collect();
        for (number, (mode, span)) in modes {
            for literal in this.signs(mode) {
                let fillings = constants.fillings(&literal, MAX_SCHEMAS - this.schemas.len(), budget)?;
                let fillings = fillings.ok_or_else(|| too_many_constants(*span))?;
                this.add_mode(number, mode, fillings, &defined, budget)?;
            }
        }
        this.add_weights(&defined);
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

    pub fn mode(&self, schema: &Schema) -> Option<&'a (Mode, Span)> {
        schema.mode.map(|mode| &self.task.bias.modes[mode])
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
    pub fn unbound_type(&self, head: &Schema) -> Option<&Kind> {
        let is_bound = |kind: usize| {
            let mut slots = self.at(Place::Body).flat_map(|(_, schema)| &schema.slots);
            self.types[kind].is_added || slots.any(|slot| slot.kind == kind && slot.binds != Binds::Never)
        };
        let unbound = head
            .slots
            .iter()
            .find(|slot| head.place == Place::Head && !is_bound(slot.kind) && self.domain(slot).is_none());
        unbound.map(|slot| &self.types[slot.kind])
    }

    pub fn domain(&self, slot: &Slot) -> Option<&Name> {
        self.types[slot.kind].domain.as_ref().filter(|_| slot.role == Role::Input)
    }

    fn is_fastlas(&self) -> bool {
        self.task.dialect() == Dialect::FastLas
    }

    /// A mode's literal, and its negation where that comes with it.
    fn signs(&self, mode: &Mode) -> Vec<Literal> {
        if mode.has_option("negative") && !mode.is_head() {
            return vec![plain(Literal { sign: Sign::Not, ..mode.literal.clone() })];
        }
        let is_marked = placeholders(&mode.literal).1.iter().any(|place| place.is_marker);
        let is_alone = mode.is_head()
            || self.is_fastlas()
            || mode.has_option("positive")
            || mode.literal.sign != Sign::Positive;
        let is_spelt_out = self.has_markers && (is_marked || placeholders(&mode.literal).1.is_empty());
        let signs = [mode.literal.clone(), mode.literal.negated()];
        signs.into_iter().take(if is_alone || is_spelt_out { 1 } else { 2 }).map(plain).collect()
    }

    fn kind(&mut self, name: &Name, is_numeric: bool, defined: &FxHashSet<Signature>) -> usize {
        self.types
            .iter()
            .position(|kind| kind.name == *name && kind.thresholds.is_some() == is_numeric)
            .unwrap_or_else(|| {
                let is_added = self.task.adds_types() && defined.contains(&Signature::new(name, 1));
                let domain = self.task.bias.domains.iter().find(|(kind, _)| kind == name);
                self.types.push(Kind {
                    name: name.clone(),
                    is_added,
                    domain: domain.map(|(_, predicate)| predicate.clone()),
                    thresholds: is_numeric.then(Thresholds::default),
                });
                self.types.len() - 1
            })
    }

    fn add_mode(
        &mut self,
        number: usize,
        mode: &Mode,
        fillings: Vec<Literal>,
        defined: &FxHashSet<Signature>,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let place = match mode.kind {
            ModeKind::ChoiceHead if !self.task.settings.choice => return Ok(()),
            ModeKind::Head => Place::Head,
            ModeKind::ChoiceHead => Place::Choice,
            ModeKind::Body => Place::Body,
            ModeKind::Weak => Place::Weak,
            ModeKind::Condition => Place::Condition,
        };
        for literal in fillings {
            budget.spend(200)?;
            let (template, places) = placeholders(&literal);
            let slot = |(number, each): (usize, &Placeholder)| Slot {
                kind: self.kind(&each.kind, each.is_numeric, defined),
                role: each.role,
                binds: if place.is_head() { Binds::Never } else { binds(&template, number, places.len()) },
            };
            let slots: Vec<Slot> = places.iter().enumerate().map(slot).collect();
            let is_pair = slots.len() == 2 && slots[0].kind == slots[1].kind;
            let comparison = between_variables(&template);
            let is_equation = matches!(comparison, Some(Comparison::Equal | Comparison::NotEqual));
            self.schemas.push(Schema {
                place,
                mode: Some(number),
                is_symmetric: is_pair
                    && (is_equation || (mode.has_option("symmetric") && comparison.is_none())),
                is_anti_reflexive: slots.len() > 1
                    && (comparison.is_some() || mode.has_option("anti_reflexive")),
                template,
                slots,
                is_learned: false,
                shape: 0,
                atom: 0,
            });
        }
        Ok(())
    }

    fn add_weights(&mut self, defined: &FxHashSet<Signature>) {
        let usual = [Term::number(1), Term::number(-1)];
        let declared = &self.task.bias.weights;
        let is_wanted = self.schemas.iter().any(|schema| schema.place == Place::Weak);
        for weight in if declared.is_empty() { &usual[..] } else { declared }.iter().filter(|_| is_wanted) {
            let (terms, slots) = match weight.as_constant() {
                None => (vec![weight.clone()], Vec::new()),
                Some(name) => {
                    let negated = TermKind::Unary(Unary::Minus, Box::new(Placeholder::variable(0)));
                    let slot = Slot {
                        kind: self.kind(name, false, defined),
                        role: Role::Variable,
                        binds: Binds::Never,
                    };
                    (vec![Placeholder::variable(0), Term::generated(negated)], vec![slot])
                }
            };
            self.schemas.extend(terms.into_iter().map(|term| Schema {
                place: Place::Weight,
                mode: None,
                template: Literal::atom(Sign::Positive, term),
                slots: slots.clone(),
                is_symmetric: false,
                is_anti_reflexive: false,
                is_learned: false,
                shape: 0,
                atom: 0,
            }));
        }
    }

    /// Sorts the schemas into the order in which a rule reads best, and finds those that are written alike.
    fn arrange(&mut self) {
        self.schemas
            .sort_by_key(|each| (each.place, each.template.as_atom().is_none(), each.template.sign as u8));
        let learned = self.task.depending_on_theory();
        let (mut shapes, mut atoms) = (FxHashMap::default(), FxHashMap::default());
        for (number, schema) in (0..).zip(&mut self.schemas) {
            let unsigned = Literal { sign: Sign::Positive, ..schema.template.clone() };
            schema.shape = *shapes.entry((schema.place, outline(&schema.template))).or_insert(number);
            schema.atom = *atoms.entry(outline(&unsigned)).or_insert(number);
            schema.is_learned =
                unsigned.as_atom().into_iter().flat_map(Term::signatures).any(|each| learned.contains(&each));
        }
    }
}

fn too_many_constants(span: Span) -> Failure {
    let text = format!(
        "with their constants filled in, the modes are more than {} literals",
        words::grouped(MAX_SCHEMAS)
    );
    Failure::Limit(Halt::Size, Diagnostic::error(span, text).help("offer fewer constants, or use a variable"))
}

/// A comparison without `not`, and with `<` for `>` where both sides vary. Any other literal as it is.
pub fn plain(mut literal: Literal) -> Literal {
    let varies = |term: &Term| {
        let as_literal = Literal::atom(Sign::Positive, term.clone());
        let is_variable = |kind: &TermKind| matches!(kind, TermKind::Variable(_));
        term.find(is_variable).is_some()
            || placeholders(&as_literal).1.iter().any(|each| each.role != Role::Constant)
    };
    if let LiteralKind::Comparison(left, rest) = &mut literal.kind
        && let [(comparison, right)] = rest.as_mut_slice()
    {
        if std::mem::replace(&mut literal.sign, Sign::Positive) == Sign::Not {
            *comparison = comparison.negated();
        }
        if *comparison >= Comparison::GreaterOrEqual && varies(left) && varies(right) {
            *comparison = comparison.mirrored();
            std::mem::swap(left, right);
        }
    }
    literal
}

fn between_variables(template: &Literal) -> Option<Comparison> {
    let is_variable = |term: &Term| matches!(term.kind, TermKind::Variable(_));
    match &template.kind {
        LiteralKind::Comparison(left, rest)
            if rest.len() == 1 && is_variable(left) && is_variable(&rest[0].1) =>
        {
            Some(rest[0].0)
        }
        _ => None,
    }
}

/// Asks the grounder, so that the two never disagree about what is safe.
fn binds(template: &Literal, slot: usize, slots: usize) -> Binds {
    let is_safe_given = |given: Vec<Term>| {
        let body = [Literal::atom(Sign::Positive, Term::function("#given", given)), template.clone()];
        let program = Program { rules: vec![Rule::generated(Head::None, body)], ..Program::default() };
        ground::validate(&program, &Budget::default()).is_ok()
    };
    let is_argument =
        |term: &Term| matches!(&term.kind, TermKind::Variable(name) if name.parse() == Ok(slot));
    let stands_alone =
        template.as_positive().and_then(Term::as_atom).is_some_and(|(_, all)| all.iter().any(is_argument));
    let others = || (0..slots).filter(|&other| other != slot).map(Placeholder::variable).collect();
    if stands_alone || is_safe_given(Vec::new()) {
        Binds::Always
    } else if is_safe_given(others()) {
        Binds::Last
    } else {
        Binds::Never
    }
}
