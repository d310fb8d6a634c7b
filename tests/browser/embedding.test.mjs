// The three ways in: an iframe, the element, and the single file.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { newPage } from "./support/chromium.mjs";
import { Lab, openLab } from "./support/lab.mjs";
import { dist, html, serve } from "./support/site.mjs";

const cors = { "access-control-allow-origin": "*" };

/** Serves `body` as a course page on one port, and the calculator under a sub-path on another. */
async function course(t, bodyFor, headers = {}) {
  const library = await serve(t, { prefix: "/tools/zernike/", headers: cors });
  const site = await serve(t, {
    prefix: "/none/",
    headers,
    pages: { "/course.html": html(bodyFor(`${library.origin}/tools/zernike`)) },
  });
  const page = await newPage(t, [library.origin, site.origin]);
  await page.addInitScript(() => {
    window.heard = [];
    addEventListener("message", ({ data }) => window.heard.push(data));
  });
  await page.goto(`${site.origin}/course.html`);
  return page;
}

async function heard(page, test) {
  return (
    await page.waitForFunction(
      (wanted) =>
        window.heard.find((data) =>
          Object.entries(wanted).every(([key, value]) => data[key] === value),
        ),
      test,
    )
  ).jsonValue();
}

async function ask(page, message) {
  const id = Math.random();
  await page.evaluate(
    (data) => frames[0].postMessage({ protocol: "zernike-lab", version: 1, ...data }, "*"),
    { id, ...message },
  );
  return heard(page, { id });
}

test("an iframe holds its state in its address and talks to its parent alone", async (t) => {
  const page = await course(
    t,
    (base) =>
      `<iframe title="Lab" width="1000" height="700" src="${base}/#view=fourier&alpha=1"></iframe><iframe title="Other" srcdoc="."></iframe>`,
  );
  assert.equal((await heard(page, { type: "ready" })).state.alpha, 1);
  assert.equal((await ask(page, { type: "setState", state: { alpha: 3 } })).state.alpha, 3);
  const refused = await ask(page, { type: "setState", state: { alpha: -3 } });
  assert.deepEqual([refused.type, refused.code], ["error", "invalid-argument"]);
  assert.match((await ask(page, { type: "getState", version: 2 })).message, /version must be 1/);

  const [, frame, sibling] = page.frames();
  const forged = { protocol: "zernike-lab", version: 1, type: "setState", state: { alpha: 0 } };
  await sibling.evaluate((data) => parent.frames[0].postMessage(data, "*"), forged);
  await frame.evaluate((data) => postMessage(data, "*"), forged);
  assert.equal((await ask(page, { type: "getState" })).state.alpha, 3);
  assert.ok(await page.evaluate(() => window.heard.every(({ type }) => type !== "change")));

  await new Lab(page, frame.locator("zernike-lab")).type("Edge exponent", "2");
  assert.equal((await heard(page, { type: "change" })).state.alpha, 2);
  assert.match(frame.url(), /alpha=2&/);
});

test("the element works from another origin, and follows its interface", async (t) => {
  const page = await course(
    t,
    (base) =>
      `<script type="module" src="${base}/element.js"></script><zernike-lab view="psf" alpha="0.5" aberrations="" class="x" data-y="1"></zernike-lab>`,
    { "content-security-policy": "script-src http: 'wasm-unsafe-eval'; worker-src blob:" },
  );
  const lab = await new Lab(page).settle();
  assert.equal(await lab.error(), "");
  assert.ok(Math.abs((await lab.readout("Peak intensity")) - 4 / 9) < 1e-10); // 1 / (1 + α)²
  const seen = await lab.element.evaluate(async (element) => {
    const log = [];
    element.addEventListener("change", () => log.push("change"));
    await element.ready;
    const before = JSON.stringify(element.getState());
    for (const bad of [
      { alpha: "1" },
      { alpha: 1, colour: 1 },
      { view: "none" },
      null,
      { units: "physical", na: 1.4, index: 1 },
    ]) {
      await element.setState(bad).catch((error) => log.push(`${error.name} ${error.code}`));
    }
    log.push(JSON.stringify(element.getState()) === before);
    await element.setState(JSON.parse(before));
    await element.setState({ aberrations: [{ n: 4, m: 0, value: 0.1 }] });
    element.setAttribute("alpha", "2");
    const { alpha, aberrations, version } = element.getState();
    return [...log, alpha, aberrations, version];
  });
  assert.deepEqual(seen, [
    ...Array(5).fill("ZernikeError invalid-argument"),
    true,
    2,
    [{ n: 4, m: 0, value: 0.1 }],
    1,
  ]);
});

