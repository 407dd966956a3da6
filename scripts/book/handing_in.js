// The lesson's notebook, with the student's answers and drawings in its cells.

// A short name for a text. With it, a drawing does not meet an older file of the same exercise.
function tagOf(text) {
  let sum = 0;
  for (const letter of text) sum = (sum * 31 + letter.codePointAt(0)) % 1679616;
  return sum.toString(36);
}

// The cell of an exercise. `value` is a typed value as Python has read it, if it has.
function answerCell({ name, kind, argument }, typed, value) {
  const call = (given) => `check(${JSON.stringify(name)}, ${given})`;
  if (kind === "code") return `${typed.trimEnd()}\n\n\n${call(argument)}`;
  return call(value || typed.trim() || argument);
}

// A string in JSON is one in Python too.
function editorCell({ key, before, after }, drawing) {
  const lines = drawing.replace(/^\ufeff/, "").match(/.*\n|.+/g);
  const text = lines.map((line) => `    ${JSON.stringify(line)}\n`).join("");
  const keep = JSON.stringify(`drawings/${key}_${tagOf(drawing)}.csv`);
  return (
    "import io\n\nfrom fuzzybsp import read_network\n\n" +
    `as_drawn = (\n${text})\n${before}read_network(io.StringIO(as_drawn)), keep=${keep}${after}`
  );
}

// `answers` and `drawings` are by their cells' numbers.
// eslint-disable-next-line no-unused-vars -- exercises.js, which follows this file, uses it
function notebookWith(lesson, answers, drawings) {
  const notebook = structuredClone(lesson.notebook);
  for (const [number, { typed, verdict }] of Object.entries(answers)) {
    const cell = notebook.cells[number];
    cell.source = answerCell(lesson.exercises[number], typed, verdict?.value);
    if (!verdict) continue;
    cell.outputs = [{ output_type: "stream", name: "stdout", text: verdict.words }];
  }
  for (const [number, drawing] of Object.entries(drawings)) {
    const hasRows = drawing.trim().includes("\n");
    if (hasRows) notebook.cells[number].source = editorCell(lesson.editors[number], drawing);
  }
  return notebook;
}
