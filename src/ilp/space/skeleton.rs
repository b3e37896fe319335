//! A rule as schemas with numbered variables, and the one numbering that stands for all its renamings.
//!
//! `p(X) :- e(X,Y)` and `p(B) :- e(B,A)` have the same canonical skeleton, so a space holds only one of them.

use smallvec::SmallVec;

use super::schema::{Place, Schema};
use super::vocabulary::Vocabulary;

pub type Variable = u8;
/// Variables from this number on are local to a literal with conditions.
pub const FIRST_LOCAL: Variable = 32;
pub const MAX_VARIABLES: usize = 64;

/// A set of variables, one bit each.
pub type VariableSet = u64;
pub const GLOBALS: VariableSet = (1 << FIRST_LOCAL) - 1;

/// A schema, with a variable for each of its slots.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SchemaLiteral {
    pub schema: u32,
    pub variables: SmallVec<[Variable; 8]>,
}

/// A literal with its conditions, if it has any: `p(X) : q(X), r(X)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Element {
    pub literal: SchemaLiteral,
    pub conditions: Vec<SchemaLiteral>,
}

/// The head's elements, and then the body's. A choice's bounds and a weak constraint's level are not part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleSkeleton {
    pub elements: Vec<Element>,
}

impl SchemaLiteral {
    pub fn variable_set(&self) -> VariableSet {
        self.variables.iter().fold(0, |set, variable| set | 1 << variable)
    }

    pub fn has_locals(&self) -> bool {
        self.variable_set() & !GLOBALS != 0
    }
}

impl Element {
    pub fn literals(&self) -> impl Iterator<Item = &SchemaLiteral> + Clone {
        std::iter::once(&self.literal).chain(&self.conditions)
    }

    pub fn variable_set(&self) -> VariableSet {
        self.literals().fold(0, |set, each| set | each.variable_set())
    }

    pub fn local_count(&self) -> usize {
        (self.variable_set() & !GLOBALS).count_ones() as usize
    }
}

impl RuleSkeleton {
    pub fn literals(&self) -> impl Iterator<Item = &SchemaLiteral> + Clone {
        self.elements.iter().flat_map(Element::literals)
    }

    pub fn globals(&self) -> VariableSet {
        self.elements.iter().fold(0, |set, element| set | element.variable_set()) & GLOBALS
    }

    pub fn without(&self, place: usize) -> RuleSkeleton {
        RuleSkeleton { elements: [&self.elements[..place], &self.elements[place + 1..]].concat() }
    }
}

pub fn is_member(variable: Variable, set: VariableSet) -> bool {
    set >> variable & 1 == 1
}

/// In ascending order.
pub fn members(mut set: VariableSet) -> impl Iterator<Item = Variable> + Clone {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = set.trailing_zeros() as Variable;
        set &= set - 1;
        Some(lowest)
    })
}

/// Visits each order of the variables from `next` on that moves them only among those with the same fingerprint.
fn each_order(variables: &mut [(u64, Variable)], next: usize, visit: &mut impl FnMut(&[(u64, Variable)])) {
    if next + 1 >= variables.len() {
        return visit(variables);
    }
    for other in next..variables.len() {
        if variables[other].0 == variables[next].0 {
            variables.swap(next, other);
            each_order(variables, next + 1, visit);
            variables.swap(next, other);
        }
    }
}

impl Vocabulary<'_> {
    pub fn schema(&self, of: &SchemaLiteral) -> &Schema {
        &self.schemas[of.schema as usize]
    }

    pub fn place(&self, element: &Element) -> Place {
        self.schema(&element.literal).place
    }

    /// The place of the first element, which says what sort of rule it is.
    pub fn first_place(&self, elements: &[Element]) -> Option<Place> {
        elements.first().map(|first| self.place(first))
    }

    /// The head's elements, and the body's.
    pub fn split<'s>(&self, skeleton: &'s RuleSkeleton) -> (&'s [Element], &'s [Element]) {
        let in_head = skeleton.elements.iter().take_while(|element| self.place(element).is_head()).count();
        skeleton.elements.split_at(in_head)
    }

    /// The least of a skeleton's renamings. Only variables that are used alike are tried in each other's places.
    pub fn canonical(&self, skeleton: &RuleSkeleton) -> RuleSkeleton {
        let mut globals: SmallVec<[_; 8]> = members(skeleton.globals())
            .map(|variable| (self.fingerprint(skeleton, variable), variable))
            .collect();
        globals.sort_unstable();
        let mut least: Option<RuleSkeleton> = None;
        each_order(&mut globals, 0, &mut |order| {
            let mut names = [0; MAX_VARIABLES];
            for (name, &(_, variable)) in (0..).zip(order) {
                names[variable as usize] = name;
            }
            let mut elements: Vec<_> =
                skeleton.elements.iter().map(|each| self.renamed(each, names)).collect();
            elements.sort_unstable();
            let renamed = RuleSkeleton { elements };
            if least.as_ref().is_none_or(|least| renamed < *least) {
                least = Some(renamed);
            }
        });
        least.unwrap_or_default()
    }

    /// A hash of the schemas and slots in which a variable stands. No renaming changes it.
    fn fingerprint(&self, skeleton: &RuleSkeleton, variable: Variable) -> u64 {
        let mut sum = 0u64;
        for literal in skeleton.literals() {
            for (slot, _) in literal.variables.iter().enumerate().filter(|&(_, &own)| own == variable) {
                let slot = if self.schema(literal).is_symmetric { 0 } else { slot as u64 };
                let position = u64::from(literal.schema) << 8 | slot;
                let mixed = position.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                sum = sum.wrapping_add(mixed ^ mixed >> 29);
            }
        }
        sum
    }

    /// An element with new names for its global variables, and the least naming of its local ones.
    fn renamed(&self, element: &Element, mut names: [Variable; MAX_VARIABLES]) -> Element {
        let mut locals: SmallVec<[_; 4]> =
            members(element.variable_set() & !GLOBALS).map(|local| (0, local)).collect();
        let mut least: Option<Element> = None;
        each_order(&mut locals, 0, &mut |order| {
            for (name, &(_, local)) in (FIRST_LOCAL..).zip(order) {
                names[local as usize] = name;
            }
            let rename = |literal: &SchemaLiteral| {
                let mut variables: SmallVec<_> =
                    literal.variables.iter().map(|&old| names[old as usize]).collect();
                if self.schema(literal).is_symmetric {
                    variables.sort_unstable();
                }
                SchemaLiteral { schema: literal.schema, variables }
            };
            let mut conditions: Vec<SchemaLiteral> = element.conditions.iter().map(rename).collect();
            conditions.sort_unstable();
            let renamed = Element { literal: rename(&element.literal), conditions };
            if least.as_ref().is_none_or(|least| renamed < *least) {
                least = Some(renamed);
            }
        });
        least.unwrap_or_else(|| element.clone())
    }

    /// The same for all skeletons that are written alike, whichever modes they came from.
    pub fn regardless_of_modes(&self, skeleton: &RuleSkeleton) -> RuleSkeleton {
        let mut alike = skeleton.clone();
        for element in &mut alike.elements {
            for literal in std::iter::once(&mut element.literal).chain(&mut element.conditions) {
                literal.schema = self.schema(literal).first_alike;
            }
        }
        self.canonical(&alike)
    }
}
