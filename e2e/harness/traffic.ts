// What tests may see of the messages between the page and its workers.
import { decode } from "../support/messages.js";

function intercept(send) {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    send(decode(message), () => postMessage.call(this, message, ...rest), this);
  };
}

/** Shows the listener each message, decoded, and its worker, before its buffers are transferred. */
export function beforePost(listener) {
  intercept((message, post, worker) => (listener(message, worker), post()));
}

/** Holds back the messages that pass the test. `window.release()` sends them, and ends that. */
export function holdPosts(test = () => true) {
  let held = (window.held = []);
  intercept((message, post) => (held && test(message) ? held.push(post) : post()));
  window.release = () => {
    for (const post of held) post();
    held = null;
  };
}

/** Returns a function that resolves once this many workers are in the middle of a regular expression. */
export function watchRegExps() {
  const running = new Set();
  const onMessage = ({ data, target }) =>
    data === "regexp starts" ? running.add(target) : running.delete(target);
  beforePost((_, worker) => worker.addEventListener("message", onMessage));
  const { terminate } = Worker.prototype;
  Worker.prototype.terminate = function () {
    running.delete(this);
    terminate.call(this);
  };
  return async (workers = 1) => {
    while (running.size < workers) await new Promise((resolve) => setTimeout(resolve, 5));
  };
}
