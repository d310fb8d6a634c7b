// dist/page.js: one full-window element whose state is the URL's fragment, or else the front door.
import { LabElement, models, type Page, pages } from "../element/element.js";
import { acceptAddress, currentLink, otherLinks, writeLink, writeWaitingLink } from "./address.js";
import { filesNamedIn, storeFile } from "./file_store.js";
import { talkToParent } from "./messages.js";

const lab = document.querySelector("zernike-lab");
const main = lab?.parentElement;
if (!lab || !main) throw new Error("page.js needs a <zernike-lab> element");

// The single file has no door, and a frame opens on the calculator.
const hasDoor = main.hasAttribute("data-door");
const isAlone = parent === window;
const calculator = [...main.childNodes];

const page: Page = {
  get link() {
    return currentLink();
  },
  home: !hasDoor ? "" : isAlone ? "#" : location.href.replace(/#.*/, ""),
  async restore(shelf) {
    const others = otherLinks();
    for (const file of await filesNamedIn([...others, currentLink()])) shelf.add(file);
    return others;
  },
  changed(model, byReader, newView) {
    // A frame leaves the history of its course page alone.
    writeLink(
      model.info.link,
      model.runtime.core.otherLinks(model.handle),
      byReader && newView && isAlone,
      !byReader && model.progress !== undefined,
    );
    model.files.forEach(storeFile);
    document.title = `${model.info.title || model.view.title} · Zernike Lab`;
  },
  rested: writeWaitingLink,
};

const atDoor = (): boolean => hasDoor && isAlone && currentLink() === "";

const follow = (): void => {
  acceptAddress();
  main.classList.toggle("door", atDoor());
  if (!atDoor()) {
    if (lab.isConnected) models.get(lab)?.applyLink("openLink", currentLink());
    else main.replaceChildren(...calculator);
    return;
  }
  main.replaceChildren();
  document.title = "Zernike Lab";
  import("./door.js").then(
    ({ door }) => atDoor() && main.replaceChildren(door(dropOnCalculator)),
    () => (location.hash = "view=radial"),
  );
};

const dropOnCalculator = async (files: File[]): Promise<void> => {
  history.pushState(null, "", "#view=fit");
  follow();
  await lab.setState({}).catch(() => undefined);
  const dataTransfer = new DataTransfer();
  for (const file of files) dataTransfer.items.add(file);
  lab.dispatchEvent(new DragEvent("drop", { dataTransfer }));
};

pages.set(lab, page);
if (atDoor()) follow();
customElements.define("zernike-lab", LabElement);
addEventListener("hashchange", follow);
talkToParent(lab);
