//! The one compiler of mode declarations.
//!
//! `#modeb(2, parent(+person, -person))` becomes the template `parent(0,1)`, whose variables are the numbers of two
//! slots of the type `person`. The refinement operator's body modes and the hypothesis space's schemas are both derived
//! from this form, and neither reads a directive. Compiling needs no grounding, and cannot fail.

use crate::syntax::Span;
use crate::syntax::ast::{Literal, Name, Sign, Signature, Term};
use crate::syntax::directive::{self, ModeKind};
use crate::task::{Dialect, Placeholder, Role, Task, placeholders};

/// A type, by its place in [`Modes::types`].
pub type TypeId = usize;

#[derive(Clone)]
pub struct Type {
    pub name: Name,
    /// The values that `#constant` lists for it.
    constants: Vec<Term>,
    /// The predicate that gives a head's input of this type its values, in a rule whose body does not.
    pub domain: Option<Name>,
}

/// What stood in a mode where its template has a variable, such as `+person` or `const(colour)`.
#[derive(Clone, Copy)]
pub struct Slot {
    pub type_id: TypeId,
    pub role: Role,
    /// Whether it is written with `+`, `-` or `#`, and not with `var` or `const`.
    pub is_marker: bool,
    /// Whether it is FastLAS's `num_var`.
    pub is_numeric: bool,
    /// Which argument of the mode's atom it is, unless it lies inside one.
    pub argument: Option<usize>,
    pub span: Span,
}

#[derive(Clone)]
pub struct Mode {
    pub kind: ModeKind,
    /// The literal with the sign that it was written with. Its variables are the numbers of its slots.
    pub template: Literal,
    pub slots: Vec<Slot>,
    /// The signs that a rule may give the literal.
    pub signs: Vec<Sign>,
    /// Whether the option `positive` withholds its negation.
    pub is_only_positive: bool,
    /// Whether the task promises that the order of its two variables makes no difference.
    pub is_symmetric: bool,
    pub is_anti_reflexive: bool,
    /// The most times that a rule may use it.
    pub recall: Option<u32>,
    /// Whether it is written without brackets, as in `#modeh flies(+bird) :0-3.` The bounds on a head's uses then count
    /// the atoms that are assumed.
    pub is_bare: bool,
    /// XHAIL's lower bound on uses, weight and priority.
    pub least_uses: Option<u32>,
    pub weight: Option<u32>,
    pub priority: Option<u32>,
    pub span: Span,
    /// The literal with its placeholders.
    written: Literal,
}

/// What `#weight` offers as the weight of a weak constraint.
#[derive(Clone)]
pub enum Weight {
    Number(Term),
    Variable(TypeId),
}

