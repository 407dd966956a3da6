// Turns a page's stills into the real labs, which run in worker.js. A picture that has shrunk opens on a tap.
/* global surface */

const statics = new URL(".", document.currentScript.src);
// Tells courier.js that a late answer means a busy Python, for no message gets lost here.
const widget_manager = { kernel: { status: "busy", connectionStatus: "connected" } };

function wake(places) {
  const models = [];
  let worker = null;

  function fail(place, problem) {
    place.querySelector(".fb-status").textContent = `Python could not start here (${problem}). Reload the page to try again.`;
    if (place.dataset.frames) place.append(Object.assign(document.createElement("script"), { src: place.dataset.frames }));
  }

  function show(number, values) {
    const listeners = {};
    const el = document.createElement("div");
    const model = (models[number] = {
      widget_manager,
      get: (name) => values[name],
      on: (name, listener) => (listeners[name] = listener),
      send: (event, _, buffers) => event.again || worker.postMessage({ number, event, content: buffers?.[0] }),
      update(news) {
        Object.assign(values, news);
        listeners["change:frame"]();
      },
    });
    places[number].replaceChildren(el);
    surface.render({ model, el });
  }

  function receive({ data: { number, problem, ...values } }) {
    if (problem && models[number]) places[number].textContent = `This lab has stopped (${problem}). Reload the page.`;
    else if (problem) fail(places[number], problem);
    else if (models[number]) models[number].update(values);
    else show(number, values);
  }

  try {
    worker = new Worker(new URL("worker.js", statics), { type: "module" });
  } catch {
    return places.forEach((place) => fail(place, "it needs a web server"));
  }
  worker.onmessage = receive;
  worker.onerror = () => places.forEach((place, number) => models[number] || fail(place, "its worker did not load"));
  places.forEach(({ dataset: { recipe, python } }, number) => {
    worker.postMessage({ home: new URL(python, location.href).href, number, recipe });
  });
}

function enlarge(event) {
  const { target } = event;
  if (!target.matches(".cell_output img") || target.closest("dialog")) return;
  const width = parseFloat(target.style.width || target.getAttribute("width")) || target.naturalWidth;
  if (target.clientWidth > width - 2) return;
  event.preventDefault(); // Sphinx makes a picture a link to its file
  const dialog = Object.assign(document.createElement("dialog"), { className: "fb-large" });
  const close = Object.assign(document.createElement("button"), { textContent: "Close" });
  dialog.append(close, Object.assign(new Image(width), { src: target.src, alt: target.alt }));
  dialog.onclick = () => dialog.close();
  dialog.onclose = () => dialog.remove();
  document.body.appendChild(dialog).showModal();
}

document.addEventListener("click", enlarge);
document.addEventListener("DOMContentLoaded", () => {
  const places = [...document.querySelectorAll(".fb-shown[data-recipe]")];
  if (places.length) wake(places);
});
