// The front door, the lessons and the manual.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { newPage } from "./support/chromium.mjs";
import { Lab } from "./support/lab.mjs";
import { dist, html, serve } from "./support/site.mjs";

async function visit(t, path, options) {
  const { origin } = await serve(t, {
    pages: {
      "/course.html": html(
        '<iframe title="Lab" src="index.html" width="720" height="500"></iframe>',
      ),
    },
  });
  const page = await newPage(t, [origin], options);
  await page.goto(origin + path);
  return page;
}

test("the front door has a live star, leads to every view, and is the way home", async (t) => {
  const page = await visit(t, "/");
  await page.getByRole("heading", { name: "Zernike Lab", level: 1 }).waitFor();
  const lab = await new Lab(page).settle();
  assert.deepEqual(
    [await page.getByRole("slider").count(), await page.locator("[part=plot]").count()],
    [1, 2],
  );
  await lab.drag("Edge exponent", 0.6);
  const { alpha } = await lab.state();
  assert.ok(
    alpha > 1 && Math.abs((await lab.readout("Peak intensity")) - (1 + alpha) ** -2) < 1e-10,
  );
  assert.equal(new URL(page.url()).hash, "");

  const cards = await page.locator(".cards a").evaluateAll((links) =>
    Promise.all(
      links.map(async (link) => {
        const picture = link.querySelector("img");
        picture.loading = "eager";
        await picture.decode();
        const context = new OffscreenCanvas(144, 90).getContext("2d");
        context.drawImage(picture, 0, 0, 144, 90);
        return [
          link.hash,
          new Set(new Uint32Array(context.getImageData(0, 0, 144, 90).data.buffer)).size,
        ];
      }),
    ),
  );
  assert.deepEqual(
    cards.filter(([, colours]) => colours < 10),
    [],
  );

  await page.getByRole("link", { name: "Baffled piston" }).click();
  await page.getByRole("combobox", { name: "View" }).waitFor();
  await lab.type("ka", "7");
  const views = await page
    .getByRole("combobox", { name: "View" })
    .evaluate(({ options }) => [...options].map(({ value }) => `#view=${value}`));
  assert.deepEqual(cards.map(([hash]) => hash).sort(), views.sort());
  await page.getByRole("link", { name: "Zernike Lab home" }).click();
  await page.getByRole("link", { name: "Baffled piston" }).click();
  await page.getByRole("combobox", { name: "View" }).waitFor();
  assert.equal((await lab.state()).ka, 7);
  await page.goBack();
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("link", { name: "Embedding" }).click();
  await page.getByRole("heading", { name: "An iframe" }).waitFor();
});

test("a file dropped on the front door opens its view, and a frame has no door", async (t) => {
  const page = await visit(t, "/");
  await page.getByRole("heading", { name: "Lessons" }).evaluate((target, text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "list.txt"));
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, "n,m,value (waves)\n4,0,0.25\n2,2,0.1\n");
  await page.getByRole("button", { name: "Remove list.txt" }).waitFor();
  assert.equal((await new Lab(page).state()).view, "convert");
  await page.goto(new URL("/course.html", page.url()).href);
  const framed = await new Lab(page, page.frameLocator("iframe").locator("zernike-lab")).settle();
  assert.equal((await framed.state()).view, "radial");
});

const lessons = readdirSync(dist).filter((name) => name.startsWith("lesson"));

test("every figure of a lesson has its cause beside its effect, and questions follow", async (t) => {
  assert.equal(lessons.length, 3);
  for (const name of lessons) {
    const page = await visit(t, `/${name}`, { reducedMotion: "reduce" });
    const elements = await page.locator("zernike-lab").all();
    assert.ok(elements.length >= 3 && (await page.locator("main > details").count()) >= 3, name);
    for (const element of elements) {
      await element.scrollIntoViewIfNeeded();
      assert.equal(await (await new Lab(page, element).settle()).error(), "");
      const [cause, effect] = await Promise.all(
        [0, 1].map((i) => element.locator("[part=plot]").nth(i).boundingBox()),
      );
      assert.ok(cause.y === effect.y && cause.x + cause.width <= effect.x, name);
      assert.ok((await element.getByRole("slider").count()) > 0);
    }
  }
});

test("every link of the manual and the lessons leads somewhere", () => {
  const pages = [
    ...lessons,
    ...readdirSync(join(dist, "manual")).map((name) => `manual/${name}`),
  ].filter((name) => name.endsWith(".html"));
  const links = pages.flatMap((name) =>
    [
      ...readFileSync(join(dist, name), "utf8").matchAll(
        /<(?:a|img|link) [^>]*?(?:href|src)="([^":]+)"/g,
      ),
    ].map(([, href]) => new URL(href, `file:///${name}`)),
  );
  const broken = links.filter(({ pathname, hash }) => {
    const path = join(dist, pathname);
    return (
      !existsSync(path) ||
      (/^#[\w-]+$/.test(hash) && !readFileSync(path, "utf8").includes(`id="${hash.slice(1)}"`))
    );
  });
  assert.ok(links.length > 100);
  assert.deepEqual(broken.map(String), []);
});
