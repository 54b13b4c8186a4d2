"""Hunts for counterexamples to exactness and to the size bounds. docs/search.md describes it.

`subject` judges one graph, and `hunt` chooses the next. `batches` cuts a search into pieces that
depend on nothing but their own description, and `campaign` adds up their `tally`s in order,
wherever `workers` ran them.
"""
