// Keeps a result up to date with a control that may be moving.

/** A request younger than this may finish, so that a drag shows pictures on its way. */
const WORTH_FINISHING_MS = 400;

/** Returns a function to call on every change; with `settled`, a stale request is always cancelled. */
export function latest(task) {
  let running;
  let again = false;

  async function start() {
    running?.controller.abort();
    const mine = (running = { controller: new AbortController(), since: performance.now() });
    again = false;
    try {
      await task(mine.controller.signal);
    } finally {
      if (running === mine) {
        running = undefined;
        if (again) start();
      }
    }
  }

  return (settled = true) => {
    if (!settled && running && performance.now() - running.since < WORTH_FINISHING_MS) again = true;
    else start();
  };
}
