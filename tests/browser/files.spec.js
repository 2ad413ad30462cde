import { readFileSync } from "node:fs";
import { expect, readCases, test } from "./support/app.js";

const FLOWERS = "id,width,height,depth,kind\n1,1.5,2,7,a\n2,NA,1,8,a\n3,3,4,9,b\n4,5,6,10,b\n";
const FLOWER_POINTS = [[1.5, 2, 7], [3, 4, 9], [5, 6, 10]];

const preview = (page) => page.getByRole("region", { name: "Preview" });
const tick = (page, name) => preview(page).getByRole("checkbox", { name, exact: true });
const data = async (app) => (await app.scenario()).data;
const points = (app) => expect.poll(async () => (await data(app)).points);

/** Resolves to the message of the `Error`, or to null. */
const open = (page, text, name = "table.csv") =>
  page.evaluate(
    ([text, name]) => window.halfstep.open(new File([text], name)).then(() => null, (error) => error instanceof Error && error.message),
    [text, name],
  );

async function choose(app, file) {
  await app.button("Open my data").click();
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), app.button("Choose a file").click()]);
  await chooser.setFiles(file);
}

test("a dropped table loads at once, and its preview changes the columns", async ({ app, page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "flowers.csv"));
    return transfer;
  }, FLOWERS);
  await app.canvas.dispatchEvent("dragover", { dataTransfer });
  await expect(page.locator("body")).toHaveClass("dropping");
  await app.canvas.dispatchEvent("drop", { dataTransfer });
  await expect(preview(page)).toContainText("Loaded 3 points in 3 dimensions. 1 row left out for a missing value: row 3.");
  await expect(page.locator("body")).not.toHaveClass("dropping");
  expect(await data(app)).toEqual({ points: FLOWER_POINTS, axes: ["width", "height", "depth"], groups: { names: ["a", "b"], rows: [0, 1, 1] } });

  await tick(page, "width").uncheck();
  await expect.poll(() => data(app)).toEqual({
    points: [[2, 7], [1, 8], [4, 9], [6, 10]],
    axes: ["height", "depth"],
    groups: { names: ["a", "b"], rows: [0, 0, 1, 1] },
  });
  await app.next.click();
  await expect(preview(page)).toBeHidden();
  await app.button("Preview and columns").click();
  await tick(page, "height").uncheck();
  await app.choose("True groups", "None");
  await expect.poll(() => data(app)).toEqual({ points: [[7], [8], [9], [10]], axes: ["depth"] });
});

test("a chosen workbook opens", async ({ app, page }) => {
  await choose(app, "tests/fixtures/tables/second-sheet.xlsx");
  await expect(preview(page)).toContainText(/second-sheet\.xlsx.*Loaded \d+ points/);
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await app.scenario()).title).toBe("second-sheet");
});

test("Ctrl+V on the page loads the clipboard, but not while typing", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.choose("Model", "k-means");
  await page.evaluate(() => navigator.clipboard.writeText("h t t\nHHT\n"));
  await app.button("Open my data").click();
  await page.getByRole("textbox", { name: "Or paste a table" }).press("ControlOrMeta+v");
  await page.keyboard.press("Escape");
  expect((await app.scenario()).model).toBe("kmeans");
  await app.next.press("ControlOrMeta+v");
  await expect.poll(() => data(app)).toEqual({ sets: ["HTT", "HHT"] });
});

test("typed text that is refused stays to be mended", async ({ app, page }) => {
  const [before, box] = [await app.scenario(), page.getByRole("textbox", { name: "Or paste a table" })];
  await app.button("Open my data").click();
  await box.fill("x,y\n1,2\n3,oops\n5,6");
  await app.button("Load this text").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/Row 3, column .*"oops"/);
  expect(await app.scenario()).toEqual(before);
  await box.fill((await box.inputValue()).replace("oops", "4"));
  await app.button("Load this text").click();
  await points(app).toEqual([[1, 2], [3, 4], [5, 6]]);
});

