import type { TopicView } from '@scorehub/client';
import { Cell } from '../cell.js';

/** How current the page is as a whole: as current as the least current thing on it. */
export type Freshness = { state: 'unwatched' | 'connecting' | 'live' } | { state: 'behind'; asOf: Date | null };

export const freshness = new Cell<Freshness>({ state: 'unwatched' });

/** Rises each time the page is live again after being behind, when whatever was read over HTTP is due another read. */
export const recoveries = new Cell(0);

const views = new Map<object, TopicView>();
let wasBehind = false;

/** Records what one reader of a topic is showing, or with null that it has gone. */
export function report(reader: object, view: TopicView | null): void {
  if (view) views.set(reader, view);
  else views.delete(reader);

  const next = judge([...views.values()]);
  if (JSON.stringify(next) !== JSON.stringify(freshness.value)) freshness.set(next);
  if (next.state === 'behind') wasBehind = true;
  if (next.state === 'live' && wasBehind) {
    wasBehind = false;
    recoveries.set(recoveries.value + 1);
  }
}

function judge(shown: TopicView[]): Freshness {
  const behind = shown.filter((view) => view.error?.temporary);
  if (behind.length > 0) {
    const times = behind.flatMap((view) => view.asOf?.getTime() ?? []);
    return { state: 'behind', asOf: times.length > 0 ? new Date(Math.min(...times)) : null };
  }
  if (shown.some((view) => view.state === 'live')) return { state: 'live' };
  return { state: shown.some((view) => view.state === 'loading') ? 'connecting' : 'unwatched' };
}
