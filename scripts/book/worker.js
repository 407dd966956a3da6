// One Python for all the labs of a page. It is a module worker, and needs no Jupyter.

async function start(home) {
  const { loadPyodide } = await import(`${home}pyodide.mjs`);
  const bytes = async (name) => {
    const response = await fetch(home + name);
    if (!response.ok) throw new Error(`${name} could not be downloaded`);
    return response.arrayBuffer();
  };
  // The kit is unpacked by hand, because its entry in the lock file would bring matplotlib and the widgets.
  const kit = fetch(`${home}pyodide-lock.json`).then(async (lock) => bytes((await lock.json()).packages.fuzzybsp.file_name));
  const [pyodide, wheel] = await Promise.all([loadPyodide({ indexURL: home, packages: ["numpy"] }), kit]);
  pyodide.unpackArchive(wheel, "zip", { extractDir: pyodide.runPython("import site; site.getsitepackages()[0]") });
  return pyodide.pyimport("fuzzybsp.in_worker");
}

let python = null;

self.onmessage = async ({ data: { home, number, recipe, event, content } }) => {
  try {
    const labs = await (python ??= start(home));
    const answer = recipe ? labs.make(number, recipe) : labs.answer(number, JSON.stringify(event), content);
    self.postMessage({ number, ...JSON.parse(answer) });
  } catch (error) {
    self.postMessage({ number, problem: String(error.message ?? error).trim().split("\n").at(-1) });
  }
};
