import { enforce } from "./limits.js";

/** What is kept beside a capture, or added by the system that packed it. */
const BESIDE = /(^|\/)(\.|__MACOSX\/|readme|thumbs\.db$|desktop\.ini$)|\/$|\.(md|png|jpe?g|bmp|gif|pdf|set|html?)$/i;
/** In order of preference: a Saleae export, then a scope's file for each channel. */
const EXPORTS = [/(^|\/)digital_[^/]*\.bin$|^[^/]*\.bin$/i, /(^|\/)digital\.csv$/i, /\.csv(\.gz)?$/i];
const SESSION = /\.(sr|sal|logicdata|dsl|kvdat|lac|vcd)(\.gz)?$/i;

/** Of the names in a folder or an archive, those that make up its one capture; none if that is not clear. */
export function captureNames(names: readonly string[]): string[] {
  const files = names.filter((name) => !BESIDE.test(name));
  if (files.length === 1) return files;
  const [binary, digital, tables] = EXPORTS.map((pattern) => files.filter((name) => pattern.test(name)));
  const sessions = files.filter((name) => SESSION.test(name));
  const found = [binary, digital, sessions.length ? [] : tables, sessions.length + tables.length === 1 ? sessions : []];
  const chosen = found.find(({ length }) => length) ?? [];
  enforce("files", chosen.length);
  return chosen.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/** The captures among the names in a folder that collects them, each as its files. */
export function capturesAmong(names: readonly string[]): string[][] {
  const files = names.filter((name) => !BESIDE.test(name)).sort();
  const channels = files.filter((name) => /^digital_\d+\.bin$/i.test(name));
  const whole = files.filter((name) => SESSION.test(name) || /\.(csv|tsv|txt|zip|bin|raw)(\.gz)?$/i.test(name));
  const others = whole.filter((name) => !channels.includes(name) && !/^analog(_\d+\.bin|\.csv)$/i.test(name));
  return [...(channels.length ? [captureNames(channels)] : []), ...others.map((name) => [name])];
}

/** A file's name without its folder and its endings. */
export function stemOf(path: string): string {
  return path.replace(/^.*[\\/]/, "").replace(/\.(bin|csv)(\.gz)?$/i, "");
}
