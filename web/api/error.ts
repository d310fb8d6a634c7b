export type ErrorCode = "invalid-argument" | "limit" | "unreadable-file" | "no-convergence";

// index.js and element.js each hold a copy of the class; the brand makes them one to instanceof.
const brand = Symbol.for("zernike-lab.ZernikeError");

/** The message names the argument, the value given and what is allowed. The API stays usable. */
export class ZernikeError extends Error {
  override name = "ZernikeError";
  code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
    Object.defineProperty(this, brand, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && brand in value;
  }
}
