// Renders the graph up to the displayed arrival, inside the boxes from structure.py.

const DENSE_EDGE_THRESHOLD = 60;
const MAX_EDGES = 600;
const NAME_SIZE = 12;
const S_NAME_SIZE = 16;
const MAX_NAMES_PER_LABEL = 4;
const FOLD_WIDTH = 110;
const TERMINATED_MARK = " ✓";

// A folded vertex is represented by the first vertex of its block. An omitted vertex has no entry.
const {labels, representatives} = data;
const radius = labels ? 21 : 15;
const findFolds = (box) => (box.folded.length ? [box.folded] : box.rows.flat().filter((item) => item.rows).flatMap(findFolds));
const folds = new Map(findFolds(data.rootBox).map((vertices) => [vertices[0], vertices]));
const getRepresentatives = (vertices) => new Set([...vertices].map((vertex) => representatives[vertex]).filter((representative) => representative !== undefined));
const getArrivalEdges = (vertex) => contractEdges(data.edges.filter(([, later]) => later === vertex));
const getEdgesUpTo = (newest) => contractEdges(data.edges.filter(([, later]) => later <= newest));
let layout = null;

// Maps `edges` to pairs of representatives, without loops or duplicates.
function contractEdges(edges) {
  const pairs = edges.map((edge) => [...getRepresentatives(edge)]).filter((pair) => pair.length === 2);
  return [...new Map(pairs.map((pair) => [pair.join(), pair])).values()];
}

function getVertexWidth(vertex) {
  if (folds.has(vertex)) return FOLD_WIDTH;
  if (!labels) return 2 * radius;
  const size = vertex < data.sSize ? S_NAME_SIZE : NAME_SIZE;
  return Math.max(2 * radius, measureText(labels[vertex], size) + 18);
}

// Returns the label of `box`. For a child that is not folded, the label includes the child's S.
function getBoxLabel(box) {
  const s = data.childSets[box.instance];
  if (!s?.length || box.folded.length) return box.label;
  const names = labels && s.length <= MAX_NAMES_PER_LABEL ? s.map((vertex) => labels[vertex]) : null;
  const areShort = names?.join("").length <= 4 * MAX_NAMES_PER_LABEL;
  return `${box.label} on ${areShort ? `{${names.join(", ")}}` : `${s.length} of S`}`;
}

function fitPicture() {
  const svgs = [...document.querySelectorAll("svg.picture")];
  for (const svg of svgs) svg.style.minHeight = "";
  const area = getElement("graph").getBoundingClientRect();
  const getLabelWidth = (box) => (box.label ? 1.12 * measureText(getBoxLabel(box) + TERMINATED_MARK, LABEL_SIZE) : 0);
  const minScale = labels ? 0.72 : 0.55;
  const targetScale = minScale * Math.max(1, area.width / 900);
  const sizes = {radius, getVertexWidth, getLabelWidth, minScale, targetScale, maxScale: Math.max(1.3, area.width / 560)};
  layout = fitLayout(data.rootBox, sizes, getEdgesUpTo(data.sSize + lastIndex), area);
  const [width, height] = [Math.max(layout.width, area.width / layout.scale), layout.height];
  for (const svg of svgs) {
    svg.setAttribute("viewBox", `${(layout.width - width) / 2} 0 ${width} ${height}`);
    svg.style.minHeight = `${Math.floor(height * layout.scale)}px`;
  }
}

// Draws and returns the frames whose instance exists or whose content has arrived.
function addFrames(svg, isOwnRun) {
  const path = getInstancePath(currentArrival);
  const isVisible = (item) => {
    if (typeof item === "number") return item <= data.sSize + currentArrival;
    if (item.since !== null) return isVisible(item.since);
    return item.instance === null ? item.rows.flat().some(isVisible) : instances[item.instance].createdAt <= currentArrival;
  };
  const frames = layout.frames.filter(({box}) => isVisible(box) && (isOwnRun || box.instance === null));
  for (const {box, left, top, width, height} of frames) {
    const instance = instances[box.instance];
    const kind = !instance ? "set" : box.instance in data.childSets ? "child" : "inner";
    const isInactive = (instance?.terminatedAt ?? instance?.retiredAt ?? Infinity) < currentArrival;
    const state = isInactive ? "inactive" : path.includes(box.instance) ? "on-path" : "";
    appendElement(svg, "rect", "", {class: `box ${kind} ${state}`, x: left, y: top, width, height, rx: 9});
  }
  return frames;
}

function addLabels(svg, frames) {
  for (const {box, left, top} of frames) {
    const hasTerminated = (instances[box.instance]?.terminatedAt ?? Infinity) <= currentArrival;
    appendElement(svg, "text", getBoxLabel(box) + (hasTerminated ? TERMINATED_MARK : ""), {class: "label", x: left + 7, y: top + 10});
  }
}

function addEdges(svg, edges, kind) {
  const group = appendElement(svg, "g", "", {class: edges.length > DENSE_EDGE_THRESHOLD ? `${kind} dense` : kind});
  for (const edge of edges) appendElement(group, "path", "", {d: routeEdge(layout, edge)});
}

