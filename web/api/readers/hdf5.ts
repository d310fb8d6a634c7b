// HDF5 files: those of Zygo, 4D and MATLAB 7.3, and any other by its largest array.
import { chooseArray, extentOf } from "./arrays.js";
import { readFourD } from "./four_d.js";
import { datasetOf, samplesOf, type Dataset } from "./hdf5_datasets.js";
import { Hdf5File, what } from "./hdf5_file.js";
import { Hdf5Object } from "./hdf5_objects.js";
import { quoted, unreadable } from "./refusals.js";
import { calibrated, fromColumnMajor } from "./samples.js";
import { heightUnit, micrometresIn } from "./units.js";
import type { UnpackedImages } from "./unpacked.js";
import { readDatx } from "./zygo_datx.js";

/** All objects, each once though groups may hold each other. */
function objectsUnder(root: Hdf5Object): Hdf5Object[] {
  const objects = new Map([[root.address, root]]);
  for (const object of objects.values()) {
    for (const child of object.children()) {
      if (!objects.has(child.address)) objects.set(child.address, child);
    }
  }
  return [...objects.values()];
}

function matlabVariable(object: Hdf5Object): Dataset[] {
  const name = object.path.slice(1).replaceAll("/", ".");
  if (name.startsWith("#subsystem#")) return [];
  if (object.attribute("MATLAB_sparse") !== undefined) {
    return [{ name, shape: [], obstacle: "sparse", object }];
  }
  if (!object.isDataset) return [];
  const dataset = datasetOf(object);
  const matlabClass = object.text("MATLAB_class");
  if (matlabClass === undefined || matlabClass === "char") return [];
  const obstacle = matlabClass === "logical" ? matlabClass : dataset.obstacle;
  return [{ ...dataset, name, obstacle, shape: [...dataset.shape].reverse() }];
}

/** MATLAB stores its column-major arrays as they are, under reversed axes. */
function readMatlab(root: Hdf5Object): UnpackedImages {
  const variables = objectsUnder(root).flatMap(matlabVariable);
  const [variable, note] = chooseArray(variables, "the MATLAB file");
  const extent = extentOf(variable, "matlab");
  const stored = samplesOf(datasetOf(variable.object));
  return { ...extent, ...fromColumnMajor(stored, extent), format: "MATLAB", notes: [note] };
}

function readLargest(root: Hdf5Object): UnpackedImages {
  const datasets = objectsUnder(root).filter(({ isDataset }) => isDataset);
  const [dataset, note] = chooseArray(datasets.map(datasetOf), what);
  const { object } = dataset;
  const notes = [note];
  const unitName = object.text("units") ?? object.text("unit");
  const height = heightUnit(unitName ?? "");
  if (unitName && !height) notes.push(`Its unit, ${quoted(unitName)}, is not one of height.`);
  const wavelength = micrometresIn(object.text("wavelength") ?? "");
  // The names of netCDF's conventions, and Zygo's.
  const gap =
    object.number("_FillValue") ?? object.number("missing_value") ?? object.number("No Data");
  const factor = (height?.factor ?? 1) * (object.number("scale_factor") ?? 1);
  const offset = (height?.factor ?? 1) * (object.number("add_offset") ?? 0);
  if (!Number.isFinite(factor + offset)) {
    unreadable(`the scale of ${quoted(dataset.name)} in ${what} is no number; save it again`);
  }
  return {
    ...extentOf(dataset, "row-major"),
    ...calibrated(samplesOf(dataset), factor, gap, offset),
    format: "HDF5",
    unit: height?.unit,
    wavelengths: wavelength ? [wavelength] : undefined,
    notes,
  };
}

export function unpackHdf5(bytes: Uint8Array): UnpackedImages {
  const root = new Hdf5Object(new Hdf5File(bytes));
  if (String.fromCharCode(...bytes.subarray(0, 6)) === "MATLAB") return readMatlab(root);
  return readDatx(root) ?? readFourD(root) ?? readLargest(root);
}
