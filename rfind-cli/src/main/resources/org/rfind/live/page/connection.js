// Keeps the stream of frames open, and says when it is not.

/** Frames come five times a second. A pulled cable raises no error, so silence must count as one. */
const SILENCE_MS = 5000;
const RETRY_MS = 2000;

export function connect({ onRoom, onFrame, onLost }) {
  let source;
  let timer;

  function after(delayMs, action) {
    clearTimeout(timer);
    timer = setTimeout(action, delayMs);
  }

  // The browser's own retry gives up for good when the server is full.
  function lose() {
    source.close();
    onLost();
    after(RETRY_MS, open);
  }

  function open() {
    source?.close();
    clearTimeout(timer);
    // A page that nobody sees should not hold one of the server's places.
    if (document.hidden) return;
    source = new EventSource('frames');
    source.addEventListener('room', message => onRoom(JSON.parse(message.data)));
    source.addEventListener('frame', message => {
      after(SILENCE_MS, lose);
      onFrame(JSON.parse(message.data));
    });
    source.onerror = lose;
    after(SILENCE_MS, lose);
  }

  document.addEventListener('visibilitychange', open);
  open();
}
