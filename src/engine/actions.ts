/** What a command does beyond changing settings. A model acts on those that its chips have. */
// biome-ignore format: a group a line
export type Action =
  | "nop" | "reset" | "wake" | "switch" | "power" | "booster" | "follower" | "oscillator" | "program" | "lock"
  // Command tables. A "knock" counts towards entering a mode; "foreign" is another chip's command.
  | "function" | "extension" | "knock" | "leave" | "enter-display-setting" | "leave-display-setting" | "foreign"
  // An address is set; in the plural, a window.
  | "address" | "column" | "row" | "page" | "columns" | "rows" | "pages" | "ddram" | "cgram" | "gdram" | "icon"
  // RAM access. "modify" and "end" enclose a read-modify-write.
  | "write" | "continue-write" | "read" | "continue-read" | "modify" | "end" | "auto-write" | "auto-read" | "auto-reset"
  | "read-register" | "read-mtp" | "read-temperature"
  // How RAM is shown.
  | "mode" | "depth" | "remap" | "scan" | "start" | "home" | "shift" | "reverse" | "scroll" | "scroll-setup" | "fade"
  | "short-volume" | "volume-up" | "volume-down" | "dummy-bits"
  // The chip draws.
  | "clear" | "line" | "rectangle" | "copy" | "dim" | "bit"
  // E-paper, which has two planes of RAM.
  | "write-second" | "fill" | "fill-second" | "refresh" | "auto-refresh" | "panel" | "gates" | "waveform";
