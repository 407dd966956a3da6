// Brings a page's labs to life. Each starts as a still picture. One with recorded frames works
// from those at once. When Python has arrived, in worker.js, the real lab takes over at the
// reader's place.
// A lab's data-state says which it is: still, recorded or live.
/* global labs, player, python, surface */

const PAGE_FIRST = 4000; // milliseconds for which Python waits for the page's own files
// Tells courier.js that a late answer means a busy Python, for no message gets lost here.
const widget_manager = { kernel: { status: "busy", connectionStatus: "connected" } };

const recordings = []; // a promise for each download of frames

function pageLab(place) {
  const number = labs.length;
  const status = place.querySelector(".fb-status");
  const el = document.createElement("div");
  const values = {};
  let repaint = null;
  let recording = null;
  let trouble = "";
  let kept = null; // an editor's files, as they were when it was made
  let history = []; // the messages that have brought the real lab to where it is

  const state = () => place.dataset.state;
  const room = () => Math.floor(el.clientWidth / 10) * 10;
  const send = (message) => python.send({ number, ...message });
  const model = {
    widget_manager,
    get: (name) => values[name],
    on(name, listener) {
      if (name === "change:frame") repaint = listener;
    },
    send(event, _, buffers) {
      if (state() === "recorded") {
        recording.move(event);
        queueMicrotask(() => show({ frame: recording.frame(event.id) }));
      } else if (!event.again) {
        act({ event, content: buffers?.[0] });
      }
    },
  };

  // Each move of a drag starts afresh from where the drag began, so only its last is needed again.
  function act(message) {
    const gesture = message.event?.gesture;
    if (gesture && history.at(-1)?.event?.gesture === gesture) history.pop();
    history.push(message);
    send(message);
  }

  // What Python needs to make this lab, and to bring it to where it is.
  function order() {
    kept ??= lab.keptIn?.();
    return { recipe: place.dataset.recipe, numpy: "numpy" in place.dataset, ...kept, history };
  }

  // An editor's files have been changed by another tab, or cleared.
  function remake() {
    kept = null;
    history = state() === "live" ? [{ event: { kind: "resize", value: room() } }] : [];
    send({ order: order() });
  }

  function show(news) {
    Object.assign(values, news);
    if (repaint) return repaint();
    place.querySelector(".fb-still").replaceWith(el);
    surface.render({ model, el });
  }

  function report(words = trouble) {
    trouble = words;
    const usable = state() === "recorded";
    if (trouble && usable) {
      status.textContent = `${trouble} Most of this lab works all the same.`;
    } else if (trouble) {
      status.textContent = `${trouble} This is a still picture.`;
    } else if (usable) {
      status.textContent = "You can use this lab. Its greyed controls are waiting for Python.";
    } else {
      status.textContent = "Not ready yet: it is waiting for Python.";
    }
  }

  function play(frames, width) {
    if (state() !== "still") return;
    recording = player(frames, el);
    place.dataset.state = "recorded";
    // The real lab keeps this width, so that nothing moves when it takes over.
    el.style.width = `${width}px`;
    const whole = place.clientWidth;
    window.addEventListener("resize", () => {
      if (place.clientWidth !== whole) el.style.width = "";
    });
    show({ frame: recording.frame() });
    place.append(status); // under the lab, where a change in its words moves nothing
    if (place.dataset.recipe) report();
    else status.remove();
  }

  function goLive(news) {
    if (state() === "recorded") {
      const gap = document.createElement("div"); // so that the text below stays where it is
      gap.style.height = `${status.offsetHeight}px`;
      status.replaceWith(gap);
    } else {
      status.remove();
    }
    place.dataset.state = "live";
    show(news);
  }

  // Never in mid-drag, and only if the reader has not moved on while Python drew the frame.
  function handOver({ resumed, ...news }) {
    if (state() === "still") return goLive(news);
    if ("held" in el.dataset) return setTimeout(handOver, 100, {});
    if (resumed === recording.place()) return goLive(news);
    history = [];
    act({ resume: recording.place(), room: room() });
  }

  function receive({ problem, files, ...news }) {
    lab.waiting = false;
    if (files) lab.onFiles?.(files);
    const live = state() === "live";
    if (problem && live) place.textContent = `This lab has stopped (${problem}). Reload the page.`;
    else if (problem) fail(problem);
    else if (live) show(news);
    else handOver(news);
  }

  function fail(problem) {
    lab.waiting = false;
    if (state() === "live") return;
    report(`Python could not start here (${problem}). Reload the page to try again.`);
  }

  const lab = { number, place, play, receive, fail, report, order, remake, waiting: true };
  return lab;
}

// Each lab's own script tag calls this, so that it need not wait for the rest of the page.
window.showLab = (place) => {
  const lab = pageLab(place);
  place.dataset.state = "still";
  if (place.dataset.recipe) {
    labs.push(lab);
    python.home = place.dataset.python;
    lab.report();
  }
  if (!place.dataset.frames) return;
  const script = document.createElement("script");
  const widths = place.dataset.widths.split(" ").map(Number); // that were recorded, the least first
  const width = widths.findLast((recorded) => recorded <= place.clientWidth) ?? widths[0];
  script.src = `${place.dataset.frames}-${width}.js`;
  script.play = (frames) => lab.play(frames, width); // the script calls this
  const ended = new Promise((resolve) => {
    script.onload = resolve;
    script.onerror = resolve;
  });
  recordings.push(ended);
  place.append(script);
};

document.addEventListener("readystatechange", () => {
  if (document.readyState === "interactive") setTimeout(python.start, PAGE_FIRST);
  else Promise.all(recordings).then(python.start);
});
