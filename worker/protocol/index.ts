// What both sides say, and the few tools that both need to read it.
export * from "./algorithms.js";
export * from "./encoded-text.js";
export * from "./limits.js";
export * from "./messages.js";
export * from "./navigation.js";
export * from "./options.js";
export * from "./preview.js";
export * from "./questions.js";
export * from "./scope.js";
export * from "./slices.js";
export * from "./spans.js";
export * from "./statistics.js";
