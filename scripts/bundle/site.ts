// The lessons and the manual, as pages of dist/.
import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";
import { siteFonts } from "./fonts.js";

const text = (path: string): string => readFileSync(path, "utf8");

function framed(content: string, kind: "lesson" | "manual"): string {
  const title = /<h1[^>]*>(.*?)<\/h1>/s.exec(content)?.[1]?.replace(/<.*?>/g, "") ?? "";
  const parts: Record<string, string> = {
    title,
    kind,
    content,
    root: kind === "manual" ? "../" : "",
  };
  return text("web/site/frame.html").replace(/\{(\w+)\}/g, (_, name: string) => parts[name] ?? "");
}

/** Where a link of the documents leads in dist/manual/; undefined for a source file, which is not there. */
function published(href: string): string | undefined {
  if (/^(https?:|#)/.test(href)) return href;
  const path = href.replace(/^docs\//, "");
  if (/^[\w-]+\.(md|png)(#|$)/.test(path)) return path.replace(".md", ".html");
  if (/^(\.\.\/)?LICENSE$/.test(path)) return "../LICENSE";
  const types = /^\.\.\/web\/(api\/types\/\w+)\.ts$/.exec(path);
  return types ? `../types/${types[1]}.d.ts` : undefined;
}

const markdown = new Marked({
  renderer: {
    // The anchors are those that GitHub gives, so that one link serves both.
    heading({ tokens, depth }) {
      const inner = this.parser.parseInline(tokens);
      const id = inner
        .replace(/<.*?>|&.*?;/g, "")
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, "")
        .replaceAll(" ", "-");
      return `<h${depth} id="${id}">${inner}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      const inner = this.parser.parseInline(tokens);
      const address = published(href);
      return address ? `<a href="${address}">${inner}</a>` : inner;
    },
    image: ({ href, text: description }) => `<img src="${published(href)}" alt="${description}">`,
  },
});

/** By their paths in dist/. */
export async function sitePages(): Promise<Record<string, string | Uint8Array>> {
  const pages: Record<string, string> = {};
  for (const name of readdirSync("web/site").filter((file) => file.startsWith("lesson"))) {
    pages[name] = framed(
      `${text(`web/site/${name}`)}<script type="module" src="element.js"></script>`,
      "lesson",
    );
  }
  const documents = readdirSync("docs").filter((name) => name.endsWith(".md"));
  for (const [name, path] of [
    ["index.md", "README.md"],
    ...documents.map((name) => [name, `docs/${name}`]),
  ] as [string, string][]) {
    // What may scroll sideways must be within reach of the keyboard.
    const html = markdown
      .parse(text(path), { async: false })
      .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
    pages[`manual/${name.replace(".md", ".html")}`] = framed(html, "manual");
  }
  const { regular, bold } = await siteFonts(Object.values(pages).join(""));
  return {
    ...pages,
    "manual/screenshot.png": readFileSync("docs/screenshot.png"),
    "site.css": text("web/site/site.css"),
    "site-regular.woff2": regular,
    "site-bold.woff2": bold,
  };
}
