import { InputError } from "../base/errors.js";

const MB = 1 << 20;

/** Sizes far above real use, and low enough that reading a file below them takes less than 500 MB of memory. */
export const LIMITS = {
  line: { most: MB, of: "in one line or token" },
  channels: { most: 65536, of: "channels" },
  files: { most: 64, of: "files that make up one capture" },
  header: { most: 16 * MB, of: "of header" },
  settings: { most: 4 * MB, of: "of settings in a session file" },
  scopeDepth: { most: 256, of: "nested VCD scopes" },
  names: { most: 128 * MB, of: "of VCD signal names, with their scopes" },
  members: { most: 400_000, of: "files in one archive" },
  directory: { most: 32 * MB, of: "of directory in one archive" },
  member: { most: 16384 * MB, of: "of uncompressed data in one file of an archive" },
  lac: { most: 32 * MB, of: "in a .lac file" },
  buffered: { most: 128 * MB, of: "of binary data that is piped in or compressed (such data must be held in memory)" },
} as const;

export type Limit = keyof typeof LIMITS;

/** "16 MB" or "65,536". */
export function amountOf(limit: Limit): string {
  const { most } = LIMITS[limit];
  return most % MB ? most.toLocaleString("en") : most >= 1024 * MB ? `${most / MB / 1024} GB` : `${most / MB} MB`;
}

export function enforce(limit: Limit, size: number): void {
  if (size <= LIMITS[limit].most) return;
  throw new InputError(
    `The input has more than ${amountOf(limit)} ${LIMITS[limit].of}, which is lcdscope's limit. ` +
      "Check that it is a capture, and export only the display's channels, as an uncompressed file.",
  );
}

/** A limit on the sum of several parts. */
export class Budget {
  private used = 0;

  constructor(private readonly limit: Limit) {}

  spend(size: number): void {
    this.used += size;
    enforce(this.limit, this.used);
  }
}
