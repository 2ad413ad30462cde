// Firefox over WebDriver BiDi and WebKitGTK over classic WebDriver, behind the few calls that the flows need.
import { spawn, spawnSync } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { createServer } from "node:net";
import puppeteer from "puppeteer-core";

const SIZE = { width: 1366, height: 768 };

export function onPath(...names) {
  return names.map((name) => spawnSync("which", [name]).stdout.toString().trim()).find(Boolean);
}

export async function until(what, holds) {
  for (let tries = 0; tries < 300; tries++) {
    if (await holds()) return;
    await pause(100);
  }
  throw new Error(`gave up waiting for ${what}`);
}

export async function firefox(executablePath) {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: SIZE });
  const page = await browser.newPage();
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url),
    evaluate: (script, argument) => page.evaluate(script, argument),
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to);
      await page.mouse.up();
    },
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer();
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

export async function webkit(driverPath) {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "-s", "-screen 0 1500x950x24", driverPath, `--port=${port}`], { detached: true, stdio: "ignore" });
  const stop = () => process.kill(-driver.pid);
  async function send(method, path, body) {
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  let session;
  try {
    await until("WebKit's driver", () => send("GET", "/status").catch(() => false));
    session = await send("POST", "/session", { capabilities: {} });
  } catch (error) {
    stop();
    throw error;
  }
  const command = (path, body) => send(body ? "POST" : "GET", `/session/${session.sessionId}${path}`, body);
  await command("/window/rect", { width: SIZE.width, height: SIZE.height + 40 });
  const move = ([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
  return {
    version: `WebKitGTK ${session.capabilities.browserVersion}`,
    goto: (url) => command("/url", { url }),
    evaluate: (script, argument = null) => command("/execute/sync", { script: `return (${script})(arguments[0])`, args: [argument] }),
    drag(from, to) {
      const actions = [move(from), { type: "pointerDown", button: 0 }, move(to), { type: "pointerUp", button: 0 }];
      return command("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    screenshot: async () => Buffer.from(await command("/screenshot"), "base64"),
    close: () => send("DELETE", `/session/${session.sessionId}`).finally(stop),
  };
}
