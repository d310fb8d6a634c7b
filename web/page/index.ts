// dist/page.js: one full-window element whose state is the URL's fragment.
import { LabElement, models, type Page, pages } from "../element/element.js";
import { currentLink, otherLinks, writeLink } from "./address.js";
import { filesNamedIn, storeFile } from "./file_store.js";
import { talkToParent } from "./messages.js";

const lab = document.querySelector("zernike-lab");
if (!lab) throw new Error("page.js needs a <zernike-lab> element");

const page: Page = {
  get link() {
    return currentLink();
  },
  async restore(shelf) {
    const others = otherLinks();
    for (const file of await filesNamedIn([...others, currentLink()])) shelf.add(file);
    return others;
  },
  changed(model, newViewByReader) {
    // A frame leaves the history of its course page alone.
    const isStep = newViewByReader && parent === window;
    writeLink(model.info.link, model.runtime.core.otherLinks(model.handle), isStep);
    model.files.forEach(storeFile);
    document.title = `${model.info.title || model.view.title} · Zernike Lab`;
  },
};

pages.set(lab, page);
customElements.define("zernike-lab", LabElement);
addEventListener("hashchange", () => models.get(lab)?.applyLink("openLink", currentLink()));
talkToParent(lab);
