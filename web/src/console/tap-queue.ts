import { type Fixture, ScorehubError } from '@scorehub/client';
import { Cell } from '../cell.js';
import { client } from '../live/client.js';
import { foresee, isGuarded, type Tap, writeFor } from './tap.js';

/** A tap that was not saved. It stays until the scorer makes it again or lets it go. */
export interface Refusal {
  tap: Tap;
  error: Error;
  /** What the scorer expected the fixture to become. */
  intended: Fixture;
}

interface Pending {
  tap: Tap;
  intended: Fixture;
  /** Why the fixture is no longer the one that the tap was made on, if it is not. */
  overtaken?: Error;
}

export interface TapState {
  /** The newest fixture that the server answered with or, if later, that a run of taps began on. */
  base: Fixture | undefined;
  pending: Pending[];
  /** What the first pending tap is waiting for: the server, or the time at which the update limit allows it. */
  delay: 'server' | Date | undefined;
  refusals: Refusal[];
}

const mostPending = 200;

/**
 * One scorer's taps on one fixture, from the thumb to the commit.
 *
 * Taps are saved in order. A guarded tap is sent only if everything that changed the fixture since the scorer
 * looked was their own earlier taps; otherwise it becomes a refusal, and they choose.
 */
export class TapQueue {
  readonly state = new Cell<TapState>({ base: undefined, pending: [], delay: undefined, refusals: [] });

  /**
   * What to show, given the topic's fixture. While taps are pending the topic is left out: it may already
   * hold one whose answer is still on its way, and that would count twice.
   */
  shown(fromTopic: Fixture): Fixture {
    return this.state.value.pending.reduce((fixture, { tap }) => foresee(fixture, tap), this.base(fromTopic));
  }

  add(tap: Tap, fromTopic: Fixture): void {
    const { pending, refusals } = this.state.value;
    const intended = foresee(this.shown(fromTopic), tap);
    if (pending.length >= mostPending) {
      const error = new Error(`${mostPending} changes are already waiting; let them save first`);
      this.change({ refusals: [...refusals.slice(-mostPending), { tap, intended, error }] });
      return;
    }
    this.change({ base: this.base(fromTopic), pending: [...pending, { tap, intended }] });
    if (pending.length === 0) void this.drain();
  }

  dismiss(refusal: Refusal): void {
    this.change({ refusals: this.state.value.refusals.filter((other) => other !== refusal) });
  }

  private base(fromTopic: Fixture): Fixture {
    const { base, pending } = this.state.value;
    return base && (pending.length > 0 || base.version > fromTopic.version) ? base : fromTopic;
  }

  private async drain(): Promise<void> {
    for (;;) {
      const { base, pending } = this.state.value;
      const [next] = pending;
      if (!next || !base) return;
      if (next.overtaken && isGuarded(next.tap)) {
        this.finish(base, undefined, { ...next, error: next.overtaken });
        continue;
      }
      try {
        const answer = await client.write(writeFor(next.tap, base), ({ retryAfter }) => {
          this.change({ delay: retryAfter ? new Date(Date.now() + retryAfter * 1000) : 'server' });
        });
        const saved = 'fixture' in answer ? answer.fixture : base;
        this.finish(saved, saved.version > base.version + 1 ? conflict(saved) : undefined);
      } catch (error) {
        const current = error instanceof ScorehubError ? error.fixture : undefined;
        const refusal = { ...next, error: error as Error };
        // A note changes no score, so the taps behind it still mean what they meant.
        const overtaken = next.tap.kind === 'note' ? undefined : new Error('it depended on an earlier change that was not saved');
        this.finish(current ?? base, overtaken, refusal);
      }
    }
  }

  /** Takes the first tap off the queue. */
  private finish(base: Fixture, overtaken: Error | undefined, refusal?: Refusal): void {
    const { pending, refusals } = this.state.value;
    this.change({
      base,
      pending: pending.slice(1).map((later) => (overtaken ? { overtaken, ...later } : later)),
      delay: undefined,
      refusals: refusal ? [...refusals, refusal] : refusals,
    });
  }

  private change(part: Partial<TapState>): void {
    this.state.set({ ...this.state.value, ...part });
  }
}

function conflict(fixture: Fixture): ScorehubError {
  return new ScorehubError({ status: 409, code: 'version_conflict', error: 'someone else changed this match first', fixture });
}
