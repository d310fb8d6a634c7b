// The postMessage protocol of docs/embedding.md. Only the parent window is heard.
import { ZernikeError } from "../api/error.js";
import { host } from "../api/host.js";
import type { Format, ZernikeLabElement } from "../element/types.js";

const protocol = "zernike-lab";
const version = 1;

interface Question {
  protocol?: unknown;
  version?: unknown;
  type?: unknown;
  id?: unknown;
  state?: unknown;
  format?: unknown;
}

function tell(message: object, origin = "*"): void {
  // A sandboxed parent has no origin that could be named.
  parent.postMessage({ protocol, version, ...message }, origin === "null" ? "*" : origin);
}

async function answer(lab: ZernikeLabElement, question: Question): Promise<object> {
  if (question.version !== version) {
    throw new ZernikeError(
      "invalid-argument",
      `version must be ${version}; got ${host.describe(question.version)}`,
    );
  }
  if (question.type === "export") return { blob: await lab.export(question.format as Format) };
  if (question.type === "setState") {
    await lab.setState(question.state as Record<string, unknown>);
  } else if (question.type === "getState") {
    await lab.setState({}).catch(() => undefined); // starts a frame that is still off screen
  } else {
    throw new ZernikeError(
      "invalid-argument",
      `type must be one of getState, setState, export; got ${host.describe(question.type)}`,
    );
  }
  return { state: lab.getState() };
}

export function talkToParent(lab: ZernikeLabElement): void {
  if (parent === window) return;
  addEventListener("message", ({ source, origin, data }: MessageEvent<Question | null>) => {
    if (source !== parent || data?.protocol !== protocol) return;
    answer(lab, data).then(
      (result) => tell({ type: "result", id: data.id, ...result }, origin),
      ({ code, message }: ZernikeError) =>
        tell({ type: "error", id: data.id, code, message }, origin),
    );
  });
  lab.addEventListener("change", () => tell({ type: "change", state: lab.getState() }));
  lab.ready.then(
    () => tell({ type: "ready", state: lab.getState() }),
    ({ code, message }: ZernikeError) => tell({ type: "error", code, message }),
  );
}
