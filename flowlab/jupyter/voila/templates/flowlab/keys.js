// A lecture page's keys. Page Up and Page Down are what a presenter's clicker sends.
// This returns a fold that lists them, for the page to place.
function flowlabKeys() {
  const ROLES = {
    arrowright: "forward", pagedown: "forward", arrowleft: "back", pageup: "back", " ": "play",
    h: "hide", r: "reset", w: "water",
  };
  const SETTING = "flowlab-letter-keys";
  const fold = document.createElement("details");
  fold.className = "flowlab-keys";
  fold.innerHTML = `<summary>Keys</summary><div>
    <p>Space plays or pauses. ← and →, or a clicker, step.</p>
    <p>H hides the result. R resets. W pauses the water.</p>
    <label><input type="checkbox" checked> Use the letter keys H, R and W</label></div>`;
  const letters = fold.querySelector("input");
  try {
    letters.checked = localStorage.getItem(SETTING) !== "off";
    letters.onchange = () => localStorage.setItem(SETTING, letters.checked ? "on" : "off");
  } catch { /* where storage is blocked, the choice lasts as long as the page */ }

  // A control that has the focus keeps the keys that work it.
  function isTaken(key, target) {
    if (key.startsWith("page")) return false;
    if (target.matches("select, [contenteditable=true]")) return true;
    if (key.startsWith("arrow")) return Boolean(target.closest(".noUi-handle"));
    if (key === " ") return target.matches("button, summary, [type=checkbox]");
    return !letters.checked;
  }

  let isByPointer = false;
  document.addEventListener("keydown", (event) => {
    isByPointer = false;
    const key = event.key.toLowerCase();
    const isChord = event.ctrlKey || event.metaKey || event.altKey;
    if (!ROLES[key] || isChord || isTaken(key, event.target)) return;
    event.preventDefault();
    event.stopPropagation();
    document.querySelector(`button.flowlab-${ROLES[key]}`)?.click();
  }, true);

  // So a control that was used with the mouse lets go of the focus, and leaves Space to the sweep.
  const letGoOf = (selector) => () => isByPointer && setTimeout(() => {
    if (document.activeElement.matches(selector)) document.activeElement.blur();
  });
  document.addEventListener("pointerdown", () => { isByPointer = true; }, true);
  document.addEventListener("click", letGoOf("button, summary, [type=checkbox]"), true);
  document.addEventListener("change", letGoOf("select"), true);
  return fold;
}
