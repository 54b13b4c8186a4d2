"""The hypotheses and the effect of each kind of line, a file per family of steps."""
