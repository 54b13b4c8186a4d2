"""Bounded proofs of the rules by SAT. docs/prove.md says what they show."""
