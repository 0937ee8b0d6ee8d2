import { render } from 'preact';
import { App } from './App.tsx';
import { listenForData } from './import/drop-and-paste.ts';
import { keepOffline } from './shell/offline.ts';
import { listenForShortcuts } from './shell/shortcuts.ts';
import { priceTodayOnChange } from './state/comparison.ts';
import { startSession } from './state/session.ts';
import { solveOnChange } from './state/solving.ts';
import { runWhileWatching } from './state/watch.ts';
import './styles/index.css';

solveOnChange();
priceTodayOnChange();
runWhileWatching();
startSession();
listenForShortcuts();
listenForData();
render(<App />, document.getElementById('app') ?? document.body);
keepOffline();
