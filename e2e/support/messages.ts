/**
 * One of Comlink's messages to the worker, in plain terms. It uses nothing outside itself, so that
 * its source can also run in a worker.
 */
export function decode(message) {
  const method = message.path?.[0];
  const [first, second] = (message.argumentList ?? []).map(({ value }) => value);
  const request = method?.startsWith("ask") ? first : undefined;
  const edits = (method === "load" ? second : request?.edits) ?? [];
  const document = method === "load" ? first : request?.document;
  return { id: message.id, method, request, name: request?.name, document, edits };
}
