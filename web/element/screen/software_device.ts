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
  const kept = (((below >>> 24) * (255 - alpha) + 127) / 255) | 0;
  const mixed = kept === 0 ? colour : mix(below, colour, ((256 * alpha) / (alpha + kept)) | 0);
  return (mixed & 0xffffff) | ((alpha + kept) << 24);
}

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);

/** The font's coverage at a place counted in texels, by linear interpolation. */
function coverageAt({ width, height, pixels }: Raster, u: number, v: number): number {
  const x = clamp(u - 0.5, width - 1.001);
  const y = clamp(v - 0.5, height - 1.001);
  const i = (y | 0) * width + (x | 0);
  const a = pixels[i] as number;
  const b = pixels[i + width] as number;
  const upper = a + ((pixels[i + 1] as number) - a) * (x - (x | 0));
  const lower = b + ((pixels[i + width + 1] as number) - b) * (x - (x | 0));
  return upper + (lower - upper) * (y - (y | 0));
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
      const floats = new Float32Array(vertices.buffer);
      const colours = new Int32Array(vertices.buffer);
      const order = new Uint32Array(indices.buffer);
      const corner = (i: number): number => stride * (order[i] as number);
      for (const [l = 0, t = 0, r = 0, b = 0, texture = 0, first = 0, count = 0] of commands) {
        const [left, right] = [clamp(l, width) | 0, clamp(r, width) | 0];
        this.clip = { left, right, top: clamp(t, height) | 0, bottom: clamp(b, height) | 0 };
        const raster = frame.rasters[texture - 1];
        for (let i = first; i < first + count; i += raster ? 6 : 3) {
          if (raster) this.picture(raster, floats, corner(i), corner(i + 2));
          else this.triangle(this.atlas, floats, colours, corner(i), corner(i + 1), corner(i + 2));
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
    const { words, width, clip } = this;
    const at = (i: number): number => floats[i] as number;
    if (at(a + 1) > at(b + 1)) return this.triangle(atlas, floats, colours, b, a, c);
    if (at(b + 1) > at(c + 1)) return this.triangle(atlas, floats, colours, a, c, b);
    const x0 = at(a),
      y0 = at(a + 1);
    const x1 = at(b) - x0,
      y1 = at(b + 1) - y0,
      x2 = at(c) - x0,
      y2 = at(c + 1) - y0;
    const area = x1 * y2 - x2 * y1;
    if (area === 0) return;
    const colour = colours[a + 4] as number;
    // Each of alpha, u and v is linear: its value at the corner a, and its steps to b and c.
    const alpha = colour >>> 24,
      u = at(a + 2) * atlas.width,
      v = at(a + 3) * atlas.height;
    const alpha1 = ((colours[b + 4] as number) >>> 24) - alpha;
    const alpha2 = ((colours[c + 4] as number) >>> 24) - alpha;
    const u1 = at(b + 2) * atlas.width - u,
      u2 = at(c + 2) * atlas.width - u;
    const v1 = at(b + 3) * atlas.height - v,
      v2 = at(c + 3) * atlas.height - v;
    const textured = u1 !== 0 || u2 !== 0;
    const solid = !textured && alpha === 255 && alpha1 === 0 && alpha2 === 0;
    const end = Math.min(Math.ceil(y0 + y2 - 0.5), clip.bottom);
    for (let row = Math.max(Math.ceil(y0 - 0.5), clip.top); row < end; row++) {
      const y = row + 0.5 - y0;
      const long = (x2 * y) / y2;
      const short = y < y1 ? (x1 * y) / y1 : x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
      const first = Math.max(Math.ceil(x0 + Math.min(long, short) - 0.5), clip.left);
      const last = Math.min(Math.ceil(x0 + Math.max(long, short) - 0.5), clip.right);
      if (solid && last > first) words.fill(colour, row * width + first, row * width + last);
      for (let column = first; !solid && column < last; column++) {
        const x = column + 0.5 - x0;
        const toB = (x * y2 - x2 * y) / area,
          toC = (x1 * y - x * y1) / area;
        let opacity = alpha + toB * alpha1 + toC * alpha2;
        if (textured)
          opacity *= coverageAt(atlas, u + toB * u1 + toC * u2, v + toB * v1 + toC * v2) / 255;
        const i = row * width + column;
        if (opacity >= 0.5)
          words[i] = over(words[i] as number, colour, Math.min(opacity + 0.5, 255) | 0);
      }
    }
  }

  /** The rectangle between two opposite corners. */
  private picture(raster: Raster, floats: Float32Array, near: number, far: number): void {
    const { words, width, clip } = this;
    const texels = new Int32Array(
      raster.pixels.buffer,
      raster.pixels.byteOffset,
      raster.pixels.length >> 2,
    );
    /** For each pixel along one axis, its place among the texels, in 256ths. */
    const placesAlong = (axis: number, size: number, least: number, most: number) => {
      const [from = 0, to = 0, start = 0, stop = 0] = [near, far, near + 2, far + 2].map(
        (i) => floats[i + axis],
      );
      const first = Math.max(from, least);
      const places = new Int32Array(Math.max(Math.min(to, most) - first, 0)).map((_, i) => {
        const place = size * (start + ((stop - start) * (first + i + 0.5 - from)) / (to - from));
        return 256 * clamp(raster.smooth ? place - 0.5 : Math.floor(place), size - 1) + 0.5;
      });
      return { first, places };
    };
    const { first: left, places: columns } = placesAlong(0, raster.width, clip.left, clip.right);
    const { first: top, places: rows } = placesAlong(1, raster.height, clip.top, clip.bottom);
    const texelAt = (row: number, place: number): number => {
      const i = row + (place >> 8);
      const texel = texels[i] as number;
      return place & 255 ? mix(texel, texels[i + 1] as number, place & 255) : texel;
    };
    rows.forEach((down, j) => {
      const row = (down >> 8) * raster.width;
      for (let k = 0, i = (top + j) * width + left; k < columns.length; k++, i++) {
        const place = columns[k] as number;
        let texel = texelAt(row, place);
        if (down & 255) texel = mix(texel, texelAt(row + raster.width, place), down & 255);
        const alpha = texel >>> 24;
        if (alpha > 0) words[i] = alpha === 255 ? texel : over(words[i] as number, texel, alpha);
      }
    });
  }
}
