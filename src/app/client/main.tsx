import { render } from 'preact';
import { App } from './app.js';
import { pageKind, watchServer } from './state/overview.js';
import { onRedraw } from './state/resources.js';
import './styles/main.css';
import { Home } from './views/home.js';

const draw = () => render(pageKind === 'home' ? <Home /> : <App />, document.body);
onRedraw(draw);
addEventListener('hashchange', draw);
if (pageKind === 'home') draw();
else watchServer();
