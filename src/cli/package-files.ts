import { fileURLToPath } from "node:url";

/** A file of the installed package. Source and bundles both lie two folders below its root. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export const VIEWER = packageFile("dist/viewer.html");
