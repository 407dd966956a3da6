// One Python for the labs and exercises of a page. It is a module worker, and needs no Jupyter.
// A message to the page has the number of its lab, or else a kind. python.js reads them.

const plainFetch = self.fetch.bind(self);
const downloads = new Map(); // a promise of bytes, by address

// Left to itself, Pyodide waits for ever on a download that has failed.
// So we fetch its files, and hand them over.
async function watchedBytes(address) {
  try {
    const response = await plainFetch(address);
    if (!response.ok) throw new Error(response.statusText);
    const watch = (chunk, stream) => {
      self.postMessage({ kind: "downloading" });
      stream.enqueue(chunk);
    };
    const watched = response.body.pipeThrough(new TransformStream({ transform: watch }));
    return await new Response(watched).arrayBuffer();
  } catch {
    throw new Error(`${address.split("/").at(-1)} could not be downloaded`);
  }
}

function download(address) {
  if (!downloads.has(address)) downloads.set(address, watchedBytes(address));
  return downloads.get(address);
}

self.fetch = async (address) => {
  const type = String(address).endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
  return new Response(await download(String(address)), { headers: { "Content-Type": type } });
};

// It also waits for ever on a runtime that arrived damaged.
const damaged = new Promise((_, reject) => {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...parts) =>
    instantiate(...parts).catch((error) => {
      reject(new Error("its runtime arrived damaged"));
      throw error;
    });
});

async function readLock(home) {
  const bytes = await download(`${home}pyodide-lock.json`);
  return JSON.parse(new TextDecoder().decode(bytes));
}

async function startRuntime(home, wantsNumpy) {
  const lock = readLock(home);

  async function wheel(name) {
    const { packages } = await lock;
    return download(home + packages[name].file_name);
  }

  const files = ["pyodide.asm.wasm", "python_stdlib.zip"].map((name) => download(home + name));
  const modules = ["pyodide.mjs", "pyodide.asm.mjs"].map((name) => import(home + name));
  const [{ loadPyodide }] = await Promise.all([...modules, ...files]);
  // These arrive while the runtime starts. Whoever needs one hears if it has failed.
  const kit = wheel("fuzzybsp");
  kit.then(() => wantsNumpy && wheel("numpy")).catch(() => {});
  await lock;
  const pyodide = await Promise.race([loadPyodide({ indexURL: home }), damaged]);
  // The kit is unpacked by hand: its entry in the lock file would bring matplotlib and widgets.
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  pyodide.unpackArchive(await kit, "zip", { extractDir });

  async function loadNumpy() {
    await wheel("numpy");
    await pyodide.loadPackage("numpy");
  }
  const working = (library) => self.postMessage({ kind: "working", library });
  pyodide.pyimport("fuzzybsp.on_demand").serve_a_page(working);
  return { labs: pyodide.pyimport("fuzzybsp.in_worker"), loadNumpy };
}

// The last line of a Python traceback says what went wrong.
function problem(error) {
  const lines = String(error.message ?? error).trim().split("\n");
  return { problem: lines.at(-1) };
}

function attempt(work) {
  try {
    return JSON.parse(work());
  } catch (error) {
    return problem(error);
  }
}

let labs = null;
const made = new Set(); // the numbers of the labs that are there
let early = []; // messages that came before their labs

function reply(number, { event, content, resume, room }) {
  if (event) return attempt(() => labs.answer(number, JSON.stringify(event), content));
  return attempt(() => labs.resume(number, resume, room));
}

function makeOne(number, { history, ...order }) {
  const news = attempt(() => labs.make(number, JSON.stringify(order)));
  if (!news.problem) history.forEach((message) => Object.assign(news, reply(number, message)));
  return { number, ...news };
}

// Labs that need no NumPy come first.
// Of each batch none is shown until all are made, since Python is busy till then.
async function start(home, orders) {
  const numbers = [...orders.keys()];
  const heavy = numbers.filter((number) => orders[number].numpy);
  const light = numbers.filter((number) => !orders[number].numpy);

  function make(batch) {
    const firstFrames = batch.map((number) => makeOne(number, orders[number]));
    firstFrames.forEach((news) => self.postMessage(news));
    batch.forEach((number) => made.add(number));
    const due = early.filter(({ number }) => made.has(number));
    early = early.filter(({ number }) => !made.has(number));
    due.forEach((data) => self.postMessage(answer(data)));
  }

  try {
    const runtime = await startRuntime(home, heavy.length > 0);
    labs = runtime.labs;
    make(light);
    if (heavy.length) await runtime.loadNumpy();
    make(heavy);
  } catch (error) {
    if (!labs) return self.postMessage({ kind: "failed", ...problem(error) });
    heavy.forEach((number) => self.postMessage({ number, ...problem(error) }));
  }
  downloads.clear();
  self.postMessage({ kind: "ready" });
}

function answer({ number, order, asked, editors, ...message }) {
  if (order) return makeOne(number, order);
  if (!asked) return { number, ...reply(number, message) };
  const news = attempt(() => labs.check(JSON.stringify(asked), JSON.stringify(editors)));
  return { kind: "checked", ...news };
}

self.onmessage = ({ data }) => {
  if (data.orders) start(data.home, data.orders);
  else if (data.asked || made.has(data.number)) self.postMessage(answer(data));
  else early.push(data);
};
