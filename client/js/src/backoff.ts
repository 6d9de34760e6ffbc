const shortestMs = 100;
const firstCeilingMs = 1_000;
const lastCeilingMs = 10_000;

/** How long to wait after so many failures in a row. Random, so that a crowd cut off together returns spread out. */
export function backoffMs(failures: number): number {
  return shortestMs + Math.random() * Math.min(lastCeilingMs, firstCeilingMs * 2 ** failures);
}
