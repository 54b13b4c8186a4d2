// Positions for a connected graph without known structure: stress minimisation from seeded starts.

// The distance of each vertex from the sources, in the order of a breadth-first search.
function distances(sources, around) {
  const distance = new Map(sources.map(v => [v, 0]));
  for (const [v, d] of distance) {
    for (const u of around.get(v)) if (!distance.has(u)) distance.set(u, d + 1);
  }
  return distance;
}

// Pull each pair of vertices towards its wanted distance, ever more gently.
function relaxed(count, pairs, seed) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const points = Array.from({ length: count }, () => ({ x: 4 * random(), y: 4 * random() }));
  for (let heat = 40; heat > 0.02; heat *= 0.88) {
    for (let i = pairs.length - 1; i > 0; i--) {
      const j = Math.floor(random() * (i + 1));
      [pairs[i], pairs[j]] = [pairs[j], pairs[i]];
    }
    for (const { i, j, wanted } of pairs) {
      const p = points[i], q = points[j], dx = p.x - q.x, dy = p.y - q.y;
      const length = Math.hypot(dx, dy) || 1e-6;
      const pull = Math.min(heat / wanted ** 2, 1) * (length - wanted) / (2 * length);
      p.x -= pull * dx; p.y -= pull * dy; q.x += pull * dx; q.y += pull * dy;
    }
  }
  return points;
}

function crossings(points, edges) {
  const side = (p, q, r) => (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
  const segments = edges.map(({ i, j }) => [points[i], points[j]]);
  return sum(segments.map(([a, b]) => segments.filter(([c, d]) =>
    side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0).length)) / 2;
}

function extent(points, axis) {
  const values = points.map(p => p[axis]);
  return Math.max(...values) - Math.min(...values);
}

// Push apart the vertices whose boxes overlap.
function separate(points, width, height) {
  for (let round = 0; round < 80; round++) {
    points.forEach((p, i) => points.slice(0, i).forEach(q => {
      const dx = p.x - q.x || 0.01, dy = p.y - q.y;
      const near = Math.hypot(dx / width, dy / height);
      if (near >= 1) return;
      const push = Math.min((1 / near - 1) / 2, 2);
      p.x += push * dx; p.y += push * dy; q.x -= push * dx; q.y -= push * dy;
    }));
  }
}

function stressLayout(vertices, around, pitch) {
  const pairs = vertices.flatMap((v, i) => {
    const distance = distances([v], around);
    // The power below one curls long paths, which then fit a panel.
    return vertices.slice(0, i).map((u, j) => ({ i, j, wanted: distance.get(u) ** 0.85 }));
  });
  const edges = pairs.filter(pair => pair.wanted === 1), sparse = edges.length <= 150;
  const stress = points => sum(pairs.map(({ i, j, wanted }) =>
    (Math.hypot(points[i].x - points[j].x, points[i].y - points[j].y) / wanted - 1) ** 2));
  const starts = Array.from({ length: sparse ? 6 : 2 }, (_, i) =>
    relaxed(vertices.length, pairs, 7919 * (i + 1)));
  const shape = best(starts, points => stress(points) + (sparse ? crossings(points, edges) : 0));
  const unit = (pitch / 2 + 34) * Math.max(1, Math.sqrt(edges.length / vertices.length / 1.4));
  const turns = Array.from({ length: 24 }, (_, i) => {
    const cos = unit * Math.cos(i * Math.PI / 24), sin = unit * Math.sin(i * Math.PI / 24);
    return shape.map(({ x, y }) => ({ x: x * cos - y * sin, y: 0.9 * (x * sin + y * cos) }));
  });
  const points = best(turns, each => Math.max(extent(each, "x"), 1.3 * extent(each, "y")));
  separate(points, pitch + 12, 42);
  return new Map(vertices.map((v, i) => [v, points[i]]));
}
