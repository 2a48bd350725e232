// The opening view's pictures were drawn without a browser, for an assumed size. This fits them to
// their frames, until the running page draws them anew.

for (const frame of document.querySelectorAll("[data-drawn-for]")) {
  const [width, height] = (frame.getAttribute("data-drawn-for") ?? "").split(" ").map(Number);
  const scale = Math.min(frame.clientWidth / width, frame.clientHeight / height);
  const [left, top] = [frame.clientWidth - scale * width, frame.clientHeight - scale * height];
  const fitted = frame.appendChild(document.createElement("div"));
  fitted.append(...[...frame.children].filter((child) => child !== fitted));
  fitted.style.cssText = `position: absolute; width: ${width}px; height: ${height}px; transform-origin: 0 0;
    transform: translate(${left / 2}px, ${top / 2}px) scale(${scale})`;
}
