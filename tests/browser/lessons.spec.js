import { readFileSync } from "node:fs";
import { expect, test } from "./support/app.js";
import { LESSONS, caption, filledIn, lessonCard, lessonPlace, onward, playTo, withLetters } from "./support/lessons.js";

const GUIDE = readFileSync(new URL("../../docs/reference/lessons.md", import.meta.url), "utf8");
const EXAMPLE = JSON.parse(GUIDE.split("```json")[1].split("```")[0]);
const MOST_CONTROLS = 18;

const asFile = (json) => ({ name: "mine.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(json)) });

/** The old caption stays up while a distant step is computed, and a script's call waits for that. */
async function goOnward(app) {
  const [before, step] = [await caption(app).textContent(), (await app.scenario()).step];
  await onward(app).click();
  await expect.poll(async () => (await app.scenario()).step !== step || (await caption(app).textContent()) !== before).toBe(true);
}

for (const lesson of LESSONS) {
  test(`${lesson.name} plays to its end on a calm screen, and its claims hold`, async ({ app, page }) => {
    test.slow();
    await app.open(`#lesson=${lesson.name}`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(lesson.title);
    const expectShown = async (wording) => {
      await expect(caption(app)).toContainText(filledIn(wording), { timeout: 20_000 });
      const controls = await app.controls();
      expect.soft(controls.length, `${wording}\n${controls.join(", ")}`).toBeLessThanOrEqual(MOST_CONTROLS);
      const overflow = await page.locator(".telling").evaluate((column) => column.scrollHeight - column.clientHeight);
      expect.soft(overflow, `pushes the algorithm out of view: ${wording}`).toBe(0);
    };
    const captions = lesson.acts.flatMap((act) => act.captions);
    for (const shown of captions) {
      await expectShown(shown.text);
      if (shown.notes) await expect(caption(app).locator("details:not([open])")).toContainText(filledIn(shown.notes));
      if (shown.line) await expect(page.locator(".derivation .lit")).toHaveText(filledIn(shown.line));
      if (shown.show?.includes("table")) await expect(app.tables).toBeVisible();
      if (!shown.show && !shown.table && !lesson.acts.some((act) => JSON.stringify(act.scenario ?? act.change).includes('"table"'))) {
        await expect(app.tables).toBeHidden();
      }
      if (shown.step === "end") expect((await app.state()).status).not.toBe("running");
      else expect((await app.scenario()).step).toBe(shown.step);
      if (shown.ask) {
        await lessonCard(app).locator(".offers").getByRole("button", { name: withLetters(shown.ask.answer), exact: true }).click();
        await expectShown(`Yes: ${shown.ask.answer}. ${shown.ask.why}`);
      }
      const isShown = async () => filledIn(shown.ask?.why ?? shown.text).test(await caption(app).textContent());
      if (shown !== captions.at(-1) && !shown.until) await onward(app).click();
      while (shown.until && (await isShown()) && !/recap|your turn/.test(await onward(app).textContent())) await goOnward(app);
    }
    for (const wording of lesson.exercise ? [lesson.exercise.text, lesson.exercise.answer] : []) {
      await onward(app).click();
      await expectShown(wording);
    }
    await app.button("Next: recap →").click();
    const claims = caption(app).getByRole("listitem");
    await expect(claims).toHaveText(lesson.claims.map((claim) => filledIn(claim.text)));
    await expect(claims.getByRole("img", { name: "Confirmed", exact: true })).toHaveCount(lesson.claims.length);
    await expect(onward(app)).toBeInViewport();
  });
}

test("0.7130 leads back to the tosses and to the starting 0.6, and the lesson goes on from where it was", async ({ app }) => {
  await app.open("#lesson=two-coins");
  await playTo(app, "0.7130");
  const [words, place] = [await caption(app).textContent(), await lessonPlace(app)];
  await caption(app).getByRole("button", { name: "0.5813" }).click();
  await expect(app.arithmetic).toContainText("coin B’s new bias");
  await caption(app).getByRole("button", { name: "0.7130" }).click();
  await expect(app.arithmetic.locator(".formula")).toContainText(/21\.2975.*8\.5722.*0\.7130/);
  await app.follow(/^Follow heads_A.* = 21\.2975/);
  await app.follow(/^Follow h_1 = 5/);
  await expect(app.arithmetic).toContainText("count them in HTTTHHTHTH");
  await app.arithmetic.getByRole("button", { name: /Back to 21\.2975/ }).click();
  await app.follow(/^Follow r_.* = 0\.4491/);
  await app.follow(/^Follow p_A.* = 0\.0007963/);
  await app.follow(/^Follow θ_A.* = 0\.6$/);
  await expect(app.arithmetic).toContainText("It is part of the start");
  await expect(caption(app)).toHaveText(words);
  await onward(app).click();
  expect(await app.scenario()).toMatchObject({ step: 3, view: { lesson: { caption: place.caption + 1 } } });
});

test("a wrong prediction is told why, and the keyboard keeps its place", async ({ app }) => {
  await app.open("#lesson=two-coins");
  await onward(app).click();
  await app.button("Both fall").press("Enter");
  await expect(caption(app)).toContainText(/Not quite. The answer: Both rise.*11.7/);
  await expect(onward(app)).toBeFocused();
});

test("a change on the stage keeps the caption, can be stepped, and is put back by going on", async ({ app }) => {
  await app.open("#lesson=two-coins");
  await playTo(app, "0.7130");
  const words = await caption(app).textContent();
  await app.button("Flip toss 1 of set 1, H").click();
  await app.button("Try an E-step").click();
  await expect(caption(app)).toHaveText(words);
  await onward(app).click();
  expect(await app.scenario()).toMatchObject({ step: 3, data: { sets: expect.arrayContaining(["HTTTHHTHTH"]) } });
  await expect(app.button("Back to my work")).toBeHidden();
});

test("a term gives its definition, and the table comes when asked for", async ({ app }) => {
  await app.open("#lesson=old-faithful");
  const term = caption(app).locator(".term").first();
  await term.click();
  await expect(caption(app).locator(".definition b")).toHaveText(await term.getAttribute("data-term"));
  await app.button("Table").click();
  await onward(app).click();
  await expect(caption(app).locator(".definition")).toBeHidden();
  await expect(app.tables.getByRole("button", { name: "Iterations" })).toBeVisible();
});

for (const [name, handle, way] of [["maximum-likelihood", "The parameters", [-150, 0]], ["gaussian-shape", "First axis of A", [0, 120]]]) {
  test(`the caption of ${name} follows a drag`, async ({ app }) => {
    await app.open(`#lesson=${name}`);
    const before = await caption(app).textContent();
    await app.drag(app.button(handle), way);
    await expect(caption(app)).not.toHaveText(before);
    await expect(caption(app)).toContainText(filledIn(LESSONS.find((lesson) => lesson.name === name).acts[0].captions[0].text));
    await app.button("Put it back").click();
    await expect(caption(app)).toHaveText(before);
  });
}

test("the list has every lesson in order, finds one by its words, and ticks one that is finished", async ({ app, page }) => {
  await app.open("#learn");
  const items = page.locator(".lesson-list li");
  await expect(items.locator("b")).toHaveText(LESSONS.map((lesson) => lesson.title));
  await expect(items.first()).toContainText(/\d+ min\s+Up next/);
  await page.getByRole("searchbox").fill("ice cream");
  await expect(items.locator("b")).toHaveText(["A hidden Markov model"]);
  await page.getByRole("searchbox").fill("");
  await items.first().click();
  await expect(page).toHaveURL(/#lesson=kmeans-by-hand$/);
  await playTo(app, "The answer. ");
  await app.open("#learn");
  await expect(items.first()).toContainText("Done");
  await expect(items.nth(1)).toContainText("Up next");
});

test("a lecturer's own file is checked, opened as text, and survives a reload", async ({ app, page }) => {
  await app.link("Teach").click();
  const picker = page.locator(".teach input[type=file]");
  await picker.setInputFiles(asFile({ ...EXAMPLE, claims: [{ text: "Never.", check: "iteration = 99" }] }));
  await expect(app.message).toContainText("claims, claim 1.check");
  const own = structuredClone(EXAMPLE);
  own.acts[0].captions[0].text = "<i>A</i> has {size[A]} points. {$\\text{<b>}$}";
  await picker.setInputFiles(asFile(own));
  await app.button("Play from this slide").click();
  await expect(caption(app)).toContainText("<i>A</i> has 3 points. <b>");
  await page.reload();
  await expect(caption(app)).toContainText("<i>A</i> has 3 points.");
});
