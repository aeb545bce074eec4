//! Fuzzes the reader that the variable `READER` names. `scripts/fuzz` builds and runs it.
#![no_main]

use quadrica::unstable::{READERS, Reader};
use std::sync::LazyLock;

static READER: LazyLock<Reader> = LazyLock::new(|| {
    let name = std::env::var("READER").expect("READER names a reader");
    READERS.into_iter().find(|(other, _)| *other == name).expect("READER names a reader").1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| READER(bytes));
