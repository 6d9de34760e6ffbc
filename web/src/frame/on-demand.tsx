import type { ComponentType, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Failed, Loading } from '../parts/states.js';

export type Page = ComponentType<{ id: string }>;

/** A page whose code is fetched when it is first shown, so that spectators never pay for it. */
export function onDemand(load: () => Promise<Page>): Page {
  let Loaded: Page | undefined;
  return function OnDemand({ id }): VNode {
    const [outcome, setOutcome] = useState<'loaded' | 'failed'>();
    useEffect(() => {
      load().then(
        (page) => {
          Loaded = page;
          setOutcome('loaded');
        },
        () => {
          setOutcome('failed');
        },
      );
    }, []);

    if (Loaded) return <Loaded id={id} />;
    if (outcome !== 'failed') return <Loading what="this page" />;
    // Only a reload helps: a browser remembers a failed import, and after an upgrade the file has a new name.
    return (
      <Failed
        what="this page"
        error={new Error('the connection dropped, or the server has been upgraded')}
        retry={() => {
          location.reload();
        }}
      />
    );
  };
}
