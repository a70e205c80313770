// A tick box for each of a scene's layers.
import { button, element } from "./dom.js";

// `choose` is given the names of the layers that are ticked.
export function switches(layers, choose) {
  const ticked = () => boxes.filter((box) => box.checked).map((box) => box.value);
  const boxes = layers.map(({ name }) =>
    element("input", { type: "checkbox", value: name, onchange: () => choose(ticked()) }));
  const node = element("div.layers", { role: "group", ariaLabel: "Layers" },
    button("No layers", () => choose([]), "bare", "Start from the bare picture"),
    ...layers.map(({ label }, index) => element("label", {}, boxes[index], label)));
  const show = (shown) => boxes.forEach((box) => { box.checked = shown.includes(box.value); });
  return { node, show };
}
