//! A rule as schemas with numbered variables, and the one numbering that stands for all its renamings.

use smallvec::SmallVec;

use super::schema::{Place, Schema, Vocabulary};

pub type Variable = u8;
/// Variables from this number on are local to a literal with conditions.
pub const LOCAL: Variable = 32;
pub const VARIABLES: usize = 64;

/// A schema, with a variable for each of its slots.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Use {
    pub schema: u32,
    pub variables: SmallVec<[Variable; 8]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Element {
    pub literal: Use,
    pub conditions: Vec<Use>,
}

/// The head's elements come first. Bounds and levels are not part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Draft(pub Vec<Element>);

/// A set of variables, one bit each.
pub type Variables = u64;
pub const GLOBALS: Variables = (1 << LOCAL) - 1;

impl Use {
    pub fn variable_set(&self) -> Variables {
        self.variables.iter().fold(0, |set, variable| set | 1 << variable)
    }
}

impl Element {
    pub fn uses(&self) -> impl Iterator<Item = &Use> + Clone {
        std::iter::once(&self.literal).chain(&self.conditions)
    }

    pub fn variable_set(&self) -> Variables {
        self.uses().fold(0, |set, each| set | each.variable_set())
    }

    pub fn locals(&self) -> usize {
        (self.variable_set() & !GLOBALS).count_ones() as usize
    }
}

impl Draft {
    pub fn uses(&self) -> impl Iterator<Item = &Use> + Clone {
        self.0.iter().flat_map(Element::uses)
    }

    pub fn globals(&self) -> Variables {
        self.0.iter().fold(0, |set, element| set | element.variable_set()) & GLOBALS
    }
}

pub fn members(set: Variables) -> impl Iterator<Item = Variable> + Clone {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as Variable)
}

/// Visits each order of `items` that moves them only among neighbours of the same rank.
fn orders<T: Copy>(items: &mut [(u64, T)], next: usize, visit: &mut impl FnMut(&[(u64, T)])) {
    if next + 1 >= items.len() {
        return visit(items);
    }
    for other in next..items.len() {
        if items[other].0 == items[next].0 {
            items.swap(next, other);
            orders(items, next + 1, visit);
            items.swap(next, other);
        }
    }
}

impl Vocabulary<'_> {
    pub fn schema(&self, of: &Use) -> &Schema {
        &self.schemas[of.schema as usize]
    }

    pub fn place(&self, element: &Element) -> Place {
        self.schema(&element.literal).place
    }

    /// The head's elements, and the body's.
    pub fn split<'d>(&self, draft: &'d Draft) -> (&'d [Element], &'d [Element]) {
        draft.0.split_at(draft.0.iter().take_while(|element| self.place(element).is_head()).count())
    }

    /// The least of a draft's renamings. Only variables that are used alike are tried in each other's places.
    pub fn canonical(&self, draft: &Draft) -> Draft {
        let rank = |variable: Variable| {
            let mut rank = 0u64;
            for each in draft.uses() {
                for (slot, _) in each.variables.iter().enumerate().filter(|&(_, &own)| own == variable) {
                    let slot = if self.schema(each).is_symmetric { 0 } else { slot as u64 };
                    let mixed = (u64::from(each.schema) << 8 | slot)
                        .wrapping_add(1)
                        .wrapping_mul(0x9e37_79b9_7f4a_7c15);
                    rank = rank.wrapping_add(mixed ^ mixed >> 29);
                }
            }
            (rank, variable)
        };
        let mut ranked: SmallVec<[_; 8]> = members(draft.globals()).map(rank).collect();
        ranked.sort_unstable();
        let mut least: Option<Draft> = None;
        orders(&mut ranked, 0, &mut |order| {
            let mut names = [0; VARIABLES];
            (0..).zip(order).for_each(|(name, &(_, variable))| names[variable as usize] = name);
            let mut renamed = Draft(draft.0.iter().map(|element| self.renamed(element, names)).collect());
            renamed.0.sort_unstable();
            if least.as_ref().is_none_or(|least| renamed < *least) {
                least = Some(renamed);
            }
        });
        least.unwrap_or_default()
    }

    /// An element with new names for its global variables, and the least naming of its local ones.
    fn renamed(&self, element: &Element, mut names: [Variable; VARIABLES]) -> Element {
        let mut locals: SmallVec<[_; 4]> =
            members(element.variable_set() & !GLOBALS).map(|local| (0, local)).collect();
        let mut least: Option<Element> = None;
        orders(&mut locals, 0, &mut |order| {
            (LOCAL..).zip(order).for_each(|(name, &(_, local))| names[local as usize] = name);
            let rename = |each: &Use| {
                let mut variables: SmallVec<_> =
                    each.variables.iter().map(|&old| names[old as usize]).collect();
                if self.schema(each).is_symmetric {
                    variables.sort_unstable();
                }
                Use { schema: each.schema, variables }
            };
            let mut conditions: Vec<Use> = element.conditions.iter().map(rename).collect();
            conditions.sort_unstable();
            let renamed = Element { literal: rename(&element.literal), conditions };
            if least.as_ref().is_none_or(|least| renamed < *least) {
                least = Some(renamed);
            }
        });
        least.unwrap_or_else(|| element.clone())
    }

    /// The same for all drafts that are written alike, whichever modes they came from.
    pub fn shape(&self, draft: &Draft) -> Draft {
        let mut shaped = draft.clone();
        for element in &mut shaped.0 {
            for each in std::iter::once(&mut element.literal).chain(&mut element.conditions) {
                each.schema = self.schema(each).shape;
            }
        }
        self.canonical(&shaped)
    }
}
