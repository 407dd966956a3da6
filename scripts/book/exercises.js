// A page's exercises: each box is kept as it is typed, and is checked by the page's own Python.
// Whatever a student types or prints is only ever shown as text.
/* global codeBox, keptWork, labs, notebookWith, python, STATICS */

const OFFER_TO_STOP = 1500; // milliseconds
const SIGNS = { right: "right", wrong: "wrong", unanswered: "unanswered", error: "wrong" };

function exercise(place, about, page) {
  const box = place.querySelector(".fb-answer");
  const [checkButton, stopButton] = place.querySelectorAll(".fb-ask button");
  const shown = place.querySelector(".fb-verdict-of");
  const entry = `answer ${about.key}`;
  const fit = about.kind === "code" ? codeBox(box) : () => {};
  let verdict = null; // the last one, with the `answer` that it was about
  let isBusy = false;

  // What is checked: the text and, for a drawing, its file.
  const answer = () => box.value + (about.kind === "drawing" ? page.drawing(about.argument) : "");
  const present = () => (verdict?.answer === answer() ? verdict : null);

  function part(name, text) {
    return Object.assign(document.createElement(name), { textContent: text });
  }

  function say(words) {
    delete place.dataset.status;
    shown.replaceChildren(part("p", words));
  }

  // A hint stays in sight while its answer is mended. A tick holds only for what was checked.
  function refresh() {
    if (isBusy) return;
    const status = present()?.status;
    if (status) place.dataset.status = SIGNS[status];
    else delete place.dataset.status;
    if (!status && verdict?.status === "right") say("This has changed since it was checked.");
    else if (status === "right" && !shown.textContent.includes(verdict.words)) show();
    page.count();
  }

  function show(picture = "") {
    shown.replaceChildren();
    if (verdict?.printed) shown.append(part("pre", verdict.printed));
    if (verdict) shown.append(part(verdict.status === "error" ? "pre" : "p", verdict.words));
    if (picture) shown.insertAdjacentHTML("beforeend", picture); // the kit drew it, and escaped it
  }

  function load() {
    const kept = page.store.get(entry);
    const typed = typeof kept?.typed === "string" ? kept.typed : about.start;
    if (box.value !== typed) box.value = typed;
    verdict = kept?.verdict ?? null;
    fit();
    show();
    refresh();
  }

  const keep = () => page.store.set(entry, { typed: box.value, verdict });

  async function check() {
    if (isBusy) return;
    isBusy = true;
    place.setAttribute("aria-busy", true);
    const checked = answer();
    const asked = { ...about, typed: box.value, lesson: page.cellsBefore(place.dataset.cell) };
    let offer = null;
    const progress = (stage, words) => {
      clearTimeout(offer);
      if (stage === "running") offer = setTimeout(offerToStop, OFFER_TO_STOP);
      else say(words);
    };
    const { problem, ...news } = await python.check(asked, page.editorsByName(place.dataset.cell), progress);
    clearTimeout(offer);
    if (document.activeElement === stopButton) checkButton.focus();
    stopButton.hidden = true;
    isBusy = false;
    place.setAttribute("aria-busy", false);
    const { picture, ...said } = news.verdict ?? { status: "error", words: problem };
    verdict = { ...said, answer: checked };
    keep();
    show(picture);
    refresh();
  }

  function offerToStop() {
    say("Checking…");
    stopButton.hidden = false;
  }

  checkButton.addEventListener("click", check);
  stopButton.addEventListener("click", () => python.stop("You stopped it."));
  box.addEventListener("input", () => {
    keep();
    refresh();
  });
  box.addEventListener("keydown", (event) => {
    event.stopPropagation(); // the book has shortcuts of its own
    const isHeld = event.ctrlKey || event.metaKey || event.shiftKey;
    if (event.key !== "Enter" || event.isComposing || (about.kind === "code" && !isHeld)) return;
    event.preventDefault();
    check();
  });
  page.store.watch(entry, load);

  function start() {
    if (box.value === about.start) return load();
    fit(); // it was typed in before this script came
    keep();
  }
  return { start, load, refresh, present, typed: () => box.value };
}

