//! Learns a clause from a conflict: resolves back to the first unique implication point, then drops
//! the literals that the others imply.

use super::Solver;
use super::trail::{Conflict, Lit, Reason};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    None,
    /// In the clause, or resolved away.
    Seen,
    /// Implied by the clause's literals.
    Implied,
    /// Known not to be.
    Needed,
}

/// Working space, kept so that a conflict allocates nothing. Between conflicts no variable is marked.
#[derive(Clone, Default)]
pub struct Analysis {
    pub marks: Vec<Mark>,
    marked: Vec<usize>,
    /// The conflicting clause, then the learned one with its asserting literal first.
    pub clause: Vec<Lit>,
    reasons: Vec<Lit>,
    /// For each level, the last conflict whose clause held a literal of it.
    stamps: Vec<u64>,
}

const MAX_MINIMISE_DEPTH: usize = 100;

impl Solver {
    /// Adds the false literals that made `reason` force `lit`.
    #[inline]
    fn explain(&self, lit: Lit, reason: Reason, into: &mut Vec<Lit>) {
        match reason {
            Reason::None => {}
            Reason::Binary(other) => into.push(other),
            Reason::Clause(clause) => into.extend_from_slice(&self.clauses.lits(clause)[1..]),
            Reason::Weight(id) => self.weights.explain(id, lit, &self.trail, into),
            Reason::Loop(id) => into.extend_from_slice(self.unfounded.explain(id)),
        }
    }

    /// Writes out the clause that the conflict violates, and returns its highest level.
    pub(super) fn load(&mut self, Conflict { lit, reason }: Conflict) -> u32 {
        let mut clause = std::mem::take(&mut self.analysis.clause);
        clause.clear();
        clause.push(lit);
        self.explain(lit, reason, &mut clause);
        if let Reason::Clause(clause) = reason {
            self.clauses.note_use(clause);
        }
        self.analysis.clause = clause;
        self.analysis.clause.iter().map(|&lit| self.trail.of(lit).level).max().unwrap_or(0)
    }

    /// Turns the loaded clause into the learned one. Returns the level at which it asserts, and its glue.
    pub(super) fn analyse(&mut self) -> (u32, u32) {
        let mut work = std::mem::take(&mut self.analysis);
        std::mem::swap(&mut work.clause, &mut work.reasons);
        work.clause.clear();
        work.clause.push(Lit::FALSE);
        let (level, mut unresolved, mut position) = (self.trail.level(), 0, self.trail.lits.len());
        loop {
            for lit in work.reasons.drain(..) {
                let (variable, assigned_at) = (lit.variable(), self.trail.of(lit).level);
                if work.marks[variable] == Mark::None && assigned_at > 0 {
                    work.marks[variable] = Mark::Seen;
                    work.marked.push(variable);
                    self.order.bump(variable, 1.0);
                    if assigned_at == level { unresolved += 1 } else { work.clause.push(lit) }
                }
            }
            position -= 1;
            while work.marks[self.trail.lits[position].variable()] == Mark::None {
                position -= 1;
            }
            let lit = self.trail.lits[position];
            unresolved -= 1;
            if unresolved == 0 {
                work.clause[0] = !lit;
                break;
            }
            let reason = self.trail.of(lit).reason;
            self.explain(lit, reason, &mut work.reasons);
            if let Reason::Clause(clause) = reason {
                self.clauses.note_use(clause);
            }
        }
        let glue = self.minimise(&mut work);
        let highest = (1..work.clause.len()).max_by_key(|&i| self.trail.of(work.clause[i]).level);
        highest.into_iter().for_each(|highest| work.clause.swap(1, highest));
        work.clear_marks();
        self.analysis = work;
        (self.analysis.clause.get(1).map_or(0, |&lit| self.trail.of(lit).level), glue)
    }

    /// Drops the implied literals, and returns the number of levels in the clause.
    fn minimise(&self, work: &mut Analysis) -> u32 {
        work.stamps.resize(work.stamps.len().max(self.trail.level() as usize + 1), 0);
        let mut glue = 0;
        for &lit in &work.clause {
            let stamp = &mut work.stamps[self.trail.of(lit).level as usize];
            glue += u32::from(std::mem::replace(stamp, self.conflicts) != self.conflicts);
        }
        let mut kept = 1;
        for next in 1..work.clause.len() {
            let lit = work.clause[next];
            if !self.is_implied(lit, work, 0) {
                work.clause[kept] = lit;
                kept += 1;
            }
        }
        work.clause.truncate(kept);
        glue
    }

    fn is_implied(&self, lit: Lit, work: &mut Analysis, depth: usize) -> bool {
        let assigned = self.trail.of(lit);
        if assigned.reason == Reason::None || depth > MAX_MINIMISE_DEPTH {
            return false;
        }
        let start = work.reasons.len();
        self.explain(!lit, assigned.reason, &mut work.reasons);
        let implied = (start..work.reasons.len()).all(|i| {
            let (cause, level) = (work.reasons[i], self.trail.of(work.reasons[i]).level);
            match work.marks[cause.variable()] {
                Mark::Seen | Mark::Implied => true,
                Mark::Needed => false,
                Mark::None if level == 0 => true,
                // A literal cannot follow from the clause unless the clause has one of its level.
                Mark::None if work.stamps[level as usize] != self.conflicts => false,
                Mark::None => {
                    let implied = self.is_implied(cause, work, depth + 1);
                    work.marks[cause.variable()] = if implied { Mark::Implied } else { Mark::Needed };
                    work.marked.push(cause.variable());
                    implied
                }
            }
        });
        work.reasons.truncate(start);
        implied
    }

    /// The assumptions that made the literals of the loaded clause false.
    pub(super) fn blame_assumptions(&mut self) -> Vec<Lit> {
        let mut work = std::mem::take(&mut self.analysis);
        let mut core = Vec::new();
        while let Some(lit) = work.clause.pop() {
            let assigned = self.trail.of(lit);
            if assigned.level > 0 && work.marks[lit.variable()] == Mark::None {
                work.marks[lit.variable()] = Mark::Seen;
                work.marked.push(lit.variable());
                core.extend((assigned.reason == Reason::None).then_some(!lit));
                self.explain(!lit, assigned.reason, &mut work.clause);
            }
        }
        work.clear_marks();
        self.analysis = work;
        core
    }
}

impl Analysis {
    fn clear_marks(&mut self) {
        self.marked.drain(..).for_each(|variable| self.marks[variable] = Mark::None);
    }
}
