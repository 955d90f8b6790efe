import { InputError } from "../base/errors.js";

const MIB = 1 << 20;

/** Sizes far above real use. Past one, a file is refused at once rather than filling memory. */
export const LIMITS = {
  line: { most: MIB, of: "bytes in one line or token" },
  channels: { most: 65536, of: "channels" },
  files: { most: 256, of: "files that make up one capture" },
  header: { most: 16 * MIB, of: "bytes of header" },
  scopeDepth: { most: 256, of: "nested VCD scopes" },
  members: { most: 1_000_000, of: "members in one archive" },
  member: { most: 16384 * MIB, of: "unpacked bytes in one archive member" },
  buffered: { most: 128 * MIB, of: "bytes in a .lac file, or in a binary format that is piped in or packed" },
} as const;

export function enforce(limit: keyof typeof LIMITS, size: number): void {
  const { most, of } = LIMITS[limit];
  if (size > most) {
    throw new InputError(
      `The file has more than ${most} ${of}, which is past what lcdscope reads. ` +
        "Check that it is a capture, and export only the display's channels, as a plain file.",
    );
  }
}
