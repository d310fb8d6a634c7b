// The tags of an XML text, in one pass. Workers and Node have no DOMParser.

export interface XmlTag {
  /** Without its namespace prefix, as are the attributes. A closing tag's begins with "/". */
  name: string;
  attributes: Map<string, string>;
  /** What follows, up to the next tag. */
  text: string;
}

const entities: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(lt|gt|amp|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});/g, (_, name: string) => {
    const code = Number(`0${name.slice(1)}`);
    return entities[name] ?? String.fromCodePoint(Math.min(code, 0x10ffff));
  });
}

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** An empty element, `<a/>`, gives both an opening and a closing tag. */
export function* tagsOf(xml: string): Generator<XmlTag> {
  const opening = /<(\/?)([^\s<>/]*)/y;
  const attribute = /\s+([^\s=<>/]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
  const none = new Map<string, string>();
  const find = (text: string, from: number) => {
    const at = xml.indexOf(text, from);
    return at < 0 ? xml.length : at;
  };
  for (let at = find("<", 0); at < xml.length;) {
    if (xml.startsWith("<!--", at)) {
      at = find("<", find("-->", at));
      continue;
    }
    opening.lastIndex = at;
    const [, slash, fullName = ""] = opening.exec(xml) ?? [];
    const name = localName(fullName);
    let attributes = none;
    at = attribute.lastIndex = opening.lastIndex;
    for (let match; (match = attribute.exec(xml)); at = attribute.lastIndex) {
      if (attributes === none) attributes = new Map();
      attributes.set(localName(match[1] ?? ""), unescaped(match[2] ?? match[3] ?? ""));
    }
    const end = find(">", at);
    at = find("<", end);
    let text = unescaped(xml.slice(end + 1, at));
    while (xml.startsWith("<![CDATA[", at)) {
      const close = find("]]>", at);
      text += xml.slice(at + "<![CDATA[".length, close);
      at = find("<", close);
      text += unescaped(xml.slice(close + "]]>".length, at));
    }
    const empty = xml[end - 1] === "/";
    yield { name: slash + name, attributes, text: empty ? "" : text };
    if (empty) yield { name: `/${name}`, attributes: none, text };
  }
}
