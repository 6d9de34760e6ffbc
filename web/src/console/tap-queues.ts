import { TapQueue } from './tap-queue.js';

/** Queues outlive their cards, so that taps go on saving, and refusals wait, while the scorer is on another page. */
const queues = new Map<string, TapQueue>();

function isUnsettled({ state: { value } }: TapQueue): boolean {
  return value.pending.length + value.refusals.length > 0;
}

/** The queue for the card that is being opened. Those with nothing left to do are let go. */
export function openQueue(userId: string, fixtureId: string): TapQueue {
  for (const [key, queue] of queues) {
    if (!isUnsettled(queue)) queues.delete(key);
  }
  const key = `${userId} ${fixtureId}`;
  const queue = queues.get(key) ?? new TapQueue();
  queues.set(key, queue);
  return queue;
}

/** The user's queues that hold taps which are not saved. */
export function unsettledQueues(userId: string): TapQueue[] {
  return [...queues].filter(([key, queue]) => key.startsWith(userId) && isUnsettled(queue)).map(([, queue]) => queue);
}

// Taps are held in memory, so closing the page would lose them: have the browser ask first.
addEventListener('beforeunload', (event) => {
  if ([...queues.values()].some(isUnsettled)) event.preventDefault();
});
