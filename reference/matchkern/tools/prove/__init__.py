"""Bounded proofs of the rules by SAT. docs/prove.md explains the formulas."""
