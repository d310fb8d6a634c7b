// What is loaded when a drawer is first opened, or something is first exported.
import type { Draft, Drawer, DrawerHost } from "../screen/drawers.js";
import { ExportDrawer } from "./export.js";
import { modeDrawer } from "./modes.js";
import { pasteDrawer } from "./paste.js";
import { ShareDrawer } from "./share.js";

export { exportFigure } from "../export/exports.js";

export function drawerNamed(name: string, host: DrawerHost, draft: Draft, key: string): Drawer {
  if (name === "share") return new ShareDrawer(host, draft);
  if (name === "export") return new ExportDrawer(host, draft, key);
  return (name === "paste" ? pasteDrawer : modeDrawer)(host, key);
}
