//! The table of what each learner can do, in Markdown. The manual holds the same text.

use crate::learners::PROFILES;
use crate::task::Ability;

pub fn abilities() -> String {
    let mut text = row("Learner", Ability::ALL.map(Ability::heading));
    text += &row("---", Ability::ALL.map(|_| ":-:"));
    for learner in &PROFILES {
        let ticks = Ability::ALL.map(|ability| if learner.can(ability) { "✓" } else { "" });
        text += &row(&format!("`{}`", learner.name), ticks);
    }
    text.push('\n');
    for ability in Ability::ALL {
        text += &format!("- **{}**: it can {}.\n", ability.heading(), ability.meaning());
    }
    text
}

fn row(first: &str, cells: [&str; Ability::ALL.len()]) -> String {
    format!("| {first} | {} |\n", cells.join(" | "))
}
