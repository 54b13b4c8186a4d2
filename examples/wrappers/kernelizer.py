"""matchkern audit --expect kernel --bound fes -- python kernelizer.py {}"""

# With a modulator: --bound fvs -- python kernelizer.py {} fvs {modulator}

import sys
from pathlib import Path

import matchkern

graph, name = sys.argv[1], sys.argv[2] if sys.argv[2:] else "fes"
modulator = Path(sys.argv[3]).read_text().split() if sys.argv[3:] else None
kernel = matchkern.reduce(graph, name, modulator, verify=False)
print("offset", kernel.offset)
for u, v in kernel.to_networkx().edges:
    print(u, v)
