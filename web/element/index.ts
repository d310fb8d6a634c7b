// dist/element.js
import { LabElement } from "./element.js";

export { ZernikeError } from "../api/error.js";
export type * from "./types.js";

if (!customElements.get("zernike-lab")) customElements.define("zernike-lab", LabElement);
