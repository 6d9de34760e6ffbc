import type { Fixture } from '@scorehub/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { FixtureCard } from '../parts/fixture-card.js';
import { Pager } from '../parts/pager.js';

const pageSize = 12;
const undated = Number.MAX_SAFE_INTEGER;
const venues = new Intl.Collator(undefined, { numeric: true });

/** Earliest first and undated last, then by venue. The id keeps the rest from trading places. */
export function inPlayingOrder(fixtures: Fixture[]): Fixture[] {
  return fixtures
    .map((fixture) => ({ fixture, time: fixture.scheduled_time ? Date.parse(fixture.scheduled_time) : undated }))
    .sort((x, y) => x.time - y.time || venues.compare(x.fixture.venue ?? '', y.fixture.venue ?? '') || (x.fixture.id < y.fixture.id ? -1 : 1))
    .map(({ fixture }) => fixture);
}

export function FixtureList({ what, fixtures }: { what: string; fixtures: Fixture[] }): VNode {
  const [wanted, move] = useState(0);
  // The list can shrink under the reader.
  const offset = wanted < fixtures.length ? wanted : 0;
  return (
    <div>
      <ul class="fixtures" aria-label={what}>
        {fixtures.slice(offset, offset + pageSize).map((fixture) => (
          <li key={fixture.id}>
            <FixtureCard fixture={fixture} href={`/f/${fixture.id}`} />
          </li>
        ))}
      </ul>
      <Pager what={what} offset={offset} size={pageSize} total={fixtures.length} move={move} />
    </div>
  );
}
