import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "tiff";

import { assertImages, assertRefused, fixture, ramp, unpack } from "./support/readers.mjs";
import { tiff } from "./support/writers.mjs";

const sizes = { z: 4, c: 3, t: 2 };
const hyperstack = { channels: 3, times: 2 };
const stack = ramp({ z: 4 });

/** Images of one pixel, whose value is the number of their directory. */
const numbered = (count, description) =>
  tiff(
    Array.from({ length: count }, (_, i) => [i]),
    { width: 1, height: 1, description },
  );
const onePixel = { width: 1, height: 1 };
const ome = (pixels, inside = "", before = "") =>
  `<?xml version="1.0"?><!-- <Image> --><OME UUID="here">${before}<Image Name="a > b">` +
  `<ObjectiveSettings ID="O:1" RefractiveIndex="1.518"/>` +
  `<Pixels DimensionOrder="XYZCT" ${pixels}>${inside}</Pixels></Image></OME>`;

test("an OME hyperstack gives its axes, sizes and wavelengths", () => {
  const stated = { pixel: 0.065, aspect: 2, zStep: 0.2, wavelengths: [0.45, 0.52, 0.61] };
  assertImages(fixture("ome.tif"), ramp(sizes, "ctz"), { ...hyperstack, order: "ctz", ...stated });
});

test("an ImageJ hyperstack gives its axes and sizes", () => {
  const stated = { ...hyperstack, order: "czt", pixel: 0.125, zStep: 0.25 };
  assertImages(fixture("imagej.tif"), ramp(sizes, "czt"), stated);
  assertRefused(numbered(5, "ImageJ=1\nimages=5\nchannels=2\nslices=3\n"), /2 × 3 × 1 images/);
});

test("tifffile's shape gives the axes, and unnamed ones are never interleaved", () => {
  assertImages(fixture("shaped.tif"), ramp(sizes), { ...hyperstack, order: "zct" });
  const stated = { channels: 3, times: 1, order: "czt" };
  const notes = assertImages(fixture("shaped-unnamed.tif"), ramp({ z: 4, c: 3 }, "czt"), stated);
  assert.match(notes, /axis of 3 .* channels/);
  assertRefused(numbered(16, `{"shape": [2, 2, 2, 2, 1, 1]}`), /axes 2 × 2 × 2 × 2/);
});

test("images along a single axis are slices", () => {
  for (const name of ["ome-times.tif", "shaped-truncated.tif", "slice-by-slice.tif"]) {
    assert.equal(assertImages(fixture(name), stack), "");
  }
});

test("of several series the first is read, with a note", () => {
  assert.match(assertImages(fixture("ome-series.tif"), stack), /Series 1 of 2/);
  assert.match(assertImages(fixture("shaped-series.tif"), stack), /first of several series/);
});

test("a long OME description gives the objective that was used", () => {
  const objectives = `<Objective ID="O:0" LensNA="0.3"/><Objective ID="O:1" LensNA='1.4'/>`;
  const description = ome(`SizeZ="2"`, "<TiffData/>", " ".repeat(100000) + objectives);
  assertImages(numbered(2, description), [0, 1], { ...onePixel, na: 1.4, index: 1.518 });
});

test("OME images are taken from the directories that the description names", () => {
  const runs = [2, 0, 1].map((directory, z) => `<TiffData IFD="${directory}" FirstZ="${z}"/>`);
  const stated = { ...onePixel, index: 1.518 };
  assertImages(numbered(3, ome(`SizeZ="3"`, runs.join(""))), [2, 0, 1], stated);
  assertRefused(numbered(3, ome(`SizeZ="3"`, runs[0] + runs[2])), /not whole/);
  assertRefused(numbered(3, ome(`SizeZ="2" SizeC="2"`)), /declares 4 images.* has 3/);
});

test("one file of an OME set gives its own channel", () => {
  const inside = ["there", "here"].map(
    (uuid, c) =>
      `<Channel EmissionWavelength="${500 + 100 * c}"/>` +
      `<TiffData FirstC="${c}" IFD="0" PlaneCount="2"><UUID>${uuid}</UUID></TiffData>`,
  );
  const file = numbered(2, ome(`SizeZ="2" SizeC="2"`, inside.join("")));
  const stated = { ...onePixel, index: 1.518, wavelengths: [0.6] };
  assert.match(assertImages(file, [0, 1], stated), /2 of the 4 images/);
  assertRefused(numbered(2, `<OME><BinaryOnly/></OME>`), /one of a set/);
});

test("a resolution for printing and a bounding box give no pixel size", () => {
  assertImages(fixture("72-dpi.tif"), ramp());
  assertImages(numbered(2, "BoundingBox 0 13.8 0 13.8 0 7.2"), [0, 1], onePixel);
  assertImages(fixture("centimetres.tif"), ramp(), { pixel: 0.5 });
});

test("LZW agrees with the package tiff", () => {
  const bytes = fixture("lzw-noise.tif");
  assertImages(bytes, [...decode(bytes)[0].data], { width: 130, height: 100 });
});

test("colour and damaged LZW are refused", () => {
  assertRefused(fixture("refused-colour.tif", "files"), /3 colour channels/);
  const bytes = fixture("stack-u16-lzw.tif", "files");
  assert.equal(unpack(bytes).depth, 3);
  assertRefused(bytes.fill(0, 8, 30), /damaged/);
});
