// Text only ever enters the page as text nodes and attribute values.

const fillings = new WeakMap<Element, string>();

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(
  label: string,
  action: (pressed: HTMLButtonElement) => unknown,
  name = label,
): HTMLButtonElement {
  const element = make("button", { type: "button", "aria-label": name }, label);
  element.addEventListener("click", () => action(element));
  return element;
}

/** A line drawing in a box of 16 × 16. */
export function icon(path: string): SVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  update(svg, { viewBox: "0 0 16 16", "aria-hidden": "true" });
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", path);
  return svg;
}

export function iconButton(name: string, path: string, action: () => void): HTMLButtonElement {
  const element = button("", action, name);
  update(element, { class: "quiet icon", title: name });
  element.append(icon(path));
  return element;
}

/** Fills the element only if `content` is not what it was last filled from, so that focus stays. */
export function refill(
  element: HTMLElement,
  content: unknown,
  children: () => (Node | string)[],
): boolean {
  const signature = JSON.stringify(content);
  if (fillings.get(element) === signature) return false;
  fillings.set(element, signature);
  element.replaceChildren(...children());
  return true;
}

/** Writes only what differs; an empty value removes the attribute. */
export function update(element: Element, attributes: Record<string, string>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === "") element.removeAttribute(name);
    else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}

/** Makes `children` the children of `parent`, moving none that stay, since a move drops focus. */
export function arrange(parent: Element, children: Element[]): void {
  for (const old of [...parent.children]) if (!children.includes(old)) old.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child)
      parent.insertBefore(child, parent.children[index] ?? null);
  });
}

export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export function chooseFile(parent: Element, use: (file: File) => void): void {
  const input = make("input", { type: "file", hidden: "" });
  input.addEventListener("change", () => {
    if (input.files?.[0]) use(input.files[0]);
    input.remove();
  });
  input.addEventListener("cancel", () => input.remove());
  parent.appendChild(input).click();
}

/** Falls back on a selection where the page may not use the clipboard, as in a plain iframe. */
export async function copy(text: string, pressed: HTMLButtonElement): Promise<void> {
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const scratch = make("textarea", { class: "unseen" }, text);
    pressed.after(scratch);
    scratch.select();
    copied = document.execCommand("copy");
    scratch.remove();
    pressed.focus();
  }
  const label = (pressed.dataset.label ??= pressed.textContent);
  pressed.textContent = copied ? "Copied" : "Not allowed here";
  setTimeout(() => (pressed.textContent = label), 1500);
}
