// Compile what a first lesson imports, with the browser's own Python. Usage: node compile.mjs PYODIDE OUT
// OUT gets a .pyc file for each module, at the path of its source.
import { resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

// Node would print the line that threw, and in Pyodide that is a megabyte long.
process.on("uncaughtException", (error) => {
  process.stderr.write(String(error));
  process.exit(1);
});
const [folder, out] = process.argv.slice(2).map((name) => resolve(name));
const { loadPyodide } = await import(pathToFileURL(`${folder}/pyodide.mjs`));
const pyodide = await loadPyodide({ indexURL: `${folder}/`, packages: ["fuzzybsp", "micropip", "networkx", "pandas"] });
pyodide.mountNodeFS("/out", out);
pyodide.runPython(`
import importlib.util, marshal, sys
from pathlib import Path

import IPython.core.shellapp, matplotlib.pyplot, matplotlib_inline.backend_inline, micropip, networkx
import fuzzybsp.exercises, fuzzybsp.in_worker, fuzzybsp.plots, fuzzybsp.tables
from fuzzybsp.labs import *

fuzzybsp.exercises.all_checks()
for module in list(sys.modules.values()):
    file = str(getattr(module, "__file__", ""))
    for home in (str(Path(fuzzybsp.__file__).parent.parent), next(x for x in sys.path if x.endswith(".zip"))):
        if file.startswith(home + "/") and file.endswith(".py") and hasattr(module.__loader__, "get_data"):
            code = compile(module.__loader__.get_data(file), file, "exec", dont_inherit=True)
            path = Path("/out", file.removeprefix(home + "/") + "c")
            path.parent.mkdir(parents=True, exist_ok=True)
            unchecked = (1).to_bytes(4, "little") + bytes(8)  # PEP 552: do not compare it with the source
            path.write_bytes(importlib.util.MAGIC_NUMBER + unchecked + marshal.dumps(code))
`);
