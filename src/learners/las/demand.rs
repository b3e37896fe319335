//! What a task asks of a hypothesis, in the few forms that the search knows.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::syntax::ast::{Comparison, Rule, Term};
use crate::syntax::{Joined, Span};
use crate::task::{Example, Framework, Task};

/// One example or ordering, as the user knows it.
pub struct Item {
    pub name: String,
    /// A shorter name, where there is one.
    pub label: String,
    /// The labels of the examples that it orders, if it is an ordering.
    pub sides: [String; 2],
    pub positive: bool,
    pub penalty: Option<u32>,
    /// Its place among the `#pos` and `#neg` examples, if it is one.
    pub interpretation: Option<usize>,
    /// The atom, if it is an `#example`.
    pub atom: Option<Term>,
    pub span: Span,
}

/// A partial interpretation in a context.
pub struct Case {
    pub context: usize,
    pub stated: Vec<(Term, bool)>,
}

/// Cases and demands are given by their places.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Claim {
    /// Some answer set extends the case.
    Some(usize),
    /// None does.
    None(usize),
    Order {
        brave: bool,
        cases: [usize; 2],
        comparison: Comparison,
    },
    /// One answer set serves all of these `Some` demands that are not given up.
    Together(Vec<usize>),
}

pub struct Demand {
    pub claim: Claim,
    /// What it costs to give up. Without one it must be met.
    pub price: Option<u64>,
    pub items: Vec<usize>,
}

pub struct Demands<'a> {
    /// The first is empty. Examples with the same context share it.
    pub contexts: Vec<&'a [Rule]>,
    pub cases: Vec<Case>,
    pub all: Vec<Demand>,
    known_contexts: FxHashMap<String, usize>,
    known_cases: FxHashMap<(usize, String), usize>,
    known_claims: FxHashMap<Claim, usize>,
}

/// The `atoms`, then the task's interpretations, then its orderings.
pub fn items(task: &Task, atoms: &[Example]) -> Vec<Item> {
    let item = |name: String, positive, penalty, span| Item {
        label: name.clone(),
        sides: <_>::default(),
        name,
        positive,
        penalty,
        interpretation: None,
        atom: None,
        span,
    };
    let atoms = atoms.iter().map(|each| Item {
        atom: Some(each.atom.clone()),
        ..item(each.name(), each.positive, each.penalty, each.span)
    });
    let interpretations = task.interpretations.iter().enumerate().map(|(place, each)| Item {
        interpretation: Some(place),
        label: each.short_name(place),
        ..item(each.name.clone(), each.positive, each.penalty, each.span)
    });
    let orderings = task.orderings.iter().map(|each| Item {
        sides: each.examples.map(|place| task.interpretations[place].short_name(place)),
        ..item(each.name.clone(), true, each.penalty, each.span)
    });
    atoms.chain(interpretations).chain(orderings).collect()
}

impl<'a> Demands<'a> {
    /// The demands of those of the task's [`items`] that `price` does not leave out. Examples that say the same share one.
    pub fn new(task: &'a Task, atoms: &[Example], price: impl Fn(usize) -> Option<Option<u32>>) -> Self {
        let mut this = Demands {
            contexts: vec![&[]],
            cases: Vec::new(),
            all: Vec::new(),
            known_contexts: FxHashMap::from_iter([(String::new(), 0)]),
            known_cases: FxHashMap::default(),
            known_claims: FxHashMap::default(),
        };
        if !atoms.is_empty() || task.interpretations.is_empty() {
            this.atoms(
                task.settings.framework,
                atoms.iter().enumerate().filter_map(|(item, each)| Some((item, each, price(item)?))),
            );
        }
        let mut cases = Vec::new();
        for (item, example) in (atoms.len()..).zip(&task.interpretations) {
            let context = this.context(&example.context.rules);
            let case =
                this.case(context, example.stated().map(|(atom, holds)| (atom.clone(), holds)).collect());
            cases.push(case);
            if let Some(price) = price(item) {
                this.add(if example.positive { Claim::Some(case) } else { Claim::None(case) }, price, [item]);
            }
        }
        for (item, ordering) in (atoms.len() + cases.len()..).zip(&task.orderings) {
            let Some(price) = price(item) else { continue };
            let cases = ordering.examples.map(|example| cases[example]);
            this.add(
                Claim::Order { brave: ordering.brave, cases, comparison: ordering.comparison },
                price,
                [item],
            );
        }
        this
    }

    fn atoms<'e>(
        &mut self,
        framework: Framework,
        atoms: impl Iterator<Item = (usize, &'e Example, Option<u32>)>,
    ) {
        let is_cautious = framework == Framework::Cautious;
        let (joint, single): (Vec<_>, Vec<_>) =
            atoms.partition(|(.., price)| price.is_none() && !is_cautious);
        let case =
            self.case(0, joint.iter().map(|(_, each, _)| (each.atom.clone(), each.positive)).collect());
        let mut members = vec![self.add(Claim::Some(case), None, joint.iter().map(|&(item, ..)| item))];
        for (item, example, price) in single {
            let case = self.case(0, vec![(example.atom.clone(), example.positive != is_cautious)]);
            members.push(self.add(
                if is_cautious { Claim::None(case) } else { Claim::Some(case) },
                price,
                [item],
            ));
        }
        if !is_cautious && members.len() > 1 {
            self.add(Claim::Together(members), None, []);
        }
    }

    fn context(&mut self, rules: &'a [Rule]) -> usize {
        let mut texts: Vec<String> = rules.iter().map(Rule::to_string).collect();
        texts.sort_unstable();
        *self.known_contexts.entry(Joined(&texts, " ").to_string()).or_insert_with(|| {
            self.contexts.push(rules);
            self.contexts.len() - 1
        })
    }

    fn case(&mut self, context: usize, stated: Vec<(Term, bool)>) -> usize {
        let mut texts: Vec<String> = stated.iter().map(|(atom, holds)| format!("{holds} {atom}")).collect();
        texts.sort_unstable();
        *self.known_cases.entry((context, texts.join(" "))).or_insert_with(|| {
            self.cases.push(Case { context, stated });
            self.cases.len() - 1
        })
    }

    fn add(&mut self, claim: Claim, penalty: Option<u32>, items: impl IntoIterator<Item = usize>) -> usize {
        let place = match self.known_claims.entry(claim.clone()) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                self.all.push(Demand { claim, price: Some(0), items: Vec::new() });
                *new.insert(self.all.len() - 1)
            }
        };
        let demand = &mut self.all[place];
        demand.price = demand.price.zip(penalty).map(|(sum, penalty)| sum + u64::from(penalty));
        demand.items.extend(items);
        place
    }

    /// The cases that a demand is about. `Together` has those of its members.
    pub fn cases_of(&self, demand: usize) -> Vec<usize> {
        match &self.all[demand].claim {
            Claim::Some(case) | Claim::None(case) => vec![*case],
            Claim::Order { cases, .. } => cases.to_vec(),
            Claim::Together(members) => members.iter().flat_map(|&member| self.cases_of(member)).collect(),
        }
    }

    /// The items of a demand. `Together` has those of its members.
    pub fn items_of(&self, demand: usize) -> Vec<usize> {
        match &self.all[demand].claim {
            Claim::Together(members) => members.iter().flat_map(|&member| self.items_of(member)).collect(),
            _ => self.all[demand].items.clone(),
        }
    }

    /// A small example makes a small grounding, and what it teaches holds widely.
    pub fn size(&self, demand: usize) -> usize {
        self.cases_of(demand).iter().map(|&case| self.contexts[self.cases[case].context].len()).sum()
    }
}