/// Somewhere that the values of a constant may come from.
pub enum ConstantSource<'a> {
    /// `#constant(colour, red).`
    Listed(&'a [Term]),
    /// The members of the type with this name, as in `colour(red).`
    Members(&'a Name),
    /// Whatever stands in that slot in an atom of the mode's predicate.
    Seen,
}

/// A task's modes, and the types that they name.
#[derive(Clone)]
pub struct Modes {
    /// In the order of the task's declarations.
    pub all: Vec<Mode>,
    pub types: Vec<Type>,
    pub weights: Vec<Weight>,
}

impl Modes {
    pub fn compile(task: &Task) -> Modes {
        let mut modes = Modes { all: Vec::new(), types: Vec::new(), weights: Vec::new() };
        let spelling =
            Spelling { has_markers: task.bias.has_markers(), is_fastlas: task.dialect() == Dialect::FastLas };
        for (declared, span) in &task.bias.modes {
            let (template, placeholders) = placeholders(&declared.literal);
            let slots: Vec<Slot> = placeholders.iter().map(|each| modes.slot(task, declared, each)).collect();
            modes.all.push(Mode {
                kind: declared.kind,
                template,
                signs: spelling.signs(declared, &slots),
                slots,
                is_only_positive: declared.has_option("positive"),
                is_symmetric: declared.has_option("symmetric"),
                is_anti_reflexive: declared.has_option("anti_reflexive"),
                recall: declared.recall,
                is_bare: declared.is_bare,
                least_uses: declared.least_uses,
                weight: declared.weight,
                priority: declared.priority,
                span: *span,
                written: declared.literal.clone(),
            });
        }
        for term in &task.bias.weights {
            let weight = match term.as_constant() {
                Some(name) => Weight::Variable(modes.type_named(task, name)),
                None => Weight::Number(term.clone()),
            };
            modes.weights.push(weight);
        }
        modes
    }

    fn slot(&mut self, task: &Task, declared: &directive::Mode, placeholder: &Placeholder) -> Slot {
        let atom = declared.literal.as_atom().and_then(Term::as_atom);
        let arguments = atom.map(|(_, arguments)| arguments).unwrap_or_default();
        Slot {
            type_id: self.type_named(task, &placeholder.type_name),
            role: placeholder.role,
            is_marker: placeholder.is_marker,
            is_numeric: placeholder.is_numeric,
            argument: arguments.iter().position(|argument| argument.span == placeholder.span),
            span: placeholder.span,
        }
    }

    /// Adds the type if it is new.
    fn type_named(&mut self, task: &Task, name: &Name) -> TypeId {
        if let Some(known) = self.types.iter().position(|each| each.name == *name) {
            return known;
        }
        let constants = task.bias.constants.iter().filter(|(own, _)| own == name);
        let domain = task.bias.domains.iter().find(|(own, _)| own == name);
        self.types.push(Type {
            name: name.clone(),
            constants: constants.map(|(_, value)| value.clone()).collect(),
            domain: domain.map(|(_, predicate)| predicate.clone()),
        });
        self.types.len() - 1
    }

    pub fn heads(&self) -> impl Iterator<Item = &Mode> {
        self.all.iter().filter(|mode| mode.kind == ModeKind::Head)
    }

    pub fn bodies(&self) -> impl Iterator<Item = &Mode> {
        self.all.iter().filter(|mode| mode.kind == ModeKind::Body)
    }

    /// Every slot of every mode.
    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.all.iter().flat_map(|mode| &mode.slots)
    }

    /// Where to look for the values of a constant, in order. The first source that has any gives them all.
    pub fn constant_sources(&self, slot: &Slot) -> Vec<ConstantSource<'_>> {
        let Type { name, constants, .. } = &self.types[slot.type_id];
        let mut sources = vec![ConstantSource::Listed(constants), ConstantSource::Members(name)];
        if slot.is_marker {
            sources.push(ConstantSource::Seen);
        }
        sources
    }
}

impl Type {
    pub fn has_listed_constants(&self) -> bool {
        !self.constants.is_empty()
    }
}

impl Mode {
    /// Whether it is for a normal head or a choice.
    pub fn is_head(&self) -> bool {
        matches!(self.kind, ModeKind::Head | ModeKind::ChoiceHead)
    }

    pub fn is_comparison(&self) -> bool {
        self.template.as_atom().is_none()
    }

    /// `None` for a comparison, and for a pool of several atoms.
    pub fn predicate(&self) -> Option<Signature> {
        let (signature, _) = self.written.as_atom()?.as_atom()?;
        Some(signature)
    }

    /// The predicate of its atom, or of each atom of a pool.
    pub fn predicates(&self) -> impl Iterator<Item = Signature> {
        self.written.as_atom().into_iter().flat_map(Term::signatures)
    }

    pub fn has_same_literal(&self, other: &Mode) -> bool {
        self.written.to_string() == other.written.to_string()
    }
}

/// What the signs of a mode depend on, beyond the mode itself.
struct Spelling {
    has_markers: bool,
    is_fastlas: bool,
}

impl Spelling {
    /// In ILASP's spelling a body mode gives its literal and the negation. In Progol's and FastLAS's each sign needs
    /// a mode of its own.
    fn signs(&self, declared: &directive::Mode, slots: &[Slot]) -> Vec<Sign> {
        let written = declared.literal.sign;
        if declared.is_head() {
            return vec![written];
        }
        if declared.has_option("negative") {
            return vec![Sign::Not];
        }
        let is_progols = self.has_markers && (slots.is_empty() || slots.iter().any(|slot| slot.is_marker));
        if is_progols || self.is_fastlas || declared.has_option("positive") || written != Sign::Positive {
            vec![written]
        } else {
            vec![Sign::Positive, Sign::Not]
        }
    }
}
