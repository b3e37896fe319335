//! The relations in which all the worlds of a task's partial interpretations are kept together.
//!
//! A predicate is widened by a column for the world: that `red(1)` holds in world 3 is the atom `#in red(1,3)`.

use crate::syntax::ast::{Literal, Sign, Signature, Term};
use crate::task::Placeholder;

#[derive(Clone, Copy)]
pub enum Widened {
    /// The atoms that hold, each followed by its world.
    Holding,
    /// The atoms that examples state, each followed by its world, and by 1 if it should be derived or else 0.
    Stated,
}

impl Widened {
    fn added_columns(self) -> usize {
        match self {
            Widened::Holding => 1,
            Widened::Stated => 2,
        }
    }

    pub fn signature(self, predicate: &Signature) -> Signature {
        let prefix = match self {
            Widened::Holding => "#in",
            Widened::Stated => "#stated",
        };
        Signature {
            name: format!("{prefix} {}", predicate.name).into(),
            arity: predicate.arity + self.added_columns(),
            negated: predicate.negated,
        }
    }

    /// An atom's template with so many `slots`, widened by further ones.
    pub fn template(self, atom: &Term, slots: usize) -> Option<Literal> {
        let (predicate, arguments) = atom.as_atom()?;
        let added = (slots..slots + self.added_columns()).map(Placeholder::variable);
        let arguments = arguments.iter().cloned().chain(added).collect();
        Some(Literal::atom(Sign::Positive, self.signature(&predicate).atom(arguments)))
    }
}
