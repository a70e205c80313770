// Where this browser keeps the learner's name and work. Reading it needs no Python.

// Sites of one host share its storage, so the key names this one's folder.
export const KEY = `flowlab-progress ${new URL("..", import.meta.url).pathname}`;

export function stored() {
  try {
    const { file, name, work } = JSON.parse(localStorage.getItem(KEY));
    const isSound = typeof file === "string" && typeof name === "string" && work;
    return isSound ? { file, name, work } : null;
  } catch {
    return null;
  }
}
