// Computes positions for the boxes of structure.py, to fill a given area.
//
// Every vertex lies on a horizontal row. A row's strip extends CLEARANCE above and below its
// vertices, and two vertices in a row are at least GAP apart. route.js relies on both invariants.

const GAP = 20;
const CLEARANCE = 8;
const MIN_ROW_GAP = 22;  // The minimum space between the frames of two rows.
const PADDING = 6;
const LABEL_HEIGHT = 17;
const LABEL_SIZE = 12;
const MIN_WIDTH = 200;
const MAX_STRETCH = 2.4;

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const textContext = document.createElement("canvas").getContext("2d");

function measureText(text, size) {
  textContext.font = `${size}px system-ui, sans-serif`;
  return textContext.measureText(text).width;
}

// Returns the depth below the strip of an edge that skips `passed` vertices of its own row.
const getArcDepth = (passed) => (passed ? Math.min(70, 9 * passed ** 0.65) : 0);

// Wraps `blocks` into lines of similar width, none wider than `limit`.
function wrapBlocks(blocks, limit) {
  const wrapGreedily = (width) => {
    const lines = [];
    for (const block of blocks) {
      const line = lines.at(-1);
      if (line && line.width + block.width <= width) {
        line.blocks.push(block);
        line.width += block.width;
      } else {
        lines.push({blocks: [block], width: block.width});
      }
    }
    return lines;
  };
  const minLineCount = wrapGreedily(limit).length;
  let width = sum(blocks.map((block) => block.width)) / minLineCount;
  while (wrapGreedily(width).length > minLineCount) width += GAP;
  return wrapGreedily(width);
}

// Returns a block for a vertex or a box, with its width and its row count.
function measureBlock(item, limit, sizes) {
  if (typeof item === "number") return {vertex: item, width: sizes.getVertexWidth(item) + GAP, rowCount: 1};
  const frame = item.label ? 3 * PADDING : 0;
  const lines = item.rows.filter((row) => row.length).flatMap((row) => {
    const blocks = row.map((inner) => measureBlock(inner, limit - frame, sizes));
    return wrapBlocks(blocks, limit - frame);
  });
  for (const line of lines) line.rowCount = Math.max(...line.blocks.map((block) => block.rowCount));
  const width = frame + Math.max(sizes.getLabelWidth(item), ...lines.map((line) => line.width));
  return {box: item, lines, frame, width, rowCount: Math.max(1, sum(lines.map((line) => line.rowCount)))};
}

// Assigns a row and an x coordinate to each vertex and box, and returns the frames.
function layoutHorizontally(block, left, width, row, layout) {
  if (!block.box) {
    const position = {vertex: block.vertex, x: left + width / 2, halfWidth: (block.width - GAP) / 2, row};
    layout.positions[block.vertex] = position;
    layout.rows[row].positions.push(position);
    return [];
  }
  const inner = [];
  let lineRow = row;
  for (const line of block.lines) {
    const stretch = (width - block.frame) / line.width;
    let x = left + block.frame / 2;
    for (const item of line.blocks) {
      inner.push(...layoutHorizontally(item, x, stretch * item.width, lineRow, layout));
      x += stretch * item.width;
    }
    lineRow += line.rowCount;
  }
  if (!block.box.label) return inner;
  const [first, last] = [row, row + block.rowCount - 1];
  const frame = {box: block.box, left: left + PADDING / 2, width: width - PADDING, first, last};
  frame.above = 1 + Math.max(0, ...inner.filter((item) => item.first === first).map((item) => item.above));
  frame.below = 1 + Math.max(0, ...inner.filter((item) => item.last === last).map((item) => item.below));
  return [frame, ...inner];
}

// Assigns a y coordinate to each row, with space for the labels above and the arcs below.
function layoutVertically(layout, edges, rowGap) {
  for (const row of layout.rows) row.positions.forEach((position, rank) => (position.rank = rank));
  for (const [u, v] of edges) {
    const [from, to] = [layout.positions[u], layout.positions[v]];
    const row = layout.rows[from.row];
    if (from.row === to.row) row.arcs = Math.max(row.arcs, getArcDepth(Math.abs(from.rank - to.rank) - 1));
  }
  let y = 2;
  layout.rows.forEach((row, index) => {
    const above = Math.max(0, ...layout.frames.filter((frame) => frame.first === index).map((frame) => frame.above));
    const below = Math.max(0, ...layout.frames.filter((frame) => frame.last === index).map((frame) => frame.below));
    row.y = y + LABEL_HEIGHT * above + layout.stripHalfHeight;
    for (const position of row.positions) position.y = row.y;
    y = row.y + layout.stripHalfHeight + row.arcs + PADDING * below + rowGap;
  });
  layout.height = y - rowGap + 2;
  for (const frame of layout.frames) {
    const last = layout.rows[frame.last];
    frame.top = layout.rows[frame.first].y - layout.stripHalfHeight - LABEL_HEIGHT * frame.above;
    frame.height = last.y + layout.stripHalfHeight + last.arcs + PADDING * frame.below - frame.top - 2;
  }
}

function buildLayout(block, sizes, edges, width = block.width, rowGap = MIN_ROW_GAP) {
  const layout = {block, width, positions: [], stripHalfHeight: sizes.radius + CLEARANCE};
  layout.rows = Array.from({length: block.rowCount}, () => ({positions: [], arcs: 0}));
  layout.frames = layoutHorizontally(block, 0, width, 0, layout);
  for (const row of layout.rows) row.positions.sort((a, b) => a.x - b.x);
  layoutVertically(layout, edges, rowGap);
  return layout;
}

// Returns the layout for `area`, in pixels. Rows wrap only to reach sizes.targetScale. The picture
// grows taller than `area` if it would otherwise shrink below sizes.minScale.
function fitLayout(root, sizes, edges, area) {
  const getScale = (layout) => Math.min(area.width / layout.width, Math.max(sizes.minScale, area.height / layout.height));
  let best = buildLayout(measureBlock(root, Infinity, sizes), sizes, edges);
  for (let limit = best.width * 0.9; limit > MIN_WIDTH && getScale(best) < sizes.targetScale; limit *= 0.9) {
    const layout = buildLayout(measureBlock(root, limit, sizes), sizes, edges);
    if (getScale(layout) > getScale(best)) best = layout;
  }
  const scale = Math.min(getScale(best), sizes.maxScale);
  const width = Math.min(area.width / scale, MAX_STRETCH * best.width);
  const spare = Math.max(0, area.height / scale - best.height) / Math.max(1, best.rows.length - 1);
  return {...buildLayout(best.block, sizes, edges, width, MIN_ROW_GAP + Math.min(spare, width / 2.5)), scale};
}
