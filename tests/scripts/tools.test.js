// How scripts/lib/tools.sh finds, checks and installs each tool.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../scripts/lib/site.js";
import { machine, versioned } from "./machine.js";

const TRUNK = versioned("trunk 0.21.14");
const BINDGEN = versioned("wasm-bindgen 0.2.129");

test("versions compare by number, part by part", (context) => {
  const { program, call } = machine(context);
  const cases = [["v20.19.0", 0], ["v20.9.0", 1], ["v100.0.0", 0], ["v19.99.9", 1], ["xz (XZ Utils) 21.0", 0], ["rustc 20.20.0-nightly (1 2.3)", 0], ["", 1]];
  for (const [text, status] of cases) {
    program("tool", versioned(text));
    assert.equal(call("is_at_least tool 20.19").status, status, text);
  }
  assert.equal(call("is_at_least absent 1").status, 1);
});

test("the pinned wasm-bindgen is the crate's version", (context) => {
  const [, locked] = readFileSync(join(ROOT, "Cargo.lock"), "utf8").match(/name = "wasm-bindgen"\s+version = "(.*)"/);
  assert.equal(machine(context).call("echo $BINDGEN_VERSION").printed, locked);
});

test("an old Rust is named", (context) => {
  const { withRust, call } = machine(context);
  withRust("1.85.1");
  const { status, said } = call("need_rust");
  assert.equal(status, 1);
  assert.match(said, /Rust 1\.\d+ or later is needed, and .*rustc is version 1\.85\.1/);
  withRust("1.100.0");
  assert.equal(call("need_rust").status, 0);
});

test("an old Node is named, or passed over for conda-forge's", (context) => {
  const { withNode, withConda, program, call } = machine(context);
  withNode("16.20.2");
  const { status, said } = call("need_binaryen");
  assert.equal(status, 1);
  assert.match(said, /Node 18 or later is needed.*node is version 16\.20\.2/);
  withConda();
  program("conda-forge/node", versioned("v22.3.0"));
  assert.equal(call("need_node 18; node --version").printed, "v22.3.0");
  const again = call("need_node 18; node --version");
  assert.equal(again.printed, "v22.3.0");
  assert.doesNotMatch(again.calls, /micromamba/);
});

test("Debian 12's Node is installed for the build, which uses none of the newer import.meta", (context) => {
  const { withApt, program, call } = machine(context);
  withApt();
  program("packages/node", versioned("v18.20.4"));
  program("packages/npm");
  assert.equal(call("need_node_packages").status, 0);
  const folder = join(ROOT, "scripts/lib");
  for (const name of readdirSync(folder)) assert.doesNotMatch(readFileSync(join(folder, name), "utf8"), /import\.meta\.(?!url)/, name);
});

test("another Binaryen is replaced", (context) => {
  const { withNode, write, call } = machine(context);
  withNode();
  write(".cache/halfstep/node_modules/binaryen/bin/wasm-opt", "");
  for (const [version, installs] of [["123.0.0", true], ["132.0.0", false]]) {
    write(".cache/halfstep/node_modules/binaryen/package.json", JSON.stringify({ version }, null, 2));
    assert.equal(call("need_binaryen").calls.includes("binaryen@132"), installs, version);
  }
});

test("an xz that cannot pack is named, and the build goes on", (context) => {
  const { program, call } = machine(context);
  program("xz", "exit 1");
  const { status, said } = call("need_xz");
  assert.equal(status, 0);
  assert.match(said, /XZ Utils 5 or later, and .*xz gives no version/);
  program("xz", versioned("xz (XZ Utils) 5.4.1"));
  assert.equal(call("need_xz").said, "");
});

test("NO_COLOR reaches Trunk in a form that it accepts", (context) => {
  const { call } = machine(context);
  for (const [given, passed] of [["1", "true"], ["yes", "true"], ["true", "true"], ["false", "false"], ["", "unset"]]) {
    assert.equal(call(`bash -c 'echo \${NO_COLOR-unset}'`, { NO_COLOR: given }).printed, passed, given);
  }
});

test("a relative cache stays put when a script changes folder", (context) => {
  const { call, path } = machine(context);
  const { printed } = call(`cd scripts; bash -c '. lib/tools.sh; echo "$CACHE"'`, { HALFSTEP_CACHE: "tools" });
  assert.equal(printed, path("clone/tools"));
});

/** Each project's checksum file has its own name and layout. */
const RELEASES = [
  { need: "need_trunk", programs: ["trunk"], body: TRUNK, archive: "trunk-aarch64-apple-darwin.tar.gz", extension: "sha256", after: "\n" },
  {
    need: "need_bindgen",
    programs: ["wasm-bindgen", "wasm-bindgen-test-runner"],
    body: BINDGEN,
    archive: "wasm-bindgen-0.2.129-aarch64-apple-darwin.tar.gz",
    extension: "sha256sum",
    after: "  gh-release/archive.tar.gz\n",
  },
];

