// What scripts/test runs, skips and refuses on a machine without apt.
import assert from "node:assert/strict";
import { test } from "node:test";
import { machine, versioned } from "./machine.js";

const CHROME = "Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

function mac(context) {
  const made = machine(context, { system: "Darwin", processor: "arm64" });
  made.withRust();
  made.withNode();
  made.program("clone/scripts/build");
  made.program("npx", `echo "$CHROMIUM"`);
  made.program(CHROME);
  return made;
}

test("macOS's own Chrome and Firefox are used, and what is skipped is listed at the end", (context) => {
  const { program, path, run } = mac(context);
  program("Applications/Firefox.app/Contents/MacOS/firefox");
  const { status, printed, said } = run("scripts/test", { CHROMIUM: "" });
  assert.equal(status, 0);
  assert.equal(printed, path(CHROME));
  assert.doesNotMatch(said, /Debian|package manager/);
  const [, list] = said.split("these were skipped:\n");
  assert.match(list, /^ {2}- .*LaTeX.*\n.*scikit-learn.*\n.*'wasm'.*chromedriver.*\n.*WebKit.*\n$/);
});

test("a part that cannot run is a failure in CI, or when it is named", (context) => {
  const { run } = mac(context);
  for (const { status, said } of [run("scripts/test", { CI: "true" }), run("scripts/test wasm")]) {
    assert.equal(status, 1);
    assert.match(said, /cannot test 'wasm': no chromedriver/);
  }
});

test("with ChromeDriver the wasm tests run", (context) => {
  const { program, run } = mac(context);
  for (const name of ["chromedriver", "wasm-bindgen-test-runner"]) program(name);
  program("wasm-bindgen", versioned("wasm-bindgen 0.2.129"));
  assert.match(run("scripts/test wasm").calls, /^cargo test .* --test page$/m);
});

test("Node 18 is named as too old for the browser tests", (context) => {
  const { withNode, run } = mac(context);
  withNode("18.20.4");
  const { said, calls } = run("scripts/test");
  assert.match(said, /all of 'browser': Node 20\.19 or later is needed.*version 18\.20\.4/);
  assert.doesNotMatch(calls, /playwright/);
});

test("CHROMIUM chooses the browser, and a wrong one is named", (context) => {
  const { program, path, run } = mac(context);
  program("other/browser");
  assert.equal(run("scripts/test browser", { CHROMIUM: path("other/browser") }).printed, path("other/browser"));
  const { status, said } = run("scripts/test browser", { CHROMIUM: path("absent") });
  assert.equal(status, 1);
  assert.match(said, /absent, which is not a program/);
});

test("a failure in any part fails the run", (context) => {
  for (const [part, tool] of [["scripts", "node"], ["native", "cargo"], ["browser", "npx"], ["other-browsers", "node"]]) {
    const { program, run } = mac(context);
    program(tool, `${versioned("v22.1.0")}; [ "$1" = --version ] || exit 7`);
    assert.equal(run(`scripts/test ${part}`).status, 7, part);
  }
});

test("a misspelt part is refused before any test runs", (context) => {
  const { status, said, calls } = mac(context).run("scripts/test native browsers");
  assert.equal(status, 1);
  assert.match(said, /no part named 'browsers'/);
  assert.doesNotMatch(calls, /cargo/);
});