function pageOfExercises(toolbar) {
  const lesson = JSON.parse(toolbar.dataset.lesson);
  const store = keptWork(new URL("..", STATICS).pathname, lesson.page);
  const exercises = {}; // these and the editors are by their cells' numbers
  const editors = {};
  const entryOf = (cell) => `drawing ${lesson.editors[cell].key}`;
  const filesOf = (cell) => store.get(entryOf(cell))?.files ?? {};
  const drawingOf = (cell) => filesOf(cell)["drawing.csv"] ?? "";
  const all = () => Object.values(exercises);

  const page = {
    store,
    count() {
      const right = all().filter((one) => one.present()?.status === "right").length;
      const score = all().length ? `${right} of ${all().length} right. ` : "";
      const where = store.works
        ? "Your work on this page is kept in this browser."
        : "This browser keeps nothing, so download your work before you leave.";
      const line = toolbar.querySelector("p");
      if (line.textContent !== score + where) line.textContent = score + where;
    },
    editorsByName(before) {
      const earlier = Object.keys(editors).filter((cell) => Number(cell) < Number(before));
      const pairs = earlier.map((cell) => [lesson.editors[cell].variable, editors[cell].number]);
      return Object.fromEntries(pairs);
    },
    drawing(variable) {
      const cells = Object.keys(editors).filter((cell) => lesson.editors[cell].variable === variable);
      return cells.map(drawingOf).join("");
    },
    // An earlier answer is a part of the lesson, as it is in a notebook.
    cellsBefore(number) {
      const cells = lesson.notebook.cells.slice(0, Number(number));
      const sourceOf = ({ cell_type: type, source }, i) => {
        if (i in exercises) return lesson.exercises[i].kind === "code" ? exercises[i].typed() : "";
        return type === "code" ? source : "";
      };
      return cells.map(sourceOf).filter(Boolean);
    },
  };

  function warnOfLoss() {
    page.count();
    const first = document.querySelector(".fb-exercise, .fb-shown[data-editor]");
    if (first.previousElementSibling?.matches(".fb-unkept")) return;
    const notice = Object.assign(document.createElement("p"), { className: "fb-banner fb-unkept" });
    notice.textContent = "This browser keeps nothing. What you do here is lost when you leave.";
    first.before(notice);
  }

  function connect(lab) {
    const cell = lab.place.dataset.editor;
    editors[cell] = lab;
    lab.keptIn = () => ({ files: filesOf(cell), where: store.works ? "this browser" : "this page" });
    lab.onFiles = (files) => {
      if (JSON.stringify(files) === JSON.stringify(filesOf(cell))) return;
      store.set(entryOf(cell), { files });
      all().forEach((one) => one.refresh());
    };
    store.watch(entryOf(cell), () => {
      lab.remake();
      all().forEach((one) => one.refresh());
    });
  }

  function download() {
    const byCell = (things, value) => Object.fromEntries(Object.keys(things).map((x) => [x, value(x)]));
    const answerOf = (cell) => ({ typed: exercises[cell].typed(), verdict: exercises[cell].present() });
    const notebook = notebookWith(lesson, byCell(exercises, answerOf), byCell(editors, drawingOf));
    const file = new Blob([JSON.stringify(notebook, null, 1)], { type: "application/x-ipynb+json" });
    const href = URL.createObjectURL(file);
    const name = `${lesson.page.split("/").at(-1)}_mine.ipynb`;
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  function clear() {
    if (!confirm("Clear your answers and drawings on this page? That cannot be undone.")) return;
    store.clear();
    all().forEach((one) => one.load());
    Object.values(editors).forEach((lab) => lab.remake());
  }

  labs.filter((lab) => "editor" in lab.place.dataset).forEach(connect);
  for (const place of document.querySelectorAll(".fb-exercise")) {
    exercises[place.dataset.cell] = exercise(place, lesson.exercises[place.dataset.cell], page);
  }
  all().forEach((one) => one.start());
  store.onTrouble = warnOfLoss;
  if (store.works) page.count();
  else warnOfLoss();
  toolbar.querySelector(".fb-download").addEventListener("click", download);
  toolbar.querySelector(".fb-clear").addEventListener("click", clear);
  python.home ??= lesson.python;
}

// The toolbar's own script tag calls this. It is the last of the page's exercises and editors.
window.showExercises = pageOfExercises;
