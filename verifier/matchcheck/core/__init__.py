"""The certificate format of docs/certificate.md, as a program. It uses the standard library alone.

Read it in this order:

    graph, digest   the input
    records         a frozen record for each kind of line
    parse           bytes → records
    replica, state  the graph that the steps change, and all else that is remembered
    replay          records → what they prove
    rules/          each line's hypotheses, and each step's effect on the graph
    scopes          how a declaration comes into force, follows the steps, and ends
    conclusion      the last line, with `optimality` and `bounds`

Every rejection has the name of a check, under which docs/certificate.md lists it.
"""
