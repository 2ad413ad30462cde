import { inflateSync } from "node:zlib";
import { App, expect, linkTo, test } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";
import { addSlide, slides } from "./support/teach.js";

const MARKS = "Name,Mark,Exam\nFirst,41.5,38\nSecond,45,44\nThird,70,72\nFourth,75,66\n";
const table = (rows) => `x,y\n${Array.from({ length: rows }, (_, row) => `${Math.sin(row)},${Math.cos(3 * row)}`).join("\n")}`;

const openFile = (app, text, name) => app.page.evaluate(([text, name]) => window.halfstep.open(new File([text], name)), [text, name]);
const unpacked = (address) => {
  const [, packed] = address.match(/#(?:run|lecture)=(.*)/) ?? [];
  return packed ? inflateSync(Buffer.from(packed, "base64url")).toString() : address;
};

async function reload(app) {
  await app.page.reload();
  await app.page.waitForFunction(() => window.halfstep);
}

async function listStoredWork(app) {
  await app.button("Notation and help").click();
  await app.button("My work in this browser").click();
}

const everythingStored = (page) =>
  page.evaluate(async () => {
    const database = await new Promise((resolve) => (indexedDB.open("halfstep").onsuccess = ({ target }) => resolve(target.result)));
    const values = await new Promise((resolve) => (database.transaction("bulk").objectStore("bulk").getAll().onsuccess = ({ target }) => resolve(target.result)));
    database.close();
    return JSON.stringify([localStorage, sessionStorage, values.map((value) => value[0])]);
  });

test("a file's rows reach no address, wherever they are taken, until Share gives a link", async ({ app, page, browser }) => {
  const addresses = [];
  page.on("framenavigated", (frame) => addresses.push(frame.url()));
  const settled = () => page.waitForTimeout(500);
  await openFile(app, MARKS, "marks.csv");
  await app.choose("Model", "k-means");
  await app.next.click();
  await expect(page).toHaveURL(/#private=/);
  await reload(app);
  expect(await app.scenario()).toMatchObject({ step: 1, data: { names: ["First", "Second", "Third", "Fourth"] } });

  await app.button("Add to my lecture").click();
  await app.link("Solve").click();
  await app.link("Explore").click();
  await app.button("Practise").click();
  await app.button("Use the run on screen").click();
  await settled();
  await app.button("Back to my work").click();
  await app.link("Teach").click();
  await app.button("Play from this slide").click();
  await app.button("Edit in Teach").click();
  await settled();
  await page.goBack();
  await expect(app.button("Edit in Teach")).toBeVisible();
  await page.evaluate(() => (location.hash = "lesson=mouse"));
  await expect(page).toHaveTitle(/The mouse/);
  await app.button("Open in Explore").click();
  await app.button("Undo").click();
  await expect(page).toHaveURL(/#private=/);
  expect(addresses.map(unpacked).filter((address) => address.includes("41.5"))).toEqual([]);

  await app.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("It contains the data");
  expect(unpacked(await page.getByRole("textbox", { name: "Link" }).inputValue())).toContain("41.5");
  const other = new App(await browser.newPage(), app.url);
  await other.open(new URL(page.url()).hash);
  await expect(other.message).toContainText("Ask for the link from Share");
});

test("one piece of work can be forgotten, and so can everything", async ({ app, page }) => {
  await openFile(app, table(5000), "first secret.csv");
  await page.evaluate(() => (location.hash = "lesson=mouse"));
  await app.button("Open in Explore").click();
  await openFile(app, MARKS, "second secret.csv");
  await app.button("Add to my lecture").click();
  await page.evaluate(() => localStorage.setItem("another site's", "stays"));
  await expect.poll(() => everythingStored(page)).toMatch(/second secret/);
  await listStoredWork(app);
  await expectAccessible(app, "the stored work");
  await expect(page.getByRole("dialog")).toContainText("as Safari does after a week");
  expect(await everythingStored(page)).toMatch(/first secret/);
  await app.button("Forget first secret").click();
  await page.keyboard.press("Enter");
  expect(await everythingStored(page), "a second press keeps it").toMatch(/first secret/);
  await app.button("Forget first secret").click();
  await app.button("Forget it").click();
  await expect(page.getByRole("dialog")).toContainText("It is forgotten. A slide or a class set");
  expect(await everythingStored(page)).not.toMatch(/first secret/);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("second secret");
  await expect(app.button("Undo"), "which would bring it back").toBeDisabled();

  await app.button("Forget everything").click();
  await app.button("Forget it all").click();
  await expect(page).toHaveURL(/#home$/);
  expect(await everythingStored(page)).not.toMatch(/secret|41\.5|lecture/);
  expect(await page.evaluate(() => localStorage.getItem("another site's"))).toBe("stays");
});

test("the work on screen can be forgotten, and does not come back", async ({ app, page }) => {
  await openFile(app, table(5000), "secret.csv");
  await expect(page).toHaveURL(/#private=/);
  await listStoredWork(app);
  await app.button("Forget secret").click();
  await app.button("Forget it").click();
  await expect(page).toHaveURL(/#home$/);
  await expect(page.getByText("It is forgotten.")).toBeVisible();
  expect(await everythingStored(page)).not.toMatch(/secret/);
});

test("a lecture that holds a file's rows is listed with the work, and can be forgotten alone", async ({ app, page }) => {
  await openFile(app, MARKS, "marks.csv");
  await addSlide(app, 1);
  await app.link("Teach").click();
  await listStoredWork(app);
  await app.button("Forget My lecture").click();
  await app.button("Forget it").click();
  await expect(page.getByText("It is forgotten.")).toBeVisible();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/marks/, /Forget everything/]);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("heading", { name: "Record a lecture" })).toBeVisible();
  expect(await everythingStored(page)).not.toMatch(/halfstep\.lecture\./);
});

for (const isRoomMade of [true, false]) {
  test(`forgetting a file spares a lecture that storage refused, ${isRoomMade ? "and then stores it" : "while there is still no room"}`, async ({ app, page }) => {
    await openFile(app, MARKS, "marks.csv");
    await expect(page).toHaveURL(/#private=/);
    await page.evaluate(() => {
      const { setItem } = Storage.prototype;
      window.isFull = true;
      Storage.prototype.setItem = function (key, value) {
        if (window.isFull && key.startsWith("halfstep.lecture.")) throw new DOMException("full", "QuotaExceededError");
        setItem.call(this, key, value);
      };
    });
    await app.button("Add to my lecture").click();
    await expect(app.message).toContainText("storage is full or blocked");
    await page.evaluate((isFull) => (window.isFull = isFull), !isRoomMade);
    await listStoredWork(app);
    await app.button("Forget marks").click();
    await app.button("Forget it").click();
    await expect(page.getByText(isRoomMade ? "It is forgotten." : "Save its file from Teach first")).toBeVisible();
    await page.keyboard.press("Escape");
    await app.link("Teach").click();
    await expect(slides(app)).toHaveCount(1);
  });
}

test("the rows' names can be taken out before a run is shown or shared", async ({ app, page }) => {
  await openFile(app, MARKS, "marks.csv");
  const { start } = await app.scenario();
  await app.button("Remove the names").click();
  expect((await app.scenario()).start).toEqual(start);
  await expect(page.getByText("Second")).toHaveCount(0);
  await app.button("Share").click();
  const shared = unpacked(await page.getByRole("textbox", { name: "Link" }).inputValue());
  expect([shared.includes("41.5"), shared.includes("Second")]).toEqual([true, false]);
});

test("a file that a question has replaced is still kept, and a blank Solve leads back to both", async ({ app, page }) => {
  await openFile(app, MARKS, "marks.csv");
  await app.link("Solve").click();
  await page.locator("#solve-data").fill("Use k-means on 1, 2, 8, 9. The initial centres are 1 and 2.");
  await expect(page.getByRole("heading", { name: "Iteration 1" })).toBeVisible();
  await app.open("#lesson=mouse");
  await app.link("Solve").click();
  await app.button("My work in this browser").click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/^k-means question/, /^marks/, /everything/]);
  await app.button("marks").click();
  await expect.poll(async () => (await app.scenario()).data.names).toEqual(["First", "Second", "Third", "Fourth"]);
});

test("a question's own words outlast Explore, a reload, a new tab and a lesson", async ({ app, page, context }) => {
  const question = "Use k-means on 1, 2, 8, 9. The initial centres are 1 and 2.";
  await app.link("Solve").click();
  await page.locator("#solve-data").fill(question);
  await app.link("Explore").click();
  await reload(app);
  const later = new App(await context.newPage(), app.url);
  await later.open();
  await later.page.evaluate(() => (location.hash = "lesson=mouse"));
  await later.button("Back to my work").click();
  await expect(later.next).toBeVisible();
  for (const tab of [app, later]) {
    await tab.link("Solve").click();
    await expect(tab.page.locator("#solve-data")).toHaveValue(question);
  }
});

const UNLISTED = {
  "with localStorage full": async (app) => {
    await app.page.evaluate(() => {
      for (let size = 2 ** 22, key = 0; size >= 1; key++) {
        try {
          localStorage.setItem(`filler ${key}`, "x".repeat(size));
        } catch {
          size /= 2;
        }
      }
    });
    await openFile(app, table(20_000), "large.csv");
  },
  "from a link": (app) => {
    const points = Array.from({ length: 20_000 }, (_, row) => [row % 7, row % 11]);
    return app.open(linkTo({ halfstep: 1, model: "kmeans", data: { points }, start: { centres: [[0, 0], [6, 9]] } }));
  },
};

for (const [how, load] of Object.entries(UNLISTED)) {
  test(`other tabs spare a tab's large data ${how}`, async ({ app, page, context }) => {
    await load(app);
    await app.call("goTo", 2);
    await expect(page).toHaveURL(/#(private|too-large)=/);
    for (const address of ["#lesson=mouse", "#learn"]) {
      await new App(await context.newPage(), app.url).open(address);
      await reload(app);
      expect(await page.evaluate(() => [window.halfstep.scenario().data.points.length, window.halfstep.state().step])).toEqual([20_000, 2]);
    }
  });
}

test("more work than the list keeps drops neither an open tab's data, nor a lecture, nor a class set", async ({ app, page, context }) => {
  test.slow();
  await addSlide(app, 1);
  await app.link("Teach").click();
  await app.button("Class set").click();
  await page.getByRole("textbox", { name: "Students" }).fill("3");
  await app.button("Make 3 sheets").click();
  await expect(app.button("Print the keys")).toBeVisible();
  await openFile(app, table(20_000), "oldest.csv");
  await expect(page).toHaveURL(/#private=/);
  const kept = (kind) => page.evaluate((kind) => Object.keys(localStorage).filter((key) => key.startsWith(`halfstep.${kind}.`)).length, kind);

  for (let piece = 0; piece < 10; piece++) {
    const other = new App(await context.newPage(), app.url);
    await other.open("#lesson=mouse");
    await openFile(other, table(10 + piece), `piece ${piece}.csv`);
    await expect(other.page).toHaveURL(/#private=/);
    await other.page.goto("about:blank");
    await other.page.close();
  }
  await reload(app);
  await expect.poll(() => kept("work"), "eight, and the open tab's").toBe(9);
  expect(await page.evaluate(() => window.halfstep.scenario().data.points.length)).toBe(20_000);
  expect([await kept("lecture"), await kept("class-set")]).toEqual([1, 1]);
});

test("large data that a tab has replaced is not kept for it", async ({ app, page }) => {
  for (const column of ["earlier", "later"]) await openFile(app, table(5000 + column.length).replace("x", column), "same.csv");
  await reload(app);
  await expect.poll(() => everythingStored(page)).not.toMatch(/earlier/);
});

test("a link that is followed straight after a step is not lost, on a slow machine", async ({ app, context }) => {
  const { page } = app;
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  for (let turn = 0; turn < 8; turn++) {
    await page.evaluate((seed) => {
      window.halfstep.load({ halfstep: 1, model: "kmeans", data: { points: [[seed], [20], [30]] }, start: { centres: [[0], [25]] }, step: 1 });
      for (const began = performance.now(); performance.now() - began < 60 + 50 * seed; );
      location.hash = `practice=coins-${seed}`;
    }, turn);
    await expect(page).toHaveTitle(`Two coins, problem ${turn} · Halfstep`, { timeout: 20_000 });
  }
});

test("in a sandboxed frame, the sheet can be taken to a tab of its own", async ({ app, page, context }) => {
  const frame = `<iframe sandbox="allow-scripts allow-same-origin" width="1300" height="700" src="./#practice=coins-1"></iframe>`;
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,">${frame}` }));
  await page.goto(`${app.url}course.html`);
  const inside = page.frameLocator("iframe");
  await inside.locator(".blank input").first().fill("0.25");
  await inside.getByText("Does saving, printing or copying do nothing here?").click();
  const address = await inside.getByRole("textbox", { name: "The address" }).inputValue();
  await expect(inside.getByRole("link", { name: "Open this in a new tab" })).toHaveAttribute("href", address);
  const tab = new App(await context.newPage(), address);
  await tab.open();
  await expect(tab.page.locator(".blank input").first()).toHaveValue("0.25");
});
