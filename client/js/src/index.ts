/**
 * A scorehub client for browsers and Node.
 *
 * A subscriber holds exactly the server's topic as of some moment, never goes backwards, and is told when
 * that moment is no longer now. Writes reach the server in the order they were made, and each is applied
 * once however often it has to be sent. Unsent writes live in memory: they do not outlast the program.
 */
export { Client, type ClientOptions } from './client.js';
export { browserStore } from './browser-store.js';
export type { Credentials, CredentialStore } from './credentials.js';
export type { Change, Documents, Fixture, Incident, Row, Side, Status, Team, Tournament, User } from './documents.js';
export { ScorehubError } from './error.js';
export { TopicView } from './topic-view.js';
export type { Answers, Write } from './writes.js';
