// Prints what the system charges, in ms, for the first write to BYTES of new memory. No result of that
// size can take less, whatever fills it.  Usage: fresh_memory.mjs BYTES
const source = new Uint8Array(Number(process.argv[2])).fill(1);
const kept = []; // so that no copy gets the pages of an earlier one
const times = Array.from({ length: 7 }, () => {
  const start = performance.now();
  kept.push(source.slice());
  return performance.now() - start;
});
console.log(times.sort((a, b) => a - b)[3]);
