const ZONE_FOLDER = "/usr/share/zoneinfo";
const ABBREVIATION = /<([^>]+)>|^[A-Za-z]{3,}|(?<=\d)[A-Za-z]{3,}/g;

/** The time zone's present abbreviation, such as CET or CEST. `Intl` knows only the American ones. */
export function zoneName(daylightSaving: boolean): string {
  const names = [...zoneRule().matchAll(ABBREVIATION)].map(([name, bracketed]) => bracketed ?? name);
  return (daylightSaving ? names.at(-1) : names[0]) ?? "UTC";
}

/** A rule such as `CET-1CEST,M3.5.0,M10.5.0/3`: the last line of the zone's file, or else TZ itself. */
function zoneRule(): string {
  const zone = process.env.TZ?.replace(/^:/, "");
  const path = process.getBuiltinModule("node:path").resolve(ZONE_FOLDER, zone ?? "/etc/localtime");
  try {
    return process.getBuiltinModule("node:fs").readFileSync(path, "latin1").split("\n").at(-2) ?? "";
  } catch {
    return zone ?? "";
  }
}
