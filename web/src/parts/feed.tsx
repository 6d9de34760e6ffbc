import type { Fixture, TopicView } from '@scorehub/client';
import type { VNode } from 'preact';
import { moment } from '../wording.js';
import { feedLines } from './feed-lines.js';
import { Empty } from './states.js';

/** What has happened in a fixture, from its topic. `credited` adds who recorded each entry. */
export function Feed({ fixture, view, credited = false }: { fixture: Fixture; view: TopicView; credited?: boolean }): VNode {
  const lines = feedLines(fixture, view.all('update'));
  return (
    <section aria-label="Match feed">
      <h2 class="heading">Match feed</h2>
      {lines.length === 0 ? (
        <Empty title="Nothing to report yet">Scores and notes appear here the moment they are recorded.</Empty>
      ) : (
        <ol class="feed panel">
          {lines.map(({ update, kind, title, score }) => (
            <li key={update.id} data-kind={kind}>
              <div>
                <p class="feed-title">{title}</p>
                {update.note && (
                  <p class="feed-note">
                    <bdi>{update.note}</bdi>
                  </p>
                )}
                <p class="aside">
                  <time dateTime={update.created_at}>{moment(update.created_at)}</time>
                  {credited && update.updated_by?.name && ` · ${update.updated_by.name}`}
                </p>
              </div>
              {score && <span class="feed-score">{score}</span>}
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}
