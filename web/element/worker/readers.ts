// dist/readers.js. A worker that is to read a packed file has this script in front of its own.
import { unpack } from "../../api/readers/index.js";
import { decodePicture } from "./pictures.js";

Object.assign(globalThis, { unpack, decodePicture });
