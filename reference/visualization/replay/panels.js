// Renders the sidebar: the coloring decision, the proof, the color counts and the instance tree.

const MAX_LISTED_VERTICES = 40;
const MAX_SIBLINGS = 6;
const colorCounts = accumulateColorCounts(data.colors);
const firstFitCounts = accumulateColorCounts(data.firstFitColors);

// Returns the number of distinct colors after each arrival.
function accumulateColorCounts(colors) {
  const seen = new Set();
  return colors.map((color) => (color === null ? seen : seen.add(color)).size);
}

// If the root instance delegated the vertex, shows its explanation before the deciding instance's.
function showDelegation(route) {
  const isDelegated = route.length > 1;
  getElement("delegation").hidden = !isDelegated;
  getElement("delegation-by").textContent = `${instances[0].name}:`;
  appendSentence(clearElement("delegation-why"), route[0][1]);
  getElement("delegation-step").textContent = `(${route[0][0]})`;
  getElement("why").dataset.by = isDelegated ? `${instances[data.deciders[currentArrival]].name}: ` : "";
}

function showDecision() {
  const route = data.routes[data.routeIds[currentArrival]];
  const [source, explanation] = route.at(-1);
  const color = data.colors[currentArrival];
  getElement("vertex").textContent = data.names[data.sSize + currentArrival];
  getElement("color").textContent = color === null ? "gets no color here" : `gets color ${color}`;
  appendSentence(clearElement("why"), explanation);
  getElement("step").textContent = `(${source})`;
  showDelegation(route);
  const list = clearElement("path");
  getInstancePath(currentArrival).forEach((index, depth) => {
    const item = appendElement(list, "li");
    appendElement(item, "b", instances[index].name);
    const decided = depth === route.length - 1;
    appendElement(item, "span", decided ? " chose the color. " : `: ${route[depth][1]} `);
    appendElement(item, "span", `(${route[depth][0]})`, {class: "source"});
  });
}

function countVerticesByInstance() {
  const counts = new Array(instances.length).fill(0);
  for (let arrivalIndex = 0; arrivalIndex <= currentArrival; arrivalIndex++) counts[data.deciders[arrivalIndex]]++;
  for (let index = instances.length - 1; index > 0; index--) counts[instances[index].parent] += counts[index];
  return counts;
}

function showTree() {
  const path = new Set(getInstancePath(currentArrival));
  const counts = countVerticesByInstance();
  const isLive = (index) => currentArrival <= (instances[index].terminatedAt ?? instances[index].retiredAt ?? currentArrival);

  function showInstance(list, index) {
    const instance = instances[index];
    const item = appendElement(list, "li");
    appendElement(item, "span", instance.name, {class: path.has(index) ? "on-path" : ""});
    const annotations = instance.isFallback ? ["the fallback algorithm"] : [];
    annotations.push(counts[index] ? `took ${formatCount(counts[index], "vertex", "vertices")}` : "took no vertex yet");
    if (instance.createdAt === currentArrival && currentArrival > 0) annotations.push("new");
    if (instance.terminatedAt === currentArrival) annotations.push("terminates now");
    const created = instance.parts.filter((part) => instances[part].createdAt <= currentArrival);
    const live = created.filter(isLive);
    if (live.length < created.length) annotations.push(`${formatCount(created.length - live.length, "part has", "parts have")} ended`);
    appendElement(item, "span", ` ${annotations.join(", ")}`, {class: "note"});
    const shown = live.filter((part, index) => index < MAX_SIBLINGS || path.has(part));
    if (shown.length === 0 || counts[index] === 0) return;
    const inner = appendElement(item, "ul");
    shown.forEach((part) => showInstance(inner, part));
    if (shown.length < live.length) appendElement(inner, "li", `and ${live.length - shown.length} more`, {class: "note"});
  }

  showInstance(clearElement("tree"), 0);
}

