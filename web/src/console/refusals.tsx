import { type Fixture, ScorehubError } from '@scorehub/client';
import type { VNode } from 'preact';
import { count, scoreline, sentence, statusNames } from '../wording.js';
import { describeTap } from './tap.js';
import type { Refusal } from './tap-queue.js';

interface Props {
  refusals: Refusal[];
  /** The fixture as it now stands. */
  fixture: Fixture;
  repeat: (refusal: Refusal) => void;
  dismiss: (refusal: Refusal) => void;
}

/** Puts the oldest unsaved tap to the scorer. Nothing is dropped or overwritten until they choose. */
export function Refusals({ refusals, fixture, repeat, dismiss }: Props): VNode | null {
  const [refusal] = refusals;
  if (!refusal) return null;
  const { tap, error, intended } = refusal;
  const conflict = error instanceof ScorehubError && error.code === 'version_conflict';
  const insist = tap.kind === 'undo' ? 'Undo theirs' : 'Apply mine';
  const choose = (choice: (refusal: Refusal) => void) => () => {
    choice(refusal);
  };
  return (
    <div class="unsaved" role="alert">
      <p class="state-title">Not saved: {describeTap(tap, fixture)}</p>
      <p>{conflict ? 'Someone else changed this match first.' : sentence(error)}</p>
      {conflict && (
        <dl>
          <dt>It is now</dt>
          <dd>{standing(fixture)}</dd>
          {tap.kind !== 'undo' && (
            <>
              <dt>You expected</dt>
              <dd>{standing(intended)}</dd>
            </>
          )}
        </dl>
      )}
      <div class="button-row">
        <button class="button primary" type="button" onClick={choose(dismiss)}>
          {conflict ? `Keep ${fixture.team_a_score}–${fixture.team_b_score}` : 'Dismiss'}
        </button>
        <button class="button" type="button" onClick={choose(repeat)}>
          {conflict ? insist : 'Try again'}
        </button>
      </div>
      {refusals.length > 1 && <p class="aside">{count(refusals.length - 1, 'more change needs', 'more changes need')} your choice.</p>}
    </div>
  );
}

function standing(fixture: Fixture): string {
  return `${scoreline(fixture)}, ${statusNames[fixture.status].toLowerCase()}`;
}
