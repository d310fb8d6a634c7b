import assert from "node:assert/strict";
import { test } from "node:test";
import { openLab } from "./support/lab.mjs";

const title = '=HYPERLINK("x"),+1;@a\t-2 </text><script>x</script>';
const link = `view=radial&n=4&m=0&alpha=0.5&overlay=none&title=${encodeURIComponent(title)}`;

test("CSV has every digit, its conventions, and no formula", async (t) => {
  const lab = await openLab(t, link);
  await lab.openDrawer("Export");
  const { name, bytes } = await lab.download("Save CSV");
  assert.equal(name, "zernike-radial.csv");
  const text = new TextDecoder().decode(bytes);
  assert.match(text, /^# Conventions: .*normalised/m);
  const rows = text
    .split("\n\n")[0]
    .split("\n")
    .filter((line) => !line.startsWith("#"))
    .slice(1);
  assert.ok(rows.length > 100);
  for (const [rho, value] of rows.map((row) => row.split(",").map(Number))) {
    const s = (1 - rho) * (1 + rho); // P_2^(1/2, 0) in powers of 1 - ρ²
    assert.ok(Math.abs(value - (Math.sqrt(s) * (15 - 70 * s + 63 * s * s)) / 8) < 1e-14, `${rho}`);
  }
  for (const cell of text.split(/[,;\t\n]/)) {
    if (/^\s*"?[=+\-@]/.test(cell)) assert.ok(Number.isFinite(Number(cell)), cell);
  }
});

test("SVG has vector curves and real text, and PNG has the picture", async (t) => {
  const lab = await openLab(t, link);
  const made = await lab.element.evaluate(async (element) => {
    const svg = new DOMParser().parseFromString(
      await (await element.export("svg")).text(),
      "image/svg+xml",
    );
    const png = await element.export("png");
    const bitmap = await createImageBitmap(png);
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    context.drawImage(bitmap, 0, 0);
    const pixels = new Uint32Array(
      context.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer,
    );
    return {
      texts: [...svg.querySelectorAll("text")].map(({ textContent }) => textContent),
      scripts: svg.querySelectorAll("script, parsererror").length,
      longestPath: Math.max(
        ...[...svg.querySelectorAll("path")].map(
          (path) => path.getAttribute("d").split("L").length,
        ),
      ),
      png: [
        png.type,
        bitmap.width === 2 * svg.documentElement.getAttribute("width"),
        pixels[0],
        pixels.at(-1),
      ],
      curve: pixels.filter((pixel) => pixel === 0xffb27200).length,
      refusal: await element.export("gif").catch(({ code }) => code),
    };
  });
  assert.ok(made.texts.includes(title.replace("\t", " ")) && made.texts.includes("ρ"));
  assert.equal(made.scripts, 0);
  assert.ok(made.longestPath > 100);
  assert.deepEqual(made.png, ["image/png", true, 0xffffffff, 0xffffffff]);
  assert.ok(made.curve > 1000);
  assert.equal(made.refusal, "invalid-argument");
});
