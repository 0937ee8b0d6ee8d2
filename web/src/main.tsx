import { render } from 'preact';
import { App } from './App.tsx';
import { EXAMPLES, loadExample } from './examples/index.ts';
import { openScenario } from './state/scenario.ts';
import { solveOnChange } from './state/solving.ts';

solveOnChange();
render(<App />, document.getElementById('app') ?? document.body);
void loadExample(EXAMPLES[0]).then(openScenario);
