// Apart from programs.d.ts, since a worker knows nothing of the page's types.

declare module "programs/quadrica" {
  const init: StartProgram;
  export default init;
  export const Page: import("./types.js").PageClass;
}
