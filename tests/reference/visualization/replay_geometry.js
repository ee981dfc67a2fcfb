// Runs inside a replay page. Steps through every arrival and proof step, and checks the geometry.

const pressKey = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
const result = {edges: 0, crossings: [], overlaps: [], overflow: 0};

function getShapes(svg) {
  return [...svg.querySelectorAll("g.vertex")].map((vertex) => {
    const {e: x, f: y} = vertex.transform.baseVal.consolidate().matrix;
    const {width, height} = vertex.querySelector(".shape").getBBox();
    return {name: vertex.querySelector("title").textContent, x, y, width, height};
  });
}

// A vertex occupies its bounding box, plus a margin of one unit.
const containsPoint = (shape, {x, y}) => Math.abs(x - shape.x) < shape.width / 2 + 1 && Math.abs(y - shape.y) < shape.height / 2 + 1;

// Returns the point at parameter `t` of a Bézier curve of any degree.
function evaluateBezier(controls, t) {
  if (controls.length === 1) return controls[0];
  const interpolate = (from, to) => ({x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y)});
  return evaluateBezier(controls.slice(1).map((to, index) => interpolate(controls[index], to)), t);
}

// Returns points a few units apart. This is much faster than getPointAtLength.
function samplePath(line) {
  if (/[^MLQC\d., -]/.test(line)) throw new Error(`cannot sample ${line}`);
  const pieces = line.split(/[MLQC]/).slice(1).map((piece) =>
    [...piece.matchAll(/([-\d.]+)[, ]([-\d.]+)/g)].map(([, x, y]) => ({x: Number(x), y: Number(y)})));
  return pieces.slice(1).flatMap((piece, index) => {
    const controls = [pieces[index].at(-1), ...piece];
    const extent = Math.max(...piece.map(({x, y}) => Math.hypot(x - controls[0].x, y - controls[0].y)));
    const count = 1 + Math.ceil((piece.length * extent) / 3);
    return Array.from({length: count + 1}, (_, index) => evaluateBezier(controls, index / count));
  });
}

function measureEdge(line, shapes) {
  const points = samplePath(line);
  const others = shapes.filter((shape) => !containsPoint(shape, points[0]) && !containsPoint(shape, points.at(-1)));
  if (others.length !== shapes.length - 2) result.crossings.push(`${line} does not join two vertices`);
  const hit = others.find((shape) => points.some((point) => containsPoint(shape, point)));
  if (hit) result.crossings.push(`${line} passes through ${hit.name}`);
}

const svgs = [...document.querySelectorAll("svg:has(g.vertex)")];
const lines = svgs.map(() => new Set());

function recordPage() {
  const root = document.documentElement;
  result.overflow = Math.max(result.overflow, root.scrollWidth - root.clientWidth);
  svgs.forEach((svg, index) => {
    for (const path of svg.querySelectorAll("path")) {
      for (const line of path.getAttribute("d").match(/M[^M]+/g) ?? []) lines[index].add(line);
    }
  });
}

const slider = document.getElementById("slider");
for (let remaining = slider.max - slider.value; remaining >= 0; remaining--) {
  recordPage();
  for (const step of document.querySelectorAll("#proof-steps button")) {
    step.click();
    recordPage();
  }
  pressKey("ArrowRight");
}

// Vertices never move, so each edge is checked against all vertices of the last picture.
svgs.forEach((svg, index) => {
  const shapes = getShapes(svg);
  result.edges += lines[index].size;
  for (const line of lines[index]) measureEdge(line, shapes);
  for (const shape of shapes) {
    const overlaps = (other) => other !== shape && Math.abs(other.x - shape.x) < (other.width + shape.width) / 2 && Math.abs(other.y - shape.y) < shape.height;
    if (shapes.some(overlaps)) result.overlaps.push(shape.name);
  }
});
return result;
