//! Packs a scenario into an address and back.
