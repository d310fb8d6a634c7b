// Which parts of a figure take the stage, and where. Lengths are CSS pixels.
import type { Options } from "../core.js";
import type { Figure } from "../figure.js";
import { leadingParts, type Part, partsOf } from "../parts.js";

export interface Arrangement {
  /** The main part first. `area` is its place in the CSS grid, or "" for the next free one. */
  cells: { part: Part; area: string }[];
  columns: string;
  /** The pinned figure stands above the live one, not beside it. */
  stacked: boolean;
  /** What the stage takes in an element that has no height of its own. */
  height: number;
  scrolls?: boolean;
}

const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);

function evenly(parts: Part[], columns: number): Pick<Arrangement, "cells" | "columns"> {
  return {
    cells: parts.map((part) => ({ part, area: "" })),
    columns: `repeat(${columns}, minmax(0, 1fr))`,
  };
}

/** The author's parts, all of one size. */
function chosen(parts: Part[], width: number, pinned: boolean): Arrangement {
  const square = parts.every((part) => part.square);
  const fitting = clamp(Math.floor(width / (square ? 150 : 280)), 1, 3);
  const stacked = parts.length > 1 || fitting < 2;
  const columns = clamp(parts.length, 1, parts.length === 4 ? Math.min(fitting, 2) : fitting);
  const cell = width / columns / (pinned && !stacked ? 2 : 1);
  const rows = Math.ceil(parts.length / columns) * (pinned && stacked ? 2 : 1);
  const tall = square ? (cell < 250 ? cell + 84 : cell - 4) : Math.max(0.6 * cell, 230);
  return {
    ...evenly(parts, columns),
    stacked,
    height: rows * Math.min(tall, rows > 1 ? 300 : 400) + (pinned ? 48 : 0),
  };
}

export function arrangementOf(
  figure: Figure,
  { panel, plot, pin }: Options,
  width: number,
  height: number,
): Arrangement {
  const parts = partsOf(figure, panel);
  if (panel !== "") return chosen(parts, width, pin !== "");
  const natural = clamp(0.58 * width, 280, 560);
  if (plot === "all")
    return {
      ...evenly(parts, clamp(Math.floor(width / 360), 1, 4)),
      stacked: false,
      height: natural,
      scrolls: true,
    };
  const leading = leadingParts(figure, plot);
  const [main, companion] = leading;
  if (!main || pin !== "") {
    const stacked = !main?.square && width < 1.9 * height;
    const cells = leading.slice(0, height >= 600 && !stacked ? 2 : 1);
    return {
      cells: cells.map((part, i) => ({ part, area: i === 0 ? "1 / 1 / span 2" : "" })),
      columns: "minmax(0, 1fr)",
      stacked,
      height: stacked ? Math.max(natural, 400) : natural,
    };
  }

  const roomy = width >= 820 && height >= 440;
  const beside = companion && (width >= 440 || main.square) ? 1 : 0;
  const count = roomy ? (width >= 1.7 * height && width >= 1300 && main.square ? 4 : 2) : beside;
  const rest = parts.filter(({ name }) => name !== main.name && name !== companion?.name);
  const others = [...leading.slice(1), ...rest].slice(0, count);
  const across = Math.ceil(others.length / 2);
  const side = !roomy ? (width < 440 ? "35%" : "28%") : across > 1 ? "23% 23%" : "36%";
  // A cause stands at the left of its effect.
  const tracks = across === 0 ? [] : [side];
  const columns = companion ? [...tracks, "minmax(0, 1fr)"] : ["minmax(0, 1fr)", ...tracks];
  const rows = Math.min(Math.max(others.length, 1), 2);
  const cells = others.map((part, i) => {
    const column = companion ? across - (i >> 1) : 2 + (i >> 1);
    return {
      part,
      area: `${1 + (i % 2)} / ${column} / span ${i === 2 && others.length === 3 ? 2 : 1}`,
    };
  });
  return {
    cells: [{ part: main, area: `1 / ${companion ? across + 1 : 1} / span ${rows}` }, ...cells],
    columns: columns.join(" "),
    stacked: false,
    height: natural,
  };
}
