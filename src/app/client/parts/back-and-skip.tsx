/** The buttons for the arrow keys, which move through a list and settle nothing. */
export function BackAndSkip({ onBack, onSkip }: { onBack(): void; onSkip(): void }) {
  return (
    <>
      <button onClick={onBack}>
        <kbd>←</kbd> Back
      </button>
      <button onClick={onSkip}>
        Skip <kbd>→</kbd>
      </button>
    </>
  );
}
