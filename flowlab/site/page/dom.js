// Children are nodes or plain text. Only `innerHTML` is parsed, and only Python's HTML goes there.
export function element(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = Object.assign(document.createElement(tag), properties);
  made.classList.add(...classes);
  made.append(...children.filter(Boolean));
  return made;
}

export function button(text, onclick, role = "choice", title = "") {
  return element(`button.flowlab-${role}`, { type: "button", onclick, title }, text);
}

export function download(name, content, type = "application/octet-stream") {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name }).click();
}

export function dataIn(parent) {
  return JSON.parse(parent.querySelector("script[type='application/json']").textContent);
}

export function whenNear(node, action) {
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    observer.disconnect();
    action();
  }, { rootMargin: "400px" });
  observer.observe(node);
}
