import type { Fixture, Side, Status } from '@scorehub/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { pointName, statusNames } from '../wording.js';
import { describeTap, type Tap } from './tap.js';

interface Props {
  fixture: Fixture;
  make: (tap: Tap) => void;
}

const sides: Side[] = ['a', 'b'];

/** Plus and minus for each side, beneath its score. */
export function PointPad({ fixture, make }: Props): VNode {
  const over = fixture.status === 'completed' || fixture.status === 'cancelled';
  const undecided = !fixture.team_a || !fixture.team_b;
  const key = (tap: Tap, disabled: boolean, face: string) => (
    <button
      class={`key ${tap.kind}`}
      type="button"
      aria-label={describeTap(tap, fixture)}
      disabled={disabled}
      onClick={() => {
        make(tap);
      }}
    >
      {face}
    </button>
  );
  return (
    <div class="point-pad">
      {sides.map((side) => (
        <div key={side}>
          {key({ kind: 'plus', side }, over || undecided, `+ ${pointName(fixture.sport)}`)}
          {key({ kind: 'minus', side }, fixture[`team_${side}_score`] === 0, '−1')}
        </div>
      ))}
    </div>
  );
}

/** The status that usually comes next, which gets a button of its own. */
const nextSteps: Record<Status, { status: Status; name: string }> = {
  scheduled: { status: 'live', name: 'Start match' },
  live: { status: 'completed', name: 'Finish match' },
  completed: { status: 'live', name: 'Reopen match' },
  postponed: { status: 'live', name: 'Start match' },
  cancelled: { status: 'scheduled', name: 'Reinstate match' },
};

/** Undo, status and note: what every sport's pad shares. */
export function MatchControls({ fixture, make }: Props): VNode {
  const [note, setNote] = useState('');
  const step = nextSteps[fixture.status];
  const making = (tap: Tap) => () => {
    make(tap);
  };
  return (
    <div class="controls panel">
      <div class="button-row">
        <button class="button" type="button" onClick={making({ kind: 'undo' })}>
          Undo
        </button>
        <button class="button primary" type="button" onClick={making({ kind: 'status', status: step.status })}>
          {step.name}
        </button>
      </div>
      <form
        class="note-form"
        onSubmit={(event) => {
          event.preventDefault();
          make({ kind: 'note', note: note.trim() });
          setNote('');
        }}
      >
        <label class="field">
          Note for the feed
          <input
            type="text"
            value={note}
            maxLength={500}
            autoComplete="off"
            enterKeyHint="send"
            onInput={(event) => {
              setNote(event.currentTarget.value);
            }}
          />
        </label>
        <button class="button" type="submit" disabled={note.trim() === ''}>
          Add note
        </button>
      </form>
      <label class="field">
        Status
        <select
          value={fixture.status}
          onChange={(event) => {
            make({ kind: 'status', status: event.currentTarget.value as Status });
          }}
        >
          {Object.entries(statusNames).map(([status, name]) => (
            <option key={status} value={status}>
              {name}
            </option>
          ))}
        </select>
      </label>
    </div>
  );
}
