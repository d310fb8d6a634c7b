// <zernike-lab>: its life in a page, its attributes and its public methods.
import { make } from "./screen/dom.js";
import type { Figure } from "./figure.js";
import { FileShelf } from "./state/files.js";
import { takeFile } from "./state/intake.js";
import { Model } from "./state/model.js";
import { loadRuntime, type Runtime, runtimeIfLoaded } from "./runtime.js";
import { Screen } from "./screen/screen.js";
import style from "./screen/style.css";
import type { ExportOptions, Format, ZernikeLabElement } from "./types.js";

class NoWebGl extends Error {
  override message =
    "Zernike Lab draws with WebGL2, which this browser does not offer here. Turn on hardware acceleration (or WebGL) in its settings, or use a current Chrome, Edge, Firefox or Safari.";
}

/** Attributes that belong to HTML or to the page's framework, and are no parameters. */
const foreign =
  /^(id|class|style|width|height|hidden|lang|dir|slot|part|role|tabindex|is|inert|name|(data|aria|on|ng|v|x)-.*|on[a-z]+|_.*)$/;

/** What index.html, which owns its window, adds to an element. */
export interface Page {
  link: string;
  /** The address of the front door, or "" if there is none. */
  home: string;
  /** Runs before the first figure, to bring back files and the other views' settings. */
  restore(shelf: FileShelf): Promise<string[]>;
  changed(model: Model, byReader: boolean, newView: boolean): void;
  /** Nothing is being computed. */
  rested(): void;
}

export const pages = new WeakMap<Element, Page>();
export const models = new WeakMap<Element, Model>();

let sheet: CSSStyleSheet | undefined;

