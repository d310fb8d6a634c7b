// What goes into an exported picture, and at what size.
import { ZernikeError } from "../../api/error.js";
import { host } from "../../api/host.js";
import type { Options, Sheet } from "../core.js";
import { type Figure, plain } from "../figure.js";
import { leadingParts, partsOf, shownParts } from "../parts.js";
import { differences } from "../screen/stage.js";
import type { Model } from "../state/model.js";
import type { ExportOptions } from "../types.js";

/** The element's options, or those drafted under "Share" in their place. */
export type Look = Options & { dark?: boolean };

const sides = { least: 200, most: 6000 };

export function refuse(message: string): never {
  throw new ZernikeError("invalid-argument", message);
}

export function requireOptions(options: ExportOptions): void {
  if (typeof options !== "object" || options === null)
    refuse(`options must be an object; got ${host.describe(options)}`);
  for (const [key, value] of Object.entries(options)) {
    const [least, most] = key === "scale" ? [0.5, 8] : [sides.least, sides.most];
    if (!["plot", "width", "height", "scale"].includes(key))
      refuse(`options has no key ${key}; it has plot, width, height, scale`);
    if (
      key !== "plot" &&
      value !== undefined &&
      !(typeof value === "number" && value >= least && value <= most)
    )
      refuse(`${key} must be a number from ${least} to ${most}; got ${host.describe(value)}`);
  }
}

/** The live figure's settings, after those in which a pinned one differs. */
function settingsOf(model: Model): string {
  const live = model.runtime.core
    .settings(model.handle, false)
    .filter(({ value }) => value !== "" && value !== "false")
    .map(({ label, value }) => (value === "true" ? label : `${label}: ${value}`))
    .join(" · ");
  return model.pinned.figure
    ? `B: ${live}. A differs in: ${differences(model)[0] || "nothing"}`
    : live;
}

/** Every plot on show, with the notes, the numbers, the tables and the settings. */
export function wholeSheet(model: Model, look: Look): Sheet {
  const around = shownParts(model.figure as Figure, look.panel);
  const roles = model.pinned.figure ? ["pinned", "plot"] : ["plot"];
  const panels = around.plots.flatMap(({ id }) => roles.map((role) => `${role}/${id}`));
  return {
    panels,
    width: panels.length > 1 ? 1000 : 640,
    around: { ...around, plots: [] },
    title: look.title || model.view.title,
    formula: model.view.formula,
    footnote: settingsOf(model),
    dark: look.dark,
  };
}

/** One plot, or those that lead, filling a size in pixels. Text keeps its proportion to the width. */
export function sizedSheet(
  model: Model,
  look: Look,
  options: ExportOptions,
  usualWidth: number,
): { sheet: Sheet; scale: number } {
  const figure = model.figure as Figure;
  const known = figure.plots.map(({ id }) => id);
  if (options.plot !== undefined && !known.includes(options.plot))
    refuse(`plot must be one of ${known.join(", ")}; got ${host.describe(options.plot)}`);
  const leading = look.panel
    ? partsOf(figure, look.panel)
    : leadingParts(figure, look.plot)
        .slice(0, model.pinned.figure ? 1 : 2)
        .reverse();
  const ids = options.plot
    ? [options.plot]
    : leading.filter(({ kind }) => kind === "plot").map(({ id }) => id);
  if (ids.length === 0) refuse("the figure shows no plot; choose one");
  const panels = (model.pinned.figure ? ["pinned", "plot"] : ["plot"]).flatMap((role) =>
    ids.map((id) => `${role}/${id}`),
  );
  const columns = panels.length === 4 ? 2 : Math.min(panels.length, 3);
  const { width = usualWidth } = options;
  const { height = 2 * Math.round((width * (panels.length > 3 ? 0.9 : 9 / 16)) / 2) } = options;
  const scale = options.scale ?? Math.min(Math.max(Math.min(width / 720, height / 405), 1), 8);
  const remarks = [figure.simulated ? "Simulated data" : "", look.title];
  if (model.pinned.figure) remarks.push(`A: ${differences(model)[0] || "pinned"}`);
  const sheet = {
    panels,
    columns,
    width: width / scale,
    height: height / scale,
    title: look.title || model.view.title,
    footnote: remarks.filter(Boolean).join(" · "),
    description: plain(`${settingsOf(model)}. ${figure.conventions}`),
    dark: look.dark,
  };
  return { sheet, scale };
}
