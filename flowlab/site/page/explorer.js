// A live figure with its controls. It holds the settings; Python draws them.
import { areSame, controlRow, nearestStep, wording } from "./controls.js";
import { button, element } from "./dom.js";
import { Figure, layout, narrow } from "./figure.js";
import { Player } from "./player.js";
import { call } from "./python.js";
import { switches } from "./switches.js";

const BLANK = {
  svg: "", grips: [], readout: "", note: "", warning: "", color: "", goalMet: false, question: "",
};

const REST_MILLISECONDS = 60; // so that drawing ahead does not hold up a drag
const keyOf = ({ values, layers, goal, backdrop }) =>
  JSON.stringify([values, layers, goal?.name, backdrop.image]);

export class Explorer {
  values;
  layers;
  goal = null;
  isCovered = false;
  onDrawn = () => {}; // given the picture, and the values and goal that it shows

  #setup; #still; #scene; #figure; #player; #switches; #hide; #water; #inputs; #woken;
  #rows = new Map();
  #extras = []; // the buttons that a goal, or a lesson's choice of controls, puts away
  #ahead = new Map(); // replies for one step either side of the slider last moved
  #lastMoved; #aheadTimer;
  #isLive = false;
  #isDrawing = false;
  #isStale = false;
  #hasPlayed = false;
  #hasChanged = false;

