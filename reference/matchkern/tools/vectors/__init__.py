"""The conformance suite of docs/vectors.md.

`suite` makes the files and `folder` writes them. The certificates that are spelled out line by line
are in `syntax`, `conclusions`, `forests` and `chains`, in the terms of `draft`. `stream` is
apart from the suite.
"""
