export * from "../../tags/call-patterns.js";
