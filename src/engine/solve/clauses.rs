//! Clauses, propagated with two watched literals.
//!
//! A long clause watches its first two literals. After propagation a watched literal is false only if the
//! clause is satisfied. Assigning breaks that, [`Clauses::propagate`] repairs it, and backtracking keeps it.

use smallvec::SmallVec;

use super::trail::{Conflict, Lit, Reason, Trail};

/// The words before a clause's literals in the arena.
const LENGTH: usize = 0;
/// The number of levels that a learned clause spanned, or 0 for a clause that must stay.
const GLUE: usize = 1;
/// How often it has lately helped to explain a conflict.
const USES: usize = 2;
/// Where the last search for a new watch ended.
const CURSOR: usize = 3;
const HEADER: usize = 4;

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// Another literal of the clause. While it is true, the clause need not be looked at.
    blocker: Lit,
}

#[derive(Clone, Default)]
struct Watchers {
    /// The other halves of the binary clauses that hold this literal.
    binary: SmallVec<[Lit; 4]>,
    long: Vec<Watch>,
}

#[derive(Clone, Default)]
pub struct Clauses {
    arena: Vec<Lit>,
    watchers: Vec<Watchers>,
    /// The number of long learned clauses.
    pub learned: usize,
}

impl Clauses {
    pub fn add_variable(&mut self) {
        self.watchers.resize(self.watchers.len() + 2, Watchers::default());
    }

    /// Adds a clause of two or more literals, and returns it as a reason for the first.
    pub fn add(&mut self, lits: &[Lit], glue: u32) -> Reason {
        if let &[a, b] = lits {
            self.watchers[a.index()].binary.push(b);
            self.watchers[b.index()].binary.push(a);
            return Reason::Binary(b);
        }
        let clause = self.arena.len() as u32;
        self.arena.extend([lits.len() as u32, glue, 1, 2].map(Lit));
        self.arena.extend_from_slice(lits);
        self.watchers[lits[0].index()].long.push(Watch { clause, blocker: lits[1] });
        self.watchers[lits[1].index()].long.push(Watch { clause, blocker: lits[0] });
        self.learned += usize::from(glue > 0);
        Reason::Clause(clause)
    }

    #[inline]
    pub fn lits(&self, clause: u32) -> &[Lit] {
        let start = clause as usize + HEADER;
        &self.arena[start..start + self.arena[clause as usize + LENGTH].index()]
    }

    /// The number of clauses that watch `lit`, as a first guess at how much it matters.
    pub fn occurrences(&self, lit: Lit) -> usize {
        self.watchers[lit.index()].binary.len() + self.watchers[lit.index()].long.len()
    }

    pub fn note_use(&mut self, clause: u32) {
        let uses = &mut self.arena[clause as usize + USES].0;
        *uses = uses.saturating_add(1);
    }

    /// Visits the binary clauses in which `falsified` has just become false.
    #[inline]
    pub fn propagate_binary(&self, falsified: Lit, trail: &mut Trail) -> Result<(), Conflict> {
        self.watchers[falsified.index()]
            .binary
            .iter()
            .try_for_each(|&lit| trail.force(lit, Reason::Binary(falsified)))
    }

