import { test, expect, readCases } from "./support/app.js";

const SETS = { halfstep: 1, model: "coins", data: { sets: ["HHHT", "HTTT"] }, start: { weights: [0.4, 0.6], biases: [0.8, 0.3] } };

function cell(app, name) {
  return app.page.getByRole("textbox", { name, exact: true });
}

async function answer(app, answers) {
  for (const [name, text] of Object.entries(answers)) await cell(app, name).fill(text);
  await app.button("Check my work").click();
  return app.page.getByRole("region", { name: "Marks" });
}

async function practise(app, choice) {
  await app.button("Practise").click();
  await app.button(choice).click();
}

test("a problem from its address is solved rightly, by the keyboard and with rounding carried over", async ({ app }) => {
  await app.open("#practice=gaussians-7");
  await expect(app.page.getByRole("link", { name: "#practice=gaussians-7" })).toBeVisible();
  const { data, start } = await app.scenario();
  const points = data.points.flat();
  const score = (x, k) => {
    const variance = start.covariances[k][0][0];
    return (start.weights[k] * Math.exp(-((x - start.means[k][0]) ** 2) / (2 * variance))) / Math.sqrt(variance);
  };
  const round = (value) => Number(value.toFixed(2));
  const shares = points.map((x) => [0, 1].map((k) => round(score(x, k) / (score(x, 0) + score(x, 1)))));
  const sum = (k, term) => points.reduce((total, x, row) => total + shares[row][k] * term(x), 0);
  const counts = [0, 1].map((k) => sum(k, () => 1));
  const refit = (k) => {
    const mean = round(sum(k, (x) => x) / counts[k]);
    return [mean, round(sum(k, (x) => (x - mean) ** 2) / counts[k])];
  };
  const typed = [...shares.flat(), ...refit(0), ...refit(1)].map((value) => value.toFixed(2).replace(".", ","));
  await cell(app, "Point 1, A").focus();
  for (const text of [...typed, ...counts.map((count) => `${count.toFixed(2)}/4`)]) {
    await app.page.keyboard.type(text);
    await app.page.keyboard.press("Enter");
  }
  await expect(app.page.getByRole("region", { name: "Marks" })).toContainText("All 14 right.");
});

test("wrong answers have their slips named, and the working is shown on request", async ({ app }) => {
  await app.load(SETS);
  await practise(app, "Use the run on screen");
  // Set 1 scores 0.4 × 0.8³ × 0.2 = 0.04096 and 0.6 × 0.3³ × 0.7 = 0.01134; set 2 scores 0.00256 and 0.06174.
  const marks = await answer(app, {
    "Set 1, A": "0.041",
    "Set 1, B": "0.217",
    "Set 2, A": "0.96",
    "Set 2, B": "lots",
    "Bias of B, New value": "0.3",
    "Mixing weight of A, New value": "1.001/2",
  });
  await expect(marks).toContainText("1 of 8 right, 1 with an error carried, 4 wrong, 2 to go.");
  await expect(cell(app, "Set 1, A")).toHaveAccessibleDescription(/^Wrong\. Not normalised/);
  await expect(cell(app, "Set 1, B")).toHaveAccessibleDescription("Right.");
  await expect(cell(app, "Set 2, A")).toHaveAccessibleDescription(/Columns swapped/);
  await expect(cell(app, "Set 2, B")).toHaveAccessibleDescription(/Type a number/);
  await expect(cell(app, "Bias of B, New value")).toHaveAccessibleDescription(/Old parameters used/);
  await expect(cell(app, "Mixing weight of A, New value")).toHaveAccessibleDescription(/^Error carried/);
  await expect(app.page.locator("body")).not.toContainText("0.7832");
  await app.button("Show the working: Set 1, A").click();
  await expect(app.page.getByRole("region", { name: "Working" }).getByRole("heading", { level: 2 })).toHaveText("Set 1, A: 0.7832");
  const [slipped, right] = await app.page.getByRole("group", { name: "The slip" }).getByRole("figure").all();
  await expect(slipped).toContainText("0.0410");
  await expect(right).toContainText("0.7832");

  await app.page.reload();
  await expect(cell(app, "Set 2, B")).toHaveValue("lots");
  await expect(marks).toContainText("4 wrong");
  await app.button("Back to my work").click();
  await expect(app.next).toBeVisible();
  expect((await app.scenario()).data).toEqual(SETS.data);
});

test("nothing gives the answer away until the problem is opened as a run", async ({ app }) => {
  await app.load({ ...SETS, step: 3 });
  await practise(app, "k-means");
  for (const part of [app.next, app.tables, app.arithmetic, app.story, app.button("Export"), app.button("Set-up")]) {
    await expect(part).toBeHidden();
  }
  for (const key of ["ArrowRight", "End", "PageDown"]) await app.page.keyboard.press(key);
  expect((await app.state()).step).toBe(0);
  await app.button("Back to my work").click();
  expect(await app.scenario()).toMatchObject({ model: "coins", step: 3 });

  await practise(app, "k-means");
  const { start } = await app.scenario();
  await app.button("Open in Explore").click();
  await app.next.click();
  expect(await app.state()).toMatchObject({ step: 1, params: start });
});

test("a large run and a bad address are turned down with the reason", async ({ app }) => {
  await app.load({ halfstep: 1, model: "kmeans", data: { source: { name: "faithful" } }, start: { method: "random", k: 2, seed: 1 } });
  await app.button("Practise").click();
  await expect(app.page.getByRole("dialog")).toContainText("too large to do by hand");
  await app.open("#practice=dice-1");
  await expect(app.message.first()).toContainText("“dice-1” is not a practice problem");
});

test("it prints as a blank sheet, with the key on pages of its own", async ({ app }) => {
  await app.load(SETS);
  await practise(app, "Use the run on screen");
  await app.page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
  await app.page.emulateMedia({ media: "print" });
  const [sheet, key] = await app.page.locator("#paper article").all();
  await expect(sheet.locator("td:empty")).toHaveCount(8);
  await expect(sheet).not.toContainText("0.7832");
  await expect(key).toContainText("0.7832");
  await expect(key).toHaveCSS("break-before", "page");
  await expect(app.button("Check my work")).toBeHidden();
});

test("check gives the reference verdicts whatever step is on screen, and changes nothing", async ({ app }) => {
  for (const { name, scenario, answer, verdict } of readCases("answers")) {
    await app.load({ ...scenario, step: 4 });
    const before = await app.scenario();
    expect(await app.call("check", answer), name).toMatchObject(verdict);
    expect(await app.scenario(), name).toEqual(before);
  }
  await expect(app.call("check", { params: { weights: [NaN, 1] } })).rejects.toThrow(/params\.weights, entry 1.*NaN/);
});

test("a long answer is read and marked while the page goes on drawing", async ({ app }) => {
  const points = Array.from({ length: 30000 }, (_, row) => [row % 100]);
  await app.load({ halfstep: 1, model: "kmeans", data: { points }, start: { centres: [[10], [91]] } });
  const { slip, frames } = await app.page.evaluate(async () => {
    let frames = 0;
    const count = () => requestAnimationFrame(() => (frames++, count()));
    count();
    const labels = Array.from({ length: 30000 }, (_, row) => Number(row % 100 <= 50));
    return { ...(await window.halfstep.check({ labels })), frames };
  });
  expect(slip).toBe("clusters-swapped");
  expect(frames).toBeGreaterThan(0);
  const labels = points.map((_, row) => (row === 20000 ? 2 : 0));
  await expect(app.call("check", { labels })).rejects.toThrow(/labels, entry 20001: expected a whole number from 0 to 1/);
});
