// Computes the SVG path of an edge, which touches no vertex except its endpoints.
//
// All vertices lie in the strips of the rows (see layout.js), so the space between strips is free.
// Inside a strip, a path stays within the width of its endpoint, stays in one gap between two
// vertices, or joins two consecutive vertices.

const VERTEX_MARGIN = 7;  // The minimum distance from a path in a gap to a vertex; less than GAP / 2.
const CORNER_RADIUS = 12;  // Less than VERTEX_MARGIN + CLEARANCE, so rounded corners touch no vertex.

const formatPoint = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;

// Returns the free interval of `row` that is nearest to `x`.
function findNearestGap(row, x, width) {
  const lefts = [0, ...row.positions.map((position) => position.x + position.halfWidth + VERTEX_MARGIN)];
  const rights = [...row.positions.map((position) => position.x - position.halfWidth - VERTEX_MARGIN), width];
  const gaps = lefts.map((left, index) => [left, rights[index]]);
  const getDistance = (gap) => Math.abs(x - clamp(x, ...gap));
  return gaps.reduce((best, gap) => (getDistance(gap) < getDistance(best) ? gap : best));
}

function roundCorners(points) {
  const moveToward = (from, to) => {
    const fraction = Math.min(0.5, CORNER_RADIUS / Math.hypot(to[0] - from[0], to[1] - from[1]));
    return formatPoint([from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])]);
  };
  const corners = points.slice(1, -1).map((corner, index) =>
    `L${moveToward(corner, points[index])}Q${formatPoint(corner)} ${moveToward(corner, points[index + 2])}`);
  return `M${formatPoint(points[0])}${corners.join("")}L${formatPoint(points.at(-1))}`;
}

// Returns a path that is as close to the straight line as the strips allow.
function routeAcrossRows(layout, upper, lower) {
  const interpolateX = (y) => upper.x + ((lower.x - upper.x) * (y - upper.y)) / (lower.y - upper.y);
  const clampToInterval = (interval, y) => [clamp(interpolateX(y), ...interval), y];
  const getExtent = (position) => [position.x - position.halfWidth, position.x + position.halfWidth];
  const points = [[upper.x, upper.y], clampToInterval(getExtent(upper), upper.y + layout.stripHalfHeight)];
  for (const row of layout.rows.slice(upper.row + 1, lower.row)) {
    const gap = findNearestGap(row, interpolateX(row.y), layout.width);
    points.push(clampToInterval(gap, row.y - layout.stripHalfHeight), clampToInterval(gap, row.y + layout.stripHalfHeight));
  }
  points.push(clampToInterval(getExtent(lower), lower.y - layout.stripHalfHeight), [lower.x, lower.y]);
  return roundCorners(points);
}

// Returns an arc below the strip. A Bézier curve stays in the convex hull of its control points.
function routeWithinRow(layout, left, right) {
  const [start, end] = [left, right].map((position) => formatPoint([position.x, position.y]));
  const passed = right.rank - left.rank - 1;
  if (passed === 0) return `M${start}L${end}`;
  const offsetX = 0.8 * (layout.stripHalfHeight - CLEARANCE);
  const offsetY = (4 / 3) * getArcDepth(passed);
  const controlOffset = Math.max((offsetX * offsetY) / layout.stripHalfHeight, (right.x - left.x - 2 * offsetX) / 7);
  const y = left.y + layout.stripHalfHeight;
  const controls = [[left.x + offsetX + controlOffset, y + offsetY], [right.x - offsetX - controlOffset, y + offsetY], [right.x - offsetX, y]];
  return `M${start}L${formatPoint([left.x + offsetX, y])}C${controls.map(formatPoint).join(" ")}L${end}`;
}

function routeEdge(layout, edge) {
  const [first, second] = edge.map((end) => layout.positions[end]).sort((a, b) => a.row - b.row || a.x - b.x);
  return first.row === second.row ? routeWithinRow(layout, first, second) : routeAcrossRows(layout, first, second);
}
