// Paints Dear ImGui's triangles without WebGL. Where a browser only emulates a GPU, that takes a
// tenth of the time, as no picture has to be read back from another process.
// A pixel is one 32-bit word, with alpha in its top byte; colours are not premultiplied.
import type { Frame, Raster } from "../core.js";

const stride = 5; // words of an ImDrawVert: x, y, u, v and the colour

/** From `a` to `b` by t/256, two bytes of the word at a time. */
function mix(a: number, b: number, t: number): number {
  const low = Math.imul(a & 0xff00ff, 256 - t) + Math.imul(b & 0xff00ff, t);
  const high = Math.imul((a >>> 8) & 0xff00ff, 256 - t) + Math.imul((b >>> 8) & 0xff00ff, t);
  return (((low + 0x800080) >>> 8) & 0xff00ff) | ((high + 0x800080) & 0xff00ff00);
}

function over(below: number, colour: number, alpha: number): number {
  if (below >>> 24 === 0) return (colour & 0xffffff) | (alpha << 24);
  if (below >>> 24 === 255) return mix(below, colour, alpha + (alpha >> 7)) | 0xff000000;
  const kept = (((below >>> 24) * (255 - alpha) + 127) / 255) | 0;
  const mixed = mix(below, colour, ((256 * alpha) / (alpha + kept)) | 0);
  return (mixed & 0xffffff) | ((alpha + kept) << 24);
}

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);

/** The font's coverage from 0 to 1, by linear interpolation. */
function coverageAt({ width, height, pixels }: Raster, u: number, v: number): number {
  const x = clamp(u * width - 0.5, width - 1.001);
  const y = clamp(v * height - 0.5, height - 1.001);
  const i = (y | 0) * width + (x | 0);
  const a = pixels[i] as number;
  const b = pixels[i + width] as number;
  const upper = a + ((pixels[i + 1] as number) - a) * (x - (x | 0));
  const lower = b + ((pixels[i + width + 1] as number) - b) * (x - (x | 0));
  return (upper + (lower - upper) * (y - (y | 0))) / 255;
}

/** Whether the places, in 256ths, are texels that follow one another. */
function isWhole(places: Int32Array): boolean {
  return places.every((place, i) => place === ((places[0] as number) & ~255) + 256 * i);
}

function isOpaque(texels: Int32Array): boolean {
  let all = -1;
  for (let i = 0; i < texels.length; i++) all &= texels[i] as number;
  return all >>> 24 === 255;
}

function stretch(texels: Int32Array, start: number, places: Int32Array, row: Int32Array): void {
  for (let k = 0; k < places.length; k++) {
    const place = places[k] as number;
    const texel = texels[start + (place >> 8)] as number;
    row[k] =
      place & 255 ? mix(texel, texels[start + (place >> 8) + 1] as number, place & 255) : texel;
  }
}

function lay(
  above: Int32Array,
  below: Int32Array,
  t: number,
  words: Int32Array,
  start: number,
): void {
  for (let k = 0, i = start; k < above.length; k++, i++) {
    const texel = t ? mix(above[k] as number, below[k] as number, t) : (above[k] as number);
    const alpha = texel >>> 24;
    if (alpha > 0) words[i] = alpha === 255 ? texel : over(words[i] as number, texel, alpha);
  }
}

export class SoftwareDevice {
  private words = new Int32Array();
  private width = 0;
  private clip = { left: 0, top: 0, right: 0, bottom: 0 };
  private atlas?: Raster & { scale: number };

  paint(frame: Frame, target: CanvasRenderingContext2D, scale: number, atlas: () => Raster): void {
    const { width, height } = target.canvas;
    if (width * height === 0) return;
    if (this.atlas?.scale !== scale) this.atlas = { ...atlas(), scale };
    // Kept from panel to panel, as fresh memory is dear; but not after a large export.
    if (this.words.length < width * height || this.words.length > 2 ** 23)
      this.words = new Int32Array(width * height);
    this.words.fill(0, 0, width * height);
    this.width = width;
    for (const { vertices, indices, commands } of frame.lists) {
      const floats = new Float32Array(vertices.buffer, vertices.byteOffset, vertices.length);
      const corner = (i: number): number => stride * (indices[i] as number);
      for (const [l = 0, t = 0, r = 0, b = 0, texture = 0, first = 0, count = 0] of commands) {
        const [left, right] = [clamp(l, width) | 0, clamp(r, width) | 0];
        this.clip = { left, right, top: clamp(t, height) | 0, bottom: clamp(b, height) | 0 };
        const raster = frame.rasters[texture - 1];
        for (let i = first; i < first + count; i += raster ? 6 : 3) {
          if (raster) this.picture(raster, floats, corner(i), corner(i + 2));
          else this.triangle(this.atlas, floats, vertices, corner(i), corner(i + 1), corner(i + 2));
        }
      }
    }
    const bytes = new Uint8ClampedArray(this.words.buffer, 0, 4 * width * height);
    target.putImageData(new ImageData(bytes, width, height), 0, 0);
  }

