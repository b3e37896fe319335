//! A program without variables: what the grounder writes and the solver reads.
//!
//! All facts share [`Atom::TRUE`]. The two low bits of a literal are its sign, and the rest are its atom.

use crate::syntax::ast::Sign;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(pub u32);

impl Atom {
    /// Stands for every fact.
    pub const TRUE: Atom = Atom(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn with(self, sign: Sign) -> Literal {
        match sign {
            Sign::Not => Literal(self.0 << 2 | 1),
            Sign::NotNot if self != Atom::TRUE => Literal(self.0 << 2 | 2),
            _ => Literal(self.0 << 2),
        }
    }
}

/// `a`, `not a` or `not not a`. The last is true with `a`, but needs no derivation of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal(u32);

impl Literal {
    pub const TRUE: Literal = Literal(0);
    pub const FALSE: Literal = Literal(1);
    /// Neither true nor false. Only a muted program hands it out, so no rule holds it.
    pub const UNKNOWN: Literal = Literal(u32::MAX - 3);

    pub fn constant(truth: bool) -> Literal {
        if truth { Literal::TRUE } else { Literal::FALSE }
    }

    pub fn atom(self) -> Atom {
        Atom(self.0 >> 2)
    }

    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    /// Whether this is true where the atoms have this truth.
    pub fn holds_in(self, truth: &[bool]) -> bool {
        truth[self.atom().index()] != self.is_negative()
    }

    /// The atom that must be derived before this literal can help to derive another.
    pub fn support(self) -> Option<Atom> {
        (self.0 & 3 == 0 && self != Literal::TRUE).then_some(self.atom())
    }

    pub fn negated(self) -> Literal {
        self.atom().with(if self.is_negative() { Sign::NotNot } else { Sign::Not })
    }

    /// The same sign before another atom.
    pub fn about(self, atom: Atom) -> Literal {
        Literal(atom.0 << 2 | self.0 & 3)
    }

