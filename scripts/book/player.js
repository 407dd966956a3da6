// Stands in for the kernel on a page of the book: it answers the labs' front end with recorded frames.
/* global surface */

window.playFrames = (script, { pieces, moves, frames }) => {
  const el = document.createElement("div");
  let at = 0;
  let answered = null;
  let repaint = null;

  // A button's move is a frame's number. A slider's is a list of [x, frame's number].
  function destination({ kind, key, value, x = value, dx, dy }) {
    const [, move] = frames[at][2].map((n) => moves[n]).find(([name]) => name === key) ?? [];
    if (!Array.isArray(move)) return kind === "click" ? move : at;
    if (!["drag", "nudge", "set"].includes(kind)) return at;
    const wanted = x ?? parseFloat(el.querySelector(`[data-key="${CSS.escape(key)}"]`).dataset.drag);
    const gaps = move.map(([stop]) => Math.abs(stop - wanted));
    const nearest = gaps.indexOf(Math.min(...gaps)) + (kind === "nudge" ? dx - dy : 0);
    return move[Math.min(Math.max(nearest, 0), move.length - 1)][1];
  }

  const model = {
    get: () => ({ html: frames[at][0].map((n) => pieces[n]).join(""), said: frames[at][1], id: answered }),
    on: (name, listener) => name === "change:frame" && (repaint = listener),
    send(event) {
      at = destination(event) ?? at;
      answered = event.id;
      queueMicrotask(repaint);
    },
  };
  script.parentElement.replaceChildren(el);
  surface.render({ model, el });
};
