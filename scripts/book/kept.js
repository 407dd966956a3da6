// What a student has done on a page, kept in the browser's local storage.
// Each answer and each drawing has an entry of its own, so that two tabs overwrite nothing of each
// other's. A key is "fuzzybsp", the site's path, the page, and the exercise's or drawing's name.
// None of those changes when the site is built again. docs/site.md has the format.

const FORMAT = 1;

// eslint-disable-next-line no-unused-vars -- the files that follow this one use it
function keptWork(site, page) {
  const prefix = `fuzzybsp ${site}${page} `;
  const unsaved = new Map(); // what the browser would not take
  const store = { works: true, onTrouble() {} };

  function attempt(work) {
    try {
      return work(localStorage);
    } catch {
      store.works = false;
      store.onTrouble();
      return null;
    }
  }

  // An entry that cannot be read, or is in a later format, counts as none.
  function parsed(text) {
    try {
      const entry = JSON.parse(text);
      return entry.format === FORMAT ? entry : null;
    } catch {
      return null;
    }
  }

  store.get = (name) =>
    parsed(unsaved.get(name) ?? attempt((storage) => storage.getItem(prefix + name)));

  store.set = (name, fields) => {
    const text = JSON.stringify({ format: FORMAT, ...fields });
    unsaved.set(name, text);
    attempt((storage) => {
      storage.setItem(prefix + name, text);
      unsaved.delete(name);
    });
  };

  store.clear = () => {
    unsaved.clear();
    attempt((storage) => {
      const keys = Object.keys(storage).filter((key) => key.startsWith(prefix));
      keys.forEach((key) => storage.removeItem(key));
    });
  };

  // The listener hears when another tab changes or clears this entry.
  store.watch = (name, listener) => {
    window.addEventListener("storage", ({ key }) => {
      if (key === null || key === prefix + name) listener();
    });
  };

  attempt((storage) => {
    storage.setItem(`${prefix}trial`, "");
    storage.removeItem(`${prefix}trial`);
  });
  return store;
}
