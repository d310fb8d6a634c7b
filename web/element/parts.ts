// The parts of a figure that can take the stage, and which of them the author has chosen.
import type { Figure, Readout } from "./figure.js";

export interface Part {
  /** As the option `plot` names it: the id, or "table/ID" if a plot has the same. */
  name: string;
  kind: "plot" | "gallery" | "table";
  id: string;
  title: string;
  square: boolean;
}

const extras = ["headlines", "readouts", "conventions"];

export function namesIn(option: string): string[] {
  return option.split(/[, ]+/).filter(Boolean);
}

function allParts({ plots, galleries, tables }: Figure): Part[] {
  const parts = [
    ...plots.map(({ id, title, equalScales, wide }) => ({
      kind: "plot" as const,
      id,
      title,
      square: equalScales && !wide,
    })),
    ...galleries.map(({ id, title }) => ({ kind: "gallery" as const, id, title, square: false })),
    ...tables.map(({ id, title }) => ({ kind: "table" as const, id, title, square: false })),
  ];
  return parts.map((part) => ({
    ...part,
    name: parts.find(({ id }) => id === part.id) === part ? part.id : `${part.kind}/${part.id}`,
  }));
}

/** The names in the option `panel`, unless the figure has none of them and so shows all. */
function chosenNames(figure: Figure, panel: string): string[] | undefined {
  const known = [...extras, ...allParts(figure).map(({ id }) => id)];
  const names = namesIn(panel);
  return names.some((name) => known.includes(name)) ? names : undefined;
}

/** In the author's order, or else in the figure's. */
export function partsOf(figure: Figure, panel: string): Part[] {
  const chosen = chosenNames(figure, panel);
  const order = chosen ?? figure.order;
  const rank = ({ id }: Part): number => (order.includes(id) ? order.indexOf(id) : order.length);
  return allParts(figure)
    .filter(({ id }) => chosen?.includes(id) ?? true)
    .sort((a, b) => rank(a) - rank(b));
}

/** The message for a name in the option `panel` that the figure lacks, or "". */
export function missingPart(figure: Figure, panel: string): string {
  const known = [...extras, ...allParts(figure).map(({ id }) => id)];
  const missing = namesIn(panel).find((name) => !known.includes(name));
  return missing
    ? `The option panel names "${missing}", but this figure has ${known.join(", ")}.`
    : "";
}

export function headlinesOf({ readouts, headlines }: Figure): Readout[] {
  if (headlines.length === 0) return readouts.slice(0, 4);
  return headlines.flatMap((label) => readouts.find((one) => one.label === label) ?? []);
}

/** The figure with only the parts and numbers that the option `panel` leaves on show. */
export function shownParts(figure: Figure, panel: string): Figure {
  const names = chosenNames(figure, panel);
  if (!names) return figure;
  const named = <Item extends { id: string }>(parts: Item[]): Item[] =>
    parts.filter(({ id }) => names.includes(id));
  const some = names.includes("headlines") ? headlinesOf(figure) : [];
  return {
    ...figure,
    plots: named(figure.plots),
    galleries: named(figure.galleries),
    tables: named(figure.tables),
    readouts: names.includes("readouts") ? figure.readouts : some,
    actions: [],
    downloads: [],
  };
}

/** The main part, and the one that stands beside it in any frame. */
export function leadingParts(figure: Figure, plot: string): Part[] {
  const parts = partsOf(figure, "");
  const main = parts.find(({ name }) => name === plot) ?? parts[0];
  const companion = parts.find(({ name }) => name === figure.companion && main === parts[0]);
  return [main, companion].filter((part) => part !== undefined);
}
