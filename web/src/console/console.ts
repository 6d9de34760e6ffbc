// The pages that load together when a scorer first opens the console, so that losing the signal later strands neither.
export { CardPage } from './card-page.js';
export { ConsolePage } from './console-page.js';
