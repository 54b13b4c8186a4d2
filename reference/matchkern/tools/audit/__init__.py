"""The regression oracle: other people's implementations, judged on graphs that break such code.

`trials` makes the graphs, `program` and `exchange` ask a command, `judge` compares its answer with
a verified one, `loop` goes through them and shrinks, and `folder` keeps the failures.
"""
