// The build reads these from core/include/zernike/limits.hpp, the one table of limits.
import { ZernikeError } from "./error.js";
import table from "generated:limits";

export type LimitName =
  | "order"
  | "alpha"
  | "pupilOrder"
  | "fitOrder"
  | "retrievalOrder"
  | "terms"
  | "profileTerms"
  | "grid"
  | "picture"
  | "values"
  | "transformRadius"
  | "fieldRadius"
  | "defocus"
  | "ka"
  | "acousticDistance"
  | "nodes"
  | "fileBytes"
  | "linkLength"
  | "memory"
  | "work";

/** The largest value that each kind of argument may have. */
export const limits: Readonly<Record<LimitName, number>> = Object.freeze(
  Object.fromEntries(Object.entries(table).map(([name, { most }]) => [name, most])) as Record<
    LimitName,
    number
  >,
);

/** As requireWithin of the core, for what is checked before the core sees it. */
export function requireWithin(limit: LimitName, what: string, value: number): void {
  if (value <= limits[limit]) return;
  throw new ZernikeError(
    "limit",
    `${what} is too large: ${value} is past the limit of ${limits[limit]} (${table[limit].meaning})`,
  );
}
