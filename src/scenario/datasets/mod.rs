//! The built-in data: real sets and seeded generators.
