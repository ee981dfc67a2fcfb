// The data from page.py, the page's state, and the helpers that the other scripts share.
// Strings from the data enter the DOM only as text, never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const lastIndex = data.colors.length - 1;
const instances = data.instances.map((instance) => ({...instance, parts: []}));
instances.forEach((instance, index) => instances[instance.parent]?.parts.push(index));

let currentArrival = 0;  // The index of the displayed arrival.
let currentStep = 0;  // The index of the displayed proof step, or null for the plain coloring.

const getElement = (id) => document.getElementById(id);
const formatCount = (number, singular, plural) => `${number.toLocaleString("en")} ${number === 1 ? singular : plural}`;

function appendElement(parent, tag, text = "", attributes = {}) {
  const element = document.createElementNS(parent.namespaceURI, tag);
  element.textContent = text;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  parent.append(element);
  return element;
}

function clearElement(id) {
  getElement(id).replaceChildren();
  return getElement(id);
}

// Returns the IDs of the instances that an arrival passed through, outermost first.
function getInstancePath(arrivalIndex) {
  const path = [];
  for (let index = data.deciders[arrivalIndex]; index !== null; index = instances[index].parent) path.unshift(index);
  return path;
}

// Returns the vertices of the displayed proof step, or null if no step is displayed.
function getHighlightedVertices() {
  const witness = data.witnesses[currentArrival];
  return witness && currentStep !== null ? new Set(witness.steps[currentStep]?.[2] ?? witness.vertices) : null;
}
