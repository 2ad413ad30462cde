// `test` gives each test an `app`: the built page, ready, with the two coins in Explore. A test fails if the page logs an error or asks
// another host for anything.
import { test as base, expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { serveSite } from "../../../scripts/lib/site.js";

export { expect };

export function readCases(name) {
  return JSON.parse(readFileSync(new URL(`../../cases/${name}.json`, import.meta.url), "utf8"));
}

export function caseScenario(name) {
  return ["core", "edges", "variants", "hidden", "dimensions"].flatMap(readCases).find((entry) => entry.name === name).scenario;
}

export const linkTo = (scenario) => `#run=${deflateSync(JSON.stringify(scenario)).toString("base64url")}`;

export class App {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.next = page.locator(".transport .next");
    this.story = page.getByRole("status", { name: "What just happened" });
    this.arithmetic = page.getByRole("region", { name: "Arithmetic" });
    this.tables = page.getByRole("region", { name: "Tables" });
    this.canvas = page.locator(".stage canvas").first();
    this.message = page.locator(".message");
  }

  /** `address` follows the site's own: a query, a fragment or both. */
  async open(address = "") {
    await this.page.goto("about:blank");
    await this.page.goto(this.url + address);
    await this.page.waitForFunction(() => window.halfstep);
  }

  call(name, argument) {
    return this.page.evaluate(([name, argument]) => window.halfstep[name](argument), [name, argument]);
  }

  state() {
    return this.call("state");
  }

  scenario() {
    return this.call("scenario");
  }

  load(scenario) {
    return this.call("load", typeof scenario === "string" ? caseScenario(scenario) : scenario);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  link(name) {
    return this.page.getByRole("link", { name, exact: true });
  }

  /** The names of the visible controls, but for clickable numbers and whatever is on the stage's picture. */
  controls() {
    const all = this.page.locator("a[href], button, input, select, textarea, summary");
    const isNumber = ".picture *, .value, .readings *, .scroller *, .change *, .links *";
    return all.evaluateAll(
      (all, isNumber) => all.filter((it) => it.checkVisibility() && !it.matches(isNumber)).map((it) => it.ariaLabel ?? it.textContent),
      isNumber,
    );
  }

  /** Clicks the number in the formula that the button of this name follows. */
  async follow(name) {
    const place = await this.arithmetic.getByRole("button", { name }).first().getAttribute("data-link");
    await this.arithmetic.locator(`.formula [data-link="${place}"]`).first().click();
  }

  choose(label, option) {
    return this.page.getByRole("combobox", { name: label, exact: true }).selectOption({ label: option });
  }

  async drop(text, name) {
    const dataTransfer = await this.page.evaluateHandle(([text, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    }, [text, name]);
    await this.canvas.dispatchEvent("drop", { dataTransfer });
  }

  unfold(heading) {
    return this.page.locator("summary", { hasText: heading }).click();
  }

  async centreOf(locator) {
    const box = await locator.boundingBox();
    return [box.x + box.width / 2, box.y + box.height / 2];
  }

  async drag(from, [right, down]) {
    const [x, y] = Array.isArray(from) ? from : await this.centreOf(from);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 5 });
    await this.page.mouse.up();
  }

  /** How many of the stage's pixels are close to this colour. */
  pixels(rgb) {
    return this.canvas.evaluate((canvas, rgb) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        count += data[at + 3] > 200 && rgb.every((level, channel) => Math.abs(data[at + channel] - level) < 10);
      }
      return count;
    }, rgb);
  }
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serveSite();
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  app: async ({ page, site }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    page.on("request", (request) => /^https?:\/\/(?!127\.0\.0\.1)/.test(request.url()) && faults.push(request.url()));
    const app = new App(page, site.url);
    await app.open(linkTo(caseScenario("two-coins")));
    await use(app);
    expect(faults).toEqual([]);
  },
});
