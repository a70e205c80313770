// Both workers run this before they load Pyodide.

// Pyodide before 0.28 can crash an iPad (its issue 5670). It avoids that where the platform is
// "iPad", but an iPad says "MacIntel". A worker cannot tell one from a Mac, so both are spared.
if (navigator.platform === "MacIntel") Object.defineProperty(navigator, "platform", { value: "iPad" });

// A browser refuses WebAssembly from a server that gives it any other type than this.
{
  const TYPE = "application/wasm";
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (source, imports) => {
    const response = await source;
    if (!response.ok || response.headers.get("Content-Type") === TYPE) return instantiate(response, imports);
    return WebAssembly.instantiate(await response.arrayBuffer(), imports);
  };
}
