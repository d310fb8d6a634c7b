// The licences of what dist/ holds from others.
import { readdirSync, readFileSync } from "node:fs";

function packageNotice(name: string): string {
  const folder = `node_modules/${name}`;
  const { version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) as Record<
    string,
    string
  >;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license}), unchanged; its source is in the npm package\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
}

/** `inputs` are the paths of all the files that went into the scripts. */
export function notices(inputs: string[]): string {
  const packages = new Set(
    inputs.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
  );
  const imgui = readFileSync("build/wasm/imgui-license.txt", "utf8");
  const mit = imgui.slice(imgui.indexOf("Permission is hereby granted"));
  return (
    [
      `Zernike Lab\n\n${readFileSync("LICENSE", "utf8")}\nIt is built with the following works of others.`,
      `Dear ImGui, with the stb headers by Sean Barrett (MIT)\n\n${imgui}`,
      `Emscripten's runtime and Embind (MIT)\n\nCopyright (c) Emscripten authors\n\n${mit}`,
      `musl libc (MIT)\n\nCopyright (c) Rich Felker and contributors\n\n${mit}`,
      "libc++, libc++abi and compiler-rt of the LLVM project\n\nApache License 2.0 with LLVM Exceptions: https://llvm.org/LICENSE.txt",
      "Boost.Math\n\nBoost Software License 1.0: https://www.boost.org/LICENSE_1_0.txt",
      `fast_float (MIT)\n\nCopyright (c) 2021 The fast_float authors\n\n${mit}`,
      "Eigen\n\nMozilla Public License 2.0: https://mozilla.org/MPL/2.0/\nIt is used unchanged. Its source is at https://eigen.tuxfamily.org",
      ...[...packages, "inter-ui"].sort().map(packageNotice),
    ]
      .map((notice) => notice.trim())
      .join(`\n\n${"-".repeat(78)}\n\n`) + "\n"
  );
}
