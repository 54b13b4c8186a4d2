"""The digest by which a certificate's header names its graph."""

import hashlib
import struct
from collections.abc import Sequence


def digest_of(labels: Sequence[str], neighbours: Sequence[Sequence[int]]) -> str:
    """As under "Header" in docs/certificate.md. The labels and each row are in ascending order."""
    lengths = [len(label.encode()) for label in labels]
    edges = [u * 2**32 + v for u, around in enumerate(neighbours) for v in around if u < v]
    digest = hashlib.sha256(_words([len(labels), len(edges)]))
    digest.update(_words(lengths))
    digest.update(_words(edges))
    digest.update("".join(labels).encode())
    return digest.hexdigest()


def _words(numbers: list[int]) -> bytes:
    """Each as an unsigned 64-bit word, big-endian."""
    return struct.pack(f">{len(numbers)}Q", *numbers)
