// Labels and numbers as they stand on screen.
import { type Cell, plain, type Readout } from "../figure.js";
import { make } from "./dom.js";

export const paperAddress = "https://arxiv.org/abs/1110.2369";

/** _{...} becomes a subscript and ^{...} a superscript. */
export function rich(markup: string): (Node | string)[] {
  const open: Element[] = [make("span")];
  for (const piece of markup.split(/([_^]\{|\})/)) {
    const parent = open.at(-1) as Element;
    if (/^[_^]\{$/.test(piece))
      open.push(parent.appendChild(make(piece[0] === "_" ? "sub" : "sup")));
    else if (piece === "}" && open.length > 1) open.pop();
    else parent.append(piece);
  }
  return [...(open[0] as Element).childNodes];
}

/** For menus, which take no markup: digits go up and down as characters of their own. */
export function menuLabel(markup: string): string {
  return plain(
    markup.replace(/([_^])\{([-−\d]+)\}/g, (_, sign: string, digits: string) =>
      digits.replace(/./g, (digit) =>
        (sign === "_" ? "₀₁₂₃₄₅₆₇₈₉₋" : "⁰¹²³⁴⁵⁶⁷⁸⁹⁻").charAt(/\d/.test(digit) ? +digit : 10),
      ),
    ),
  );
}

/** As `rich`, with the numbers of the paper's equations and theorems linked to it. */
export function cited(markup: string): (Node | string)[] {
  return markup.split(/( \([1-9]\d{0,2}\)|Theorem \d+\.\d)/).flatMap((piece, i) => {
    if (i % 2 === 0) return rich(piece);
    const link = { href: paperAddress, target: "_blank", title: "In Janssen's paper" };
    return [piece.startsWith(" ") ? " " : "", make("a", link, piece.trim())];
  });
}

function typeset(number: string): string {
  return number.replace("e+", "e").replaceAll("-", "−").replace("Infinity", "∞");
}

/** Integers keep all their digits. */
export function shownCell(cell: Cell, digits = 5): string {
  if (typeof cell === "string") return cell;
  const size = Math.abs(cell);
  if (Number.isInteger(cell) && size < 1e8) return typeset(String(cell));
  const rounded = Number(cell.toPrecision(size < 1e-6 ? Math.min(digits, 3) : digits));
  return typeset(size < 1e-4 || size >= 1e6 ? rounded.toExponential() : String(rounded));
}

/** To the place of the uncertainty's first digit, or of its second if the first is a 1. */
export function toUncertainty(value: number, uncertainty: number): string {
  const place = Math.floor(Math.log10(uncertainty / 1.95));
  if (!(uncertainty > 1e-7 * Math.abs(value)) || !(place >= -7 && place < 6))
    return shownCell(value);
  const rounded = Math.round(value / 10 ** place) * 10 ** place;
  return typeset((rounded || 0).toFixed(Math.max(-place, 0)));
}

/** An uncertainty that the digits would not feel is left unsaid. */
export function readoutValue({ value, uncertainty }: Readout, digits: number): string {
  if (typeof value === "string" || !(uncertainty > 2 * 10 ** (1 - digits) * Math.abs(value)))
    return shownCell(value, digits);
  return `${toUncertainty(value, uncertainty)} ± ${toUncertainty(uncertainty, uncertainty)}`;
}
