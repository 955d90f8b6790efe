// The package's exports map hides its own typings.
declare module "binary-parser" {
  export const Parser: typeof import("../../node_modules/binary-parser/dist/binary_parser.js").Parser;
  export type Parser = import("../../node_modules/binary-parser/dist/binary_parser.js").Parser;
}
