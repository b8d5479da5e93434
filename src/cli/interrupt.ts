import { EXIT } from './command.ts';

const CAUSES = { SIGINT: 'Ctrl-C', SIGTERM: 'SIGTERM', SIGHUP: 'SIGHUP' } as const;
/** npm and npx pass Ctrl-C on to a child that the terminal has already sent it to, so one press may arrive twice. */
const ECHO_MS = 1000;

/** Runs an action with a signal that Ctrl-C or a termination request aborts. A second Ctrl-C exits at once. */
export async function interruptible<T>(action: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const interrupt = (name: keyof typeof CAUSES): void => {
    firstAt ??= performance.now();
    if (name === 'SIGINT' && performance.now() - firstAt > ECHO_MS) process.exit(EXIT.failed);
    controller.abort(new Error(`it was interrupted by ${CAUSES[name]}`));
  };

  for (const name of Object.keys(CAUSES)) process.on(name, interrupt);
  try {
    return await action(controller.signal);
  } finally {
    for (const name of Object.keys(CAUSES)) process.off(name, interrupt);
  }
}