    pub fn under(self, sign: Sign) -> Literal {
        match sign {
            Sign::Positive => self,
            Sign::Not => self.negated(),
            Sign::NotNot => self.negated().negated(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    None,
    Atom(Atom),
    Choice(Atom),
}

impl Head {
    pub fn atom(self) -> Option<Atom> {
        if let Head::Atom(atom) | Head::Choice(atom) = self { Some(atom) } else { None }
    }

    pub fn map(self, rename: impl FnOnce(Atom) -> Atom) -> Head {
        match self {
            Head::None => Head::None,
            Head::Atom(atom) => Head::Atom(rename(atom)),
            Head::Choice(atom) => Head::Choice(rename(atom)),
        }
    }
}

/// `head` is derived when the weights of the true terms reach `bound`. Weights are positive, and
/// nothing else derives `head`.
#[derive(Clone, Debug)]
pub struct Sum {
    pub head: Atom,
    pub bound: i64,
    pub terms: Vec<(Literal, i64)>,
}

/// What one priority level costs: `fixed`, plus the positive weight of each true term.
#[derive(Clone, Debug, Default)]
pub struct Level {
    pub priority: i64,
    pub fixed: i64,
    pub terms: Vec<(Literal, i64)>,
}

impl Level {
    /// Makes the level cost `weight` more where `atom` is true.
    pub fn charge(&mut self, atom: Atom, weight: i64) {
        match weight {
            _ if atom == Atom::TRUE => self.fixed += weight,
            1.. => self.terms.push((atom.with(Sign::Positive), weight)),
            ..0 => {
                self.fixed += weight;
                self.terms.push((atom.with(Sign::Not), -weight));
            }
            0 => {}
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct GroundProgram {
    last_atom: u32,
    /// Each rule's head, and where its body ends in `bodies`.
    heads: Vec<(Head, u32)>,
    bodies: Vec<Literal>,
    pub sums: Vec<Sum>,
    sum_terms: usize,
    /// The atoms that only name a formula. Each is defined in terms of earlier ones.
    pub auxiliary: Vec<Atom>,
    /// Highest priority first.
    pub levels: Vec<Level>,
    /// While set, nothing is written, and whatever needs a new atom is [`Literal::UNKNOWN`].
    pub muted: bool,
}

impl GroundProgram {
    /// One more than the highest atom.
    pub fn atoms(&self) -> usize {
        self.last_atom as usize + 1
    }

    /// The room that the rules will take in the solver, in the units of [`super::Budget::size`].
    pub fn size(&self) -> usize {
        self.last_atom as usize + self.heads.len() + self.bodies.len() / 4 + self.sum_terms
    }

    pub fn new_atom(&mut self) -> Atom {
        self.last_atom += 1;
        Atom(self.last_atom)
    }

    pub fn add(&mut self, head: Head, body: &[Literal]) {
        if !self.muted {
            self.bodies.extend_from_slice(body);
            self.heads.push((head, self.bodies.len() as u32));
        }
    }

    pub fn rule(&self, index: usize) -> (Head, &[Literal]) {
        let start = index.checked_sub(1).map_or(0, |before| self.heads[before].1);
        let (head, end) = self.heads[index];
        (head, &self.bodies[start as usize..end as usize])
    }

    pub fn rules(&self) -> impl ExactSizeIterator<Item = (Head, &[Literal])> {
        (0..self.heads.len()).map(|index| self.rule(index))
    }

    /// Each level, the highest first, with what it costs where the atoms have this truth.
    pub fn cost(&self, truth: &[bool]) -> Vec<(i64, i64)> {
        let paid = |&(literal, weight): &(Literal, i64)| {
            if literal.holds_in(truth) { weight } else { 0 }
        };
        self.levels
            .iter()
            .map(|level| (level.priority, level.fixed + level.terms.iter().map(paid).sum::<i64>()))
            .collect()
    }

    /// Adds `other`'s rules over atoms of their own, and returns what each of its atoms has become.
    pub fn append(&mut self, other: &GroundProgram) -> impl Fn(Atom) -> Atom + Copy + use<> {
        let offset = self.last_atom;
        let moved = move |atom: Atom| if atom == Atom::TRUE { atom } else { Atom(atom.0 + offset) };
        let literal = |literal: &Literal| literal.about(moved(literal.atom()));
        self.last_atom += other.last_atom;
        for (head, body) in other.rules() {
            self.add(head.map(moved), &body.iter().map(literal).collect::<Vec<_>>());
        }
        self.sums.extend(other.sums.iter().map(|sum| Sum {
            head: moved(sum.head),
            bound: sum.bound,
            terms: sum.terms.iter().map(|(term, weight)| (literal(term), *weight)).collect(),
        }));
        moved
    }

    /// An edge from each head to each atom that it needs to be derived first.
    pub fn positive_edges(&self) -> Vec<(u32, u32)> {
        let edge = |head: Option<Atom>, literal: Literal| Some((head?.0, literal.support()?.0));
        let mut edges = Vec::new();
        for (head, body) in self.rules() {
            edges.extend(body.iter().filter_map(|&literal| edge(head.atom(), literal)));
        }
        for sum in &self.sums {
            edges.extend(sum.terms.iter().filter_map(|&(literal, _)| edge(Some(sum.head), literal)));
        }
        edges
    }

    fn define(&mut self, write: impl FnOnce(&mut Self, Atom)) -> Literal {
        if self.muted {
            return Literal::UNKNOWN;
        }
        let atom = self.new_atom();
        self.auxiliary.push(atom);
        write(self, atom);
        atom.with(Sign::Positive)
    }

    /// A literal that holds when all of `literals` do.
    pub fn all(&mut self, literals: &[Literal]) -> Literal {
        let open: Vec<Literal> =
            literals.iter().copied().filter(|&literal| literal != Literal::TRUE).collect();
        match open.as_slice() {
            _ if open.contains(&Literal::FALSE) => Literal::FALSE,
            [] => Literal::TRUE,
            [only] => *only,
            _ => self.define(|program, atom| program.add(Head::Atom(atom), &open)),
        }
    }

    /// A literal that holds when any of `literals` does.
    pub fn any(&mut self, literals: &[Literal]) -> Literal {
        let open: Vec<Literal> =
            literals.iter().copied().filter(|&literal| literal != Literal::FALSE).collect();
        match open.as_slice() {
            _ if open.contains(&Literal::TRUE) => Literal::TRUE,
            [] => Literal::FALSE,
            [only] => *only,
            _ => self
                .define(|program, atom| open.iter().for_each(|&each| program.add(Head::Atom(atom), &[each]))),
        }
    }

    /// A literal that holds when the weights of the true terms, of either sign, reach `bound`.
    pub fn at_least(&mut self, mut bound: i64, terms: impl Iterator<Item = (Literal, i64)>) -> Literal {
        let positive = |(literal, weight): (Literal, i64)| {
            bound -= weight.min(0);
            if weight < 0 { (literal.negated(), -weight) } else { (literal, weight) }
        };
        let terms: Vec<_> = terms.filter(|&(_, weight)| weight != 0).map(positive).collect();
        let total: i64 = terms.iter().map(|&(_, weight)| weight).sum();
        if bound <= 0 || total < bound {
            return Literal::constant(bound <= 0);
        }
        self.define(|program, head| {
            program.sum_terms += terms.len();
            program.sums.push(Sum { head, bound, terms });
        })
    }
}
