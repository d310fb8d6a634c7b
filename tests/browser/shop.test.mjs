// Files dropped anywhere, and an optical shop's way from two maps to a printed report.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { openLab } from "./support/lab.mjs";

const fixture = (name) => readFileSync(`tests/fixtures/${name}`);
const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);

/** A simulated map of 40 mm, with x and y in its radius. */
function mapOf(height) {
  const steps = Array.from({ length: 81 }, (_, i) => i / 40 - 1);
  const rows = steps.map((down) =>
    steps.map((x) => (Math.hypot(x, down) > 1.0001 ? NaN : height(x, -down))).join(),
  );
  return `Wavelength: 632.8 nm\nPixel size: 0.5 mm\nWavefront (nm)\n${rows.join("\n")}\n`;
}

test("a file dropped on any view opens the one that suits it, and Back returns", async (t) => {
  const lab = await openLab(t, "view=radial&alpha=2");
  await lab.drop("a", fixture("files/map-zygo.dat"));
  assert.deepEqual([await lab.error(), await lab.readout("Samples used")], ["", 377]);
  await lab.page.goBack();
  await lab.page.getByRole("slider", { name: "Degree n" }).waitFor({ state: "attached" });
  assert.equal((await lab.state()).alpha, 2);
  for (const [view, content] of [
    ["convert", '{ "terms": [{ "n": 2, "m": 0, "value": 1 }] }'],
    ["retrieve", fixture("packed/ome.tif.gz")],
    ["expand", Array.from({ length: 41 }, (_, i) => `${i / 40},${1 - (i / 40) ** 2}`).join("\n")],
    ["fit", fixture("files/map-codev.int")],
  ]) {
    await lab.drop("b.json", content);
    assert.deepEqual([await lab.error(), (await lab.state()).view], ["", view]);
  }
  await lab.set({ view: "psf" });
  await lab.drop("psf.txt", "Listing of Huygens PSF Data\n1 2 3\n4 5 6\n");
  assert.match(await lab.error(), /psf\.txt was not loaded.*huygens psf/);
  assert.equal((await lab.state()).view, "psf");
});

test("a locked figure stays where it is, and a file too many is named", async (t) => {
  const lab = await openLab(t, "view=radial&lock");
  await lab.drop("a.dat", fixture("files/map-zygo.dat"));
  assert.match(await lab.error(), /takes no file/);
  await lab.set({ lock: false });
  await lab.dropAll({
    "a.dat": fixture("files/map-zygo.dat"),
    "b.txt": fixture("files/list-standard.txt"),
  });
  await lab.page.getByRole("alert").getByText("Not used: b.txt").waitFor();
  assert.equal(await lab.readout("Samples used"), 377);
});

test("a list field asks about a decimal comma", async (t) => {
  const lab = await openLab(t, "view=radial&overlay=alphas&alphas=1,2,3");
  await lab.page.getByRole("textbox").and(lab.page.locator('[aria-label*="α"]')).last().fill("0,5");
  await lab.page.keyboard.press("Enter");
  assert.match(await lab.error(), /decimal mark/);
  assert.deepEqual((await lab.state()).alphas, [1, 2, 3]);
});

test("two dropped maps become a masked result, a saved state and a report of one page", async (t) => {
  const lab = await openLab(t, "view=radial");
  const flat = (x, y) => 90 * x * y + 40 * y ** 3;
  const clamp = (x, y) => (Math.hypot(x - 0.4, y - 0.3) < 0.1 ? 500 : 0);
  await lab.dropAll({
    "ref.csv": mapOf(flat),
    "part-17.csv": mapOf((x, y) => flat(x, y) + 60 * (x * x + y * y) + clamp(x, y)),
  });
  await lab.page.getByRole("button", { name: "Remove ref.csv" }).waitFor();
  assert.ok((await lab.readout("PV")) > 400);

  await lab.choose("Dragging on the map", "ellipses");
  const { x, y, width, height } = await lab.panel("map").getByRole("application").boundingBox();
  const at = (u, v) => [x + (width * (1 + u)) / 2, y + (height * (1 - v)) / 2];
  const { mouse } = lab.page;
  await mouse.move(...at(0.2, 0.5));
  await mouse.down();
  await mouse.move(...at(0.6, 0.1), { steps: 3 });
  await mouse.up();
  await lab.settle();
  near(await lab.readout("Samples masked"), Math.PI * 8.1 ** 2, 15);
  near(await lab.readout("PV"), 60, 2);
  near(await lab.readout("Residual RMS"), 0, 1e-9);

  await lab.openDrawer("Export");
  const saved = await lab.download("Save state");
  const other = await openLab(t, "view=radial");
  await other.drop("state.json", saved.bytes);
  assert.equal(await other.readout("PV"), await lab.readout("PV"));

  // The report is there only while the window prints.
  await lab.page.evaluate(() => {
    window.print = () => (window.asked = true);
    addEventListener("beforeprint", () => {
      const report = document.querySelector("zernike-lab").shadowRoot.querySelector(".report");
      window.printed = {
        text: report.textContent,
        rows: report.querySelectorAll("tbody tr").length,
        picture: report.querySelector("canvas").width,
      };
    });
  });
  await lab.click("Print report");
  await lab.page.waitForFunction(() => window.asked);
  for (const format of ["A4", "Letter"]) {
    const pdf = await lab.page.pdf({
      format,
      margin: { top: "1cm", bottom: "1cm", left: "1cm", right: "1cm" },
    });
    assert.equal(pdf.toString("latin1").match(/\/Type \/Page\b/g).length, 1, format);
  }
  const { text, rows, picture } = await lab.page.evaluate(() => window.printed);
  for (const part of [
    "Map: part-17.csv",
    "Reference: ref.csv",
    "PVr: ",
    "Slope RMS: ",
    "Noll index; normalised",
  ]) {
    assert.ok(text.includes(part), part);
  }
  assert.ok(rows === 42 && picture > 1000, `${rows} rows, ${picture} pixels`);
});
