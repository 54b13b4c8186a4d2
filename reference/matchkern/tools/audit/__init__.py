"""The regression oracle: other people's implementations, judged on graphs that break such code.

`trials` makes the graphs, `program` and `exchange` ask a command, and `judge` compares its answer
with a verified one. `loop` goes through the graphs, at the sizes that `pace` allows. `smaller`
shrinks a failure, `folder` keeps it, and `report` describes it.
"""
