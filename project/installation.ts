// Where nldoc itself lies.

/** Every bundle is in dist/ or in dist/chunks/. */
export const DIST_FOLDER = import.meta.dirname.replace(/[/\\]chunks$/, "");
