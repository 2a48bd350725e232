// Opens and closes popovers in a browser that has none. controls.css has their styles.

if (!("popover" in HTMLElement.prototype)) {
  /** @type {(stays: (popover: Element) => boolean) => void} */
  const openOnly = (stays) => {
    for (const popover of document.querySelectorAll("[popover]")) popover.toggleAttribute("data-open", stays(popover));
  };
  document.addEventListener("click", (event) => {
    const path = event.composedPath().filter((node) => node instanceof Element);
    const toggled = path.map((element) => element.getAttribute("popovertarget")).find(Boolean);
    openOnly((popover) => (popover.id === toggled ? !popover.hasAttribute("data-open") : path.includes(popover)));
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && openOnly(() => false));
}
