// The imports that scripts/assets.js makes possible.

/** A precompiled template, for `Handlebars.template`. */
declare module "*.hbs" {
  const specification: object;
  export default specification;
}

/** A file's text. */
declare module "*?text" {
  const text: string;
  export default text;
}

/** A script for the browser, bundled with what it imports. */
declare module "*?script" {
  const script: string;
  export default script;
}

// Handlebars has types only for its main file, which also hooks into Node's `require`.
declare module "handlebars/dist/cjs/handlebars.js" {
  export { default } from "handlebars";
}
