"""The regression oracle: other people's implementations, judged on graphs that break such code.

- The graphs: `trials` draws them, within the `scope` and with the modulators of `parameters`.
  The small ones of a batch are drawn `ahead`.
- The command: `exchange` asks it through `program` and `process`, and `answers` reads its output.
- The answer: `judge` compares it with a verified one, unless `quick` has passed it.
- Time: `loop` goes through the graphs at the sizes that `pace` allows, by a `stopwatch`.
- A failure: `settling` has `smaller` shrink it, `again` repeat it and `folder` keep it.
- The outcome: `report`.
"""
