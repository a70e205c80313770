// A lecture page fits itself to the window, which would undo the browser's zoom. This sets --zoom.
(() => {
  let zoom = 1;
  let [ratio, width] = [devicePixelRatio, innerWidth];
  addEventListener("resize", () => {
    // A move to another screen also changes the ratio. Only a zoom keeps the real width the same.
    const isZoom = Math.abs((innerWidth * devicePixelRatio) / (width * ratio) - 1) < 0.02;
    if (isZoom) zoom *= devicePixelRatio / ratio;
    [ratio, width] = [devicePixelRatio, innerWidth];
    document.documentElement.style.setProperty("--zoom", Math.max(zoom, 1));
  });
})();
