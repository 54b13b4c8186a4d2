"""Python objects and matchings in, files out."""
