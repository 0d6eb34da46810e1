// Unpacks the page, and ties its controls to the stage. Names are only ever set as text.

const element = (/** @type {string} */ id) => /** @type {any} */ (document.getElementById(id));
const number = (/** @type {number} */ value, digits = 0) =>
  value.toLocaleString("en", { maximumFractionDigits: digits });

/** @param {string} text covers the view, or is empty */
function say(text) {
  element("message").textContent = text;
  element("message").hidden = text === "";
}

/**
 * Takes an element of Base64 and gzip out of the page.
 * @param {string} id
 * @returns {Response}
 */
function unpack(id) {
  const text = atob(element(id).textContent);
  element(id).remove();
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** Loads the three modules of three.js from memory, each pointed at the one that it imports. */
async function loadThree() {
  const address = (/** @type {string} */ source) =>
    URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const core = address(await unpack("core").text());
  const three = address((await unpack("three").text()).replaceAll("./three.core.min.js", core));
  const controls = address((await unpack("controls").text()).replace("from 'three'", `from '${three}'`));
  return { ...(await import(three)), ...(await import(controls)) };
}

/** @param {Model} model */
function describe(model) {
  document.title = `${model.title} · Strutwork`;
  element("title").textContent = model.title;
  element("names").textContent = model.names.join(", ");
  const triangles = model.kinds.reduce((sum, kind) => sum + kind.triangles, 0);
  const size = model.size.map((side) => number(side, side < 1 ? 4 : 2)).join(" × ");
  element("facts").textContent = `${size} mm\n${number(triangles)} triangle${triangles === 1 ? "" : "s"}`;
  for (const kind of model.kinds) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", id: kind.id, checked: true });
    const swatch = document.createElement("i");
    swatch.style.background = kind.colour;
    const label = document.createElement("label");
    label.append(box, swatch, `${number(kind.count)} ${kind.noun}`);
    element("legend").append(label);
  }
}

/**
 * Each stop cuts through the middle of a layer, and one more at the top shows the whole solid.
 * @param {Model} model
 * @param {Stage} stage
 * @returns {(layers: number) => void} moves the slider
 */
function connectSlider(model, stage) {
  const slider = element("layer");
  const layers = Math.max(1, Math.ceil(model.size[2] / model.layerHeight - 0.5));
  const digits = Math.min(8, Math.max(2, 2 - Math.floor(Math.log10(model.layerHeight))));
  const update = () => {
    const layer = slider.valueAsNumber;
    const height = Math.min((layer - 0.5) * model.layerHeight, layers === 1 ? model.size[2] / 2 : Infinity);
    const text =
      layer > layers
        ? `All ${number(layers)}, of ${number(model.layerHeight, 8)} mm`
        : `${number(layer)} of ${number(layers)}, at z = ${number(model.bottom + height, digits)} mm`;
    element("height").textContent = text;
    slider.setAttribute("aria-valuetext", text);
    stage.cutAt(layer > layers ? null : height);
  };
  slider.max = layers + 1;
  slider.value = layers + 1;
  slider.addEventListener("input", update);
  update();
  return (steps) => {
    slider.valueAsNumber += steps;
    update();
  };
}

/**
 * @param {Model} model
 * @param {Stage} stage
 */
function connect(model, stage) {
  const moveSlider = connectSlider(model, stage);
  const reset = () => stage.lookFrom(model.azimuth, model.elevation);
  for (const { id } of model.kinds) {
    element(id).addEventListener("change", () => stage.show(id, element(id).checked));
  }
  for (const button of element("views").children) {
    const { azimuth, elevation } = button.dataset;
    button.addEventListener("click", azimuth ? () => stage.lookFrom(+azimuth, +elevation) : reset);
  }
  addEventListener("keydown", (event) => {
    // The part follows the arrow, as it follows a drag.
    const turn = (/** @type {number} */ right, /** @type {number} */ up) =>
      event.shiftKey ? stage.pan(-right / 50, -up / 50) : stage.orbit(-5 * right, -5 * up);
    const action = {
      ArrowLeft: () => turn(-1, 0),
      ArrowRight: () => turn(1, 0),
      ArrowUp: () => turn(0, 1),
      ArrowDown: () => turn(0, -1),
      "+": () => stage.orbit(0, 0, 1.2),
      "=": () => stage.orbit(0, 0, 1.2),
      "-": () => stage.orbit(0, 0, 1 / 1.2),
      PageUp: () => moveSlider(event.shiftKey ? 10 : 1),
      PageDown: () => moveSlider(event.shiftKey ? -10 : -1),
      Home: reset,
    }[event.key];
    const forSlider = event.target === element("layer") && /^(Arrow|Home)/.test(event.key);
    if (action && !forSlider && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
  // OrbitControls captures the pointer, so a click alone would leave the keys with the slider.
  element("view").addEventListener("pointerdown", () => element("view").focus());
  for (const id of ["legend", "views", "layer"]) element(id).disabled = false;
  reset();
}

async function start() {
  /** @type {Model} */
  const model = JSON.parse(element("model").textContent);
  describe(model);
  const canvas = element("view");
  const context = canvas.getContext("webgl2", { antialias: true, stencil: true });
  if (!context) {
    say(
      "This page needs WebGL 2, which this browser lacks or has switched off. Try another browser, " +
        "or let strutwork preview write a .png, which needs none.",
    );
    return;
  }
  if (!("DecompressionStream" in window)) {
    say("This browser is too old to unpack the page. Try a newer one.");
    return;
  }
  canvas.addEventListener("webglcontextlost", () =>
    say("The browser has stopped drawing, perhaps for lack of memory. Reload, or use a larger --chord-error."),
  );
  canvas.addEventListener("webglcontextrestored", () => say(""));
  const THREE = await loadThree();
  const parts = readParts(model, new Uint8Array(await unpack("geometry").arrayBuffer()));
  connect(model, new Stage(THREE, canvas, context, model, parts));
  say("");
}

start().catch((error) => {
  say(`The solid cannot be shown: ${error.message}`);
  throw error;
});
