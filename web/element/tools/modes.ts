// Adds a mode to a table, by its name in the pyramid or by its numbers.
import { button, make } from "../screen/dom.js";
import type { Drawer, DrawerHost } from "../screen/drawers.js";
import { fillPyramid } from "../screen/pyramid.js";
import { labelled, row } from "./fields.js";

type Term = { n: number; m: number; value: number };

export function modeDrawer(host: DrawerHost, key: string): Drawer {
  const { model } = host;
  const { core } = model.runtime;
  const initial = model.view.parameters.find((one) => one.key === key)?.columns[2]?.initial ?? 0;
  const add = (n: number, m: number): void => {
    const terms = core.getState(model.handle)[key] as Term[];
    const old = terms.find((term) => term.n === n && term.m === m);
    // In front, where it is in sight however long the table is.
    const rows = [{ n, m, value: old?.value || initial }, ...terms.filter((term) => term !== old)];
    host.guard(model.setState({ [key]: rows }, true).then(() => host.openDrawer("")));
  };
  const pyramid = make("div", { class: "pyramid named" });
  host.guard(
    model
      .figureWith("view=radial&alpha=0&component=mode&pyramid=6")
      .then(({ galleries: [gallery] }) => {
        if (!gallery) return;
        fillPyramid(pyramid, core, gallery, true, (sets) => {
          const mode = new URLSearchParams(sets);
          add(Number(mode.get("n")), Number(mode.get("m")));
        });
      }),
  );
  const n = make("input", { type: "number", value: "7", min: "0" });
  const m = make("input", { type: "number", value: "1" });
  const heading = make("strong", { tabindex: "-1", "data-first": "" }, "Add a mode");
  const other = row(
    "Or any other:",
    labelled("n", n),
    labelled("m", m),
    button("Add", () => add(n.valueAsNumber, m.valueAsNumber), "Add this mode"),
  );
  return { element: make("div", {}, heading, make("div", { class: "wide" }, pyramid), other) };
}