  /** Its corners have one colour, but may differ in alpha. */
  private triangle(
    atlas: Raster,
    floats: Float32Array,
    colours: Int32Array,
    a: number,
    b: number,
    c: number,
  ): void {
    const { words, width } = this;
    const { left, right, top, bottom } = this.clip;
    // From the top down.
    if ((floats[a + 1] as number) > (floats[b + 1] as number)) [a, b] = [b, a];
    if ((floats[b + 1] as number) > (floats[c + 1] as number)) [b, c] = [c, b];
    if ((floats[a + 1] as number) > (floats[b + 1] as number)) [a, b] = [b, a];
    const x0 = floats[a] as number,
      y0 = floats[a + 1] as number;
    const x1 = (floats[b] as number) - x0,
      y1 = (floats[b + 1] as number) - y0;
    const x2 = (floats[c] as number) - x0,
      y2 = (floats[c + 1] as number) - y0;
    const area = x1 * y2 - x2 * y1;
    const firstRow = Math.max(Math.ceil(y0 - 0.5), top) | 0;
    const endRow = Math.min(Math.ceil(y0 + y2 - 0.5), bottom) | 0;
    if (area === 0 || endRow <= firstRow) return;
    const colour = colours[a + 4] as number;
    // Each of alpha, u and v is linear: its value at the corner a, and its steps to b and c.
    const alpha = colour >>> 24;
    const alpha1 = ((colours[b + 4] as number) >>> 24) - alpha;
    const alpha2 = ((colours[c + 4] as number) >>> 24) - alpha;
    const u = floats[a + 2] as number,
      v = floats[a + 3] as number;
    const u1 = (floats[b + 2] as number) - u,
      u2 = (floats[c + 2] as number) - u;
    const v1 = (floats[b + 3] as number) - v,
      v2 = (floats[c + 3] as number) - v;
    const textured = u1 !== 0 || u2 !== 0;
    const solid = !textured && alpha === 255 && alpha1 === 0 && alpha2 === 0;
    const long = x2 / y2,
      upper = x1 / y1,
      lower = (x2 - x1) / (y2 - y1),
      inverse = 1 / area;
    for (let row = firstRow; row < endRow; row++) {
      const y = row + 0.5 - y0;
      const one = long * y,
        other = y < y1 ? upper * y : x1 + lower * (y - y1);
      const first = Math.max(Math.ceil(x0 + (area > 0 ? one : other) - 0.5) | 0, left);
      const end = Math.min(Math.ceil(x0 + (area > 0 ? other : one) - 0.5) | 0, right);
      if (solid && end > first + 32) {
        words.fill(colour, row * width + first, row * width + end);
        continue;
      }
      for (let column = first, i = row * width + first; column < end; column++, i++) {
        if (solid) {
          words[i] = colour;
          continue;
        }
        const x = column + 0.5 - x0;
        const toB = (x * y2 - x2 * y) * inverse,
          toC = (x1 * y - x * y1) * inverse;
        let opacity = alpha + toB * alpha1 + toC * alpha2;
        if (textured)
          opacity *= coverageAt(atlas, u + toB * u1 + toC * u2, v + toB * v1 + toC * v2);
        if (opacity >= 0.5)
          words[i] = over(words[i] as number, colour, Math.min(opacity + 0.5, 255) | 0);
      }
    }
  }

  /** The rectangle between two opposite corners. */
  private picture(raster: Raster, floats: Float32Array, near: number, far: number): void {
    const { words, width, clip } = this;
    const { buffer, byteOffset } = raster.pixels;
    const texels = new Int32Array(buffer, byteOffset, raster.width * raster.height);
    /** For each pixel along one axis, its place among the texels, in 256ths. */
    const placesAlong = (axis: number, size: number, least: number, most: number) => {
      const [from = 0, to = 0, start = 0, stop = 0] = [near, far, near + 2, far + 2].map(
        (i) => floats[i + axis],
      );
      const first = Math.max(from, least);
      const places = new Int32Array(Math.max(Math.min(to, most) - first, 0));
      // A picture that was made for this rectangle is not blurred for a rounding of its size.
      const smooth = raster.smooth && Math.abs(size * (stop - start) - (to - from)) > 1.5;
      for (let i = 0; i < places.length; i++) {
        const place = size * (start + ((stop - start) * (first + i + 0.5 - from)) / (to - from));
        places[i] = 256 * clamp(smooth ? place - 0.5 : Math.floor(place), size - 1) + 0.5;
      }
      return { first, places };
    };
    const { first: left, places: columns } = placesAlong(0, raster.width, clip.left, clip.right);
    const { first: top, places: rows } = placesAlong(1, raster.height, clip.top, clip.bottom);
    // Most pictures are made for their rectangle, and have a texel for each pixel.
    if (isWhole(columns) && isWhole(rows)) {
      for (const [j, place] of rows.entries()) {
        const first = (place >> 8) * raster.width + ((columns[0] ?? 0) >> 8);
        const row = texels.subarray(first, first + columns.length);
        if (isOpaque(row)) words.set(row, (top + j) * width + left);
        else lay(row, row, 0, words, (top + j) * width + left);
      }
      return;
    }
    // The two rows of texels that a row of pixels lies between, stretched to its length.
    let [above, below] = [new Int32Array(columns.length), new Int32Array(columns.length)];
    let held = -2;
    for (const [j, place] of rows.entries()) {
      const row = place >> 8;
      if (row === held + 1) [above, below] = [below, above];
      else if (row !== held) stretch(texels, row * raster.width, columns, above);
      if (row !== held)
        stretch(texels, Math.min(row + 1, raster.height - 1) * raster.width, columns, below);
      held = row;
      lay(above, below, place & 255, words, (top + j) * width + left);
    }
  }
}
