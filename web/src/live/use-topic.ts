import { TopicView } from '@scorehub/client';
import { useLayoutEffect, useState } from 'preact/hooks';
import { client } from './client.js';
import { report } from './freshness.js';

const loading = new TopicView();

/** Follows a topic for as long as the component is shown. The masthead says when it is not live. */
export function useTopic(topic: string): TopicView {
  const [held, hold] = useState({ topic, view: loading });
  useLayoutEffect(() => {
    const reader = {};
    const unsubscribe = client.subscribe(topic, (view) => {
      hold({ topic, view });
      report(reader, view);
    });
    return () => {
      unsubscribe();
      report(reader, null);
    };
  }, [topic]);
  return held.topic === topic ? held.view : loading;
}
