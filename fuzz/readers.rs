//! Fuzzes the reader that `READER` names, starting from its good files. See `scripts/fuzz`.

#![no_main]

use std::sync::LazyLock;
use std::{env, fs};

use unless::programs::READERS;

static READ: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    let name = env::var("READER").expect("READER names a reader");
    let reader = READERS.iter().find(|reader| reader.name == name).expect("there is such a reader");
    for (number, seed) in reader.seeds().iter().enumerate() {
        fs::write(format!("fuzz/corpus/{name}/seed-{number}"), seed).expect("the corpus has a folder");
    }
    reader.read
});

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&READ), |bytes: &[u8]| READ(bytes));
