// Pyodide, off the page's thread. It starts with numpy, and loads more only when a call needs it.
importScripts("settings.js", "pyodide-mends.js");

// By the name that Python imports. The sizes, as unpacked by the server, only drive the bar.
const PYTHON_MEGABYTES = 15.7;
const PACKAGES = {
  pandas: { name: "pandas", megabytes: 6.4 },
  scipy: { name: "scipy", megabytes: 19.6 },
  matplotlib: { name: "matplotlib", megabytes: 9.3 },
  PIL: { name: "Pillow", megabytes: 1 },
};
const indexURL = new URL(PYODIDE, location).href;
const LIBRARIES = ["pint", "openpyxl", "xlrd", "charset_normalizer"];

class DownloadError extends Error {}

let download; // the one in progress
const downloaded = new Map(); // ahead of need, by address

const plainFetch = self.fetch;
async function fetchOrFail(...request) {
  const response = await plainFetch(...request);
  if (!response.ok) throw new Error(`${response.url} gave ${response.status}`);
  return response;
}

// Pyodide reports no progress, and waits for ever if its own core cannot be fetched.
self.fetch = async (...request) => {
  try {
    const early = downloaded.get(new URL(request[0], location).href);
    const response = early ? new Response(early) : await fetchOrFail(...request);
    const counter = new WritableStream({ write: download.count });
    response.clone().body.pipeTo(counter).catch(download.fail);
    return response;
  } catch (error) {
    download.fail(error);
    throw error;
  }
};

function loading(what, megabytes, load) {
  let share = 0;
  postMessage({ loading: what, share });
  const loaded = new Promise((resolve, fail) => {
    const mine = download = {
      fail,
      count(chunk) {
        share += chunk.length / (1e6 * megabytes);
        if (download === mine && !mine.isOver) postMessage({ loading: what, share });
      },
    };
    load().then(resolve, fail);
  });
  return loaded.finally(() => { download.isOver = true; });
}

async function unpack(pyodide, name) {
  const archive = await (await fetch(ARCHIVES[name])).arrayBuffer();
  const extractDir = pyodide.runPython("__import__('site').getsitepackages()[0]");
  pyodide.unpackArchive(archive, "zip", { extractDir });
}

async function start() {
  importScripts(`${indexURL}pyodide.js`);
  const pyodide = await loadPyodide({ indexURL, packages: ["numpy"] });
  await unpack(pyodide, "flowlab");
  pyodide.runPython("import numpy");
  const calls = pyodide.pyimport("flowlab.site.browser.calls");
  calls.start([...Object.keys(PACKAGES), ...LIBRARIES]);
  return { pyodide, answer: calls.answer };
}

const started = loading("Python", PYTHON_MEGABYTES, start);
started.catch((error) => postMessage({ failed: String(error) }));

const additions = new Map();
let lastAddition = Promise.resolve();

// One at a time, while calls that need nothing more go on being answered.
function add(pyodide, module) {
  const { name, megabytes } = PACKAGES[module] ?? { name: "the sheet reader", megabytes: 1 };
  if (!additions.has(name)) {
    const load = () => (
      module in PACKAGES ? pyodide.loadPackage(name) : unpack(pyodide, "libraries"));
    const added = lastAddition.then(() => loading(name, megabytes, load));
    lastAddition = added.catch(() => additions.delete(name));
    additions.set(name, added);
  }
  return additions.get(name);
}

// Loading them now would hold up the sliders for seconds, so they are only kept.
async function downloadPackages(wanted) {
  const { packages } = await (await fetchOrFail(`${indexURL}pyodide-lock.json`)).json();
  const names = new Set(wanted);
  for (const name of names) packages[name].depends.forEach((needed) => names.add(needed));
  names.delete("numpy");
  const requests = [...names].map((name) => {
    const { file_name, sha256 } = packages[name];
    const bytes = sha256.match(/../g).map((pair) => parseInt(pair, 16));
    return [indexURL + file_name, { integrity: `sha256-${btoa(String.fromCharCode(...bytes))}` }];
  });
  for (const [address, options] of [...requests, [new URL(ARCHIVES.libraries, location).href]]) {
    if (downloaded.has(address)) continue;
    downloaded.set(address, await (await fetchOrFail(address, options)).arrayBuffer());
  }
}

async function call(name, values) {
  const { pyodide, answer } = await started;
  if (name === "worker.downloadPackages") return downloadPackages(...values);
  const added = new Set();
  for (;;) {
    // A package's files arrive before its compiled parts work, so Python is told which to wait for.
    const unready = Object.keys(PACKAGES).filter((module) => !pyodide.loadedPackages[PACKAGES[module].name]);
    const { result, missing } = JSON.parse(answer(name, JSON.stringify(values), String(unready)));
    if (!missing) return result;
    if (added.has(missing)) throw new DownloadError(`${missing} could not be loaded`);
    added.add(missing);
    await add(pyodide, missing).catch((error) => { throw new DownloadError(error); });
  }
}

self.onmessage = ({ data: { id, name, values } }) => call(name, values).then(
  (result) => postMessage({ id, result }),
  (error) => postMessage({ id, error: String(error), isDownload: error instanceof DownloadError }),
);
