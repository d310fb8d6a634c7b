// The front door: one live figure, the views by task, and the ways to the lessons and the manual.
import views from "generated:catalogue";
import type { ViewInfo } from "../element/core.js";
import { plain } from "../element/figure.js";
import { make } from "../element/screen/dom.js";
import { paperAddress } from "../element/screen/text.js";

const tasks: [string, (view: ViewInfo) => boolean][] = [
  ["Form an image", ({ group, engine }) => group === "optics" && engine !== "measurement"],
  ["Analyse a measurement", ({ engine }) => engine === "measurement"],
  ["Radiate and measure sound", ({ group }) => group === "acoustics"],
  ["Explore the functions", ({ group }) => group === "basis"],
];

const lessons = {
  "lesson.html": "Why the edge of an aperture decides its rings",
  "lesson-aberrations.html": "What each aberration does to an image",
  "lesson-loudspeaker.html": "Why a loudspeaker beams",
};

const star = {
  view: "psf",
  aberrations: "",
  reach: "6",
  decades: "6",
  panel: "amplitude,psf",
  controls: "alpha",
  lock: "",
};

function card({ name, title, purpose }: ViewInfo): HTMLElement {
  const picture = make("img", {
    src: `thumbnails/${name}.svg`,
    alt: "",
    loading: "lazy",
    width: "240",
    height: "150",
  });
  return make(
    "li",
    {},
    make(
      "a",
      { href: `#view=${name}` },
      picture,
      make("strong", {}, title),
      make("span", {}, plain(purpose)),
    ),
  );
}

/** `take` receives the files that are dropped anywhere on it. */
export function door(take: (files: File[]) => unknown): HTMLElement {
  const link = (href: string, text: string): HTMLElement => make("a", { href }, text);
  const element = make(
    "div",
    { class: "front" },
    make("link", { rel: "stylesheet", href: "site.css" }),
    make(
      "div",
      { class: "hero" },
      make(
        "div",
        {},
        make("h1", {}, "Zernike Lab"),
        make(
          "p",
          { class: "lead" },
          "See how the shape and the edge of an aperture make its image or its sound, and work back from your own measurements.",
        ),
        make(
          "nav",
          { "aria-label": "Guides" },
          link("lesson.html", "Lessons"),
          link("manual/index.html", "Manual"),
          link(paperAddress, "The paper"),
        ),
      ),
      make(
        "figure",
        {},
        make("zernike-lab", star),
        make(
          "figcaption",
          {},
          "An aperture, and the image of a star through it. Soften the edge, and the rings fade.",
        ),
      ),
    ),
    ...tasks.flatMap(([task, fits]) => [
      make("h2", {}, task),
      make("ul", { class: "cards" }, ...views.filter(fits).map(card)),
    ]),
    make("h2", {}, "Lessons"),
    make(
      "ul",
      {},
      ...Object.entries(lessons).map(([href, text]) => make("li", {}, link(href, text))),
    ),
    make(
      "p",
      { class: "credit" },
      "Drop a measurement anywhere on this page; no file leaves your browser. The functions are those of A.J.E.M. Janssen, ",
      link(paperAddress, "arXiv:1110.2369"),
      " (2011).",
    ),
  );
  element.addEventListener("dragover", (event) => event.preventDefault());
  element.addEventListener(
    "drop",
    (event) => {
      event.preventDefault();
      event.stopPropagation(); // the figure above is locked, and would refuse it
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length > 0) take(files);
    },
    { capture: true },
  );
  return element;
}
