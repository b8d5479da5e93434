import { render } from 'preact';
import { loadSources, readAddress } from './address.ts';
import { openEngine } from './run/openEngine.ts';
import { Session } from './session.ts';
import { App } from './ui/App.tsx';
import './ui/style.css';

const address = readAddress(location.search);
const [engine, sources] = await Promise.all([openEngine(), loadSources(address.scene)]);
const session = new Session(engine, sources);
await session.open(address);
render(<App session={session} />, document.body);
