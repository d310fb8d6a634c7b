// The tests run without a GPU, so the page paints in software. Told otherwise, it takes WebGL.
import assert from "node:assert/strict";
import { test } from "node:test";

import { newPage } from "./support/chromium.mjs";
import { Lab, openLab } from "./support/lab.mjs";
import { serve } from "./support/site.mjs";

/** The premultiplied pixels of every panel, and the number of WebGL's draw calls. */
async function painted(t, origin, link, renderer) {
  const page = await newPage(t, [origin]);
  await page.addInitScript((name) => {
    const { getParameter, drawElements } = WebGL2RenderingContext.prototype;
    window.draws = 0;
    Object.assign(WebGL2RenderingContext.prototype, {
      getParameter(key) {
        return key === this.RENDERER ? name : getParameter.call(this, key);
      },
      drawElements(...given) {
        window.draws++;
        drawElements.apply(this, given);
      },
    });
  }, renderer);
  await page.goto(`${origin}/#${link}`);
  const lab = await new Lab(page).settle();
  const { draws, panels } = await lab.element.evaluate(({ shadowRoot }) => ({
    draws: window.draws,
    panels: [...shadowRoot.querySelectorAll(".surface > canvas")].map((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const bytes = data.map((value, i) => (i % 4 === 3 ? value : (value * data[i | 3]) / 255));
      return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    }),
  }));
  return { draws, panels: panels.map((text) => Buffer.from(text, "base64")) };
}

for (const link of ["view=psf", "view=fourier", "view=fit"]) {
  test(`software and WebGL paint the same picture of ${link}`, async (t) => {
    const { origin } = await serve(t);
    const software = await painted(t, origin, link, "llvmpipe");
    const hardware = await painted(t, origin, link, "A real GPU");
    assert.equal(software.draws, 0);
    assert.ok(hardware.draws > 0 && hardware.panels.length >= 3);
    hardware.panels.forEach((expected, k) => {
      const found = software.panels[k];
      assert.equal(found.length, expected.length);
      const inked = expected.filter((value) => value > 0).length;
      // A pixel on the edge of a texel or of a triangle may fall to either side.
      const apart = expected.filter((value, i) => Math.abs(value - found[i]) > 12).length;
      assert.ok(inked > 1000 && apart < inked / 100, `panel ${k}: ${apart} of ${inked} differ`);
    });
  });
}

test("only the plots that change are painted again, and none is left behind", async (t) => {
  const lab = await openLab(t, "view=radial&alphas=0");
  await lab.element.evaluate(() => {
    const { putImageData } = CanvasRenderingContext2D.prototype;
    window.painted = [];
    CanvasRenderingContext2D.prototype.putImageData = function (...given) {
      window.painted.push(this.canvas.closest(".plot-panel")?.dataset.panel);
      putImageData.apply(this, given);
    };
  });
  const paintedFor = async (changes) => {
    await lab.set(changes);
    return lab.page.evaluate(() => [...new Set(window.painted.splice(0).filter(Boolean))].sort());
  };
  assert.deepEqual(await paintedFor({ alphas: [3] }), ["plot/radial"]);
  assert.deepEqual(await paintedFor({ component: "imaginary" }), ["plot/disk"]);
  assert.deepEqual(await paintedFor({ alpha: 0.6 }), ["plot/disk", "plot/radial"]);

  const fresh = await openLab(t, "view=radial&alphas=3&component=imaginary&alpha=0.6");
  const pixels = (one, id) =>
    one.panel(id).evaluate((at) => at.querySelector("canvas").toDataURL());
  for (const id of ["radial", "disk"])
    assert.ok((await pixels(lab, id)) === (await pixels(fresh, id)), id);
});
