/** What the Scan view says while it cannot take a sheet. */
export const HINTS = {
  'no-sheet': 'Hold a sheet in view.',
  moving: 'Hold still.',
  'too-far': 'Too far. Bring the sheet closer, and turn it sideways if it then fits better.',
  'cut-off': 'Cut off. Move the sheet until all of it is in view.',
  blurred: 'Blurred. Hold still, add light, or move the sheet back a little.',
  glare: 'Glare. Tilt the sheet away from the light.',
  covered: 'Some boxes are covered. Hold the sheet by its edge.',
  unclear: 'Many marks are unclear. Flatten the sheet, bring it closer or add light, or take it anyway.',
  mirrored: 'The picture is a mirror image. Turn off mirroring in the settings of the camera.',
  'question-page': 'This is a page of questions. Show the answer sheet.',
  unknown: 'This is not recognised as a sheet of this exam. Hold it flat and close.',
} as const;

export type Hint = keyof typeof HINTS;
