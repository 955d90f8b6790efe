/** The input or the options cannot be used. The message names the cause and the fix. */
export class InputError extends Error {
  override name = "InputError";
}
