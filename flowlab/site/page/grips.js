// Handles in the drawing, by which a level or a gate is dragged with a mouse or a finger.
import { element } from "./dom.js";

export class Grips {
  #canvas; #size; #handles;
  #grips = [];
  #knobs = []; // kept from picture to picture, since removing one would end its drag

  // `handles` has `label(key)`, `get(key)` and `set(key, value)`.
  constructor(canvas, size, handles) {
    [this.#canvas, this.#size, this.#handles] = [canvas, size, handles];
  }

  place(grips) {
    this.#grips = grips;
    while (this.#knobs.length < grips.length) this.#addKnob(this.#knobs.length);
    this.#knobs.forEach((knob, index) => {
      const grip = grips[index];
      knob.classList.toggle("unused", !grip);
      if (!grip) return;
      knob.dataset.key = grip.key;
      knob.title = `Drag: ${this.#handles.label(grip.key)}`;
      knob.style.left = `${100 * grip.x / this.#size[0]}%`;
      knob.style.top = `${100 * grip.y / this.#size[1]}%`;
    });
  }

  #addKnob(index) {
    // The slider does the same for a keyboard or a screen reader.
    const knob = element("div.grip", { ariaHidden: "true" });
    knob.onpointerdown = (down) => {
      if (down.button) return;
      down.preventDefault();
      const { key, per_pixel } = this.#grips[index];
      const perScreenPixel = per_pixel * this.#size[0] / this.#canvas.getBoundingClientRect().width;
      const start = this.#handles.get(key);
      knob.setPointerCapture(down.pointerId);
      knob.onpointermove = ({ clientY }) => {
        this.#handles.set(key, start + (down.clientY - clientY) * perScreenPixel);
      };
    };
    knob.onlostpointercapture = () => { knob.onpointermove = null; };
    this.#knobs.push(knob);
    this.#canvas.append(knob);
  }
}
