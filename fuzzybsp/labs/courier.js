// Carries a lab's events to Python, one at a time, and says what is wrong when no answer comes.

const TROUBLE = {
  busy: "Waiting for Python, which is busy. The lab has not caught up with you yet.",
  silent: "Waiting for Python. If you have restarted it, run this lab's cell again.",
  offline: "The connection to Python is down. The lab will go on when it is back.",
  lost: "A message between the lab and Python was lost, so it was sent again.",
  gone: "Python has restarted, or this lab was closed. Run its cell again.",
};
const TICK = 700; // milliseconds

// `tell(words, behind)` shows a notice; `behind` means that the picture is not to be trusted.
// eslint-disable-next-line no-unused-vars -- surface.js, which follows this file, uses it
function courier(model, tell) {
  const waiting = [];
  let sent = null;
  let timer = null;
  let gone = false;

  function giveUp() {
    clearInterval(timer);
    [gone, sent, waiting.length] = [true, null, 0];
    tell(TROUBLE.gone, true);
  }

  function send(again) {
    const { content, ...event } = sent.event;
    try {
      model.send({ ...event, id: sent.id, again }, undefined, content && [content]);
    } catch {
      giveUp();
    }
  }

  // Python acts on a message once, however often it comes. So it is safe to send again, ever less often.
  function watch() {
    const kernel = model.widget_manager?.kernel; // not every host has one to ask
    if (kernel?.status === "dead") return giveUp();
    let trouble = kernel?.status === "busy" ? "busy" : "silent";
    sent.ticks += 1;
    if (kernel && kernel.connectionStatus !== "connected") [trouble, sent.due] = ["offline", sent.ticks + 2];
    else if (sent.ticks >= sent.due) {
      sent.lost ||= kernel?.status === "idle";
      sent.due = sent.ticks + Math.min(sent.ticks, 15);
      send(true);
    }
    if (sent && (sent.event.kind !== "resize" || waiting.length)) tell(TROUBLE[trouble], true);
  }

  function next() {
    if (sent || !waiting.length) return;
    sent = { event: waiting.shift(), id: String(Math.random()), ticks: 0, due: 3 };
    timer = setInterval(watch, TICK);
    send(false);
  }

  model.on("comm_live_update", giveUp);
  model.on("comm:close", giveUp);
  return {
    // Of a drag's waiting moves only the last is kept, so none pile up.
    post(event) {
      if (gone) return;
      if (event.gesture && waiting.at(-1)?.gesture === event.gesture) waiting.pop();
      if (!sent) tell("", false);
      waiting.push(event);
      next();
    },
    answered(id) {
      if (!sent || id !== sent.id) return;
      clearInterval(timer);
      if (sent.ticks) tell(sent.lost ? TROUBLE.lost : "", false);
      sent = null;
      next();
    },
    busy: () => Boolean(sent),
    gone: () => gone,
    stop: () => clearInterval(timer),
  };
}
