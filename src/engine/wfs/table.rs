//! A ground program as weighted rules: a head holds when the weights of its true conditions reach a bound.

use crate::engine::graph::Lists;
use crate::engine::ground::Ground;
use crate::engine::program::{Atom, Head, Literal};
use crate::engine::{Database, Value};
use crate::syntax::ast::Signature;

/// An atom in a rule, or a rule in which an atom stands.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub to: u32,
    pub is_negated: bool,
    pub weight: i64,
}

#[derive(Default)]
pub struct Table {
    pub atoms: usize,
    /// Each rule's head and bound.
    pub rules: Vec<(u32, i64)>,
    pub bodies: Lists<Link>,
    pub uses: Lists<Link>,
    pub by_head: Lists<u32>,
    pub opposite: Vec<Option<u32>>,
    /// Atoms that are true exactly if another is undefined, each with that other.
    pub probes: Vec<(u32, u32)>,
}

/// Each atom that the database holds with both signs: its predicate, its arguments, and the atoms of both signs.
pub fn opposites(database: &Database) -> impl Iterator<Item = (Signature, &[Value], [Atom; 2])> {
    let negated = database.visible().filter(|relation| relation.signature.negated);
    let pairs =
        negated.filter_map(|negative| Some((database.relation(&negative.signature.opposite())?, negative)));
    pairs.flat_map(|(positive, negative)| {
        let both =
            move |(row, &atom)| Some((positive.signature.clone(), row, [positive.atom_of(row)?, atom]));
        negative.rows().zip(&negative.atoms).filter_map(both)
    })
}

impl Table {
    pub fn new(Ground { database, program, .. }: &Ground) -> Table {
        let (mut table, mut links) = (Table { atoms: program.atoms(), ..Table::default() }, Vec::new());
        table.add(Atom::TRUE.0, 0, std::iter::empty(), &mut links);
        for (head, body) in program.rules() {
            match head {
                Head::Atom(atom) => {
                    table.add(atom.0, body.len() as i64, body.iter().map(|&each| (each, 1)), &mut links)
                }
                Head::Choice(atom) => {
                    table.probes.push((atom.0, body.first().map_or(Atom::TRUE, |tested| tested.atom()).0))
                }
                // Only the grounder's own constraints against `p` with `-p` are left.
                Head::None => {}
            }
        }
        program
            .sums
            .iter()
            .for_each(|sum| table.add(sum.head.0, sum.bound, sum.terms.iter().copied(), &mut links));
        table.opposite = vec![None; table.atoms];
        for (.., [positive, negative]) in opposites(database) {
            table.opposite[positive.index()] = Some(negative.0);
            table.opposite[negative.index()] = Some(positive.0);
        }
        // The facts share one atom, so it has no one opposite.
        table.opposite[Atom::TRUE.index()] = None;
        let reversed: Vec<_> =
            links.iter().map(|&(rule, link)| (link.to, Link { to: rule, ..link })).collect();
        let heads: Vec<_> = table.rules.iter().zip(0..).map(|(&(head, _), rule)| (head, rule)).collect();
        let (bodies, uses) = (Lists::new(table.rules.len(), &links), Lists::new(table.atoms, &reversed));
        Table { bodies, uses, by_head: Lists::new(table.atoms, &heads), ..table }
    }

    /// `not not a` becomes `not b`, with a new atom `b :- not a`.
    fn add(
        &mut self,
        head: u32,
        bound: i64,
        terms: impl Iterator<Item = (Literal, i64)>,
        links: &mut Vec<(u32, Link)>,
    ) {
        let rule = self.rules.len() as u32;
        self.rules.push((head, bound));
        for (literal, weight) in terms {
            let mut link = Link { to: literal.atom().0, is_negated: literal.is_negative(), weight };
            if !link.is_negated && literal.support().is_none() && literal != Literal::TRUE {
                links.push((self.rules.len() as u32, Link { is_negated: true, weight: 1, ..link }));
                self.rules.push((self.atoms as u32, 1));
                (link, self.atoms) =
                    (Link { to: self.atoms as u32, is_negated: true, weight }, self.atoms + 1);
            }
            links.push((rule, link));
        }
    }
}
