// Keeps the files in use in this browser's IndexedDB, so that a reload finds them. Where there is
// no storage, as in a sandbox, the page works all the same.
import type { LoadedFile } from "../element/worker/protocol.js";

const store = "files";
const keptFor = 24 * 3600 * 1000;

const stored = new Set<string>();

function finished<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function withStore<Result>(
  use: (files: IDBObjectStore) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    const opening = indexedDB.open("zernike-lab", 1);
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore(store, { keyPath: "token" }).createIndex("time", "time");
    const database = await finished(opening);
    return await use(database.transaction(store, "readwrite").objectStore(store)).finally(() =>
      database.close(),
    );
  } catch {
    return undefined;
  }
}

export function storeFile(file: LoadedFile): void {
  if (stored.has(file.token)) return;
  stored.add(file.token);
  void withStore(async (files) => {
    const old = await finished(
      files.index("time").getAllKeys(IDBKeyRange.upperBound(Date.now() - keptFor)),
    );
    for (const key of old) files.delete(key);
    await finished(files.put({ ...file, time: Date.now() }));
  });
}

/** The stored files that these links name. Links without files do not touch the storage. */
export async function filesNamedIn(links: string[]): Promise<LoadedFile[]> {
  const tokens = links
    .flatMap((link) => [link, new URLSearchParams(link).get("pin") ?? ""])
    .flatMap((link) => [
      ...new URLSearchParams(link.replace(/(^|&)(zoom|play|controls)=[^&]*/g, "")).values(),
    ])
    .filter((value) => /^[0-9a-z]{4,14}:/.test(value));
  if (tokens.length === 0) return [];
  const found = await withStore((files) =>
    Promise.all(tokens.map((token) => finished<LoadedFile | undefined>(files.get(token)))),
  );
  return (found ?? []).filter((file) => file !== undefined);
}