test("the paste box says how its text is read, and keeps it until it is loaded", async ({ app, page }) => {
  const box = page.getByRole("textbox", { name: "Or paste a table" });
  const reading = page.getByRole("dialog").getByRole("status");
  await app.choose("Model", "k-means");
  await app.button("Open my data").click();
  await box.pressSequentially("P1(2,10), P2(2,5), P3(8,");
  await expect(reading).toContainText("is never closed");
  await box.pressSequentially("4)");
  await expect(reading).toHaveText("3 points in 2 dimensions, named P1 to P3.");
  await box.pressSequentially(" or else (1, 1), (2, 2)");
  await app.button("Load this text").click();
  await expect(page.getByRole("dialog")).toContainText("which is the data");
  await page.keyboard.press("Escape");
  await expect(box).toHaveValue("P1(2,10), P2(2,5), P3(8,4) or else (1, 1), (2, 2)");
  await app.button("Load this text").click();
  await page.getByRole("button", { name: /^Line 1: "P1/ }).click();
  await expect.poll(() => data(app)).toEqual({ points: [[2, 10], [2, 5], [8, 4]], names: ["P1", "P2", "P3"] });
  await app.button("Open my data").click();
  await expect(box).toHaveValue("");
});

test("the texts of the reading cases open on the built page", async ({ app, page }) => {
  for (const { name, on, file, text, options, want, asks } of readCases("reading").filter((entry) => entry.text)) {
    await page.keyboard.press("Escape");
    const before = on === "coins" ? { sets: ["HHT", "TTH"] } : { points: [[0, 0], [9, 9], [4, 1]] };
    await app.load({ halfstep: 1, model: on, data: before, start: { method: "random", k: 2, seed: 1 } });
    const isOpened = await page.evaluate(
      ([text, file, options]) => window.halfstep.open(new File([text], file), options).then(() => true, () => false),
      [text, file, options],
    );
    expect(isOpened ? want : asks, name).toBeTruthy();
    expect(await app.scenario(), name).toMatchObject(isOpened ? want : { data: before });
  }
});

test("rows can be turned into axes", async ({ app, page }) => {
  await open(page, "[1 3 6; 7 2 5]");
  await app.unfold("Read it another way");
  await tick(page, "Each row is an axis").click();
  await points(app).toEqual([[1, 7], [3, 2], [6, 5]]);
});

test("a refusal changes nothing, and other columns can still be chosen", async ({ app, page }) => {
  const before = await app.scenario();
  const message = await open(page, "a,b,c\n1.5,2,3\n4,oops,6\n7,8,9\n");
  expect(message).toMatch(/Row 3, column .*"oops"/);
  await expect(app.message).toContainText(message);
  expect(await app.scenario()).toEqual(before);
  await tick(page, "b").uncheck();
  await tick(page, "c").check();
  await points(app).toEqual([[1.5, 3], [4, 6], [7, 9]]);
});

test("an ambiguous file is an error for a script and a question for a person", async ({ app, page }) => {
  const before = await app.scenario();
  const message = await open(page, "x\ty\n1,234\t2\n5,678\t3\n");
  expect(message).toContain("1,234");
  await expect(page.getByRole("dialog")).toContainText(message);
  expect(await app.scenario()).toEqual(before);
  await page.getByRole("dialog").getByRole("button", { name: /^Decimal point/ }).click();
  await points(app).toEqual([[1234, 2], [5678, 3]]);
});

test("the header can be overruled", async ({ app, page }) => {
  await open(page, "2019,2020\n1.5,2\n3,4\n");
  await app.unfold("Read it another way");
  await page.getByRole("checkbox", { name: "The first row names the columns" }).click();
  await expect.poll(() => data(app)).toEqual({ points: [[1.5, 2], [3, 4]], axes: ["2019", "2020"] });
});

test("names from a file stay text", async ({ app, page }) => {
  await open(app.page, "<img src=x>,y\n1.5,2\n3,4\n", "<b>bold.csv");
  await expect(preview(page).getByRole("columnheader").nth(1)).toHaveText("<img src=x>");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("<b>bold");
});

test("files over the limits, and things that are not files, are refused", async ({ app, page }) => {
  await expect(page.evaluate(() => window.halfstep.open(new File([new Uint8Array(50_000_001)], "a.csv")))).rejects.toThrow("50 MB");
  await expect(page.evaluate(() => window.halfstep.open(new File(["1\n".repeat(1_000_300)], "a.csv")))).rejects.toThrow("1,000,000 rows");
  await expect(app.call("open", "1,2")).rejects.toThrow("expected a File");
  expect(await open(page, '{"halfstep": 2}', "a.json")).toContain("newer");
});

test("reading a large file can be cancelled", async ({ app, page }) => {
  const before = await app.scenario();
  const outcome = await page.evaluate(() => {
    const cancel = () => document.querySelector(".reading button")?.click();
    new MutationObserver(cancel).observe(document.body, { childList: true, subtree: true });
    return window.halfstep.open(new File(["1.5,2.5\n".repeat(900_000)], "big.csv")).catch((error) => error.message);
  });
  expect(outcome).toBe("Opening “big.csv” was cancelled.");
  await expect(page.getByRole("progressbar")).toBeHidden();
  expect(await app.scenario()).toEqual(before);
});

test("a lesson file opens as a lesson", async ({ app, page }) => {
  await app.choose("Model", "k-means");
  await choose(app, "static/lessons/two-coins.json");
  await expect.poll(async () => (await app.scenario()).view?.lesson?.file).toBeTruthy();
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("a saved scenario file opens to the same screen", async ({ app, page }) => {
  await choose(app, "tests/fixtures/version-1/scenario.json");
  await expect.poll(async () => (await app.state()).params.centres).toEqual([[0, 1], [5, 0.5]]);
  await app.next.click();
  const scenario = await app.scenario();
  await app.button("Share").click();
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Save scenario file").click()]);
  expect(download.suggestedFilename()).toMatch(/^kept-for-ever-.*scenario\.json$/);
  await page.keyboard.press("Escape");
  await app.choose("Model", "Coin tosses");
  expect(await open(page, readFileSync(await download.path(), "utf8"), "saved.json")).toBeNull();
  expect(await app.scenario()).toEqual(scenario);
});

test("on a phone, a file opens from Home onto its preview, and the algorithm leaves the set-up in place", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await app.open("#home");
  await app.button("Open my data").click();
  const buffer = Buffer.from("a,b,c\n1,2,3\n4,,6\n7,8,8\n2,1,5\n");
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles({ name: "mine.csv", mimeType: "text/csv", buffer });
  await expect(page.getByText("1 row left out")).toBeInViewport();
  await app.button("Algorithm").click();
  await expect(page.locator(".workbench > .algorithm")).toBeVisible();
  await expect(app.button("Open my data")).toBeVisible();
});
