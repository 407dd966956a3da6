// A search leads to the word, and its snippets hold only what a reader would see as prose.

const NO_PROSE = "script, style, .headerlink, .math, .fb-shown, .fb-run, .fb-work, .fb-exercise";
const SOUGHT = "sphinx_highlight_terms"; // where a search leaves its words

// In place of Sphinx's own, which takes in the theme's menus and the formulas' TeX.
function proseOf(html, anchor) {
  const article = new DOMParser().parseFromString(html, "text/html").querySelector("article");
  article?.querySelectorAll(".math").forEach((formula) => {
    const tex = formula.textContent.trim().slice(2, -2);
    formula.replaceWith(/[\\_^]/.test(tex) ? "(a formula)" : tex);
  });
  article?.querySelectorAll(NO_PROSE).forEach((element) => element.remove());
  article?.querySelectorAll("td, th").forEach((cell) => cell.append(" "));
  const section = anchor && article?.querySelector(`[id="${CSS.escape(anchor.slice(1))}"]`);
  return (section || article)?.textContent ?? "";
}

function takeSoughtWords() {
  try {
    const words = localStorage.getItem(SOUGHT) ?? "";
    localStorage.removeItem(SOUGHT);
    return words.toLowerCase().split(/\s+/).filter(Boolean);
  } catch {
    return [];
  }
}

// Marks the words where they are in bold, since they are defined there, or else their first use.
function markFirst(words) {
  const walker = document.createTreeWalker(document.querySelector("article"), NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) texts.push(walker.currentNode);
  const prose = texts.filter((text) => !text.parentElement.closest(NO_PROSE));
  for (const phrase of [words.join(" "), ...words]) {
    const hits = prose.filter((text) => text.data.toLowerCase().includes(phrase));
    const text = hits.find((hit) => hit.parentElement.closest("strong")) ?? hits[0];
    if (!text) continue;
    const found = text.splitText(text.data.toLowerCase().indexOf(phrase));
    found.splitText(phrase.length);
    const mark = document.createElement("mark");
    found.replaceWith(mark);
    mark.append(found);
    mark.closest("details")?.setAttribute("open", "");
    return mark;
  }
  return null;
}

document.addEventListener("DOMContentLoaded", () => {
  /* global Search */
  if (typeof Search !== "undefined") Search.htmlToText = proseOf;
  if (/\/search(\.html)?$/.test(location.pathname)) return;
  const words = takeSoughtWords();
  const mark = words.length && !location.hash && markFirst(words);
  if (!mark) return;
  const goThere = () => mark.scrollIntoView({ block: "center", behavior: "instant" });
  let hasMoved = false;
  for (const kind of ["wheel", "pointerdown", "keydown"]) {
    window.addEventListener(kind, () => (hasMoved = true), { once: true });
  }
  goThere();
  // Pictures and formulas above the word move it as they come.
  window.addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    if (!hasMoved) goThere();
  });
});
