import { hex } from "../base/units.js";
import type { PixelFormat } from "./colour.js";

export interface SettingSpec {
  label: string;
  /** Left out where the datasheet gives none: the setting is then unknown after a reset too. */
  reset?: number;
  /** Taken while it is unknown, in place of `reset`: the working value of a setting that would blank the screen. */
  assume?: number;
  /** A software reset leaves it alone. */
  hardOnly?: boolean;
  /** The value in plain units: a name for each value, or a function. */
  show?: readonly string[] | ((value: number, settings: Settings) => string);
  valid?(value: number): boolean;
  /** It changes the picture. */
  visible?: boolean;
  /** It sets how strong the picture is, and a higher value is stronger. */
  contrast?: boolean;
  /** It chooses one of these pixel formats. */
  formats?: Readonly<Record<number, PixelFormat>>;
  /** It places RAM accesses, and so changes all the time. */
  address?: boolean;
  /** It is the end of a window, whose start is the setting of this name. */
  startsAt?: string;
  /** It is an operand of one command, not state. */
  operand?: boolean;
  /** Working firmware takes it through several values in a row. */
  stepped?: boolean;
}

export const OFF_ON = ["off", "on"];
export const NORMAL_REVERSED = ["normal", "reversed"];

/** For the setting that chooses the pixel format. */
export function formatSpec(formats: Readonly<Record<number, PixelFormat>>): SettingSpec {
  const show = (value: number) => `${formats[value]?.depth ?? "?"} bits`;
  return { label: "pixels of", formats, show, valid: (value) => value in formats };
}

/** The setting reverses the lines of the panel. */
export const isMirror = ({ show, visible }: SettingSpec) => visible === true && show === NORMAL_REVERSED;

export class Setting {
  value = 0;
  unknownBits = 0;
  origin: "assumed" | "reset" | "command" = "assumed";
  /** When it was last set, by which command, and with which bytes. */
  time = Number.NaN;
  sentBy = "";
  sentAs: readonly number[] = [];
  /** The bits that commands have set since data was last written. */
  freshBits = 0;
  /** A command has set it at some point, and has set it to something other than 0. */
  everSent = false;
  everOn = false;

  constructor(
    readonly key: string,
    readonly spec: SettingSpec,
    readonly mask: number,
  ) {
    this.forget();
  }

  get known(): boolean {
    return this.unknownBits === 0;
  }

  /** The command that last set it, for a message. */
  get command(): string {
    return commandText(this.sentBy, this.sentAs);
  }

  /** In words, with the datasheet's symbol. */
  get name(): string {
    const { label } = this.spec;
    return label === this.key ? label : `${label} (${this.key})`;
  }

  /** Its value once the bits in `mask` are replaced. */
  with(bits: number, mask: number): number {
    return (this.value & this.mask & ~mask) | bits;
  }

  forget(): void {
    this.value = this.spec.assume ?? this.spec.reset ?? 0;
    this.unknownBits = this.mask;
    this.origin = "assumed";
  }

  fix(value: number, origin: "reset" | "command", time: number): void {
    this.value = value;
    this.unknownBits = 0;
    this.origin = origin;
    this.time = time;
  }

  reset(hard: boolean, time: number): void {
    const { reset, hardOnly } = this.spec;
    if (!hard && (hardOnly || reset === undefined)) return;
    if (reset === undefined) this.forget();
    else this.fix(reset, "reset", time);
    this.freshBits = 0;
  }

  text(settings: Settings): string {
    const { show } = this.spec;
    return (typeof show === "function" ? show(this.value, settings) : show?.[this.value]) ?? String(this.value);
  }
}

export type Settings<Key extends string = string> = Record<Key, Setting>;

export function bytesText(bytes: readonly number[], digits = 2): string {
  return bytes.map((byte) => `${hex(byte, digits)}h`).join(" ");
}

export const commandText = (name: string, bytes: readonly number[]) => `"${name}" (${bytesText(bytes)})`;

export function signed(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

export function allKnown(...settings: Setting[]): boolean {
  return settings.every((setting) => setting.known);
}

/** The one that was set last. */
export function latest(settings: readonly Setting[]): Setting {
  return settings.reduce((best, setting) => (setting.time > best.time || Number.isNaN(best.time) ? setting : best));
}

/** The known settings that do not have the value that a panel needs. */
export function unmetNeeds(settings: Settings, needs: Record<string, number> = {}) {
  return Object.entries(needs)
    .map(([key, fits]) => ({ setting: settings[key], fits }))
    .filter(({ setting, fits }) => setting.known && setting.value !== fits);
}