for (const { need, programs, body, archive, extension, after } of RELEASES) {
  function withRelease(context, published) {
    const mac = machine(context, { system: "Darwin", processor: "arm64" });
    mac.withRust();
    for (const name of programs) mac.program(`release/${name}`, body);
    mac.run(`cd "$HOME"; tar -czf ${archive} release`);
    const checksum = published(createHash("sha256").update(readFileSync(mac.path(archive))).digest("hex"));
    if (checksum !== undefined) mac.write(`${archive}.${extension}`, checksum + after);
    mac.program("curl", `cp "$HOME/\${6##*/}" "$5"`);
    return mac;
  }

  test(`${need} uses a release that matches its published SHA-256`, (context) => {
    const { call, path } = withRelease(context, (hash) => hash);
    const { status, calls } = call(need);
    assert.equal(status, 0);
    assert.doesNotMatch(calls, /cargo/);
    for (const name of programs) assert.ok(existsSync(path(`.cache/halfstep/bin/${name}`)), name);
    assert.doesNotMatch(call(need).calls, /curl/);
  });

  const faults = [["wrong", "0".repeat(64), /does not match/], ["missing", undefined, /no published/], ["empty", "", /no published/]];
  for (const [fault, checksum, message] of faults) {
    test(`${need} compiles, and never runs the download, when the checksum is ${fault}`, (context) => {
      const { call, path } = withRelease(context, () => checksum);
      const { said, calls } = call(need);
      assert.match(said, message);
      assert.match(calls, /^cargo install/m);
      assert.doesNotMatch(calls, new RegExp(`^${programs[0]}`, "m"));
      assert.deepEqual(readdirSync(path(".cache/halfstep/bin")), []);
    });
  }
}

test("another Trunk is named, and conda-forge's goes ahead of it", (context) => {
  const { withConda, program, call } = machine(context);
  program("trunk", versioned("trunk 0.17.5"));
  program("curl", "exit 6");
  withConda();
  program("conda-forge/trunk", TRUNK);
  const { said, printed, calls } = call("need_trunk; trunk --version");
  assert.match(said, /trunk is version 0\.17\.5/);
  assert.match(calls, /--channel conda-forge trunk=0\.21\.14/);
  assert.equal(printed, "trunk 0.21.14");
});

test("Trunk is compiled when conda-forge has none", (context) => {
  const { withRust, withConda, call } = machine(context);
  withRust();
  withConda();
  assert.match(call("need_trunk").calls, /^cargo install .* trunk@0\.21\.14$/m);
});

test("wasm-bindgen is compiled with stable flags, beside the page with Trunk's", (context) => {
  const { withRust, withNode, write, program, run } = machine(context);
  withRust();
  withNode();
  write("rust/lib/rustlib/src/rust/library/Cargo.toml", "");
  const flags = `echo "$1 bootstrap=$RUSTC_BOOTSTRAP" >>"$HOME/calls"`;
  program("trunk", `${TRUNK}; [ "$1" != serve ] || ${flags}`);
  program("cargo", `[ "$1" != install ]`);
  const failed = run("scripts/serve");
  assert.equal(failed.status, 1);
  assert.doesNotMatch(failed.calls, /^trunk serve/m);

  for (const name of ["wasm-bindgen", "wasm-bindgen-test-runner"]) program(`compiled/${name}`, BINDGEN);
  program("cargo", `${flags}; [ "$1" != install ] || cp "$HOME"/compiled/* "$HOME/.cache/halfstep/bin/"`);
  const { status, calls } = run("scripts/serve --port 9000");
  assert.equal(status, 0);
  for (const line of [/^install bootstrap=$/m, /^build bootstrap=1$/m, /^serve bootstrap=1$/m, /^trunk serve .* --port 9000$/m]) assert.match(calls, line);
  assert.doesNotMatch(run("scripts/serve").calls, /^cargo (install|build)/m);
});

test("TeX and Python's venv are installed with apt, and the result is checked", (context) => {
  const { withApt, program, call } = machine(context);
  withApt();
  for (const name of ["pdflatex", "xelatex", "pdftotext"]) program(`packages/${name}`);
  program("packages/fc-list", "echo font");
  program("packages/kpsewhich", "exit 1");
  const lacking = call("need_tex");
  assert.equal(lacking.status, 1);
  assert.match(lacking.said, /lacks TikZ/);
  program("packages/kpsewhich");
  assert.equal(call("need_tex").status, 0);

  program("packages/python3", `[ "$2" != venv ] || { mkdir -p "$4/bin"; cp "$0" "$4/bin/python"; }`);
  const { status, calls } = call("need_scikit_learn");
  assert.equal(status, 0);
  assert.match(calls, /apt-get install .* python3-venv\n[^]*pip install .* scikit-learn/);
});