// Appends `sentence` to `parent`, with each shortened label replaced by the full vertex name.
function appendSentence(parent, sentence) {
  const pairs = Object.entries(labels ?? {}).map(([vertex, label]) => [label, data.names[vertex]]);
  const namesByLabel = new Map(pairs.filter(([label]) => /…| #\d/.test(label)));
  const longestFirst = [...namesByLabel.keys()].sort((a, b) => b.length - a.length);
  const patterns = longestFirst.map(RegExp.escape);
  const pieces = patterns.length ? sentence.split(new RegExp(`(${patterns.join("|")})`)) : [sentence];
  for (const piece of pieces) {
    if (namesByLabel.has(piece)) appendElement(parent, "bdi", namesByLabel.get(piece), {class: "full-name"});
    else parent.append(piece);
  }
}

function showWitness() {
  const witness = data.witnesses[currentArrival];
  getElement("witness").hidden = !witness;
  const list = clearElement("proof-steps");
  if (!witness) return;
  getElement("witness-heading").textContent = witness.heading;
  getElement("witness-claim").textContent = witness.claim;
  witness.steps.forEach(([title, sentence], index) => {
    const button = appendElement(appendElement(list, "li"), "button");
    appendSentence(appendElement(button, "b"), `${index + 1}. ${title}. `);
    appendSentence(appendElement(button, "span"), sentence);
    button.addEventListener("click", () => goToStep(index));
  });
}

function showStep() {
  const witness = data.witnesses[currentArrival];
  if (!witness) return;
  const buttons = [...getElement("proof-steps").querySelectorAll("button")];
  buttons.forEach((button, index) => button.setAttribute("aria-pressed", index === currentStep));
  const isOpen = currentStep !== null;
  getElement("step-position").textContent = isOpen ? `Step ${currentStep + 1} of ${buttons.length}` : formatCount(buttons.length, "step", "steps");
  getElement("step-back").disabled = !isOpen || currentStep === 0;
  getElement("step-forward").disabled = isOpen && currentStep >= buttons.length - 1;
  getElement("switch").textContent = isOpen ? "Show coloring" : "Show proof";
  const names = clearElement("witness-vertices");
  if (!isOpen) return;
  const highlighted = [...getHighlightedVertices()];
  names.append("The vertices of this step: ");
  highlighted.slice(0, MAX_LISTED_VERTICES).forEach((vertex, index) => {
    if (index) names.append(", ");
    appendElement(names, "bdi", data.names[vertex]);
  });
  names.append(highlighted.length > MAX_LISTED_VERTICES ? ", …" : ".");
}

function showCounts() {
  getElement("used").textContent = colorCounts[currentArrival].toLocaleString("en");
  getElement("first-fit").textContent = firstFitCounts[currentArrival].toLocaleString("en");
  getElement("own-count").textContent = formatCount(colorCounts[currentArrival], "color", "colors");
  getElement("first-fit-count").textContent = formatCount(firstFitCounts[currentArrival], "color", "colors");
}

function showChart() {
  const svg = clearElement("chart");
  const maxCount = Math.max(1, colorCounts[lastIndex], firstFitCounts[lastIndex]);
  const stride = Math.ceil((currentArrival + 1) / 300);
  const buildCurve = (counts) => {
    const arrivalIndices = Array.from({length: Math.ceil(currentArrival / stride)}, (_, index) => index * stride);
    const points = [...arrivalIndices, currentArrival].map((arrivalIndex) => `${40 + (295 * (arrivalIndex + 1)) / (lastIndex + 1)} ${98 - (74 * counts[arrivalIndex]) / maxCount}`);
    return `M40 98L${points.join("L")}`;
  };
  appendElement(svg, "path", "", {d: "M40 24V98H335", class: "axis"});
  appendElement(svg, "path", "", {d: `${buildCurve(colorCounts)}M40 8h22`});
  appendElement(svg, "path", "", {d: `${buildCurve(firstFitCounts)}M130 8h22`, class: "baseline"});
  appendElement(svg, "text", "this run", {x: 66, y: 12});
  appendElement(svg, "text", "First-Fit: the least free color", {x: 156, y: 12});
  appendElement(svg, "text", maxCount, {x: 35, y: 28, "text-anchor": "end"});
  appendElement(svg, "text", "0", {x: 35, y: 101, "text-anchor": "end"});
  appendElement(svg, "text", formatCount(lastIndex + 1, "arrival", "arrivals"), {x: 335, y: 112, "text-anchor": "end"});
}
