const { existsSync } = process.getBuiltinModule("node:fs");

/** NEWLISPDIR, or else the folder of an installed newLISP, or else where one would be. */
export function newlispFolder(): string {
  const { NEWLISPDIR, PROGRAMFILES } = process.env;
  const usual =
    process.platform === "win32"
      ? [`${PROGRAMFILES ?? "C:/Program Files"}/newlisp`]
      : ["/usr/local/share/newlisp", "/usr/share/newlisp", "/opt/homebrew/share/newlisp"];
  return NEWLISPDIR || (usual.find((folder) => existsSync(folder)) ?? usual[0]!);
}
