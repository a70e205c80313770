// The bench's tables, as the learner's record holds them. Nothing here waits for Python.
import { learner } from "./learner.js";

export class Tables {
  #layouts; #item;
  #undone = [];

  // `data` is from flowlab/site/bench.py.
  constructor({ layouts, items }) {
    this.#layouts = layouts;
    this.#item = items.readings;
  }

  get names() {
    return learner.items.filter((item) => item.startsWith(this.#item))
      .map((item) => item.slice(this.#item.length));
  }

  text(name) {
    return learner.recall({ item: this.#item + name })?.answer ?? "";
  }

  // A blank one if there is none, or if it is damaged.
  table(name) {
    try {
      const table = JSON.parse(this.text(name));
      if (table.rows.every(Boolean)) return { ...this.#layouts[table.kind].blank, ...table };
    } catch {}
    return (this.#layouts[name] ?? Object.values(this.#layouts)[0]).blank;
  }

  // No text removes it.
  keep(name, text) {
    learner.note({ item: this.#item + name }, name, text, "written");
  }

  // Keys that are typed in one box, which is then the `cause`, are undone together.
  change(name, table, cause) {
    if (!cause || this.#undone.at(-1)?.cause !== cause) this.#undone.push({ name, cause, text: this.text(name) });
    this.keep(name, table ? JSON.stringify(table) : "");
  }

  get canUndo() {
    return this.#undone.length > 0;
  }

  // Returns the name of the table that it has put back.
  undo() {
    const { name, text } = this.#undone.pop();
    this.keep(name, text);
    return name;
  }

  forgetChanges() {
    this.#undone = [];
  }
}
