// The catalogue of views as a short expression, for the first download.
import type { ViewInfo } from "../../web/element/core.js";

/** This arrives with a view's engine. */
const prose = ["allowed", "help", "formula", "notice"];

const text = (value: unknown): string =>
  JSON.stringify(value, (key, inner: unknown) => (prose.includes(key) ? undefined : inner));

/** Each parameter lists only what differs from the commonest value of that field. */
export function catalogueOf(views: ViewInfo[]): string {
  const fields = views.flatMap(({ parameters }) => parameters.flatMap(Object.entries));
  const counts = new Map<string, number>();
  const usual = new Map<string, { value: unknown; count: number }>();
  for (const [key, value] of fields as [string, unknown][]) {
    const count = (counts.get(key + text(value)) ?? 0) + 1;
    counts.set(key + text(value), count);
    if (count > (usual.get(key)?.count ?? 0)) usual.set(key, { value, count });
  }
  const differs = ([key, value]: [string, unknown]): boolean =>
    text(value) !== text(usual.get(key)?.value);
  const short = views.map((view) => ({
    ...view,
    parameters: view.parameters.map((one) =>
      Object.fromEntries(Object.entries(one).filter(differs)),
    ),
  }));
  const rest = text(Object.fromEntries([...usual].map(([key, { value }]) => [key, value])));
  return `${text(short)}.map((view) => ({ ...view, parameters: view.parameters.map((own) => ({ ...${rest}, ...own })) }))`;
}
