// Positions for a panel: two rows for a chain graph, trees for a forest, stress for the rest.
// A layout is { kind, at: vertex → { x, y }, notes: [{ x, y, text, style }] }.

const RADIUS = 12, LEVEL = 54, SHOWN_LETTERS = 9;

function shortLabel(label) {
  const letters = [...label];
  if (letters.length <= SHOWN_LETTERS) return label;
  return `${letters.slice(0, 4).join("")}…${letters.slice(-4).join("")}`;
}

function vertexWidth(label) {
  const cells = sum([...shortLabel(label)].map(c => (c.codePointAt(0) >= 0x2e80 ? 1.8 : 1)));
  return Math.max(2 * RADIUS, 7 * cells + 8);
}

function adjacency(vertices, edges) {
  const around = new Map(vertices.map(v => [v, []]));
  for (const [u, v] of edges) {
    if (around.has(u) && around.has(v)) { around.get(u).push(v); around.get(v).push(u); }
  }
  return around;
}

function components(around) {
  const seen = new Set(), found = [];
  for (const v of around.keys()) {
    if (seen.has(v)) continue;
    found.push([...distances([v], around).keys()]);
    for (const u of found.at(-1)) seen.add(u);
  }
  return found;
}

// The top of a tree: its centre, or, if the tree is long, the middle part of a longest path.
function spineOf(tree, around) {
  const farthest = v => [...distances([v], around).keys()].at(-1);
  const end = farthest(tree[0]), distance = distances([end], around), path = [farthest(end)];
  while (path.at(-1) !== end) path.push(best(around.get(path.at(-1)), u => distance.get(u)));
  if (path[0] > end) path.reverse();
  const hanging = Math.max(1, ...distances(path, around).values());
  const spine = path.slice(hanging, -hanging);
  return spine.length > 2 ? spine : [path[(path.length - 1) >> 1]];
}

// Each subtree gets a strip as wide as its leaves need, and its root sits above the middle.
function treeLayout(tree, around, pitch) {
  const spine = spineOf(tree, around), depth = distances(spine, around), order = [...depth.keys()];
  const children = new Map(order.map(v => [v, []])), width = new Map(), at = new Map();
  for (const v of order.slice(spine.length)) {
    children.get(around.get(v).find(u => depth.get(u) < depth.get(v))).push(v);
  }
  for (const v of [...order].reverse()) {
    width.set(v, Math.max(pitch, sum(children.get(v).map(u => width.get(u)))));
  }
  const fan = Math.max(...order.map(v => children.get(v).length));
  const level = Math.max(LEVEL, Math.min(fan * pitch / 4, 120));
  const place = (siblings, left) => siblings.forEach(v => {
    at.set(v, { x: left + width.get(v) / 2, y: level * depth.get(v) });
    left += width.get(v);
  });
  place(spine, 0);
  for (const v of order) place(children.get(v), at.get(v).x - width.get(v) / 2);
  return at;
}

// Set the parts beside each other, on a new shelf when `room` is used up.
function packed(parts, pitch, room) {
  const at = new Map();
  let left = 0, top = 0, bottom = 0;
  for (const part of parts) {
    const points = [...part.values()], width = extent(points, "x");
    if (left && left + width > room) [left, top] = [0, bottom + LEVEL];
    const x = left - Math.min(...points.map(p => p.x)), y = top - Math.min(...points.map(p => p.y));
    for (const [v, p] of part) at.set(v, { x: p.x + x, y: p.y + y });
    left += width + pitch + (part.size > 1 ? 12 : 0);
    bottom = Math.max(bottom, top + extent(points, "y"));
  }
  return at;
}

// Spread vertices of X evenly along a row, in the order of their neighbours' positions.
function placeModulator(vertices, y, at, edges, pitch) {
  const xs = [...at.values()].map(p => p.x), around = adjacency([...at.keys(), ...vertices], edges);
  const left = xs.length ? Math.min(...xs) : 0, width = xs.length ? Math.max(...xs) - left : 0;
  const pull = v => mean(around.get(v).filter(u => at.has(u)).map(u => at.get(u).x)) || 0;
  const step = Math.max(pitch + 16, width / (vertices.length + 1));
  const ordered = [...vertices].sort((u, v) => pull(u) - pull(v) || u - v);
  ordered.forEach((v, i) => {
    at.set(v, { x: left + width / 2 + step * (i - (vertices.length - 1) / 2), y });
  });
}

function rowsLayout(panel, pitch) {
  const { place, skipped } = panel.rows, at = new Map(), notes = [], columns = [];
  const inRow = row => panel.vertices.filter(v => place[v][0] === row), height = 130;
  let x = 0;
  for (const count of skipped) {
    if (count) {
      for (const y of [4, height + 4]) notes.push({ x, y, text: "⋯", style: "row" });
      notes.push({ x, y: height + 20, text: number(count), style: "beyond" });
      x += pitch + 4;
    }
    columns.push(x);
    x += pitch;
  }
  for (const [row, text, y] of [[1, "A", 0], [2, "B", height]]) {
    for (const v of inRow(row)) at.set(v, { x: columns[place[v][1]], y });
    notes.push({ x: -pitch / 2 - 12, y: y + 5, text, style: "row" });
  }
  placeModulator(inRow(0), -96, at, panel.edges, pitch);
  placeModulator(inRow(3), height + 96, at, panel.edges, pitch);
  return { kind: "rows", at, notes };
}

// The drawn part of G - X.
function outside(panel) {
  const around = adjacency(panel.vertices.filter(v => !panel.modulator.includes(v)), panel.edges);
  const parts = components(around), edges = sum([...around.values()].map(a => a.length)) / 2;
  return { around, parts, forest: edges === around.size - parts.length };
}

function layOut(panel, labels) {
  const pitch = Math.max(0, ...panel.vertices.map(v => vertexWidth(labels[v]))) + 9;
  if (panel.rows) return rowsLayout(panel, pitch);
  const { around, parts, forest } = outside(panel);
  if (!forest) parts.sort((a, b) => b.length - a.length);
  const drawn = parts.map(part => (forest ? treeLayout : stressLayout)(part, around, pitch + 4));
  const at = packed(drawn, pitch, panel.modulator.length ? 1100 : 460);
  const bottom = Math.max(0, ...[...at.values()].map(p => p.y));
  const wide = at.size && extent([...at.values()], "x") > 600;
  placeModulator(panel.modulator, bottom + (wide ? 130 : 104), at, panel.edges, pitch);
  return { kind: forest ? "trees" : "stress", at, notes: [] };
}

function bounds({ at, notes }, labels) {
  const boxes = [...at].map(([v, p]) => ({ ...p, half: vertexWidth(labels[v]) / 2 + 26 }));
  boxes.push(...notes.map(note => ({ ...note, half: 14 })));
  if (!boxes.length) return { x: 0, y: 0, width: 1, height: 1 };
  const x = Math.min(...boxes.map(b => b.x - b.half)), y = Math.min(...boxes.map(b => b.y)) - 40;
  const width = Math.max(...boxes.map(b => b.x + b.half)) - x;
  return { x, y, width, height: Math.max(...boxes.map(b => b.y)) + 40 - y };
}
