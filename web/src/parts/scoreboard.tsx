import type { Fixture, Side } from '@scorehub/client';
import type { ComponentChildren, VNode } from 'preact';
import { pairing, scoreline, statusNames, teamName, whereabouts } from '../wording.js';
import { Crest } from './crest.js';
import { hasScore, Score } from './score.js';
import { StatusBadge } from './status-badge.js';

/** One fixture's score, as the largest thing on the page. Children go beneath it. */
export function Scoreboard({ fixture, children }: { fixture: Fixture; children?: ComponentChildren }): VNode {
  const scored = hasScore(fixture);
  return (
    <section class="scoreboard">
      <h1 class="unseen">{pairing(fixture)}</h1>
      <p class="unseen" role="status" aria-label="Score">
        {scored ? scoreline(fixture) : pairing(fixture)}, {statusNames[fixture.status]}
      </p>
      <p class="fixture-meta">
        <StatusBadge fixture={fixture} />
        <span class="fixture-place">{whereabouts(fixture)}</span>
      </p>
      <div class="scoreboard-sides" data-scored={scored} aria-hidden="true">
        <Team fixture={fixture} side="a" />
        <Score fixture={fixture} side="a" />
        <span class="scoreboard-dash">{scored ? '–' : 'v'}</span>
        <Score fixture={fixture} side="b" />
        <Team fixture={fixture} side="b" />
      </div>
      {children}
    </section>
  );
}

function Team({ fixture, side }: { fixture: Fixture; side: Side }): VNode {
  return (
    <div class="scoreboard-team" data-side={side}>
      <Crest name={fixture[`team_${side}`]?.name} />
      <bdi class="team-name">{teamName(fixture, side)}</bdi>
    </div>
  );
}
