// Event handlers for the buttons, the keyboard and the URL fragment, and page initialization.

const PLAY_INTERVAL_MS = 700;
const URL_DEBOUNCE_MS = 100;  // Browsers rate-limit history.replaceState.
const MIN_NAME_SIZE_PX = 11;
const ZOOM_FACTORS = [1, 1.15, 1.3];  // The first that reaches MIN_NAME_SIZE_PX is used.
const isEmbedded = location.search === "?embedded";
const witnessArrivals = Object.keys(data.witnesses).map(Number);
let playTimer = null;
let urlTimer = null;

const findNextWitness = () => witnessArrivals.find((arrivalIndex) => arrivalIndex > currentArrival);

// Scrolls `panel`, but not the page, until `elements` are visible. The last element has priority.
function scrollIntoPanel(panel, elements, headerHeight = 0) {
  for (const element of elements) {
    const [outer, inner] = [panel.getBoundingClientRect(), element.getBoundingClientRect()];
    panel.scrollTop += Math.max(0, inner.bottom + 8 - outer.bottom);
    panel.scrollTop -= Math.max(0, outer.top + headerHeight + 8 - element.getBoundingClientRect().top);
  }
}

function scrollToCurrentStep() {
  const highlighted = [...document.querySelectorAll("#graph .highlighted")];
  scrollIntoPanel(getElement("stage"), highlighted.length ? highlighted : document.querySelectorAll("#graph .ring"));
  const headerHeight = getElement("witness").querySelector("header").offsetHeight;
  scrollIntoPanel(getElement("sidebar"), document.querySelectorAll('#proof-steps [aria-pressed="true"]'), headerHeight);
}

// In the URL fragment, step=0 means the plain coloring.
function writeUrlFragment() {
  const proof = data.witnesses[currentArrival] ? `&step=${currentStep === null ? 0 : currentStep + 1}` : "";
  const address = `#arrival=${currentArrival + 1}${proof}`;
  history.replaceState(null, "", address);
  if (isEmbedded) parent.postMessage({address}, "*");
}

function readUrlFragment() {
  const [, arrival, stepIndex] = location.hash.match(/^#arrival=(\d+)(?:&step=(\d+))?$/) ?? [];
  jumpToArrival(arrival ? arrival - 1 : data.besideFirstFit ? lastIndex : 0);
  if (stepIndex) goToStep(Number(stepIndex) ? stepIndex - 1 : null);
  clearTimeout(urlTimer);  // Keep the fragment unchanged.
}

function goToStep(stepIndex) {
  currentStep = stepIndex === null ? null : clamp(stepIndex, 0, (data.witnesses[currentArrival]?.steps.length ?? 1) - 1);
  showStep();
  showPicture();
  clearElement("selected-name");
  scrollToCurrentStep();
  clearTimeout(urlTimer);
  urlTimer = setTimeout(writeUrlFragment, URL_DEBOUNCE_MS);
}

function goToArrival(arrivalIndex) {
  currentArrival = clamp(arrivalIndex, 0, lastIndex);
  getElement("slider").value = currentArrival + 1;
  getElement("position").textContent = `Arrival ${currentArrival + 1} of ${lastIndex + 1}`;
  getElement("skip").disabled = findNextWitness() === undefined;
  showDecision();
  showTree();
  showWitness();
  showCounts();
  showChart();
  getElement("sidebar").scrollTop = 0;
  // The last arrival shows the proof if the root instance terminated, and otherwise the coloring.
  const isFinished = currentArrival === lastIndex && instances[0].terminatedAt === null;
  goToStep(isFinished ? null : 0);
}

function setPlaying(isPlaying) {
  clearInterval(playTimer);
  playTimer = null;
  getElement("play").textContent = isPlaying ? "Pause" : "Play";
  getElement("decision").setAttribute("aria-live", isPlaying ? "off" : "polite");
  if (!isPlaying) return;
  if (currentArrival === lastIndex) goToArrival(0);
  playTimer = setInterval(() => (currentArrival < lastIndex ? goToArrival(currentArrival + 1) : setPlaying(false)), PLAY_INTERVAL_MS);
}

function jumpToArrival(arrivalIndex) {
  setPlaying(false);
  goToArrival(arrivalIndex);
}

const ACTIONS = {
  ArrowLeft: () => jumpToArrival(currentArrival - 1),
  ArrowRight: () => jumpToArrival(currentArrival + 1),
  Home: () => jumpToArrival(0),
  End: () => jumpToArrival(lastIndex),
  c: () => goToStep(currentStep === null ? 0 : null),
  j: () => goToStep(currentStep === null ? 0 : currentStep + 1),
  k: () => goToStep(currentStep === null ? null : currentStep - 1),
  n: () => jumpToArrival(findNextWitness() ?? currentArrival),
  " ": () => setPlaying(playTimer === null),
};

function onKey(event) {
  const action = ACTIONS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  const activatesButton = event.key === " " && event.target.closest("button");
  if (!action || activatesButton || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
}

function onClick(event) {
  // Blur a button after a pointer click, or Space would press the button again.
  if (event.detail > 0) event.target.closest("button")?.blur();
  const title = event.target.closest(".vertex")?.querySelector("title");
  getElement("selected-name").textContent = title?.textContent ?? "";
}

// Computes the layout for an area that is `factor` times smaller, and scales it to the real area.
function zoomPicture(factor) {
  const style = getElement("graph").style;
  style.scale = 1 / factor;
  fitPicture();
  style.scale = "";
  style.minHeight = `${factor * parseFloat(style.minHeight)}px`;
}

function fitWindow() {
  for (const factor of ZOOM_FACTORS) {
    zoomPicture(factor);
    if (!labels || NAME_SIZE * layout.scale * factor >= MIN_NAME_SIZE_PX) break;
  }
  showPicture();
  scrollToCurrentStep();
}

// Reports the page's height to the manual, which resizes the iframe to match.
function initializeEmbedding() {
  document.body.classList.add("embedded");
  getElement("details").open = false;
  new ResizeObserver(() => parent.postMessage({height: document.body.offsetHeight}, "*")).observe(document.body);
}

function initializePage() {
  document.title = getElement("title").textContent = data.title;
  getElement("summary").textContent = data.summary.join("; ").replace(/[^.?]$/, "$&.");
  if (lastIndex < 0) {
    document.querySelector("nav").remove();
    document.querySelector("main").textContent = "No vertex arrived.";
    return;
  }
  document.body.classList.toggle("beside", data.besideFirstFit);
  if (isEmbedded) initializeEmbedding();
  getElement("own-name").textContent = instances[0].name;
  if (!data.besideFirstFit) getElement("baseline").querySelector("svg").remove();
  getElement("slider").max = lastIndex + 1;
  getElement("slider").addEventListener("input", (event) => jumpToArrival(Number(event.target.value) - 1));
  const buttonKeys = {back: "ArrowLeft", forward: "ArrowRight", skip: "n", play: " ", "step-back": "k", "step-forward": "j", switch: "c"};
  for (const [id, key] of Object.entries(buttonKeys)) getElement(id).addEventListener("click", ACTIONS[key]);
  document.addEventListener("click", onClick);
  document.addEventListener("keydown", onKey);
  window.addEventListener("hashchange", readUrlFragment);
  window.addEventListener("resize", fitWindow);
  fitWindow();
  readUrlFragment();
}

initializePage();