  // `setup` is from flowlab/site/scenes.py.
  constructor(setup, { canCover = false } = {}) {
    this.#setup = this.#still = setup;
    this.#scene = setup.scene;
    this.values = setup.values;
    this.layers = setup.layers;
    this.goal = this.#goalNamed(setup.goal);
    this.#figure = new Figure({
      label: (key) => this.#control(key).label,
      get: (key) => this.values[key],
      set: (key, value) => this.#moved(key, nearestStep(this.#control(key), value)),
    });
    for (const control of this.#scene.controls) {
      this.#rows.set(control.key, controlRow(control, (value) => this.#moved(control.key, value)));
    }
    this.#player = new Player(this.#scene, () => this.values, (values) => this.#show(values));
    this.#switches = switches(this.#scene.layers, (layers) => this.#showLayers(layers));
    this.#inputs = element("fieldset", { disabled: true },
      element("div.controls", {}, ...[...this.#rows.values()].map((row) => row.node)),
      this.#buttons(canCover));
    const fold = element("div.fold", { innerHTML: this.#scene.fold });
    this.node = element("div.explorer", {}, this.#figure.node, this.#inputs, fold);
    this.node.dataset.scene = this.#scene.name;
    this.#showControls();
    this.#paintStill();
    narrow.addEventListener("change", this.#refit);
  }

  // Load what the scene needs. Resolves to whether the controls now work.
  wake() {
    this.#woken ??= this.#redraw().then(() => this.#isLive);
    return this.#woken;
  }

  // Start from other settings than those of the picture that came with the page.
  openAt({ values, layers, goal, isCovered }) {
    Object.assign(this, { values, layers, goal });
    this.#showControls();
    this.#paintStill();
    if (isCovered) this.#toggleCover();
  }

  // Go to settings whose pictures came with the page, so that they show with no Python.
  jumpTo({ values, pictures }) {
    this.#player.pause();
    this.#still = { ...this.#setup, values, pictures };
    this.values = values;
    this.#showControls();
    if (!this.#isLive) this.#paintStill();
    if (this.#woken) this.#redraw();
  }

  preset(name) {
    this.#begin(this.#scene.presets.find((preset) => preset.name === name).values);
  }

  // `isAtOnce` goes straight to the sweep's end.
  play(sweep, isAtOnce) {
    this.#hasPlayed = true;
    this.#player.play(sweep, isAtOnce);
  }

  close() {
    this.#player.pause();
    this.onDrawn = () => {};
    narrow.removeEventListener("change", this.#refit);
  }

  #refit = () => (this.#isLive ? this.#redraw() : this.#paintStill());

  #control(key) {
    return this.#scene.controls.find((control) => control.key === key);
  }

  #goalNamed(name) {
    return this.#scene.goals.find((goal) => goal.name === name) ?? null;
  }

  #buttons(canCover) {
    const { presets, goals, sweeps, layers } = this.#scene;
    const presetButtons = presets.map(({ name, question }) =>
      button(name, () => this.preset(name), "preset", question));
    const goalButtons = goals.map((goal) =>
      button(`Goal: ${goal.name}`, () => this.#tryGoal(goal), "goal", goal.task));
    const { start } = this.#setup;
    const reset = button("Reset", () => this.#begin(start.values, this.#goalNamed(start.goal)), "reset");
    this.#water = button("Pause water", () => this.#toggleWater(), "water");
    this.#water.hidden = true; // until there is some that moves
    this.#hide = button("Hide result", () => this.#toggleCover(), "hide", "Cover it for a vote");
    this.#extras = [...presetButtons, ...goalButtons, this.#switches.node];
    return element("div.buttons", {},
      element("div", {}, ...presetButtons, reset, ...goalButtons),
      element("div.tools", {},
        sweeps.length && this.#player.node, this.#water, canCover && this.#hide),
      layers.length && this.#switches.node);
  }

  #moved(key, value) {
    this.#player.pause();
    this.#lastMoved = this.#control(key);
    if (value !== this.values[key]) this.#show({ [key]: value });
  }

  // Its button goes away, and would take the focus with it.
  #tryGoal(goal) {
    this.#begin(goal.values, goal);
    this.#rows.get(goal.free[0])?.input.focus({ preventScroll: true });
  }

  #begin(values, goal = null) {
    this.#player.pause();
    this.goal = goal;
    this.#show(values);
  }

  #show(changes) {
    this.#hasChanged = true;
    this.values = { ...this.values, ...changes };
    if (this.goal && !areSame(this.goal.values, this.values, this.goal.free)) this.goal = null;
    this.#redraw();
    this.#showControls();
  }

  #showLayers(layers) {
    this.layers = layers;
    this.#show({});
  }

  // What a goal frees, or else what the lesson named. Null stands for everything.
  get #offered() {
    return this.goal?.free ?? this.#setup.only;
  }

  #showControls() {
    const offered = this.#offered;
    for (const [key, row] of this.#rows) {
      row.show(this.values[key]);
      const isAway = Boolean(offered) && !offered.includes(key);
      row.node.toggleAttribute("hidden", isAway);
      row.input.toggleAttribute("disabled", isAway);
    }
    for (const extra of this.#extras) extra.toggleAttribute("hidden", Boolean(offered));
    // Whatever moves can be paused, so a lesson's figure that has played keeps that one button.
    this.#player.node.toggleAttribute("hidden", Boolean(offered) && !(this.#hasPlayed && !this.goal));
    this.#player.node.classList.toggle("brief", Boolean(offered));
    this.#switches.show(this.layers);
  }

  // The settings as they stand, with the backdrop that goes with them.
  get #state() {
    const { values, layers, goal } = this;
    const redrawing = this.#scene.layers.filter(({ name, redraws }) => redraws && layers.includes(name));
    const names = String(redrawing.map(({ name }) => name));
    const layouts = this.#scene.backdrops.find((backdrop) =>
      areSame(backdrop.when, values) && String(backdrop.layers) === names);
    return { values, layers, goal, backdrop: layouts[layout()] };
  }

  get #isAsSetUp() {
    const { values, layers, goal } = this.#still;
    const hasLayers = String(layers) === String(this.layers);
    return areSame(values, this.values) && hasLayers && this.goal === this.#goalNamed(goal);
  }

  // Moves that arrive during a drawing are merged, so a slow device drops frames and keeps up.
  async #redraw() {
    this.#isStale = true;
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    clearTimeout(this.#aheadTimer);
    let next = this.#request();
    while (next) {
      const { state, reply } = next;
      const { picture, error } = await reply;
      next = this.#isStale && this.#request(); // Python draws that while this one is painted
      if (error) this.#showFailure(error, state);
      else this.#showDrawn(picture, state);
      next ||= this.#isStale && this.#request();
    }
    this.#isDrawing = false;
    this.#aheadTimer = setTimeout(() => this.#drawAhead(), REST_MILLISECONDS);
  }

  #request() {
    this.#isStale = false;
    const state = this.#state;
    return { state, reply: this.#ahead.get(keyOf(state)) ?? this.#draw(state) };
  }

  #draw({ values, layers, goal, backdrop: { panels, canvas: [width] } }) {
    return call("drawing.draw", this.#scene.source, panels, width, values, layers, goal?.name)
      .then((picture) => ({ picture }), (error) => ({ error }));
  }

  // A picture that is ready shows in the same frame as the key press; the worker's comes one later.
  async #drawAhead() {
    const slider = this.#lastMoved;
    const state = this.#state;
    if (!slider?.step) return;
    this.#ahead.clear();
    for (const step of [slider.step, -slider.step]) {
      if (this.values !== state.values) return;
      const value = nearestStep(slider, state.values[slider.key] + step);
      const next = { ...state, values: { ...state.values, [slider.key]: value } };
      const reply = await this.#draw(next);
      if (reply.picture) this.#ahead.set(keyOf(next), reply);
    }
  }

  #showDrawn(picture, state) {
    if (!this.#isLive) {
      this.#isLive = true;
      this.#inputs.disabled = false;
      this.node.classList.add("is-live");
    }
    this.#paint(picture, state);
    this.onDrawn(picture, state.values, state.goal);
  }

  #showFailure(error, state) {
    console.error(error);
    const note = error.isDownload
      ? "Part of Python could not be downloaded. When the connection is back, reload the page."
      : "This is a fault in flowlab, and not in your connection. Reload the page to try again.";
    if (this.#isLive || !this.#isAsSetUp) {
      this.#paint({ ...BLANK, headline: "These settings could not be drawn", note }, state);
    } else {
      const words = `This figure stays still, because Python could not draw it. ${note}`;
      this.#inputs.before(element("p.notice", {}, words));
    }
  }

  #paintStill() {
    const waiting = { ...BLANK, headline: "Waiting for Python to draw these settings" };
    this.#paint(this.#isAsSetUp ? this.#still.pictures[layout()] : waiting, this.#state);
  }

  #paint(picture, { backdrop, goal }) {
    const draggable = this.#isLive ? this.#offered ?? [...this.#rows.keys()] : [];
    this.#figure.show(backdrop, picture, draggable, Boolean(goal));
    if (picture.flows) this.#water.toggleAttribute("hidden", false);
    if (this.isCovered) this.#cover();
    if (this.#hasChanged) this.#figure.announceAtRest();
  }

  #cover() {
    const lines = this.#scene.controls.map((c) => `${c.label}: ${wording(c, this.values[c.key])}`);
    this.#figure.cover(this.isCovered ? lines : null);
  }

  #toggleCover() {
    this.isCovered = !this.isCovered;
    this.#hasChanged = true;
    this.#hide.textContent = this.isCovered ? "Reveal" : "Hide result";
    this.#cover();
    if (this.#isLive) this.#redraw();
  }

  #toggleWater() {
    const isPaused = this.node.classList.toggle("paused");
    this.#water.textContent = isPaused ? "Move water" : "Pause water";
  }
}
