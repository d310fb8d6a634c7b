// The height map of a Zygo Mx file.
import { extentOf } from "./arrays.js";
import { datasetOf, samplesOf } from "./hdf5_datasets.js";
import type { Hdf5Object } from "./hdf5_objects.js";
import { quoted, unreadable } from "./refusals.js";
import { calibrated } from "./samples.js";
import { heightUnit, micrometres, pitchOf, positive, type HeightUnit } from "./units.js";
import type { UnpackedImages } from "./unpacked.js";

function refuse(reason: string): never {
  unreadable(`the Zygo .datx file ${reason}; export the surface as .dat or .xyz`);
}

/** The attribute that relates an axis to metres. */
function converterOf(surface: Hdf5Object, axis: "X" | "Y" | "Z") {
  const holdsOnlyUnit = axis === "Z" && surface.text("Unit") === undefined;
  const converter = surface.attribute(`${axis} Converter`, !holdsOnlyUnit);
  const member = (name: string) => (converter instanceof Map ? converter.get(name) : undefined);
  const [unit, parameters] = [member("BaseUnit"), member("Parameters")];
  return {
    unit: typeof unit === "string" ? unit : undefined,
    parameters: Array.isArray(parameters) ? parameters.map(positive) : [],
  };
}

/** Undefined for an HDF5 file of another kind. */
export function readDatx(root: Hdf5Object): UnpackedImages | undefined {
  const data = root.child("Data");
  const surfaces =
    data
      ?.child("Surface")
      ?.children()
      .filter(({ isDataset }) => isDataset) ?? [];
  const [surface] = surfaces;
  if (surface === undefined) {
    // Camera frames would be fitted as heights.
    if (data?.child("Intensity") && root.child("MetaData")) refuse("holds no height map");
    return undefined;
  }
  const notes = surfaces.length > 1 ? [`The first of ${surfaces.length} surfaces was read.`] : [];
  const z = converterOf(surface, "Z");
  const metres = positive(surface.number("Wavelength")) ?? z.parameters[1];
  const scale = positive(surface.number("Interferometric Scale Factor")) ?? z.parameters[2];
  const obliquity = positive(surface.number("Obliquity Factor")) ?? z.parameters[3];
  const wavelength = micrometres(metres, "m");

  const unitName = surface.text("Unit") ?? z.unit;
  let height: HeightUnit = { unit: undefined, factor: 1 };
  if (unitName?.toLowerCase() === "fringes") {
    if (!wavelength || !scale) refuse("is in fringes, but lacks the wavelength or scale factor");
    if (!obliquity) notes.push("The file states no obliquity factor, so 1 was assumed.");
    height = { unit: "nm", factor: 1000 * wavelength * scale * (obliquity ?? 1) };
  } else if (unitName !== undefined) {
    height = heightUnit(unitName) ?? refuse(`has the unknown unit ${quoted(unitName)}`);
  }

  const dataset = datasetOf(surface);
  const pitch = (axis: "X" | "Y") => micrometres(converterOf(surface, axis).parameters[1], "m");
  return {
    ...extentOf(dataset, "row-major"),
    ...calibrated(samplesOf(dataset), height.factor, surface.number("No Data")),
    ...pitchOf(pitch("X"), pitch("Y")),
    format: "Zygo .datx",
    unit: height.unit,
    wavelengths: wavelength ? [wavelength] : undefined,
    quantity: scale === 0.5 ? "surface" : scale === 1 ? "wavefront" : undefined,
    notes,
  };
}
