// Made at build time by the plugin in ../vite.config.ts.
declare module "virtual:read" {
  const base64: string;
  export default base64;
}
