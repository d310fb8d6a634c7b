// Unpacks the pages of a TIFF file.
//
// `tiff` and `fflate` decompress. The directories are walked here, since `tiff` follows a
// loop of them for ever, takes memory before sizes can be checked, and knows neither BigTIFF,
// signed or 32-bit integers, the floating-point predictor nor ImageJ's single-directory stacks.
import { limits, requireWithin } from "../limits.js";
import { decompress, undoPredictor } from "./tiff_codecs.js";
import { Tag, cutShort, readDirectories, unreadable, type Directory } from "./tiff_directories.js";
import type { Unpacked } from "./unpacked.js";

type Format = Pick<Unpacked, "width" | "height" | "type">;

function formatOf(page: Directory): Format {
  const channels = page.number(Tag.samplesPerPixel, 1);
  if (channels !== 1) page.refuse(`has ${channels} colour channels; save one grey channel`);
  const bits = page.number(Tag.bitsPerSample, 1);
  const kind = (["u", "i", "f", "u"] as const)[page.number(Tag.sampleFormat, 1) - 1];
  if (kind === undefined || ![8, 16, 32, 64].includes(bits) || (kind === "f" && bits === 8)) {
    page.refuse(`has ${bits}-bit samples of a kind that cannot be read; save 8, 16 or 32 bits`);
  }
  const width = page.number(Tag.width, 0);
  const height = page.number(Tag.height, 0);
  if (width === 0 || height === 0) page.refuse("has no pixels");
  return { width, height, type: { kind, size: bits / 8, bigEndian: !page.littleEndian } };
}

/** The number of images that ImageJ's description declares, if there is one. */
function imageJCount(page: Directory): number | undefined {
  const description = page.text(Tag.description);
  if (!description.startsWith("ImageJ=")) return undefined;
  const count = (key: string) =>
    Number(new RegExp(`^${key}=(\\d+)`, "m").exec(description)?.[1] ?? 1);
  const axes = ["channels", "slices", "frames"].filter((key) => count(key) > 1);
  if (axes.length > 1) {
    const sizes = axes.map((key) => `${count(key)} ${key}`).join(" and ");
    page.refuse(`is a hyperstack of ${sizes}; save one channel at one time`);
  }
  return count("images");
}

/** Copies the strips or tiles of a page into `image`, row by row from the top. */
function decodePage(bytes: Uint8Array, page: Directory, format: Format, image: Uint8Array): void {
  const { width, height } = format;
  const { size } = format.type;
  const tiled = page.has(Tag.tileOffsets);
  const blockWidth = tiled ? page.number(Tag.tileWidth, 0) : width;
  const blockHeight = tiled
    ? page.number(Tag.tileHeight, 0)
    : Math.min(page.number(Tag.rowsPerStrip, 0) || height, height);
  if (blockWidth * blockHeight === 0 || blockWidth * blockHeight > 4 * width * height + 2 ** 20) {
    page.refuse(`has tiles of ${blockWidth} × ${blockHeight} pixels`);
  }
  const orientation = page.number(Tag.orientation, 1);
  if (orientation > 1 && orientation !== 4) {
    page.refuse(`is stored mirrored or rotated (orientation ${orientation}); save it upright`);
  }
  const rowBytes = blockWidth * size;
  let index = 0;
  for (let top = 0; top < height; top += blockHeight) {
    const rows = Math.min(blockHeight, height - top);
    for (let left = 0; left < width; left += blockWidth, index++) {
      const start = page.number(tiled ? Tag.tileOffsets : Tag.stripOffsets, 0, index);
      if (start === 0) page.refuse("lacks some of its strips or tiles");
      const wanted = rows * rowBytes;
      const length = page.number(tiled ? Tag.tileBytes : Tag.stripBytes, wanted, index);
      if (start + length > bytes.length) cutShort(bytes, "the image data", start + length);
      // No codec doubles its input, so a longer block holds only padding.
      const stored = Math.min(length, 2 * blockHeight * rowBytes + 1024);
      const block = decompress(page, bytes.subarray(start, start + stored), wanted);
      for (let row = 0; row < rows; row++) {
        const line = undoPredictor(
          page,
          block.subarray(row * rowBytes, (row + 1) * rowBytes),
          size,
        );
        const y = orientation === 4 ? height - 1 - top - row : top + row;
        image.set(line.subarray(0, (width - left) * size), (y * width + left) * size);
      }
    }
  }
}

export function unpackTiff(bytes: Uint8Array): Unpacked {
  const isThumbnail = (page: Directory) => page.number(Tag.subfileType, 0) % 2 === 1;
  const pages = readDirectories(bytes, limits.grid).filter((page) => !isThumbnail(page));
  const first = pages[0] ?? unreadable("from offset 0 to its end the TIFF file holds no image");
  const format = formatOf(first);
  const { width, height, type } = format;
  for (const page of pages) {
    if (JSON.stringify(formatOf(page)) !== JSON.stringify(format)) {
      page.refuse(`differs in size or sample type from the first, of ${width} × ${height} pixels`);
    }
  }
  const depth = Math.max(pages.length, imageJCount(first) ?? 0);
  requireWithin("grid", "a side of the TIFF stack", Math.max(width, height, depth));
  requireWithin("values", "the number of values in the TIFF stack", width * height * depth);
  const pageBytes = width * height * type.size;

  if (depth > pages.length) {
    // ImageJ may write one directory, and the further images straight after the first.
    if (pages.length > 1 || first.number(Tag.compression, 1) !== 1) {
      first.refuse(`declares ${depth} images, but the file has ${pages.length}`);
    }
    const start = first.number(Tag.stripOffsets, 0);
    const end = start + depth * pageBytes;
    if (end > bytes.length) cutShort(bytes, "the image data", end);
    return { ...format, depth, samples: bytes.subarray(start, end) };
  }
  const samples = new Uint8Array(depth * pageBytes);
  pages.forEach((page, z) => decodePage(bytes, page, format, samples.subarray(z * pageBytes)));
  return { ...format, depth, samples };
}
