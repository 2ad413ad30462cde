// A pretend machine for the shell scripts: a copy of them, an empty home, and a PATH with only the basic commands and
// the stand-ins that a test adds. So no test can install anything or reach the network.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { ROOT } from "../../scripts/lib/site.js";

const BASICS = "bash cat chmod cp cut dirname env find grep gzip ln mkdir mktemp rm sed sha256sum shasum tar".split(" ");
const located = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)).find(existsSync);

/** The body of a stand-in that answers `--version`. */
export const versioned = (text) => `if [ "$1" = --version ]; then echo "${text}"; fi`;

export function machine(context, { system = "Linux", processor = "x86_64" } = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "halfstep home ")));
  context.after(() => rmSync(home, { recursive: true }));
  const path = (name) => join(home, name);

  function write(name, text) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  }

  /** A stand-in, which logs each call. A bare name goes on PATH. */
  function program(name, body = "") {
    const file = name.includes("/") ? name : `bin/${name}`;
    write(file, `#!/bin/sh\necho "\${0##*/} $*" >>"$HOME/calls"\n${body}\n`);
    chmodSync(path(file), 0o755);
  }

  /** Runs a command in the clone. `calls` has a line for each call of a stand-in. */
  function run(command, variables = {}) {
    write("calls", "");
    const env = { HOME: home, TMPDIR: home, PATH: path("bin"), ...variables };
    const { status, stdout, stderr } = spawnSync(path("bin/bash"), ["--norc", "-c", command], { cwd: path("clone"), env, encoding: "utf8" });
    return { status, printed: stdout.trim(), said: stderr, calls: readFileSync(path("calls"), "utf8") };
  }

  for (const name of ["scripts", "Cargo.toml"]) cpSync(join(ROOT, name), path(`clone/${name}`), { recursive: true });
  program("uname", `if [ "$1" = -m ]; then echo ${processor}; else echo ${system}; fi`);
  program("id", "echo 0");
  for (const name of BASICS.filter(located)) symlinkSync(located(name), path(`bin/${name}`));

  return {
    path,
    write,
    program,
    run,
    call: (command, variables) => run(`set -euo pipefail; . scripts/lib/tools.sh; ${command}`, variables),
    /** Has the installer copy what a test has put in packages/ onto PATH. */
    withApt: () => program("apt-get", `if [ "$1" = install ]; then cp "$HOME"/packages/* "$HOME/bin/"; fi`),
    withConda: () => program("micromamba", `mkdir -p "$5" && cp -R "$HOME/conda-forge" "$5/bin"`),
    withRust(version = "1.95.0") {
      write("rust/lib/rustlib/wasm32-unknown-unknown/lib/libstd-0.rlib", "");
      program("rustc", `case $* in --version) echo "rustc ${version} (0 2026-01-01)" ;; *sysroot) echo "$HOME/rust" ;; esac`);
      program("cargo");
    },
    withNode(version = "22.1.0") {
      program("node", versioned(`v${version}`));
      program("npm", versioned("10.0.0"));
      program("npx");
    },
  };
}
