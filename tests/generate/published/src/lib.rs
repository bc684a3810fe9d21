//! Empty. This package only pins the published crates.
