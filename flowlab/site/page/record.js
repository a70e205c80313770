// What this browser keeps of a learner's work. Nothing here waits for Python.
//
// The record is the progress file's text, with the present learner's work beside it. A change is
// first stored as an entry of its own, which waits until Python has put it into the record.

// Sites of one host share its storage, so each key names this one's folder.
const FOLDER = new URL("..", import.meta.url).pathname;
const KEY = `flowlab-progress ${FOLDER}`;
const WAITING = `flowlab-waiting ${FOLDER} `;
const DAMAGED = `flowlab-damaged ${FOLDER} `;
const DRAFT = `flowlab-draft ${FOLDER} `;
const SEEN = "seen ";
const VERSION = 1; // of the progress file
const EMPTY = { file: "", name: "", work: {} };

// `cause` is "blocked", or "newer" for a record that a later site wrote. Both end all saving.
export const trouble = { cause: "" };
let memory = null; // then stands in for the browser's storage

const read = (key) => (memory ? memory.get(key) ?? null : localStorage.getItem(key));
const remove = (key) => (memory ? memory.delete(key) : localStorage.removeItem(key));
const keys = () => (memory ? [...memory.keys()] : Object.keys(localStorage));

function write(key, text) {
  try {
    if (!memory) return localStorage.setItem(key, text);
  } catch {
    stopSaving("blocked", keys().map((each) => [each, read(each)]));
  }
  memory.set(key, text);
}

function stopSaving(cause, contents = []) {
  trouble.cause = cause;
  memory = new Map(contents);
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function isSound(record, course) {
  const isAnswer = (each) => typeof each?.answer === "string" && typeof each.status === "string";
  return typeof record?.name === "string" && (record.file === "" || Boolean(course))
    && Boolean(record.work) && Object.values(record.work).every(isAnswer);
}

export function stored() {
  const text = read(KEY);
  if (text === null) return EMPTY;
  const record = parsed(text);
  const course = parsed(record?.file);
  if (record?.version > VERSION || course?.version > VERSION) stopSaving("newer");
  else if (!isSound(record, course)) setAside();
  else return record;
  return EMPTY;
}

export function store(record) {
  write(KEY, JSON.stringify(record));
}

// If the copy cannot be stored, saving stops, and so the damaged record itself stays.
export function setAside() {
  write(DAMAGED + Date.now(), read(KEY));
  remove(KEY);
}

// The copy of a damaged record, on every page until the learner has dismissed it. It stays even then.
export function damagedCopy() {
  const key = keys().find((each) => each.startsWith(DAMAGED) && !read(`${SEEN}${each}`));
  return key && { text: read(key), dismiss: () => write(`${SEEN}${key}`, "yes") };
}

// Oldest first. Each is an action of browser/marking.py, with its values.
export function waiting() {
  return keys().filter((key) => key.startsWith(WAITING)).sort()
    .map((key) => ({ ...parsed(read(key)), key }))
    .filter(({ values }) => Array.isArray(values));
}

// Returns the entry's key. No two tabs write to one key, so neither can undo the other.
export function addWaiting(action, values) {
  const last = waiting().at(-1);
  const time = Math.max(Date.now(), last ? parseInt(last.key.slice(WAITING.length)) + 1 : 0);
  const key = `${WAITING}${time} ${Math.random()}`;
  write(key, JSON.stringify({ action, values }));
  const isNextDraft = last && isDraft(last) && isDraft({ action, values }) && last.values[0] === values[0];
  if (isNextDraft) remove(last.key);
  return key;
}

// What is in a box and has not been confirmed.
export const draft = (box) => read(DRAFT + box);
export const keepDraft = (box, text) => (text ? write(DRAFT + box, text) : remove(DRAFT + box));

export const isWaiting = (key) => read(key) !== null;
export const removeWaiting = remove;

function isDraft({ action, values }) {
  return action === "record" && values[3] === "written";
}

// The record as it will be once Python has caught up, as far as can be told without it.
export function current() {
  let { file, name, work } = stored();
  const people = new Map([[plain(name), { ...work }]]);
  for (const entry of waiting()) {
    if (entry.action === "rename") {
      const [next] = entry.values;
      if (!people.has(plain(next))) people.set(plain(next), filedUnder(next, file, people));
      name = next;
    } else if (entry.action === "record") {
      const [item, , answer, status] = entry.values;
      const shown = people.get(plain(name));
      if (isDraft(entry) && !answer) delete shown[item];
      else if (!shown[item] || isDraft(entry)) shown[item] = { answer, status };
    }
  }
  return { file, name, work: people.get(plain(name)) };
}

export function names() {
  const filed = Object.values(parsed(stored().file)?.learners ?? {});
  return filed.map((each) => each?.name).filter(Boolean);
}

// These two follow Python's plain_name and Progress.set_name.
function plain(name) {
  return name.normalize("NFKC").toUpperCase().toLowerCase().trim();
}

function filedUnder(name, file, people) {
  const filed = Object.values(parsed(file)?.learners ?? {});
  const isFirstName = people.size === 1 && people.has("") && !filed.some((each) => each?.name);
  if (isFirstName) return people.get("");
  return { ...filed.find((each) => plain(String(each?.name)) === plain(name))?.work };
}

// So that a learner hears of blocked storage before doing any work.
try {
  localStorage.getItem(KEY);
  write("flowlab-probe", "");
  remove("flowlab-probe");
} catch {
  stopSaving("blocked");
}
