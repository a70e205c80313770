// What JupyterLite needs in order to treat a lesson as `flowlab start` does.
// Like flowlab's own plugins.js, it imports nothing and so needs no build.
(() => {
  const WIDGET = "application/vnd.jupyter.widget-view+json";
  const HOW_TO_WAKE = "*Saved view. Press **▶ Start lesson** to bring it to life.*";

  function dropWidgets({ outputs = [] }) {
    const asleep = outputs.filter((output) => output.data?.[WIDGET]);
    for (const { data } of asleep) delete data[WIDGET];
    if (asleep.length) {
      const data = { "text/markdown": HOW_TO_WAKE };
      outputs.unshift({ output_type: "display_data", data, metadata: {} });
    }
  }

  // A saved widget reference outlives its kernel, and reopens as "model not found" in place of the
  // picture. There is no server here on which flowlab/cli/_contents.py could drop them.
  function saveWithoutWidgets({ serviceManager: { contents } }) {
    const save = contents.save.bind(contents);
    contents.save = (path, model, ...rest) => {
      if (model?.type !== "notebook" || !model.content?.cells) return save(path, model, ...rest);
      const content = structuredClone(model.content);
      content.cells.forEach(dropWidgets);
      return save(path, { ...model, content }, ...rest);
    };
  }

  // In this notebook a text box would otherwise send its value only on losing the focus.
  function sendTextOnEnter() {
    document.addEventListener("keydown", ({ key, isComposing, target }) => {
      if (key !== "Enter" || isComposing || !target.matches(".widget-text input")) return;
      target.dispatchEvent(new Event("change", { bubbles: true }));
    }, true);
  }

  const plugins = [saveWithoutWidgets, sendTextOnEnter].map((activate) => (
    { id: `flowlab-lite:${activate.name}`, autoStart: true, activate }));
  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB["flowlab-lite"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugins }),
  };
})();