test("the single file works from the disk", async (t) => {
  const page = await newPage(t, []);
  await page.goto(`${pathToFileURL(join(dist, "zernike-lab.html"))}#view=radial&n=2&m=0&alpha=0`);
  const lab = await new Lab(page).settle();
  await lab.type("Degree n", "4");
  assert.equal(await lab.readout("Noll"), 11);
  assert.match(page.url(), /n=4/);
});

test("the single file works in a sandbox that forbids eval and the network", async (t) => {
  const { origin, requests } = await serve(t, {
    pages: {
      "/course.html": html(
        '<iframe title="Lab" width="1000" height="700" sandbox="allow-scripts" src="zernike-lab.html#view=fit"></iframe>',
      ),
    },
    headers: {
      "content-security-policy":
        "default-src 'none'; frame-src *; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:",
    },
  });
  const page = await newPage(t, [origin]);
  await page.goto(`${origin}/course.html`);
  const lab = await new Lab(page, page.frameLocator("iframe").locator("zernike-lab")).settle();
  await lab.drop(
    "plane.csv",
    Array.from({ length: 30 }, () => Array.from({ length: 30 }, (_, x) => x).join()).join("\n"),
  );
  assert.equal(await lab.error(), "");
  assert.ok((await lab.readout("Residual")) < 1e-9);
  assert.deepEqual(
    requests.filter((path) => path !== "/favicon.ico"),
    ["/course.html", "/zernike-lab.html"],
  );
});

test("what Share offers gives the same figure, and a hostile title stays text", async (t) => {
  const title = '"><img src=x onerror=alert(1)></script>&amp;,=1+1';
  const lab = await openLab(t, "view=radial&n=5&m=1&alpha=1.25", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await lab.openDrawer("Share");
  await lab.page.getByRole("textbox", { name: "Title" }).fill(title);
  await lab.click("Lock the view");
  const snippet = (name) => lab.page.getByRole("textbox", { name, exact: true }).inputValue();
  const [link, iframe, element, script] = await Promise.all(
    ["Link", "Iframe snippet", "Element snippet", "JavaScript"].map(snippet),
  );
  await lab.click("Copy: Link");
  assert.equal(await lab.page.evaluate(() => navigator.clipboard.readText()), link);
  const [expected, curve] = [
    { ...(await lab.state()), title, lock: true },
    await lab.series("radial"),
  ];

  const { page } = lab;
  await page.route("**/course.html", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: html(
        `${element}${iframe}<script type="module">${script}\nwindow.result = [...result];</script>`,
      ),
    }),
  );
  await page.goto(new URL("course.html", link).href);
  await page.locator("iframe").scrollIntoViewIfNeeded();
  for (const within of [page, page.frameLocator("iframe")]) {
    const embedded = await new Lab(page, within.locator("zernike-lab")).settle();
    assert.deepEqual(await embedded.state(), expected);
    assert.equal(await within.locator(".title").textContent(), title);
    assert.equal(await within.locator("img").count(), 0);
    assert.equal(await within.getByRole("combobox", { name: "View" }).count(), 0);
  }
  const result = await (await page.waitForFunction(() => window.result)).jsonValue();
  assert.equal(result.length, curve.y.length);
  assert.ok(result.every((value, i) => Math.abs(value - curve.y[i]) < 1e-12));
});

test("the parent script of the manual works as printed", async (t) => {
  const [, example] = /```html\n(<iframe id="lab"[^]*?)```/.exec(
    readFileSync("docs/embedding.md", "utf8"),
  );
  const page = await course(t, (base) => example.replace("https://example.org/zernike", base));
  assert.equal((await heard(page, { type: "result" })).state.alpha, 2);
});
