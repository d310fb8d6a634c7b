import type { BasisApi } from "./basis.js";

export type * from "./basis.js";
export type * from "./common.js";

/** Inputs are plain data; results are copies that need no freeing. */
export type Zernike = BasisApi;
