// What a page downloads ahead of need, so that its whole menu outlives the network.
import { heldBackdrops } from "./figure.js";
import { downloadPackages } from "./python.js";

const FOR_FIGURES = ["pandas", "scipy"];
const setups = new Map();

async function fetchOrFail(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} gave ${response.status}`);
  return response;
}

export async function setupAt(address) {
  if (!setups.has(address)) setups.set(address, await (await fetchOrFail(address)).json());
  return setups.get(address);
}

async function hold(image) {
  if (heldBackdrops.has(image)) return;
  heldBackdrops.set(image, URL.createObjectURL(await (await fetchOrFail(image)).blob()));
}

export async function holdBackdrops(scene) {
  const images = scene.backdrops.flatMap(({ wide, narrow }) => [wide.image, narrow.image]);
  await Promise.all([...new Set(images)].map(hold));
}

export async function downloadEverything(addresses) {
  for (const address of addresses) await holdBackdrops((await setupAt(address)).scene);
  await downloadPackages(FOR_FIGURES);
}
