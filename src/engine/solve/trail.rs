//! The partial assignment: which literals are true, in what order they became so, and why.

use std::ops::Not;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Lit(pub u32);

impl Lit {
    /// Variable 0 is true from the start.
    pub const TRUE: Lit = Lit(0);
    pub const FALSE: Lit = Lit(1);

    pub fn new(variable: usize, negative: bool) -> Lit {
        Lit((variable as u32) << 1 | u32::from(negative))
    }

    #[inline]
    pub fn variable(self) -> usize {
        self.0 as usize >> 1
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn negated_if(self, negate: bool) -> Lit {
        Lit(self.0 ^ u32::from(negate))
    }
}

impl Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

/// What forced a literal. Each stands for a clause in which every other literal is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// A decision, an assumption, or a decision that enumeration has flipped.
    None,
    Binary(Lit),
    Clause(u32),
    Weight(u32),
    Loop(u32),
}

/// `reason` forces `lit`, which is false.
#[derive(Clone, Copy, Debug)]
pub struct Conflict {
    pub lit: Lit,
    pub reason: Reason,
}

#[derive(Clone, Copy)]
pub struct Assigned {
    pub level: u32,
    pub position: u32,
    pub reason: Reason,
}

#[derive(Clone, Default)]
pub struct Trail {
    /// For each literal: 1 if true, -1 if false, 0 if open.
    values: Vec<i8>,
    pub assigned: Vec<Assigned>,
    pub lits: Vec<Lit>,
    /// Where each level above 0 starts in `lits`.
    pub starts: Vec<usize>,
}

impl Trail {
    pub fn new_variable(&mut self) -> Lit {
        self.values.extend([0, 0]);
        self.assigned.push(Assigned { level: 0, position: 0, reason: Reason::None });
        Lit::new(self.assigned.len() - 1, false)
    }

    pub fn variables(&self) -> usize {
        self.assigned.len()
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.values[lit.index()] > 0
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.values[lit.index()] < 0
    }

    #[inline]
    pub fn is_open(&self, lit: Lit) -> bool {
        self.values[lit.index()] == 0
    }

    #[inline]
    pub fn level(&self) -> u32 {
        self.starts.len() as u32
    }

    #[inline]
    pub fn of(&self, lit: Lit) -> &Assigned {
        &self.assigned[lit.variable()]
    }

    pub fn open_level(&mut self) {
        self.starts.push(self.lits.len());
    }

    /// Makes an open literal true.
    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Reason) {
        self.values[lit.index()] = 1;
        self.values[(!lit).index()] = -1;
        self.assigned[lit.variable()] =
            Assigned { level: self.level(), position: self.lits.len() as u32, reason };
        self.lits.push(lit);
    }

    /// Makes a literal true unless it is so already.
    #[inline]
    pub fn force(&mut self, lit: Lit, reason: Reason) -> Result<(), Conflict> {
        match self.values[lit.index()] {
            0 => self.assign(lit, reason),
            ..0 => return Err(Conflict { lit, reason }),
            _ => {}
        }
        Ok(())
    }

    /// Takes back every level above `level`, and shows `undone` each literal.
    pub fn undo(&mut self, level: u32, mut undone: impl FnMut(Lit)) {
        for lit in self.lits.drain(self.starts[level as usize]..) {
            self.values[lit.index()] = 0;
            self.values[(!lit).index()] = 0;
            undone(lit);
        }
        self.starts.truncate(level as usize);
    }
}
