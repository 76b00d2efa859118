export type * from "./model/documentation.js";
