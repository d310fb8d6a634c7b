// The height map of a 4D Technology interferometer.
import { extentOf } from "./arrays.js";
import { datasetOf, samplesOf } from "./hdf5_datasets.js";
import type { Hdf5Object } from "./hdf5_objects.js";
import { quoted } from "./refusals.js";
import { calibrated } from "./samples.js";
import { heightUnit, micrometresIn, positive } from "./units.js";
import type { UnpackedImages } from "./unpacked.js";

/** Undefined for an HDF5 file of another kind. */
export function readFourD(root: Hdf5Object): UnpackedImages | undefined {
  const measurement = root.child("measurement0");
  const group = measurement?.child("genraw");
  const data = group?.child("data");
  if (!data?.isDataset) return undefined;
  const stated = (name: string) => group?.text(name) ?? data.text(name) ?? measurement?.text(name);

  const notes: string[] = [];
  if (root.child("measurement1")) notes.push("The first of several measurements was read.");
  const unitName = stated("height_units");
  const height = heightUnit(unitName ?? "");
  if (unitName && !height) notes.push(`The file's unit, ${quoted(unitName)}, is not known.`);
  const wedge = positive(stated("wedge"));
  if (wedge !== undefined && wedge !== 1) {
    notes.push(
      `The file states a wedge factor of ${Number(wedge.toPrecision(6))}. The heights were taken ` +
        "to include it already; compare their PV with the instrument's.",
    );
  }
  const wavelength = micrometresIn(stated("wavelength") ?? "");
  const dataset = datasetOf(data);
  return {
    ...extentOf(dataset, "row-major"),
    ...calibrated(samplesOf(dataset), height?.factor ?? 1),
    format: "4D .h5",
    unit: height?.unit,
    wavelengths: wavelength ? [wavelength] : undefined,
    pixel: micrometresIn(stated("xpix") ?? "", "mm"),
    aspect: positive(stated("aspect")),
    notes,
  };
}
