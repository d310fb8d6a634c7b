import type { AcousticsApi } from "./acoustics.js";
import type { BasisApi } from "./basis.js";
import type { FilesApi } from "./files.js";
import type { ImagingApi } from "./imaging.js";
import type { OpticsApi } from "./optics.js";
import type { RetrievalApi } from "./retrieval.js";
import type { TheoryApi } from "./theory.js";

export type * from "./acoustics.js";
export type * from "./basis.js";
export type * from "./common.js";
export type * from "./files.js";
export type * from "./imaging.js";
export type * from "./optics.js";
export type * from "./retrieval.js";
export type * from "./theory.js";

/** Inputs are plain data; results are copies that need no freeing. */
export interface Zernike
  extends BasisApi, OpticsApi, ImagingApi, TheoryApi, FilesApi, RetrievalApi, AcousticsApi {}
