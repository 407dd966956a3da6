// Makes a text area fit for a short Python function: it indents, and numbers its lines.
// Tab indents only once the student has typed or clicked there, and until Escape. So it is no trap.

const INDENT = "    ";

// eslint-disable-next-line no-unused-vars -- exercises.js, which follows this file, uses it
function codeBox(area) {
  const numbers = area.previousElementSibling;
  let indenting = false;

  const lineStart = () => area.value.slice(0, area.selectionStart).lastIndexOf("\n") + 1;
  const beforeCaret = () => area.value.slice(lineStart(), area.selectionStart);

  // The old command is the only way to change the text that Ctrl+Z can take back.
  function replace(start, end, text) {
    area.setSelectionRange(start, end);
    if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
    area.setRangeText(text, start, end, "end");
    area.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function shift(outwards) {
    const { selectionStart: start, selectionEnd: end, value } = area;
    if (start === end && !outwards) return replace(start, end, INDENT);
    const from = lineStart();
    const lineEnd = `${value}\n`.indexOf("\n", Math.max(end - 1, start));
    const old = value.slice(from, lineEnd);
    const lines = outwards ? old.replace(/^ {1,4}/gm, "") : old.replace(/^/gm, INDENT);
    if (lines === old) return;
    replace(from, lineEnd, lines);
    const caret = Math.max(start + lines.length - old.length, from);
    if (start === end) area.setSelectionRange(caret, caret);
    else area.setSelectionRange(from, from + lines.length);
  }

  area.addEventListener("keydown", (event) => {
    if (event.key === "Escape") indenting = false;
    if (event.key !== "Tab" || !indenting || event.ctrlKey || event.altKey) return;
    event.preventDefault();
    shift(event.shiftKey);
  });

  // A phone's keyboard reports no keys, only what they would do.
  area.addEventListener("beforeinput", (event) => {
    const { selectionStart: start, selectionEnd: end } = area;
    const line = beforeCaret();
    if (!event.cancelable) return;
    if (event.inputType === "insertLineBreak") {
      event.preventDefault();
      const deeper = /:\s*(#.*)?$/.test(line) ? INDENT : "";
      replace(start, end, `\n${line.match(/^ */)[0]}${deeper}`);
    } else if (event.inputType === "deleteContentBackward" && start === end && /^ +$/.test(line)) {
      event.preventDefault();
      replace(start - (line.length % 4 || 4), end, "");
    }
  });

  function fit() {
    const lines = area.value.split("\n").length;
    area.rows = lines + 1;
    numbers.textContent = Array.from({ length: lines }, (_, i) => i + 1).join("\n");
  }

  for (const kind of ["input", "pointerdown"]) {
    area.addEventListener(kind, () => {
      indenting = true;
    });
  }
  area.addEventListener("blur", () => {
    indenting = false;
  });
  area.addEventListener("input", fit);
  return fit;
}
