//! What every description in the list must keep to.

use super::{LEARNERS, PROFILES, named};
use crate::task::{Ability, ExampleForm, Settings};

#[test]
fn each_learner_has_a_name_of_its_own() {
    for profile in &PROFILES {
        assert!(std::ptr::eq(named(profile.name).unwrap(), profile), "`{}` is listed twice", profile.name);
    }
}

#[test]
fn a_description_names_only_what_there_is() {
    for profile in &PROFILES {
        for setting in profile.settings {
            let is_known = Settings::names().any(|name| name == *setting);
            assert!(is_known, "`{}` reads `{setting}`, which is no setting", profile.name);
        }
        for other in profile.compared_with {
            let is_other = named(other).is_some_and(|other| other != profile);
            assert!(is_other, "`{}` is compared with `{other}`, which is no other learner", profile.name);
        }
    }
}

#[test]
fn some_learner_reads_each_setting() {
    for setting in Settings::names() {
        assert!(PROFILES.iter().any(|profile| profile.reads(setting, false)), "no learner reads `{setting}`");
    }
}

#[test]
fn abilities_agree_with_the_rest_of_a_description() {
    for learner in LEARNERS {
        let (profile, name) = (&learner.profile, learner.profile.name);
        assert_eq!(profile.can(Ability::Tables), learner.learn_table.is_some(), "`{name}` and tables");
        assert_eq!(
            profile.can(Ability::Worlds),
            profile.examples != ExampleForm::Atoms,
            "`{name}` and `#pos`"
        );
    }
}
