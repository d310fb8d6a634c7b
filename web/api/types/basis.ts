import type { ComplexArray, Mode, Numbers, RealTerm, Scheme } from "./common.js";

export interface BasisApi {
  /** R_n^{m,α}(ρ), equation (26). It is 0 for ρ > 1, and infinite at ρ = 1 when α < 0. */
  radial(mode: Mode, rho: Numbers, options?: { method?: "recurrence" | "dct" }): Float64Array;
  /** Every radial function up to maxOrder as [mode][rho]; modes by n, then m ≥ 0. */
  radialTable(maxOrder: number, alpha: number, rho: Numbers): Float64Array;
  /** Z_n^{m,α}, equation (25), at the points (x[i], y[i]). */
  evaluate(mode: Mode, points: { x: Numbers; y: Numbers }): ComplexArray;
  /** The right side of (31). */
  normSquared(mode: Mode): number;
  /** The RMS of a sum at α = 0 over the terms with n ≥ `minOrder`; the default 1 leaves out piston. */
  rmsOfTerms(terms: RealTerm[], options?: { minOrder?: number }): number;
  /** The Hankel transform of order |m| of the radial function, equation (35). */
  hankel(mode: Mode, r: Numbers): Float64Array;
  /** The Fourier transform (34) along the direction phi, in radians from +x (default 0). */
  fourier(mode: Mode, r: Numbers, phi?: number): ComplexArray;
  /** The mode that has this index; m < 0 is the sine mode. */
  modeOf(scheme: Scheme, index: number): { n: number; m: number };
  /** The index of this mode. */
  indexOf(scheme: Scheme, mode: Mode): number;
  /** The usual name, such as "vertical coma". */
  modeName(mode: Mode): string;
}
