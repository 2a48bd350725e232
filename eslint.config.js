import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "**/target", "test-results"] },
  js.configs.recommended,
  // Tests and scripts run in Node, and hand some functions to the page.
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
