export { groupBy } from "../collections.js";
