import { button, make } from "../screen/dom.js";
import type { Drawer, DrawerHost } from "../screen/drawers.js";
import { row } from "./fields.js";

/** For the file parameter `key`. */
export function pasteDrawer(host: DrawerHost, key: string): Drawer {
  const area = make("textarea", {
    rows: "6",
    spellcheck: "false",
    "aria-label": "Pasted data",
    placeholder: "Paste a table or a listing here",
    "data-first": "",
  });
  const use = (): void => {
    host.load(new File([area.value], "pasted.txt"), key);
    host.openDrawer("");
  };
  return {
    element: make(
      "div",
      {},
      make("strong", {}, "Paste data"),
      area,
      row(button("Use these data", use)),
    ),
  };
}
