export * from "./markup/prose-detection.js";