export class LabElement extends HTMLElement implements ZernikeLabElement {
  readonly ready: Promise<void>;
  #settleReady: { resolve(): void; reject(error: unknown): void } | undefined;
  readonly #shadow = this.attachShadow({
    mode: this.localName === "zernike-lab" ? "open" : "closed",
  });
  readonly #placeholder = make(
    "div",
    { class: "placeholder", role: "status" },
    make("progress", { "aria-label": "Loading" }),
    "Loading Zernike Lab…",
  );
  readonly #shelf = new FileShelf();
  readonly #attributes = new MutationObserver((records) => this.#attributesChanged(records));
  readonly #sight = new IntersectionObserver(
    // A report that was queued before the element left the page still arrives.
    (entries) => this.#see(this.isConnected && (entries.at(-1)?.isIntersecting ?? false)),
    { rootMargin: "100px" },
  );
  #model?: Model;
  #screen?: Screen;
  #starting?: Promise<Model>;
  #visible = false;
  /** While out of the page it keeps only these: the links of its views, the current one last. */
  #parked?: { links: string[]; state: Record<string, unknown> };

  constructor() {
    super();
    this.ready = new Promise((resolve, reject) => (this.#settleReady = { resolve, reject }));
    this.ready.catch(() => undefined); // the element shows the reason itself
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(style);
    this.#shadow.adoptedStyleSheets = [sheet];
    this.#shadow.append(this.#placeholder);
    this.#attributes.observe(this, { attributes: true });
  }

  connectedCallback(): void {
    this.#sight.observe(this);
  }

  disconnectedCallback(): void {
    // A move within the page is a removal and an insertion in one task.
    queueMicrotask(() => this.isConnected || this.#stop());
  }

  getState(): Record<string, unknown> {
    this.#attributesChanged(this.#attributes.takeRecords());
    if (this.#model) return this.#model.runtime.core.getState(this.#model.handle);
    if (this.#parked) return structuredClone(this.#parked.state);
    const link = pages.get(this)?.link ?? this.#attributeLink();
    const core = runtimeIfLoaded()?.core;
    if (!core) {
      // Until the module has loaded, the defaults are not known.
      const given = [...new URLSearchParams(link)].map(([key, text]) => [
        key,
        text && Number.isFinite(+text) ? +text : text,
      ]);
      return { view: "radial", version: 1, ...Object.fromEntries(given) };
    }
    const handle = core.create();
    try {
      core.openLink(handle, link);
      return core.getState(handle);
    } finally {
      core.destroy(handle);
    }
  }

  setState(changes: Record<string, unknown>): Promise<void> {
    return this.#withModel((model) => model.setState(changes).then(() => model.pinned.done));
  }

  export(format: Format, options?: ExportOptions): Promise<Blob> {
    return this.#withModel(async (model) =>
      (await import("./tools/index.js")).exportFigure(model, format, options),
    );
  }

  getFigure(): Promise<Figure> {
    return this.#withModel(async (model) => {
      await model.settled();
      return structuredClone(model.figure as Figure);
    });
  }

  loadFile(file: Blob, key = ""): Promise<void> {
    return this.#withModel((model) => takeFile(model, file, key, false));
  }

  /** A running element acts within the call, so that getState() straight after sees the change. */
  async #withModel<Result>(use: (model: Model) => Promise<Result>): Promise<Result> {
    this.#attributesChanged(this.#attributes.takeRecords());
    const model = this.#model ?? (await this.#start());
    try {
      return await use(model);
    } finally {
      if (!this.isConnected)
        setTimeout(() => this.isConnected || this.#model?.progress || this.#stop());
    }
  }

  #attributeLink(names = this.getAttributeNames()): string {
    const pairs = names
      .filter((name) => !foreign.test(name) && this.hasAttribute(name))
      .map((name) => [name, this.getAttribute(name) ?? ""]);
    return new URLSearchParams(pairs).toString();
  }

  #attributesChanged(records: MutationRecord[]): void {
    const names = [...new Set(records.map(({ attributeName }) => attributeName ?? ""))].filter(
      (name) => !foreign.test(name),
    );
    const model = this.#model;
    if (names.length === 0) return;
    if (!model) {
      this.#parked = undefined;
      return;
    }
    // A removed attribute goes back to its default.
    const known = [...model.view.parameters, ...model.runtime.core.options()];
    const removed = known.filter(({ key }) => names.includes(key) && !this.hasAttribute(key));
    const defaults = new URLSearchParams(removed.map(({ key, initial }) => [key, initial]));
    model.applyLink("amend", `${defaults.toString()}&${this.#attributeLink(names)}`);
  }

  #see(visible: boolean): void {
    this.#visible = visible;
    this.#model?.rest(!visible);
    this.#screen?.setVisible(visible);
    if (visible) this.#start().catch(() => undefined);
  }

  #start(): Promise<Model> {
    return (this.#starting ??= this.#load().catch((error: Error) => {
      this.#starting = undefined;
      this.#placeholder.setAttribute("role", "alert");
      this.#placeholder.replaceChildren(
        error instanceof NoWebGl
          ? error.message
          : `Zernike Lab could not start: ${error.message}. It needs WebAssembly with SIMD, and all the files of dist/ in their places; from another origin they need CORS headers.`,
      );
      this.#settleReady?.reject(error);
      throw error;
    }));
  }

  async #load(): Promise<Model> {
    const page = pages.get(this);
    const [runtime, others = []] = await Promise.all([
      loadRuntime(page?.link ?? this.#parked?.links.at(-1) ?? this.#attributeLink()),
      page?.restore(this.#shelf),
    ]);
    if (!runtime.renderer.open()) throw new NoWebGl();
    this.#attributes.takeRecords();
    const kept = this.#parked?.links;
    const model = this.#createModel(
      runtime,
      page ? [...(kept ?? others), page.link] : (kept ?? [this.#attributeLink()]),
    );
    // Not new URL("index.html", …), which a bundler would take for a file to copy.
    const address = page
      ? location.href.split("#")[0]
      : (this.dataset.page ?? import.meta.url.replace(/[^/]*$/, "index.html"));
    const shared = new URL(address ?? "", location.href).href;
    this.#screen = new Screen(model, {
      host: this,
      page: shared,
      home: page?.home ?? shared,
      ownsWindow: page !== undefined,
    });
    this.#shadow.replaceChildren(this.#screen.gauge, this.#screen.root);
    // The observer may not have reported yet; if the element has left the page, nothing stays.
    this.#see(this.#visible);
    if (!this.isConnected) setTimeout(() => this.isConnected || model.progress || this.#stop());
    return model;
  }

  #createModel(runtime: Runtime, links: string[]): Model {
    const drawn = (): void => {
      if (model.progress || (!model.figure && !model.failure)) return;
      if (model.failure) this.#settleReady?.reject(model.failure);
      this.#settleReady?.resolve();
    };
    const model: Model = new Model(runtime, this.#shelf, {
      stateChanged: (byReader, newView) => {
        if (!this.#screen) return;
        this.#screen.stateChanged(byReader, newView);
        pages.get(this)?.changed(model, byReader, newView);
        if (byReader) this.dispatchEvent(new Event("change", { bubbles: true }));
      },
      figureChanged: () => this.#screen?.figureChanged(),
      statusChanged: () => {
        this.#screen?.statusChanged();
        if (!model.progress) pages.get(this)?.rested();
        drawn();
      },
    });
    // From the front door, a view that has been visited comes back as it was left.
    const resumes = (link: string): boolean =>
      this.#parked !== undefined && /^view=\w+$/.test(link);
    for (const link of links) model.applyLink(resumes(link) ? "amend" : "openLink", link);
    runtime.core.history(model.handle, "forget");
    model.info = runtime.core.inspect(model.handle);
    models.set(this, (this.#model = model));
    return model;
  }

  #stop(): void {
    this.#sight.disconnect();
    this.#visible = false;
    const model = this.#model;
    if (!model) return;
    const { core } = model.runtime;
    this.#parked = {
      links: [...core.otherLinks(model.handle), model.info.link],
      state: core.getState(model.handle),
    };
    this.#screen?.dispose();
    this.#model = this.#screen = this.#starting = undefined;
    models.delete(this);
    model.dispose();
    this.#shadow.replaceChildren(this.#placeholder);
  }
}
