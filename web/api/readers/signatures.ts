// Tells which files need the readers, without loading them.

function isTiff(bytes: Uint8Array): boolean {
  const [first, second, third, fourth] = bytes;
  const version = first === 0x49 ? fourth === 0 && third : third === 0 && fourth;
  return (
    (first === 0x49 || first === 0x4d) && second === first && (version === 42 || version === 43)
  );
}

export function packedFormatOf(bytes: Uint8Array): "tiff" | undefined {
  return isTiff(bytes) ? "tiff" : undefined;
}
