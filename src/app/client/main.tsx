import { render } from 'preact';
import { App } from './app.js';
import { watchServer } from './state/overview.js';
import { onRedraw } from './state/resources.js';
import './styles/main.css';

const draw = () => render(<App />, document.body);
onRedraw(draw);
addEventListener('hashchange', draw);
watchServer();
