/** The teacher watches the sheets and not the screen, so each outcome has a sound of its own. */

/** In hertz, one after another: rising for a score, level for a sheet to check, falling for a failure. */
const TUNES = { ok: [880, 1320], review: [660, 660, 660], failed: [330, 220] };
const NOTE_S = 0.11;
const VOLUME = 0.25;

let audio: AudioContext | undefined;

/** A browser lets a page make sounds only if this is called during a click or a key press. */
export function allowSounds(): void {
  void (audio ??= new AudioContext()).resume();
}

export function play(tune: keyof typeof TUNES): void {
  if (!audio) return;
  for (const [place, frequency] of TUNES[tune].entries()) {
    const start = audio.currentTime + place * NOTE_S;
    const [note, loudness] = [new OscillatorNode(audio, { frequency }), new GainNode(audio)];
    // A note that stops at full volume clicks.
    loudness.gain.setValueAtTime(VOLUME, start).exponentialRampToValueAtTime(VOLUME / 50, start + NOTE_S);
    note.connect(loudness).connect(audio.destination);
    note.start(start);
    note.stop(start + NOTE_S);
  }
}
