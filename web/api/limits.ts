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
export const limits: Readonly<Record<LimitName, number>> = Object.freeze(table);

export function requireFileSize(name: string, size: number): void {
  if (size <= limits.fileBytes) return;
  throw new ZernikeError(
    "limit",
    `${name} is too large: ${size} is past the limit of ${limits.fileBytes} (bytes in a file)`,
  );
}
