// The learner's name and work. Python keeps the progress file, and this browser keeps its text.
import { call } from "./python.js";
import { KEY, stored } from "./record.js";

const listeners = [];
let state = stored() ?? { file: "", name: "", work: {} };
let lastAction = Promise.resolve();
let canStore = true;

function become(next) {
  const before = state;
  state = next;
  if (next.file === before.file) return;
  for (const listener of listeners) listener(next.name !== before.name);
}

export const learner = {
  get name() { return state.name; },
  get isKept() { return canStore; },

  recall: ({ lesson, kind, name }) => state.work[`${lesson}/${kind}/${name}`],

  // `listener` is told whether the name has changed. It is called now, as if it had.
  follow(listener) {
    listeners.push(listener);
    listener(true);
  },

  // One of the actions in browser/marking.py. They take turns, so that none undoes another.
  act(action, ...values) {
    const done = lastAction.then(async () => {
      const before = (canStore && stored()) || state;
      const reply = await call("marking.with_progress", before.file, action, ...values);
      // Another tab may have saved while Python loaded.
      const now = (canStore && stored()) || state;
      const { result, state: next } = now.file === before.file
        ? reply : await call("marking.with_progress", now.file, action, ...values);
      try {
        localStorage.setItem(KEY, JSON.stringify(next));
      } catch {
        canStore = false;
      }
      become(next);
      return result;
    });
    lastAction = done.catch(console.error);
    return done;
  },
};

addEventListener("storage", ({ key }) => key === KEY && become(stored() ?? state));
