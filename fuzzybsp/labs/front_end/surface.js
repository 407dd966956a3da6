// The labs' one front end. Python draws every frame; this shows it, and reports pointer and key
// events. It knows nothing of networks. What an element does is written in its attributes:
//   data-key     its name, in the events that go to Python
//   data-drag    "x y left right top bottom": it can be dragged from x, y within those bounds
//   data-jump    a press anywhere on it moves its .knob there
//   data-group   arrow keys move the focus among the elements of this group (data-columns to a row)
//   data-light   pointing at it lights every element with the same value
//   data-tip     text to show while it is pointed at
//   data-map     "width height": it can be panned and zoomed. data-zoom on a button zooms it
//   data-play    it clicks the element with this key, again and again
//   data-save    it downloads the frame's file under this name
//   data-most    on a file input: a file of more bytes is reported without its content
/* global courier */

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const numbers = (text) => text.split(" ").map(Number);

// Change only what differs, so that the focus, and the element under a finger, stay put.
function morph(old, next) {
  for (const name of old.getAttributeNames()) {
    if (!next.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of next.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  if (!next.hasAttribute("data-backdrop")) morphChildren(old, next);
}

function morphChildren(old, next) {
  const wanted = [...next.childNodes];
  while (old.childNodes.length > wanted.length) old.lastChild.remove();
  wanted.forEach((child, i) => {
    const present = old.childNodes[i];
    if (!present) old.append(child);
    else if (present.nodeName !== child.nodeName) present.replaceWith(child);
    else if (child.nodeType === Node.TEXT_NODE) present.data = child.data;
    else if (!present.isEqualNode(child)) morph(present, child);
  });
}

function render({ model, el }) {
  el.classList.add("fb-lab", "tex2jax_ignore", "mathjax_ignore");
  function addLayer(className) {
    const layer = document.createElement("div");
    layer.className = className;
    return el.appendChild(layer);
  }
  const stage = addLayer("fb-stage");
  const notice = addLayer("fb-notice");
  const tip = addLayer("fb-tip");
  const voice = addLayer("fb-voice");
  tip.hidden = true;
  voice.setAttribute("role", "status");
  notice.setAttribute("role", "alert");
  const mail = courier(model, tell);
  const view = { x: 0, y: 0, zoom: 1 }; // of the map
  let press = null; // the pointer that is down, and what it holds
  let editing = null; // the box that is being typed in, or the slider that is being moved
  let entered = null; // the box that the user is in, from its focus until Enter or leaving it
  let lit = null;
  let lingering = null; // the timer that will hide the tip
  let dismissed = null; // the element whose tip Escape has closed
  let player = null; // the timer behind the Play button
  const listening = new AbortController(); // ends the listeners on the window
  const whileShown = { capture: true, signal: listening.signal };

  const all = (selector) => [...stage.querySelectorAll(selector)];
  const byKey = (key) => stage.querySelector(`[data-key="${CSS.escape(key)}"][tabindex]`);
  const onScreen = (event) => new DOMPoint(event.clientX, event.clientY);
  const inside = (matrix, event) => onScreen(event).matrixTransform(matrix);
  const matrixOf = (element) => DOMMatrix.fromMatrix(element.getScreenCTM()).inverse();

  function middleOf(element) {
    const box = element.getBoundingClientRect();
    return { x: box.left + box.width / 2, y: box.top + box.height / 2 };
  }

  // A page of the book swaps what is behind a lab only while nothing in it is held.
  function noteHeld() {
    el.toggleAttribute("data-held", Boolean(press || editing));
  }
  for (const kind of ["pointerdown", "pointerup", "pointercancel", "input", "change", "focusout"]) {
    el.addEventListener(kind, noteHeld);
  }

  function post(event) {
    mail.post(event);
    el.setAttribute("aria-busy", mail.busy());
  }

  function tell(words, behind) {
    if (notice.textContent !== words) notice.textContent = words;
    el.classList.toggle("fb-behind", behind);
    if (!mail.gone()) return;
    press = null;
    editing = null;
    stage.inert = true;
    play(null);
    paint(); // handles go back to where the text has them
  }

  // What takes the focus in a new frame: the same part, or else another of its group.
  function heirOf({ key, group = "" }) {
    const fellow = stage.querySelector(`[data-group="${CSS.escape(group)}"]`);
    return byKey(key) ?? fellow ?? stage.querySelector("svg");
  }

  function paint() {
    const frame = model.get("frame");
    if (mail.overtaken(frame.id)) return;
    const focused = stage.contains(document.activeElement) && { ...document.activeElement.dataset };
    const next = document.createElement("template");
    next.innerHTML = frame.html;
    morphChildren(stage, next.content);
    const backdrop = stage.querySelector("[data-backdrop]");
    if (backdrop && (!backdrop.firstChild || backdrop.source !== model.get("backdrop"))) {
      backdrop.innerHTML = backdrop.source = model.get("backdrop");
    }
    if (focused.key) heirOf(focused).focus({ preventScroll: true });
    if (voice.textContent !== frame.said) voice.textContent = frame.said;
    follow();
    light(lit);
    showMap();
    showPlayer();
    mail.answered(frame.id);
    el.setAttribute("aria-busy", mail.busy());
    fillBoxes();
  }

  // The box that the user is in is theirs, even before the first key: Tab has selected its text,
  // and a new text would lose that selection, so that the digits were added to it.
  function fillBoxes() {
    if (mail.busy()) return;
    for (const box of all("input[value], select")) {
      if (box !== editing?.box && box !== entered) box.value = box.getAttribute("value");
    }
  }

  // Python draws for the width that there is, so that text keeps its size.
  let room = model.get("frame").room;
  const ruler = new ResizeObserver(() => {
    const width = Math.floor(el.clientWidth / 10) * 10;
    if (!width || width === room || press) return;
    room = width;
    post({ kind: "resize", value: room });
  });
  ruler.observe(el);

  // Pointing

  function light(name) {
    const found = name ? all(`[data-light="${CSS.escape(name)}"]`) : [];
    lit = name;
    all(".lit").forEach((element) => element.classList.remove("lit"));
    found.forEach((element) => element.classList.add("lit"));
    stage.classList.toggle("lighting", found.length > 0);
  }

  function point(target, x, y) {
    clearTimeout(lingering);
    light(target?.closest("[data-light]")?.dataset.light);
    const words = target?.closest("[data-tip]")?.dataset.tip;
    tip.hidden = !words;
    if (!words) return;
    tip.textContent = words;
    const box = el.getBoundingClientRect();
    const above = y - box.top - tip.offsetHeight - 14;
    tip.style.left = `${clamp(x - box.left + 12, 0, box.width - tip.offsetWidth)}px`;
    tip.style.top = `${above > 0 ? above : y - box.top + 18}px`;
  }

  // A tip stays for a moment, so that someone with a magnifier can move the pointer onto it.
  function hover({ target, clientX: x, clientY: y }) {
    clearTimeout(lingering);
    const box = tip.getBoundingClientRect();
    const onTheTip = x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
    const other = target.closest("[data-tip]");
    if (other && other === dismissed) return;
    dismissed = null;
    if (other || tip.hidden) point(target, x, y);
    else if (!onTheTip) lingering = setTimeout(point, 300, target, x, y);
  }

  function dismiss({ key }) {
    if (key !== "Escape" || tip.hidden) return;
    dismissed = all("[data-tip]:hover").at(-1);
    point(null);
  }

  // Dragging

  function follow() {
    const element = press?.at && byKey(press.key);
    if (!element?.dataset.drag) return;
    const [x, y] = numbers(element.dataset.drag);
    const knob = element.querySelector(".knob") ?? element;
    knob.setAttribute("transform", `translate(${press.at.x - x} ${press.at.y - y})`);
  }

  // A finger is wide, so it takes the nearest handle within its reach.
  function nearHandle(event) {
    if (event.pointerType !== "touch") return undefined;
    const apart = (handle) => {
      const { x, y } = middleOf(handle);
      return Math.hypot(x - event.clientX, y - event.clientY);
    };
    const near = all("[data-key] .handle").filter((handle) => apart(handle) <= 24);
    return near.sort((one, other) => apart(one) - apart(other))[0];
  }

  // A finger on something that moves only sideways may be there to scroll the page.
  function mayScroll() {
    const [, , , , top, bottom] = press.bounds || [];
    return press.finger && Boolean(press.bounds) && top === bottom;
  }

  function drag(here, last) {
    const [x, y, left, right, top, bottom] = press.bounds;
    const from = press.jump ? { x, y } : press.start;
    const at = {
      x: clamp(x + here.x - from.x, left, right),
      y: clamp(y + here.y - from.y, top, bottom),
    };
    press.at = at;
    follow();
    const { key, gesture } = press;
    post({ kind: "drag", key, gesture, x: at.x, y: at.y, dx: at.x - x, dy: at.y - y, last });
  }

  // The map

  function showMap() {
    const map = stage.querySelector("[data-map]");
    if (!map) return;
    const [width, height] = numbers(map.dataset.map);
    view.x = clamp(view.x, -width / 2 / view.zoom, width - width / 2 / view.zoom);
    view.y = clamp(view.y, -height / 2 / view.zoom, height - height / 2 / view.zoom);
    const inner = map.querySelector("svg");
    inner.setAttribute("viewBox", `${view.x} ${view.y} ${width / view.zoom} ${height / view.zoom}`);
    inner.style.setProperty("--shrink", 1 / view.zoom);
  }

  function mapCentre() {
    const [width, height] = numbers(stage.querySelector("[data-map]").dataset.map);
    return { x: view.x + width / 2 / view.zoom, y: view.y + height / 2 / view.zoom };
  }

  function zoom(factor, about = mapCentre()) {
    const change = view.zoom / clamp(view.zoom * factor, 1, 40);
    view.x = about.x + (view.x - about.x) * change;
    view.y = about.y + (view.y - about.y) * change;
    view.zoom /= change;
    if (factor < 1 && view.zoom < 1.001) Object.assign(view, { x: 0, y: 0 });
    showMap();
  }

  // Clicking

  function showPlayer() {
    stage.querySelector("[data-play]")?.setAttribute("aria-pressed", Boolean(player));
  }

  function play(key) {
    function step() {
      if (byKey(key)?.getAttribute("aria-disabled")) play(null);
      else post({ kind: "click", key });
    }
    clearInterval(player);
    player = key && setInterval(step, 1800);
    if (key) step();
    showPlayer();
  }

  function click(element, at) {
    const { key, zoom: factor, play: target, save } = element.dataset;
    if (element.getAttribute("aria-disabled")) return;
    if (target) return play(player ? null : target);
    play(null);
    if (factor) zoom(Number(factor));
    else if (save) download(save);
    else post({ kind: "click", key, x: at?.x, y: at?.y, zoom: view.zoom });
  }

  function download(name) {
    const href = URL.createObjectURL(new Blob([model.get("frame").file], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  const mapPoint = (map, event) => inside(matrixOf(map.querySelector("svg > g")), event);

  stage.addEventListener("click", ({ target }) => {
    const element = target.closest("button[data-key], tr[data-key]:has([role=button])");
    if (element) click(element);
  });

  stage.addEventListener("pointerdown", (event) => {
    point(event.target, event.clientX, event.clientY);
    const picture = event.target.closest(".fb-picture");
    const element = picture && (nearHandle(event) ?? event.target).closest("[data-key]");
    if (!element || event.button || press) return;
    const { key, drag: bounds, jump, map } = element.dataset;
    const matrix = matrixOf(element.closest(".fb-picture"));
    const start = inside(matrix, event);
    press = {
      key,
      start,
      matrix,
      jump,
      pointer: event.pointerId,
      finger: event.pointerType === "touch",
      bounds: bounds && numbers(bounds),
      gesture: String(Math.random()),
    };
    if (map) press.view = { ...view, at: mapPoint(element, event) };
    stage.setPointerCapture(event.pointerId);
    byKey(key)?.focus({ preventScroll: true, focusVisible: false });
    if (jump && !mayScroll()) drag(start, false);
  });

  stage.addEventListener("pointermove", (event) => {
    if (!press) return hover(event);
    if (event.pointerId !== press.pointer) return;
    const here = inside(press.matrix, event);
    const [dx, dy] = [here.x - press.start.x, here.y - press.start.y];
    if (mayScroll()) press.moved ||= Math.abs(dx) > Math.max(Math.abs(dy), 6);
    else press.moved ||= Math.hypot(dx, dy) > (event.pointerType === "mouse" ? 3 : 6);
    if (!press.moved && (!press.jump || mayScroll())) return;
    point(null);
    if (press.bounds) drag(here, false);
    if (press.view) {
      Object.assign(view, { x: press.view.x - dx / view.zoom, y: press.view.y - dy / view.zoom });
      showMap();
    }
  });

  function release(event) {
    if (event.pointerId !== press?.pointer) return;
    const done = event.type === "pointerup";
    const element = byKey(press.key);
    const panned = press.view && press.moved;
    if ((press.at || press.jump) && done) drag(inside(press.matrix, event), true);
    else if (press.at) post({ kind: "cancel", key: press.key });
    else if (done && element && !panned) click(element, press.view?.at ?? press.start);
    press = null;
  }
  stage.addEventListener("pointerup", release);
  stage.addEventListener("pointercancel", release);
  stage.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") point(null);
  });

  // A press on a control must not select the notebook's cell.
  stage.addEventListener("mousedown", (event) => {
    if (press) event.preventDefault();
    if (press || event.target.closest("[data-key]")) event.stopPropagation();
  });

  // A finger on a map, or on a handle that moves up and down, must not scroll the page.
  function holdThePage(event) {
    if ((press?.bounds && !mayScroll()) || press?.view) event.preventDefault();
  }
  stage.addEventListener("touchstart", holdThePage, { passive: false });

  function wheel(event) {
    const map = event.target.closest("[data-map]");
    const meantForTheMap = map && (event.ctrlKey || map === document.activeElement);
    if (!meantForTheMap) return; // the page scrolls
    event.preventDefault();
    zoom(Math.exp(-clamp(event.deltaY, -150, 150) / 300), mapPoint(map, event));
  }
  stage.addEventListener("wheel", wheel, { passive: false });

  // Boxes, sliders and files

  stage.addEventListener("input", ({ target: box }) => {
    // A slider reports as it moves, as one gesture. A box waits until it is left.
    if (editing?.box !== box) {
      editing = { box, gesture: box.type === "range" ? String(Math.random()) : "" };
    }
    const { gesture } = editing;
    if (gesture) post({ kind: "set", key: box.dataset.key, value: box.value, gesture });
  });

  async function commit(box) {
    const gesture = editing?.gesture ?? "";
    const event = { kind: "set", key: box.dataset.key, value: box.value, gesture, last: true };
    const file = box.files?.[0];
    editing = null;
    entered = null;
    if (file) {
      event.value = file.name;
      if (file.size <= Number(box.dataset.most)) event.content = await file.arrayBuffer();
      box.value = ""; // so that the same file can be chosen again
    }
    post(event);
  }
  stage.addEventListener("change", ({ target }) => commit(target));
  stage.addEventListener("focusin", ({ target }) => {
    if (target.matches(".fb-box input")) entered = target;
  });
  stage.addEventListener("focusout", ({ target }) => {
    entered = null;
    if (target === editing?.box) commit(target);
    else if (target.matches(".fb-box input")) fillBoxes();
  });

  // The keyboard

  function arrow(element, [dx, dy], big) {
    const { key, drag: bounds, map, group, columns } = element.dataset;
    if (bounds) {
      const steps = big ? 10 : 1;
      return post({ kind: "nudge", key, dx: dx * steps, dy: dy * steps });
    }
    if (map) {
      const step = (big ? 60 : 12) / view.zoom;
      Object.assign(view, { x: view.x + dx * step, y: view.y + dy * step });
      return showMap();
    }
    const members = group ? all(`[data-group="${CSS.escape(group)}"]`) : [element];
    const place = members.indexOf(element) + dx + dy * Number(columns ?? 1);
    members.at(place % members.length).focus();
  }

  function undo() {
    entered = null; // the user has asked for the old values, in this box too
    post({ kind: "click", key: "undo" });
  }

  stage.addEventListener("keydown", (event) => {
    const element = event.target;
    const { key, map } = element.dataset;
    const held = event.ctrlKey || event.metaKey;
    // The notebook would take a plain key for one of its shortcuts.
    if (!held && event.key !== "Escape") event.stopPropagation();
    if (press) event.preventDefault(); // a key would cut the drag short
    else if (held && event.key === "z" && !editing) undo();
    else if (held || event.altKey || !key || element.matches("input, select, button")) return;
    else if (event.key in ARROWS) arrow(element, ARROWS[event.key], event.shiftKey);
    else if (event.key === "Enter" || event.key === " ") click(element, map && mapCentre());
    else if (event.key === "Delete" || event.key === "Backspace") post({ kind: "delete", key });
    else if (map && "+=-".includes(event.key)) zoom(event.key === "-" ? 1 / 1.5 : 1.5);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });

  stage.addEventListener("focusin", ({ target }) => {
    if (press || !target.matches(":focus-visible")) return;
    const { x, y } = middleOf(target);
    point(target, x, y);
  });
  stage.addEventListener("focusout", () => {
    if (!press) point(null);
  });

  // Seconds after Run All, JupyterLab may move the focus to a cell. Unless the user did that,
  // take it back.
  let leaving = false;
  function noteLeaving(event) {
    leaving = !el.contains(event.target) || ["Tab", "Escape"].includes(event.key);
  }
  window.addEventListener("pointerdown", noteLeaving, whileShown);
  window.addEventListener("keydown", noteLeaving, whileShown);
  stage.addEventListener("focusout", ({ target, relatedTarget }) => {
    if (leaving || !relatedTarget?.matches(".jp-Cell")) return;
    setTimeout(() => target.focus({ preventScroll: true }));
  });

  window.addEventListener("keydown", dismiss, whileShown);

  model.on("change:frame", paint);
  paint();
  return () => {
    play(null);
    mail.stop();
    ruler.disconnect();
    listening.abort();
  };
}

export default { render };