// Draws the vertices of a folded child as one block.
function addFold(svg, representative, state) {
  const {x, y, halfWidth} = layout.positions[representative];
  const newest = data.sSize + currentArrival;
  const arrived = formatCount(folds.get(representative).filter((vertex) => vertex <= newest).length, "vertex", "vertices");
  const group = appendElement(svg, "g", "", {class: `vertex fold ${state}`, transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})`});
  const getBounds = (margin) => ({x: -halfWidth - margin, y: -radius - margin, width: 2 * (halfWidth + margin), height: 2 * (radius + margin), rx: 8});
  appendElement(group, "title", arrived);
  appendElement(group, "rect", "", {class: "shape", color: "white", ...getBounds(0)});
  if (state === "highlighted") appendElement(group, "rect", "", {class: "halo", ...getBounds(3.5)});
  if (representatives[newest] === representative) appendElement(group, "rect", "", {class: "ring", ...getBounds(4)});
  appendElement(group, "text", arrived, {"font-size": S_NAME_SIZE});
}

function addVertex(svg, vertex, color, state) {
  const {x, y, halfWidth} = layout.positions[vertex];
  const isInS = vertex < data.sSize;
  const group = appendElement(svg, "g", "", {class: `vertex ${state}`, transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})`});
  const addOutline = (margin, attributes) => {
    const [extentX, extentY] = [halfWidth + margin, radius + margin];
    if (!isInS && extentX === extentY) return appendElement(group, "circle", "", {r: extentY, ...attributes});
    const bounds = {x: -extentX, y: -extentY, width: 2 * extentX, height: 2 * extentY};
    return appendElement(group, "rect", "", {...bounds, rx: isInS ? 3 : extentY, ...attributes});
  };
  appendElement(group, "title", data.names[vertex]);
  addOutline(isInS ? -2 : 0, {class: "shape", color: color === null ? "white" : data.fills[color]});
  if (state === "highlighted") addOutline(isInS ? 1.5 : 3.5, {class: "halo"});
  if (vertex === data.sSize + currentArrival) addOutline(4, {class: "ring"});
  if (!isInS) appendElement(group, "text", color ?? "–", {class: color?.length > 2 ? "color long" : "color", y: labels ? 8 : 0});
  if (labels) appendElement(group, "text", labels[vertex], {class: "name", y: isInS ? 0 : -8, "font-size": isInS ? S_NAME_SIZE : NAME_SIZE});
}

// Draws the edges for the displayed arrival or proof step, and returns a sentence for the legend.
function addAllEdges(svg, highlighted) {
  const newest = data.sSize + currentArrival;
  const edges = getEdgesUpTo(newest);
  const fits = edges.length <= MAX_EDGES;
  const prefix = `Of the ${edges.length.toLocaleString("en")} edges, only those of`;
  if (fits) addEdges(svg, edges, highlighted ? "edges muted" : "edges");
  if (!highlighted) {
    if (!data.besideFirstFit || currentArrival < lastIndex || !fits) addEdges(svg, getArrivalEdges(newest), "new-edges");
    return fits ? "" : `${prefix} the newest vertex are drawn.`;
  }
  const witness = data.witnesses[currentArrival];
  const bold = contractEdges(witness.edges).filter((edge) => edge.every((end) => highlighted.has(end)));
  if (fits) addEdges(svg, contractEdges(witness.edges), "edges");
  if (bold.length <= MAX_EDGES) {
    addEdges(svg, bold, "witness-edges");
    return fits ? "The proof's step is in bold, and what is outside the witness is pale." : `${prefix} the proof's step are drawn.`;
  }
  const latest = Math.max(...highlighted);
  addEdges(svg, bold.filter((edge) => edge.includes(latest)), "witness-edges");
  return `${prefix} the step's last vertex are drawn.`;
}

function drawColoring(id, colors) {
  const svg = clearElement(id);
  const stepVertices = getHighlightedVertices();
  const highlighted = stepVertices && getRepresentatives(stepVertices);
  const witnessVertices = getRepresentatives(data.witnesses[currentArrival]?.vertices ?? []);
  const frames = addFrames(svg, id === "graph");
  const child = getInstancePath(currentArrival).findLast((index) => index in data.childSets && frames.some(({box}) => box.instance === index));
  const childSet = highlighted ? [] : data.childSets[child] ?? [];
  const getState = (vertex) => {
    if (!highlighted) return childSet.includes(vertex) ? "in-child" : "";
    if (highlighted.has(vertex)) return "highlighted";
    return witnessVertices.has(vertex) ? "" : "dim";
  };
  const edgeLegend = addAllEdges(svg, highlighted);
  addLabels(svg, frames);
  for (const vertex of new Set(Object.values(representatives))) {
    if (vertex > data.sSize + currentArrival) {
      if (data.notice) addVertex(svg, vertex, null, "pending");
    } else if (folds.has(vertex)) addFold(svg, vertex, getState(vertex));
    else addVertex(svg, vertex, colors[vertex - data.sSize] ?? null, getState(vertex));
  }
  return [
    data.notice ? `${data.notice.replace("the", "The")}. A faint vertex is yet to arrive.` : "",
    folds.size ? "The vertices of a child that terminates are folded into one block." : "",
    labels ? "A round vertex shows its name above its color." : "The number in a vertex is its color.",
    "The newest has a dashed ring.",
    frames.some((frame) => frame.box.instance !== null) ? `A box with an algorithm's name is one running copy of it, and${TERMINATED_MARK} says that it has terminated.` : "",
    childSet.length ? "The vertices with an orange rim are the S of the child that took it." : "",
    edgeLegend,
  ];
}

function showPicture() {
  if (data.besideFirstFit) drawColoring("first-fit-graph", data.firstFitColors);
  getElement("legend").textContent = drawColoring("graph", data.colors).filter(Boolean).join(" ");
}