    /// Visits the long clauses that watch `falsified`.
    #[inline]
    pub fn propagate(&mut self, falsified: Lit, trail: &mut Trail) -> Result<(), Conflict> {
        if self.watchers[falsified.index()].long.is_empty() {
            return Ok(());
        }
        let mut watches = std::mem::take(&mut self.watchers[falsified.index()].long);
        let (mut kept, mut next, mut result) = (0, 0, Ok(()));
        while next < watches.len() {
            let Watch { clause, mut blocker } = watches[next];
            next += 1;
            if !trail.is_true(blocker) {
                let (header, rest) = self.arena[clause as usize..].split_at_mut(HEADER);
                let lits = &mut rest[..header[LENGTH].index()];
                blocker = Lit(lits[0].0 ^ lits[1].0 ^ falsified.0);
                if !trail.is_true(blocker) {
                    (lits[0], lits[1]) = (blocker, falsified);
                    let cursor = header[CURSOR].index();
                    let fits = |&lit: &Lit| !trail.is_false(lit);
                    let later = lits[cursor..].iter().position(fits).map(|offset| cursor + offset);
                    if let Some(place) =
                        later.or_else(|| lits[2..cursor].iter().position(fits).map(|offset| 2 + offset))
                    {
                        header[CURSOR] = Lit(place as u32);
                        lits.swap(1, place);
                        self.watchers[lits[1].index()].long.push(Watch { clause, blocker });
                        continue;
                    }
                    result = trail.force(blocker, Reason::Clause(clause));
                    if result.is_err() {
                        next -= 1;
                        break;
                    }
                }
            }
            watches[kept] = Watch { clause, blocker };
            kept += 1;
        }
        watches.drain(kept..next);
        self.watchers[falsified.index()].long = watches;
        result
    }

    fn all(&self) -> impl Iterator<Item = u32> {
        let next = |&clause: &u32| Some(clause + (HEADER + self.arena.get(clause as usize)?.index()) as u32);
        std::iter::successors(Some(0), next).take_while(|&clause| (clause as usize) < self.arena.len())
    }

    /// Deletes the less useful half of the learned clauses.
    pub fn reduce(&mut self, trail: &mut Trail) {
        let word = |clause: u32, word: usize| self.arena[clause as usize + word].0;
        let mut ranked: Vec<u32> = self.all().filter(|&clause| word(clause, GLUE) > 2).collect();
        let worth = |clause: u32| (u64::from(word(clause, USES)) << 16) / u64::from(word(clause, GLUE) + 2);
        ranked.sort_by_cached_key(|&clause| (worth(clause), std::cmp::Reverse(word(clause, GLUE))));
        ranked.truncate(self.learned / 2);
        ranked.sort_unstable();
        self.rebuild(trail, |clause| ranked.binary_search(&clause).is_ok());
    }

    /// Drops the clauses that level 0 satisfies and the literals that it falsifies.
    pub fn simplify(&mut self, trail: &mut Trail) {
        for watchers in &mut self.watchers {
            watchers.binary.retain(|&mut lit| trail.is_open(lit));
        }
        self.rebuild(trail, |_| false);
    }

    /// Packs the arena without the doomed clauses, except those that are reasons. Propagation must be
    /// complete.
    fn rebuild(&mut self, trail: &mut Trail, is_doomed: impl Fn(u32) -> bool) {
        let old = Clauses { arena: std::mem::take(&mut self.arena), ..Clauses::default() };
        self.arena.reserve(old.arena.len());
        self.watchers.iter_mut().for_each(|watchers| watchers.long.clear());
        self.learned = 0;
        let (mut lits, mut moved) = (Vec::new(), Vec::new());
        for clause in old.all() {
            let all = old.lits(clause);
            let fixed = |lit: Lit| trail.is_true(lit) && trail.of(lit).level == 0;
            let is_reason = trail.is_true(all[0]) && trail.of(all[0]).reason == Reason::Clause(clause);
            if all.iter().any(|&lit| fixed(lit)) || (is_doomed(clause) && !is_reason) {
                continue;
            }
            lits.clear();
            lits.extend(all[..2].iter().chain(all[2..].iter().filter(|&&lit| !fixed(!lit))));
            let reason = self.add(&lits, old.arena[clause as usize + GLUE].0);
            if let Reason::Clause(new) = reason {
                self.arena[new as usize + USES].0 = old.arena[clause as usize + USES].0 / 2;
            }
            moved.extend(is_reason.then_some((all[0], reason)));
        }
        moved.into_iter().for_each(|(lit, reason)| trail.assigned[lit.variable()].reason = reason);
    }
}
