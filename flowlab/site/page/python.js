// Calls into flowlab/site/browser, which worker.js runs, with a bar that says how loading goes.
import { element } from "./dom.js";

const STALLED_MILLISECONDS = 45_000;
const IN_BACKGROUND = "worker.downloadPackages"; // the one call for which the bar does not show
const words = element("span");
const bar = element("progress");
const status = element("div.status", { role: "status", hidden: true }, bar, words);
document.body.append(status);
document.querySelector(".asleep")?.remove();

const waiting = new Map();
let lastId = 0;
let stalled, failure, onFailure;

// Settles only if Python cannot start at all.
export const failed = new Promise((resolve) => { onFailure = resolve; });

function say(text, share) {
  clearTimeout(stalled);
  status.hidden = !text;
  bar.hidden = share === undefined;
  bar.value = share ?? 0;
  if (words.textContent !== text) words.textContent = text;
}

function showProgress(what, share) {
  say(`Loading ${what}…`, Math.min(share, 1) * 0.9);
  const stuck = `Still waiting for ${what}. The network may be blocking it; the page still reads.`;
  stalled = setTimeout(() => say(stuck), STALLED_MILLISECONDS);
}

function fail(reason) {
  console.error(reason);
  failure = Object.assign(new Error(reason), { isDownload: true });
  say("Python could not be loaded, so the sliders and answer boxes are off. "
    + "The page still reads. Reload it to try again.");
  for (const { reject } of waiting.values()) reject(failure);
  onFailure();
}

function receive({ data }) {
  if (failure) return;
  if (data.failed) return fail(data.failed);
  if (data.loading) return showProgress(data.loading, data.share);
  const { resolve, reject } = waiting.get(data.id);
  waiting.delete(data.id);
  if (![...waiting.values()].some(({ isAwaited }) => isAwaited)) say("");
  if (data.error) reject(Object.assign(new Error(data.error), { isDownload: data.isDownload }));
  else resolve(data.result);
}

const worker = new Worker(new URL("worker.js", import.meta.url));
worker.onmessage = receive;
worker.onerror = (event) => fail(event.message ?? "the worker did not start");

// Download these packages and the sheet reader, without loading them.
export const downloadPackages = (names) => call(IN_BACKGROUND, names);

export function call(name, ...values) {
  if (failure) return Promise.reject(failure);
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject, isAwaited: name !== IN_BACKGROUND });
    worker.postMessage({ id: lastId, name, values });
  });
}
