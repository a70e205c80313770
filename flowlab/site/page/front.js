// The front page. Its water was drawn when the site was built, so it starts with no Python.
import { button, dataIn, element } from "./dom.js";
import { Figure, layout, narrow } from "./figure.js";
import { current, damagedCopy, trouble } from "./record.js";

const TROUBLES = {
  blocked: "This browser is not letting the site save your work: its storage is blocked or full.",
  newer: "Your work cannot be shown or saved, because its record is from a newer version of this site.",
  damaged: "The record of your work was damaged. Open any lesson to download a copy of it.",
};
const warning = element("div.trouble", { role: "alert" });
const opening = document.querySelector(".opening");

function water({ backdrop, frames, start, label }) {
  const figure = new Figure();
  const slider = element("input", { type: "range", max: frames.length - 1, value: start });
  const value = element("span.value");
  const show = () => {
    const frame = frames[slider.value];
    figure.show(backdrop[layout()], frame.pictures[layout()]);
    value.textContent = slider.ariaValueText = frame.value;
  };
  slider.oninput = () => {
    show();
    figure.announceAtRest();
  };
  narrow.addEventListener("change", show);
  show();
  const pause = button("Pause water", () => {
    pause.textContent = node.classList.toggle("paused") ? "Move water" : "Pause water";
  }, "water");
  pause.hidden = !frames.some(({ pictures }) => pictures.wide.flows);
  const control = element("label.control", {}, element("span", {}, label), slider, value);
  const node = element("div.explorer", {},
    figure.node, element("div.controls", {}, control), element("div.buttons", {}, pause));
  return node;
}

function whatIsDone({ items }, work) {
  if (!items.length) return "";
  if (!items.some((item) => work[item])) return "Not started.";
  const exercises = items.filter((item) => item.split("/")[1] === "exercise");
  if (!exercises.length) return "Started.";
  const solved = exercises.filter((item) => work[item]?.status === "right");
  if (exercises.length === 1) return solved.length ? "You have solved its exercise." : "Started.";
  return `You have solved ${solved.length} of its ${exercises.length} exercises.`;
}

document.querySelector(".asleep")?.remove();
opening?.replaceChildren(water(dataIn(opening)));
document.querySelector("h1").after(warning);
const lines = [...document.querySelectorAll(".lessons section")].map((card) =>
  card.appendChild(element("p.done")));
// Also after the Back button, which can bring back this page as it was left.
addEventListener("pageshow", showProgress);
showProgress();

function showProgress() {
  const { work } = current();
  warning.textContent = TROUBLES[trouble.cause] ?? (damagedCopy() ? TROUBLES.damaged : "");
  for (const line of lines) line.textContent = whatIsDone(dataIn(line.parentNode), work);
}
