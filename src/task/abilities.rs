//! The things that some learners can learn and others cannot: the columns of the table in the manual and the page.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ability {
    Tables,
    NoModes,
    Exceptions,
    Worlds,
    Negatives,
    Orderings,
    ExplicitRules,
    Penalties,
    Recursion,
    Indirect,
    Cautious,
    Optimal,
    ThreeValues,
}

impl Ability {
    pub const ALL: [Ability; 13] = [
        Ability::Tables,
        Ability::NoModes,
        Ability::Exceptions,
        Ability::Worlds,
        Ability::Negatives,
        Ability::Orderings,
        Ability::ExplicitRules,
        Ability::Penalties,
        Ability::Recursion,
        Ability::Indirect,
        Ability::Cautious,
        Ability::Optimal,
        Ability::ThreeValues,
    ];

    /// A column's heading, and what it means after "can".
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Ability::Tables => ("Tables", "learn from a table"),
            Ability::NoModes => ("No modes", "learn without a head mode"),
            Ability::Exceptions => ("Exceptions", "invent predicates for exceptions"),
            Ability::Worlds => ("#pos", "learn from several `#pos` examples, or from a context"),
            Ability::Negatives => ("#neg", "learn constraints from `#neg` examples"),
            Ability::Orderings => ("Orderings", "learn preferences from orderings"),
            Ability::ExplicitRules => ("Offered", "choose among offered rules"),
            Ability::Penalties => ("Prices", "weigh an example's price against a rule's length"),
            Ability::Recursion => ("Recursion", "learn recursive rules"),
            Ability::Indirect => ("Indirect", "learn a predicate that no example states"),
            Ability::Cautious => ("Cautious", "search under cautious induction"),
            Ability::Optimal => ("Optimal", "prove that no theory scores less"),
            Ability::ThreeValues => ("Undefined", "learn under WFSX, where an atom may be undefined"),
        }
    }

    pub fn heading(self) -> &'static str {
        self.words().0
    }

    pub fn meaning(self) -> &'static str {
        self.words().1
    }
}
