// Telling a learner when their work is at risk, and letting them carry it elsewhere as a file.
import { waitFor } from "./cards.js";
import { button, download, element } from "./dom.js";
import { learner } from "./learner.js";
import { damagedCopy, trouble } from "./record.js";

const LARGEST_RECORD_BYTES = 20e6; // far more than a whole class makes
const UNTIL_YOU_LEAVE = "What you do now is not saved. Download your record before you leave or "
  + "reload this page.";
const NOT_SAVING = {
  blocked: `${UNTIL_YOU_LEAVE} This browser is not letting the page save: its storage is blocked or full.`,
  newer: `${UNTIL_YOU_LEAVE} This browser holds a record from a newer version of this site, which is left as it is.`,
};
const DAMAGED = "The record of your work in this browser was damaged, so your progress starts afresh. "
  + "Download the copy that was made of it. You may still find your own words in that file. ";

export function troubleNotice() {
  const node = element("div.trouble", { role: "alert" });
  let shown;
  const show = () => {
    const copy = damagedCopy();
    if (shown === `${trouble.cause} ${Boolean(copy)}`) return;
    shown = `${trouble.cause} ${Boolean(copy)}`;
    node.replaceChildren();
    if (copy) {
      const save = () => download("flowlab-damaged-record.txt", copy.text, "text/plain");
      const close = () => {
        copy.dismiss();
        show();
      };
      node.append(element("p", {}, DAMAGED,
        button("Download the copy", save, "copy"), " ", button("Close", close, "close")));
    }
    if (trouble.cause) node.append(element("p", {}, NOT_SAVING[trouble.cause]), recordButtons());
  };
  learner.follow(show);
  return node;
}

export function recordButtons() {
  const reply = element("div", { role: "status" });
  const save = async () => {
    const file = await waitFor(reply, learner.ask("text"));
    if (file) download(...file, "application/json");
  };
  const chooser = element("input", { type: "file", accept: ".json,.html", hidden: true });
  chooser.onchange = async () => {
    const [file] = chooser.files;
    const text = await file.slice(0, LARGEST_RECORD_BYTES).text();
    chooser.value = ""; // so that the same file can be chosen again
    const words = await waitFor(reply, learner.ask("merge", text));
    if (words) reply.append(element("p", {}, words));
  };
  return element("div.record", {},
    button("Download my record", save, "record"),
    button("Load a record", () => chooser.click(), "record"),
    chooser, reply);
}
