/** Text that starts with an ASCII character. Editors may have added a byte-order mark, or saved it as UTF-16. */
export function decodeUnicode(bytes: Uint8Array): string {
  const little = bytes[0] === 0xff || bytes[1] === 0;
  const big = bytes[0] === 0xfe || bytes[0] === 0;
  return new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8").decode(bytes);
}
