// What "Share" offers. A link is made of percent-encoded text, and the rest is escaped here.

export interface Snippets {
  link: string;
  iframe: string;
  element: string;
  script: string;
}

export interface Shared {
  /** The address of the calculator's page; element.js and index.js lie beside it. */
  page: string;
  fragment: string;
  title: string;
  height: number;
  script: string;
  usesFile: boolean;
}

function escaped(text: string): string {
  return text.replace(/[&<>"'\r\n]/g, (character) =>
    `&#${character.charCodeAt(0)};`.replace("&#38;", "&amp;"),
  );
}

/** `fragment` with these keys set; an empty value removes its key. */
export function withOptions(fragment: string, options: Record<string, string>): string {
  const kept = fragment.split("&").filter((pair) => !((pair.split("=")[0] ?? "") in options));
  const added = Object.entries(options)
    .filter(([, value]) => value !== "")
    .map(
      ([key, value]) =>
        `${key}=${encodeURIComponent(value).replaceAll("%2C", ",").replaceAll("%3A", ":").replaceAll("'", "%27")}`,
    );
  return [...kept, ...added].join("&");
}

export function snippetsOf({ page, fragment, title, height, script, usesFile }: Shared): Snippets {
  const link = `${page}#${fragment}`;
  const beside = (name: string): string =>
    /^(https?|file):/.test(page) ? new URL(name, page).href : `./${name}`;
  const attributes = [...new URLSearchParams(fragment)].map(
    ([key, value]) => `${key}="${escaped(value)}"`,
  );
  return {
    link,
    iframe: `<iframe src="${escaped(link)}" title="${escaped(title)}" width="100%" height="${height}" style="border: 0" loading="lazy" allow="clipboard-write"></iframe>`,
    element: `<script type="module" src="${escaped(beside("element.js"))}"></script>\n<zernike-lab ${attributes.join(" ")}></zernike-lab>`,
    script: [
      `import { load } from ${JSON.stringify(beside("index.js"))}; // or from "zernike-lab"`,
      "const zernike = await load();",
      ...(usesFile ? ["// `bytes` is your file, as a Uint8Array."] : []),
      script.trim(),
      "console.log(result);",
    ].join("\n"),
  };
}
