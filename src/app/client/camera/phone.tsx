/** The whole page of a phone: the camera and its results, and nothing else of the exam. */
import { render } from 'preact';
import type { CameraView } from '../../camera/protocol.js';
import { Waiting } from '../parts/notices.js';
import { adviseOnSilence, ask, messageOf, onRedraw } from '../state/resources.js';
import '../styles/main.css';
import { Scanner } from './scanner.js';

/** The exam's form may be changed on the computer while the phone's page is open. */
const REFRESH_MS = 15_000;

let view: CameraView | undefined;
let failure: string | undefined;

function draw(): void {
  render(
    <main class="phone">
      <h1>{view?.title ?? 'omr-grade'}</h1>
      {(failure || !view) && <Waiting error={failure} />}
      {view && <Scanner view={view} onPhone />}
    </main>,
    document.body,
  );
}

async function refresh(): Promise<void> {
  try {
    [view, failure] = [await ask<CameraView>('camera'), undefined];
  } catch (error) {
    failure = messageOf(error);
  }
  draw();
  setTimeout(() => void refresh(), REFRESH_MS);
}

adviseOnSilence("Check that this phone is on the computer's network, and that omr-grade still runs there.");
onRedraw(draw);
void refresh();
