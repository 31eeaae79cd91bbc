// Modules that the plugins in scripts/ make at build time.

declare module "virtual:kernels" {
  const base64: string;
  export default base64;
}

declare module "virtual:kernels/regexp" {
  const base64: string;
  export default base64;
}

declare module "*/textbook/kmp.ts?uncounted" {
  const kmp: import("./matchers/matcher.js").Matcher;
  export default kmp;
}

declare module "*/textbook/aho-corasick.ts?uncounted" {
  export const follow: typeof import("./matchers/textbook/aho-corasick.js").follow;
}
