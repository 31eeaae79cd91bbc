// Modules that the plugins in scripts/ make at build time.

declare module "virtual:kernels" {
  const base64: string;
  export default base64;
}

declare module "*/matchers/index.ts?uncounted" {
  export const matchers: typeof import("./matchers/index.js").matchers;
}

declare module "*/matchers/aho-corasick.ts?uncounted" {
  export const follow: typeof import("./matchers/aho-corasick.js").follow;
}
