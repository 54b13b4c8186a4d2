"""The tools that stand on the kernels and the verifier. None of them imports another."""
