// The page's side of its one Python, which runs in worker.js. The labs and the exercises share it.
// Only ending the worker can stop a loop inside a built-in call. A new one then makes each lab
// again, and replays what was done to it.

const STATICS = new URL(".", document.currentScript.src);
const PATIENCE = 15000; // milliseconds with no word of a download
const LONGEST_CHECK = 10000; // with no word of an import
const STALLED = "Python's download seems to have stalled. Wait, or reload the page.";
const ENDLESS = "Your answer never finishes, so it was stopped. Can each of its loops reach its end?";

const labs = []; // those that Python will run

// eslint-disable-next-line no-unused-vars -- alive.js and exercises.js use it
const python = (() => {
  const checks = []; // that wait for their verdicts. Python is given the first alone
  let worker = null;
  let isReady = false;
  let failure = ""; // why Python could not start
  let watchdog = null;
  let deadline = null;

  function tellWaiting(words) {
    labs.filter((lab) => lab.waiting).forEach((lab) => lab.report(words));
    if (isReady) return;
    const waiting = words || "Python is on its way. Your answer will be checked when it is here.";
    checks.forEach(({ progress }) => progress("waiting", waiting));
  }

  function heard() {
    clearTimeout(watchdog);
    watchdog = setTimeout(tellWaiting, PATIENCE, STALLED);
    tellWaiting("");
  }

  function fail(problem) {
    failure = `Python could not start here (${problem}). Reload the page to try again.`;
    labs.forEach((lab) => lab.fail(problem));
    while (checks.length) finish({ problem: failure });
  }

  function allowTime() {
    clearTimeout(deadline);
    deadline = setTimeout(stop, LONGEST_CHECK, ENDLESS);
    checks[0].progress("running");
  }

  function sendCheck() {
    if (!isReady || !checks.length || checks[0].isSent) return;
    checks[0].isSent = true;
    worker.postMessage({ asked: checks[0].asked, editors: checks[0].editors });
    allowTime();
  }

  function finish(news) {
    clearTimeout(deadline);
    checks.shift()?.resolve(news);
    sendCheck();
  }

  function stop(words) {
    if (!checks[0]?.isSent) return;
    worker.terminate();
    worker = null;
    isReady = false;
    finish({ problem: words });
    start();
  }

  // Libraries take their time to arrive and to load, and that is not the answer's fault.
  function working(library) {
    if (!checks[0]?.isSent) return;
    if (!library) return allowTime();
    clearTimeout(deadline);
    checks[0].progress("waiting", `Your answer needs ${library}, which is on its way.`);
  }

  function receive({ data: { number, kind, ...news } }) {
    if (number !== undefined) return labs[number].receive(news);
    if (kind === "downloading") return heard();
    if (kind === "working") return working(news.library);
    if (kind === "failed") return fail(news.problem);
    if (kind === "checked") return news.problem ? stop(`Python broke down: ${news.problem}`) : finish(news);
    isReady = true;
    sendCheck();
  }

  function start() {
    if (worker || failure || !api.home) return;
    try {
      worker = new Worker(new URL("worker.js", STATICS), { type: "module" });
    } catch {
      return fail("it needs a web server");
    }
    worker.onerror = () => fail("its worker did not load");
    worker.onmessage = receive;
    const home = new URL(api.home, location.href).href;
    worker.postMessage({ home, orders: labs.map((lab) => lab.order()) });
    heard();
  }

  // Gives a promise of a verdict or a problem. `progress(stage, words)` hears what happens till then.
  function check(asked, editors, progress) {
    if (failure) return Promise.resolve({ problem: failure });
    return new Promise((resolve) => {
      checks.push({ asked, editors, progress, resolve });
      start();
      tellWaiting("");
      sendCheck();
    });
  }

  const api = { home: null, start, stop, check, send: (message) => worker?.postMessage(message) };
  return api;
})();
