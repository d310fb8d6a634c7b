// Unpacks the slices of a TIFF file.
//
// The package `tiff` would not serve: it follows a loop of directories for ever, takes memory
// before sizes can be checked, and knows neither BigTIFF, signed or 32-bit integers, the
// floating-point predictor nor stacks with a single directory.
import { limits } from "../limits.js";
import { greatestExpansion } from "./inflate.js";
import { cutShort, unreadable } from "./refusals.js";
import { product, requireExtentWithin } from "./samples.js";
import { imageJSeries, plainSeries, shapedSeries, type Axis, type Series } from "./tiff_axes.js";
import { decompress, undoPredictor } from "./tiff_codecs.js";
import { Tag, readDirectories, type Directory } from "./tiff_directories.js";
import { isOme, omeSeries } from "./tiff_ome.js";
import type { UnpackedImages } from "./unpacked.js";

type Format = Pick<UnpackedImages, "width" | "height" | "type">;

function formatOf(slice: Directory): Format {
  const channels = slice.number(Tag.samplesPerPixel, 1);
  if (channels !== 1) slice.refuse(`has ${channels} colour channels; save one grey channel`);
  const bits = slice.number(Tag.bitsPerSample, 1);
  const kind = (["u", "i", "f", "u"] as const)[slice.number(Tag.sampleFormat, 1) - 1];
  if (kind === undefined || ![8, 16, 32, 64].includes(bits) || (kind === "f" && bits === 8)) {
    slice.refuse(`has ${bits}-bit samples of a kind that cannot be read; save 8, 16 or 32 bits`);
  }
  const width = slice.number(Tag.width, 0);
  const height = slice.number(Tag.height, 0);
  if (width === 0 || height === 0) slice.refuse("has no pixels");
  return { width, height, type: { kind, size: bits / 8, bigEndian: !slice.littleEndian } };
}

function firstSeries(all: Directory[]): Series {
  const isThumbnail = (slice: Directory) => slice.number(Tag.subfileType, 0) % 2 === 1;
  const slices = all.filter((slice) => !isThumbnail(slice));
  const first = slices[0] ?? unreadable("from offset 0 to its end the TIFF file holds no image");
  formatOf(first); // a colour image is refused as that, not for its axes
  const description = first.text(Tag.description);
  if (isOme(description)) return omeSeries(description, all);
  if (description.startsWith("ImageJ=")) return imageJSeries(description, first, slices);
  return shapedSeries(description, first, slices) ?? plainSeries(first, slices);
}

/** Images along a single axis are slices, whatever the file calls that axis. */
function arrangementOf({ axes = [], depth, stated }: Series, first: Directory) {
  if (axes.filter(([, size]) => size > 1).length < 2) {
    const wavelengths = [...new Set(stated.wavelengths)];
    return { ...stated, wavelengths: wavelengths.length === 1 ? wavelengths : undefined };
  }
  const sizes = axes.map(([, size]) => size);
  if (product(sizes) !== depth) {
    first.refuse(`declares ${sizes.join(" × ")} images, but the file has ${depth}; save it again`);
  }
  const sizeOf = (axis: Axis) => axes.find(([name]) => name === axis)?.[1] ?? 1;
  const order = [...new Set([...axes.map(([name]) => name), ..."zct"])].join("");
  return { ...stated, channels: sizeOf("c"), times: sizeOf("t"), order };
}

/** Copies the strips or tiles of a slice into `image`, row by row from the top. */
function decodeSlice(bytes: Uint8Array, slice: Directory, format: Format, image: Uint8Array): void {
  const { width, height } = format;
  const { size } = format.type;
  const tiled = slice.has(Tag.tileOffsets);
  const blockWidth = tiled ? slice.number(Tag.tileWidth, 0) : width;
  const blockHeight = tiled
    ? slice.number(Tag.tileHeight, 0)
    : Math.min(slice.number(Tag.rowsPerStrip, 0) || height, height);
  if (blockWidth * blockHeight === 0 || blockWidth * blockHeight > 4 * width * height + 2 ** 20) {
    slice.refuse(`has tiles of ${blockWidth} × ${blockHeight} pixels`);
  }
  const orientation = slice.number(Tag.orientation, 1);
  if (orientation > 1 && orientation !== 4) {
    slice.refuse(`is stored mirrored or rotated (orientation ${orientation}); save it upright`);
  }
  const rowBytes = blockWidth * size;
  let index = 0;
  for (let top = 0; top < height; top += blockHeight) {
    const rows = Math.min(blockHeight, height - top);
    for (let left = 0; left < width; left += blockWidth, index++) {
      const start = slice.number(tiled ? Tag.tileOffsets : Tag.stripOffsets, 0, index);
      if (start === 0) slice.refuse("lacks some of its strips or tiles");
      const wanted = rows * rowBytes;
      const length = slice.number(tiled ? Tag.tileBytes : Tag.stripBytes, wanted, index);
      if (start + length > bytes.length) cutShort(bytes, "the image data", start + length);
      // No codec doubles its input, so a longer block holds only padding.
      const stored = Math.min(length, 2 * blockHeight * rowBytes + 1024);
      const block = decompress(slice, bytes.subarray(start, start + stored), wanted);
      for (let row = 0; row < rows; row++) {
        const line = undoPredictor(
          slice,
          block.subarray(row * rowBytes, (row + 1) * rowBytes),
          size,
        );
        const y = orientation === 4 ? height - 1 - top - row : top + row;
        image.set(line.subarray(0, (width - left) * size), (y * width + left) * size);
      }
    }
  }
}

export function unpackTiff(bytes: Uint8Array): UnpackedImages {
  const series = firstSeries(readDirectories(bytes, limits.grid));
  const { directories: slices, depth } = series;
  const first = slices[0] as Directory;
  const format = formatOf(first);
  const { width, height, type } = format;
  for (const slice of slices) {
    if (JSON.stringify(formatOf(slice)) !== JSON.stringify(format)) {
      slice.refuse(`differs in size or sample type from the first, of ${width} × ${height} pixels`);
    }
  }
  requireExtentWithin("the TIFF stack", { width, height, depth });
  const images = { ...format, depth, ...arrangementOf(series, first) };
  const sliceBytes = width * height * type.size;

  if (depth > slices.length) {
    // ImageJ and tifffile may write one directory, and the further images straight after the first.
    if (slices.length > 1 || first.number(Tag.compression, 1) !== 1) {
      first.refuse(`declares ${depth} images, but the file has ${slices.length}`);
    }
    const start = first.number(Tag.stripOffsets, 0);
    const end = start + depth * sliceBytes;
    if (end > bytes.length) cutShort(bytes, "the image data", end);
    return { ...images, samples: bytes.subarray(start, end) };
  }
  if (depth * sliceBytes > greatestExpansion * bytes.length) {
    first.refuse("has less data than its size needs");
  }
  const samples = new Uint8Array(depth * sliceBytes);
  slices.forEach((slice, z) => decodeSlice(bytes, slice, format, samples.subarray(z * sliceBytes)));
  return { ...images, samples };
}
