// What must be settled before the first paint. Any browser must be able to parse this file.

(function () {
  var root = document.documentElement;

  /**
   * Whether the browser has the newest things for which the page has no fallback.
   * @returns {boolean}
   */
  function isRecent() {
    // A module whose one type is a function that returns a SIMD vector.
    var simd = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123];
    return (
      "WebAssembly" in window &&
      "DecompressionStream" in window &&
      WebAssembly.validate(new Uint8Array(simd)) &&
      CSS.supports("(container-type: inline-size) and (height: 1dvh)")
    );
  }

  if (!isRecent()) root.className += " is-too-old";
  // The HTML holds the opening example, which is not what a link or a reload is to show.
  if (location.hash.length > 1) root.className += " has-session";
  try {
    if (sessionStorage.getItem("aifv-session")) root.className += " has-session";
    var theme = localStorage.getItem("aifv-theme");
    if (theme) root.setAttribute("data-theme", theme);
    // eslint-disable-next-line no-unused-vars -- Old browsers need the name.
  } catch (error) {
    // Without storage, the system's theme holds.
  }
})();
