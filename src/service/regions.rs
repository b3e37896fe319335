//! Where a three-valued theory puts each individual, and how accurate that makes it.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::engine::wfs::{Truth, WellFounded};
use crate::engine::{Budget, Halt};
use crate::ilp::three_valued::{Concept, Subject};
use crate::syntax::Joined;
use crate::syntax::ast::{Head, Rule, Term};
use crate::syntax::words::share;

/// The most individuals of one region that a picture names.
const MAX_PLACED: usize = 24;

/// In the order of a confusion matrix's columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Region {
    True,
    False,
    Both,
    Neither,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Regions {
    pub names: [String; 2],
    pub placed: Vec<Placed>,
    /// By region.
    pub counts: [usize; 4],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placed {
    pub label: String,
    pub atom: String,
    pub region: Region,
    pub example: Option<bool>,
    /// Whether the theory names it in a fact, as it does an exception.
    pub is_listed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ThreeValued {
    /// An undefined example counts a half, and an unknown one nothing.
    pub accuracy3: f64,
    /// Of the positive class's definition alone, with all else taken as negative.
    pub accuracy2: f64,
    pub undefined: usize,
    pub unknown: usize,
}

impl ThreeValued {
    /// `confusion` has a row for each class, and after a column for each, one for undefined and one for unknown.
    pub fn of(confusion: &[Vec<usize>], positive: usize) -> Option<ThreeValued> {
        let (classes, all) = (confusion.len(), confusion.iter().flatten().sum::<usize>() as f64);
        let right: usize = (0..classes).map(|class| confusion[class][class]).sum();
        let [undefined, unknown] = [classes, classes + 1]
            .map(|column| confusion.iter().filter_map(|row| row.get(column)).sum::<usize>());
        let is_three_valued = confusion.first().is_some_and(|row| row.len() > classes) && all > 0.0;
        is_three_valued.then(|| {
            let lucky = if classes == 2 { confusion[positive][2] + confusion[1 - positive][3] } else { 0 };
            ThreeValued {
                accuracy3: (right as f64 + undefined as f64 / 2.0) / all,
                accuracy2: (right + lucky) as f64 / all,
                undefined,
                unknown,
            }
        })
    }

    pub fn in_words(&self) -> String {
        let [three, two] = [self.accuracy3, self.accuracy2].map(|each| share(Some(each)));
        format!(
            "Accuracy3 is {three} and two-valued accuracy {two}, with {} undefined and {} unknown.",
            self.undefined, self.unknown
        )
    }
}

pub(super) fn region(subject: &Subject, model: &mut WellFounded) -> Region {
    match model.value(&subject.atom) {
        Truth::True => Region::True,
        Truth::Undefined => Region::Both,
        Truth::False if subject.rivals.iter().any(|rival| model.value(rival) != Truth::False) => {
            Region::False
        }
        Truth::False => Region::Neither,
    }
}

/// A picture of each concept, and the accuracy on all their examples.
pub(super) fn regions(
    concepts: &[Concept],
    theory: &[Rule],
    model: &mut WellFounded,
    budget: &Budget,
) -> Result<(Vec<Regions>, Option<ThreeValued>), Halt> {
    let facts = theory
        .iter()
        .filter(|rule| rule.body.is_empty())
        .filter_map(|rule| if let Head::Atom(atom) = &rule.head { atom.as_atom() } else { None });
    let label = |arguments: &[Term]| match arguments {
        [only] => format!("{only}"),
        all => format!("({})", Joined(all, ",")),
    };
    let (listed, mut confusion): (FxHashSet<String>, _) =
        (facts.map(|(_, arguments)| label(arguments)).collect(), vec![vec![0; 4]; 2]);
    let picture = |Concept { inside, outside, subjects }: &Concept| {
        let mut picture =
            Regions { names: [inside.clone(), outside.clone()], placed: Vec::new(), counts: [0; 4] };
        for subject @ Subject { label, atom, example, .. } in subjects {
            budget.spend(20)?;
            let region = region(subject, model);
            example.iter().for_each(|&positive| confusion[usize::from(!positive)][region as usize] += 1);
            picture.counts[region as usize] += 1;
            if picture.counts[region as usize] <= MAX_PLACED {
                picture.placed.push(Placed {
                    label: label.clone(),
                    atom: atom.to_string(),
                    region,
                    example: *example,
                    is_listed: listed.contains(label),
                });
            }
        }
        picture.placed.sort_by(|left, right| left.label.cmp(&right.label));
        Ok(picture)
    };
    let pictures = concepts.iter().map(picture).collect::<Result<_, Halt>>()?;
    Ok((pictures, ThreeValued::of(&confusion, 0)))
}
