// JupyterLite's kernel takes this for Pyodide's loader. It adds flowlab, so no lesson installs it.
self.loadPyodide = async ({ assetsURL, ...options }) => {
  importScripts(`${assetsURL}settings.js`, `${assetsURL}pyodide-mends.js`);
  const download = async (path) => {
    const response = await fetch(assetsURL + path);
    if (!response.ok) throw new Error(`${response.url} gave ${response.status}`);
    return response.arrayBuffer();
  };
  const paths = ["startup.py", ARCHIVES.flowlab, ARCHIVES.libraries];
  const downloads = Promise.all(paths.map(download));

  importScripts(`${options.indexURL}pyodide.js`); // which replaces this function with the real one
  const pyodide = await self.loadPyodide({ ...options, env: { PYTHONSTARTUP: "/tmp/startup.py" } });
  const [startup, ...archives] = await downloads;
  pyodide.FS.writeFile("/tmp/startup.py", new Uint8Array(startup));
  const extractDir = pyodide.runPython("__import__('site').getsitepackages()[0]");
  for (const archive of archives) pyodide.unpackArchive(archive, "zip", { extractDir });
  return pyodide;
};
