import type { Fixture, Side, Status, Write } from '@scorehub/client';
import { pointName, statusNames, teamName } from '../wording.js';

/** One thing that a scorer asked for. */
export type Tap =
  | { kind: 'plus' | 'minus'; side: Side }
  | { kind: 'status'; status: Status }
  | { kind: 'note'; note: string }
  | { kind: 'undo' };

/** Whether a tap makes sense only for the fixture that the scorer was looking at. Points and notes add to any. */
export function isGuarded(tap: Tap): boolean {
  return tap.kind !== 'plus' && tap.kind !== 'note';
}

/** The command for a tap made on `fixture`. */
export function writeFor(tap: Tap, fixture: Fixture): Write {
  const guard = { fixture_id: fixture.id, expected_version: fixture.version };
  switch (tap.kind) {
    case 'plus':
      return { type: 'event', fixture_id: fixture.id, event: { type: 'point', team: tap.side, value: 1 } };
    case 'minus': {
      const field = `team_${tap.side}_score` as const;
      return { type: 'update_score', ...guard, [field]: foresee(fixture, tap)[field] };
    }
    case 'status':
      return { type: 'update_score', ...guard, status: tap.status };
    case 'note':
      return { type: 'incident', fixture_id: fixture.id, note: tap.note };
    case 'undo':
      return { type: 'undo', ...guard };
  }
}

/** The fixture as it will be once the tap is saved. What an undo brings back, only the server knows. */
export function foresee(fixture: Fixture, tap: Tap): Fixture {
  switch (tap.kind) {
    case 'plus':
      return { ...fixture, status: 'live', [`team_${tap.side}_score`]: fixture[`team_${tap.side}_score`] + 1 };
    case 'minus':
      return { ...fixture, [`team_${tap.side}_score`]: Math.max(0, fixture[`team_${tap.side}_score`] - 1) };
    case 'status':
      return { ...fixture, status: tap.status };
    case 'note':
    case 'undo':
      return fixture;
  }
}

export function describeTap(tap: Tap, fixture: Fixture): string {
  switch (tap.kind) {
    case 'plus':
      return `${pointName(fixture.sport)} for ${teamName(fixture, tap.side)}`;
    case 'minus':
      return `Take one from ${teamName(fixture, tap.side)}`;
    case 'status':
      return `Mark as ${statusNames[tap.status].toLowerCase()}`;
    case 'note':
      return `Note “${tap.note}”`;
    case 'undo':
      return 'Undo the last change';
  }
}
