import type { VNode } from 'preact';
import { useCell } from '../cell.js';
import { currentUser } from '../live/client.js';
import { type Freshness, freshness } from '../live/freshness.js';
import { moment } from '../wording.js';
import type { PageName } from './paths.js';

/** Stays on screen and never changes height, so that losing the connection moves nothing under a scorer's thumb. */
export function Masthead({ page }: { page: PageName }): VNode {
  const user = useCell(currentUser);
  const fresh = useCell(freshness);
  return (
    <header class="masthead" data-freshness={fresh.state}>
      <div class="masthead-row">
        <a class="brand" href="/">
          scorehub
        </a>
        <p class="freshness" role="status" aria-label="Connection">
          {describe(fresh)}
        </p>
        <nav aria-label="Site">
          {user && (
            <a href="/console" aria-current={page === 'console' ? 'page' : undefined}>
              Console
            </a>
          )}
          {user === null && page !== 'login' && page !== 'setup' && <a href="/login">Sign in</a>}
        </nav>
      </div>
    </header>
  );
}

function describe(fresh: Freshness): string {
  switch (fresh.state) {
    case 'unwatched':
      return '';
    case 'connecting':
      return 'Connecting…';
    case 'live':
      return 'Up to date';
    case 'behind':
      return fresh.asOf ? `Not live. Scores as of ${moment(fresh.asOf)}. Reconnecting…` : 'Not live. Reconnecting…';
  }
}
