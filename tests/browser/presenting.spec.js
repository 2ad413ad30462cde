import { expect, test } from "./support/app.js";
import { LESSONS, caption, lessonCard, lessonPlace, onward } from "./support/lessons.js";

/** Where the stage and the main button are, the stage's share of the screen, and whatever is cut off. */
const layout = (page) =>
  page.evaluate(() => {
    const box = (selector) => document.querySelector(selector).getBoundingClientRect();
    const [stage, canvas, next] = [".stage", ".stage canvas", "button.next"].map(box);
    const texts = [...document.querySelectorAll(".caption, .story, .derivation, .algorithm, .telling, .side")];
    const words = document.querySelector(".caption, .story");
    return {
      places: JSON.stringify([stage, document.querySelector(".claims") ? null : next]),
      share: (canvas.width * canvas.height) / (innerWidth * innerHeight),
      type: parseFloat(getComputedStyle(words).fontSize) / innerHeight,
      cut: texts.filter((text) => text.scrollHeight > text.clientHeight + 1 || text.scrollWidth > text.clientWidth + 1).map((text) => `${text.className}: ${words.textContent}`),
      scrolls: document.documentElement.scrollHeight > innerHeight || document.documentElement.scrollWidth > innerWidth,
    };
  });

async function clickThrough(app, most, leastType) {
  const places = new Set();
  for (let press = 0; press < most; press++) {
    const now = await layout(app.page);
    if (!now.places.endsWith("null]")) places.add(now.places);
    expect.soft(now.share).toBeGreaterThanOrEqual(0.5);
    expect.soft(now.type).toBeGreaterThanOrEqual(leastType);
    expect.soft([now.cut, now.scrolls]).toEqual([[], false]);
    if (!(await app.call("next"))) break;
  }
  expect([...places]).toHaveLength(1);
}

for (const [width, height, names] of [
  [1024, 768, ["mouse", "old-faithful", "deriving-the-m-step", "lower-bound"]],
  [1366, 768, LESSONS.filter((lesson) => lesson.part === 1).map((lesson) => lesson.name)],
  [3840, 2160, ["mouse"]],
]) {
  test(`at ${width}×${height} the stage keeps half of the screen and nothing jumps, in lessons and in Explore`, async ({ app, page }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    for (const name of names) {
      await app.open(`#lesson=${name}`);
      await page.keyboard.press("p");
      await expect(app.button("Stop presenting")).toBeVisible();
      await clickThrough(app, 200, 0.022);
    }
    for (const name of ["two-coins", "gaussian-faithful-full", "ice-cream-with-stop"]) {
      await app.load(name);
      await clickThrough(app, 4, 0.019);
    }
  });
}

test("a clicker's key does what the main button does, through answers and the recap into the next lesson", async ({ app, page }) => {
  const index = LESSONS.findIndex((lesson) => lesson.name === "two-coins-known");
  const visit = async (press) => {
    await app.open("#lesson=two-coins-known");
    const visited = [];
    while ((await lessonPlace(app)).name === "two-coins-known") {
      visited.push(await caption(app).textContent());
      await press();
      await expect(caption(app)).not.toHaveText(visited.at(-1));
    }
    return visited;
  };
  const byKey = await visit(() => page.keyboard.press("PageDown"));
  expect(await visit(() => onward(app).click())).toEqual(byKey);
  await expect(lessonCard(app).getByRole("heading")).toHaveText(LESSONS[index + 1].title);
  await page.keyboard.press("PageUp");
  await expect(caption(app).getByRole("listitem")).toHaveCount(LESSONS[index].claims.length);
});

test("B blanks the screen, and the next press only brings it back", async ({ app, page }) => {
  await app.button("Present").click();
  await expect(app.button("Stop presenting")).toBeVisible();
  await page.keyboard.press("b");
  await expect.poll(() => page.evaluate(() => getComputedStyle(document.elementFromPoint(300, 300)).backgroundColor)).toBe("rgb(0, 0, 0)");
  await page.keyboard.press("PageDown");
  await expect(page.locator(".black-screen")).toBeHidden();
  await page.keyboard.press("ArrowDown");
  expect((await app.state()).step).toBe(1);
});
