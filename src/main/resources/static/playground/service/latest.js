// Keeps a result up to date with a control that may be moving.

import { isSameRequest } from './api.js';

/** A request younger than this may finish, so that a drag shows pictures on its way. */
const WORTH_FINISHING_MS = 400;

/**
 * Returns `want(request, settled)`, which has `task(request, signal)` run and aborts the run that it
 * supersedes. `onBusy` hears whether any run is left.
 */
export function latest(task, onBusy = () => {}) {
  let running;
  let waiting;

  async function start(request) {
    running?.controller.abort();
    const mine = (running = { request, controller: new AbortController(), since: performance.now() });
    onBusy(true);
    await task(request, mine.controller.signal);
    if (running !== mine) return;
    const next = waiting;
    running = waiting = undefined;
    if (next) start(next);
    else onBusy(false);
  }

  return (request, settled = true) => {
    waiting = undefined;
    if (isSameRequest(running?.request, request)) return;
    if (!settled && running && performance.now() - running.since < WORTH_FINISHING_MS) waiting = request;
    else start(request);
  };
}
