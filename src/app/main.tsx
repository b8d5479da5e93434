import { render } from 'preact';
import { loadSources, readAddress, SERVED_SCENE } from './address.ts';
import type { Engine } from './run/engine.ts';
import { openEngine } from './run/openEngine.ts';
import { Session } from './session.ts';
import { App } from './ui/App.tsx';
import './ui/style.css';
import { Entrance } from './work/entrance.ts';
import { Workspace } from './work/workspace.ts';

const work = new Workspace();
const [engine, sources] = await Promise.all([
  openEngine(),
  loadSources(readAddress(location.search).scene),
  work.store.open(),
]);
if (sources.has(SERVED_SCENE)) work.moveAside(SERVED_SCENE);

/** Shows the app on an engine: at the page's address, or where the session that lost its device was. */
async function start(engine: Engine, lost?: Session): Promise<void> {
  let restarting: Promise<void> | undefined;
  const session: Session = new Session(engine, sources, work, () => {
    void session.run.value?.dispose();
    restarting ??= openEngine().then((next) => start(next, session));
  });
  const entrance = new Entrance(session);
  const ran = lost?.shared.value?.arrangement;
  if (lost && ran) {
    session.view.value = lost.view.value;
    await session.visit(ran.address, ran.choices);
  } else await entrance.follow(location);
  // A link that differs only in its fragment does not load the page again.
  onhashchange = () => void entrance.follow(location);
  render(null, document.body);
  render(<App session={session} entrance={entrance} />, document.body);
}

await start(engine);
