import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { files: ["static/**"], languageOptions: { sourceType: "script", globals: globals.browser } },
  // Tests and benchmarks run in Node, and send functions into the page.
  { ignores: ["static/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
